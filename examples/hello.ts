import { println, tryInput } from "printbang";

const name = tryInput!("Name: ") || "stranger";
println!("Hello, {name}!");
