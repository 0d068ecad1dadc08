import { input, println } from "printbang";
import { greet } from "./greet.js";

greet();
const age = input!<number>("Age: ");
println!("Next year: {:#06x}", age + 1);
if (age < 0) throw new RangeError("too young");
