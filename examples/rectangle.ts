// The two numbers may come on one line or on two.
import { print, println, read } from "printbang";

print!("Length and width: ");
const length = read!<number>();
const width = read!<number>();
println!("Area: {}", length * width);
