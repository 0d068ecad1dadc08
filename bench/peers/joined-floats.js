import { writeSync } from "node:fs";

const count = Number(process.argv[2]);
let text = "";
for (let i = 0; i < count; i++) {
  text += `${(i / 7).toFixed(2)}\n`;
  if (text.length >= 16 * 1024) {
    writeSync(1, text);
    text = "";
  }
}
writeSync(1, text);
