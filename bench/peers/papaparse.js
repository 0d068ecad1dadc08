import { createReadStream } from "node:fs";
import Papa from "papaparse";

const toDay = (text) => `${text.slice(6)}-${text.slice(3, 5)}-${text.slice(0, 2)}`;
const toNumber = (text) => Number(text.replaceAll(".", "").replace(",", "."));

let sum = 0;
let recentFood = 0;
function add(row) {
  const date = toDay(row.date);
  const amount = toNumber(row.amount);
  sum += Number(row.id) + row.payee.length + row.note.length;
  if (row.kind === "food" && date >= "2022-07-15") recentFood += amount;
}

Papa.parse(createReadStream(process.argv[2], "utf8"), {
  delimiter: ";",
  header: true,
  skipEmptyLines: true,
  chunk: ({ data }) => data.forEach(add),
  complete: () => console.log(`${sum} ${recentFood}`),
});
