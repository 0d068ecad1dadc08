import { createInterface } from "node:readline";

let length = 0;
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => (length += line.length))
  .on("close", () => console.log(String(length)));
