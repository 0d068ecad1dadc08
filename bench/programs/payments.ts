import { openReader, parseCsv, println, type Day, type Int } from "printbang";

interface Payment {
  id: Int;
  date: Day;
  payee: string;
  kind: "food" | "travel" | "rent" | "other";
  amount: number;
  note: string;
}

let sum = 0;
let recentFood = 0;
for (const { id, date, payee, kind, amount, note } of parseCsv!<Payment>(
  openReader(process.argv[2]!),
)) {
  sum += id + payee.length + note.length;
  if (kind === "food" && date >= "2022-07-15") recentFood += amount;
}
println!("{sum} {recentFood}");
