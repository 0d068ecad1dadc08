import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => {
    const match = /^(.+?) goes from (\d+) to (\d+)$/.exec(line);
    sum += match[1].length + Number(match[2]) - Number(match[3]);
  })
  .on("close", () => console.log(String(sum)));
