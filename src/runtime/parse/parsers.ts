import { excerpt } from "./excerpt.js";

/** Turns a line or a token into a `T`. */
export interface Parser<T> {
  /** The type in words, to follow "expected". */
  readonly expected: string;
  /** The fixed words among the values, for Tab to complete. */
  readonly words?: readonly string[];
  parse(text: string): T | Mismatch;
}

export class Mismatch {
  /** More than "this is not that", where there is more to say. */
  readonly detail: string | undefined;

  constructor(detail?: string) {
    this.detail = detail;
  }
}

type Literal = string | number | bigint | boolean;

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const asString: Parser<string> = { expected: "text", parse: (text) => text };

export const asNumber: Parser<number> = {
  expected: "a number",
  parse(input) {
    const text = input.trim();
    if (!DECIMAL.test(text)) return new Mismatch();
    const value = Number(text);
    if (!Number.isSafeInteger(value) && INTEGER.test(text)) {
      return new Mismatch("it is too large for a number to hold exactly; read it as a bigint");
    }
    return Number.isFinite(value) ? value : new Mismatch("it is too large for a number");
  },
};

export const asBigInt: Parser<bigint> = {
  expected: "a whole number (bigint)",
  parse: (text) => (INTEGER.test(text.trim()) ? BigInt(text.trim()) : new Mismatch()),
};

export const asBoolean: Parser<boolean> = {
  expected: "a boolean (yes/no, y/n or true/false)",
  parse(input) {
    const text = input.trim();
    if (/^(?:true|yes|y)$/i.test(text)) return true;
    return /^(?:false|no|n)$/i.test(text) ? false : new Mismatch();
  },
};

function matches(text: string, choice: Literal): boolean {
  if (typeof choice === "number") return asNumber.parse(text) === choice;
  if (typeof choice === "bigint") return asBigInt.parse(text) === choice;
  return typeof choice === "boolean" && asBoolean.parse(text) === choice;
}

export function oneOf<T extends Literal>(...choices: T[]): Parser<T> {
  const names = choices.map((choice) => (typeof choice === "string" ? excerpt(choice) : choice));
  return {
    expected: `${names.length > 1 ? "one of " : ""}${names.join(", ")}`,
    words: choices.map(String),
    // An exact word wins, so that "no" stays a string beside `false`.
    parse: (text) =>
      choices.find((choice) => choice === text) ??
      choices.find((choice) => choice === text.trim()) ??
      choices.find((choice) => matches(text, choice)) ??
      new Mismatch(),
  };
}

/** Splits where `read!` would. */
function words(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}

function parseEach<T>(items: string[], parserAt: (index: number) => Parser<T>): T[] | Mismatch {
  const values: T[] = [];
  for (const [index, item] of items.entries()) {
    const parser = parserAt(index);
    const value = parser.parse(item);
    if (value instanceof Mismatch) {
      const detail = value.detail ? `: ${value.detail}` : `, is not ${parser.expected}`;
      return new Mismatch(`value ${index + 1}, ${excerpt(item)}${detail}`);
    }
    values.push(value);
  }
  return values;
}

export function arrayOf<T>(element: Parser<T>): Parser<T[]> {
  return {
    expected: `values separated by spaces, each ${element.expected}`,
    words: element.words ?? [],
    parse: (text) => parseEach(words(text), () => element),
  };
}

export function tupleOf<T extends unknown[]>(
  ...elements: { [K in keyof T]: Parser<T[K]> }
): Parser<T> {
  const count = (n: number): string => `${n} ${n === 1 ? "value" : "values"}`;
  return {
    expected: `${count(elements.length)} (${elements.map((each) => each.expected).join(", ")})`,
    words: [...new Set(elements.flatMap((each) => each.words ?? []))],
    parse(text) {
      const items = words(text);
      if (items.length !== elements.length) return new Mismatch(`that is ${count(items.length)}`);
      return parseEach(items, (index) => elements[index]!) as T | Mismatch;
    },
  };
}
