import type { Day } from "printbang";
import type { Money } from "./money.js";

export const KINDS = ["rent", "food", "travel"] as const;
export type Kind = (typeof KINDS)[number];

export type ReceiptId = string & { readonly __brand: "ReceiptId" };
export const ReceiptId = {
  parse: (text: string) =>
    /^R\d+$/.test(text) ? (text as ReceiptId) : undefined,
};

export interface Expense {
  day: Day;
  kind: Kind;
  price: Money;
  receipt?: ReceiptId;
}
