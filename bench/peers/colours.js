import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => {
    const match = /^(\d+),(\d+): #([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(line);
    sum +=
      Number(match[1]) -
      Number(match[2]) +
      parseInt(match[3], 16) +
      parseInt(match[4], 16) * parseInt(match[5], 16);
  })
  .on("close", () => console.log(String(sum)));
