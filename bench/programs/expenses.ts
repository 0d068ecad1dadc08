import { parseLines, println, type Int, type Split } from "printbang";

interface Expense {
  id: Int;
  town: string;
  kind: "rent" | "food" | "travel";
  price: number;
}

let sum = 0;
for (const { id, town, kind, price } of parseLines!<Split<Expense, ",">>()) {
  sum += id + town.length + kind.length + price;
}
println!("{}", sum);
