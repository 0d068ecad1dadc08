import { println, stdin } from "printbang";

let length = 0;
for (const line of stdin.lines()) length += line.length;
println!("{}", length);
