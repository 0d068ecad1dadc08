import { println } from "printbang";

const count = Number(process.argv[2]);
const words = Array.from({ length: 1000 }, (_, i) => (i ** 5).toString(36));
for (let i = 0; i < count; i++) println!("{} {}", i, words[i % 1000]);
