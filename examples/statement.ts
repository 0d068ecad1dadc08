// Adds up a bank's CSV export. Its header must name a date, a payee and an amount.
import { parseCsv, println, type Day } from "printbang";

interface Payment {
  date: Day;
  payee: string;
  amount: number;
}

let total = 0;
for (const row of parseCsv!<Payment>()) {
  println!("{row.date} {row.payee:<16}{row.amount:>12,.2}");
  total += row.amount;
}
println!("{:<27}{total:>12,.2}", "Total");
