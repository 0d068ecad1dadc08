import { parse, println, type Split } from "printbang";
import type { Expense } from "./types.js";

println!("{}", parse!<Split<Expense, ",">>("2024-02-29,food,8.15").price.cents);
