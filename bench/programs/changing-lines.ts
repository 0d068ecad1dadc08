import { println } from "printbang";

const count = Number(process.argv[2]);
const words = process.argv.slice(3);
for (let i = 0; i < count; i++) println!("line {} of {}", i, words[i % words.length]);
