import { readFileSync } from "node:fs";

const count = Number(process.argv[2]);
const tokens = readFileSync(0, "utf8").split(/\s+/);
let sum = 0;
for (let i = 0; i < count; i++) sum += Number(tokens[i]);
console.log(String(sum));
