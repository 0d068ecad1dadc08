import { println, tryScan, type Int } from "printbang";

let sum = 0;
for (let row; (row = tryScan!<[string, Int, Int]>("{} goes from {} to {}"));) {
  sum += row[0].length + row[1] - row[2];
}
println!("{}", sum);
