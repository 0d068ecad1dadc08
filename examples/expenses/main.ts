// Lists the expenses of one kind: main.ts expenses.csv [LIMIT]
import { ask, openReader, parse, parseCsv, println, type Int } from "printbang";
import { Money } from "./money.js";
import type { Expense, Kind } from "./types.js";

const file = openReader(
  process.argv[2] ?? new URL("expenses.csv", import.meta.url),
);
const limit = parse!<Int<1>>(process.argv[3] ?? "10");
const wanted = await ask!<Kind>("Kind: ");
const least = await ask!<Money>("At least: ", { default: new Money(0) });

let count = 0;
for (const { day, kind, price, receipt } of parseCsv!<Expense>(file)) {
  if (kind !== wanted || price.cents < least.cents) continue;
  println!("{day} {price:>8}  {}", receipt ?? "no receipt");
  if (++count === limit) break;
}
