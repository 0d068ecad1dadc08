import { format, tryParse, type Int } from "printbang";

export class Money {
  readonly cents: number;

  constructor(cents: number) {
    this.cents = cents;
  }

  /** The macros call this for every `Money` that they read. */
  static parse(text: string): Money {
    const cents =
      /^\d+\.\d\d$/.test(text) && tryParse!<Int>(text.replace(".", ""));
    if (typeof cents !== "number")
      throw new Error("write an amount with its cents, as in 12.50");
    return new Money(cents);
  }

  toString(): string {
    return format!("{:.2}", this.cents / 100);
  }
}
