import { createInterface } from "node:readline";

let sum = 0;
createInterface({ input: process.stdin, crlfDelay: Infinity })
  .on("line", (line) => {
    const [id, town, kind, price] = line.split(",");
    sum += Number(id) + town.length + kind.length + Number(price);
  })
  .on("close", () => console.log(String(sum)));
