import { println } from "printbang";

const name = process.argv[2];
println!("Hello, {name}!");
