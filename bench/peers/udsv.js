import { createReadStream } from "node:fs";
import { inferSchema, initParser } from "udsv";

let sum = 0;
let recentFood = 0;
function add({ id, date, payee, kind, amount, note }) {
  sum += id + payee.length + note.length;
  if (kind === "food" && date >= "2022-07-15") recentFood += amount;
}

function parserFor(firstChunk) {
  const schema = inferSchema(firstChunk);
  // A day stays a string, as a `Day` does. uDSV would spend time making a `Date` of it.
  schema.cols.find(({ name }) => name === "date").type = "s";
  return initParser(schema);
}

let parser;
createReadStream(process.argv[2], "utf8")
  .on("data", (chunk) => {
    parser ??= parserFor(chunk);
    parser.chunk(chunk, parser.typedObjs, add);
  })
  .on("end", () => {
    parser.end();
    console.log(`${sum} ${recentFood}`);
  });
