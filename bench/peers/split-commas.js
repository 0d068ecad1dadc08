import { readFileSync } from "node:fs";

let sum = 0;
for (const line of readFileSync(0, "utf8").split("\n")) {
  const values = line.split(",").map(Number);
  for (let i = 0; i < values.length; i++) sum += values[i];
}
console.log(String(sum));
