import { println } from "printbang";

const count = Number(process.argv[2]);
const words = process.argv.slice(3);
for (let i = 0; i < count; i++) {
  println!("{:>8} {:<10} {:>10.2} {:#06x}", i, words[i % words.length], i * 0.37, i & 0xffff);
}
