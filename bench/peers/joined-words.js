import { writeSync } from "node:fs";

const count = Number(process.argv[2]);
const words = Array.from({ length: 1000 }, (_, i) => (i ** 5).toString(36));
let text = "";
for (let i = 0; i < count; i++) {
  text += `${i} ${words[i % 1000]}\n`;
  if (text.length >= 16 * 1024) {
    writeSync(1, text);
    text = "";
  }
}
writeSync(1, text);
