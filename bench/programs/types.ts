import type { Money } from "./money.js";

export const KINDS = ["rent", "food", "travel"] as const;
export type Kind = (typeof KINDS)[number];

export interface Expense {
  day: Date;
  kind: Kind;
  price: Money;
}
