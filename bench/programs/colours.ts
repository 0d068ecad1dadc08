import { println, tryScan, type Int } from "printbang";

let sum = 0;
for (let row; (row = tryScan!<[Int, Int, Int, Int, Int]>("{},{}: #{:2x}{:2x}{:2x}"));) {
  sum += row[0] - row[1] + row[2] + row[3] * row[4];
}
println!("{}", sum);
