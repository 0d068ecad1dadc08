import { println } from "printbang";

const words = process.argv.slice(3);
const rows = Array.from({ length: 1000 }, (_, i) => ({
  name: words[i % words.length]!,
  total: (i * i * 37) / 7,
}));
for (let i = 0, count = Number(process.argv[2]); i < count; i++) {
  const row = rows[i % rows.length]!;
  println!("{row.name:<10}{row.total:>14,.2}");
}
