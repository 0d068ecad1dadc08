import { println } from "printbang";

const count = Number(process.argv[2]);
const words = process.argv.slice(3);
for (let i = 0; i < count; i++) {
  const width = 6 + (i & 7);
  println!(
    "{:*^12}|{:+07}|{:010b}|{:o}|{:>width$.3}",
    words[i % words.length],
    500 - (i % 1000),
    i & 255,
    i,
    i / 7,
  );
}
