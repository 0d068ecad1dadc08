import { println } from "printbang";

println!("Hello, world!");
