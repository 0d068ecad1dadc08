import { println, stdin } from "printbang";

let number = 0;
for (const line of stdin.lines()) println!("{:>6}\t{}", ++number, line);
