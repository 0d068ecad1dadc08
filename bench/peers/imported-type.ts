import { Money } from "./money.js";

console.log(String(Money.parse("8.15").cents));
