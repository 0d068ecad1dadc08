export class Money {
  constructor(readonly cents: number) {}

  static parse(text: string) {
    if (!/^\d+\.\d\d$/.test(text)) throw new Error("write an amount as 12.50");
    return new Money(Math.round(Number(text) * 100));
  }
}
