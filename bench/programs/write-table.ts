import { openWriter, writeln } from "printbang";

const count = Number(process.argv[2]);
const out = openWriter(process.argv[3]!);
const words = process.argv.slice(4);
for (let i = 0; i < count; i++) {
  writeln!(out, "{:>8} {:<10} {:>10.2} {:#06x}", i, words[i % words.length], i * 0.37, i & 0xffff);
}
out.close();
