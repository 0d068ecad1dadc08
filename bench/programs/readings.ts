import { println, tryScan } from "printbang";

let sum = 0;
for (let row; (row = tryScan!<[string, number, number]>("{};{};{}"));) {
  sum += row[0].length + row[1] * row[2];
}
println!("{}", sum);
