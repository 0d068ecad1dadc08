import { println } from "printbang";

const count = Number(process.argv[2]);
const name = process.argv[3];
for (let i = 0; i < count; i++) println!("line {} of {}", i, name);
