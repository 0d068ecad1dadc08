import { writeSync } from "node:fs";

const bytes = Array.from({ length: 4096 }, (_, i) => (i * 7) & 255);
let text = "";
for (let i = 0, count = Number(process.argv[2]); i < count; i += 16) {
  const line = bytes.slice(i % 4096, (i % 4096) + 16);
  text += `${line.map((byte) => byte.toString(16).padStart(2, "0")).join(" ")}\n`;
  if (text.length >= 16 * 1024) {
    writeSync(1, text);
    text = "";
  }
}
writeSync(1, text);
