// Whole numbers in base 2, 8 or 16.
import { Mismatch, type Parser } from "./parser.js";
import { asBigInt } from "./scalars.js";

const BASES = {
  2: { name: "binary", prefix: "0b", digits: /[+-]?[01]+/y },
  8: { name: "octal", prefix: "0o", digits: /[+-]?[0-7]+/y },
  16: { name: "hexadecimal", prefix: "0x", digits: /[+-]?[\da-f]+/iy },
};

/** The smallest number that a `number` cannot hold exactly. */
const FIRST_UNSAFE = 9_007_199_254_740_992;

export class RadixParser<T extends number | bigint> implements Parser<T> {
  readonly base: keyof typeof BASES;
  readonly decimal: Parser<T>;

  constructor(base: keyof typeof BASES, decimal: Parser<T>) {
    this.base = base;
    this.decimal = decimal;
  }

  get expected(): string {
    return `${this.decimal.expected}, written in ${BASES[this.base].name}`;
  }

  parse(input: string): T | Mismatch {
    const text = input.trim();
    const { prefix } = BASES[this.base];
    if (text === "" || this.measure(text, 0) < text.length) {
      if (text.slice(0, prefix.length).toLowerCase() !== prefix) return new Mismatch();
      return new Mismatch(`it takes no ${prefix}`, undefined, `write its ${prefix} in the pattern`);
    }
    const sign = text.startsWith("-") ? "-" : "";
    const digits = text.replace(/^[+-]/, "");
    if ((this.decimal as Parser<unknown>) === asBigInt)
      return (sign ? -BigInt(prefix + digits) : BigInt(prefix + digits)) as T;
    // The decimal parser checks the bounds.
    return this.decimal.parse(sign + Math.min(parseInt(digits, this.base), FIRST_UNSAFE));
  }

  measure(text: string, start: number): number {
    const { digits } = BASES[this.base];
    digits.lastIndex = start;
    return digits.test(text) ? digits.lastIndex : start;
  }
}

/**
 * Returns a parser for the values of `decimal`, which is `asInt`, `intIn(…)` or `asBigInt`, written
 * in another base. It takes a sign and either letter case, and no prefix such as `0x`.
 */
export function inBase<T extends number | bigint>(base: 2 | 8 | 16, decimal: Parser<T>): Parser<T> {
  return new RadixParser(base, decimal);
}
