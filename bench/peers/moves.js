import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => {
    const match = /^move (\d+) from (\d+) to (\d+)$/.exec(line);
    sum += Number(match[1]) * Number(match[2]) - Number(match[3]);
  })
  .on("close", () => console.log(String(sum)));
