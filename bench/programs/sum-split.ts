import { println, tryInput, type Int, type Split } from "printbang";

let sum = 0;
for (let values; (values = tryInput!<Split<Int[], ",">>());)
  for (let i = 0; i < values.length; i++) sum += values[i];
println!("{}", sum);
