import { input, println } from "printbang";

println!("got {}.", input!("Paste: ").length);
