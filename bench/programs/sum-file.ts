import { openReader, println, read } from "printbang";

const count = Number(process.argv[2]);
const file = openReader(process.argv[3]!);
let sum = 0;
for (let i = 0; i < count; i++) sum += read!<number>(file);
println!("{}", sum);
