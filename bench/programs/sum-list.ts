import { println, read, type Int } from "printbang";

const values = read!<Int[]>(Number(process.argv[2]));
let sum = 0;
for (let i = 0; i < values.length; i++) sum += values[i];
println!("{}", sum);
