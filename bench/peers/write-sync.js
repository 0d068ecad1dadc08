import { writeSync } from "node:fs";

const count = Number(process.argv[2]);
const name = process.argv[3];
for (let i = 0; i < count; i++) writeSync(1, `line ${i} of ${name}\n`);
