import { writeSync } from "node:fs";

const words = process.argv.slice(3);
const rows = Array.from({ length: 1000 }, (_, i) => ({
  name: words[i % words.length],
  total: (i * i * 37) / 7,
}));
const money = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});
let text = "";
for (let i = 0, count = Number(process.argv[2]); i < count; i++) {
  const row = rows[i % rows.length];
  text += `${row.name.padEnd(10)}${money.format(row.total).padStart(14)}\n`;
  if (text.length >= 16 * 1024) {
    writeSync(1, text);
    text = "";
  }
}
writeSync(1, text);
