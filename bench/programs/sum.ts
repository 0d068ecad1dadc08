import { println, read } from "printbang";

const count = Number(process.argv[2]);
let sum = 0;
for (let i = 0; i < count; i++) sum += read!<number>();
println!("{}", sum);
