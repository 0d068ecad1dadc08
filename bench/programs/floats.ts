import { println } from "printbang";

const count = Number(process.argv[2]);
for (let i = 0; i < count; i++) println!("{:.2}", i / 7);
