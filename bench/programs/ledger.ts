import { println } from "printbang";

const count = Number(process.argv[2]);
const words = process.argv.slice(3);
for (let i = 0; i < count; i++) {
  const [time, amount] = [1_700_000_000_000 + 37 * i, (i % 9973) * 1.25 - 5000];
  println!("{:015} {:>9} {:+12.3} {:08X} {:<4}", time, words[i % words.length], amount, i, i % 97);
}
