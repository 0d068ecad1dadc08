import { parse, println, type Int } from "printbang";

println!("{}", parse!<[Int<1>, "m" | "km"]>("3 km").join(" "));
