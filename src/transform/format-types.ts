// Describes each format type, such as the `x` of `{:02x}`. The parser, the checks, completion, advice
// and the expansion all read this table, so a new type is a new row.

export type FormatType = "" | "?" | "x?" | "X?" | "x" | "X" | "o" | "b" | "e" | "E" | "%" | "c";

/** The letters that the runtime's `radix` and `exponent` know. See runtime/format/spec.ts. */
type RadixLetter = "x" | "X" | "o" | "b";
type ExponentLetter = "e" | "E";

/** The runtime function that formats a value, and the `type` option that it is given. */
type Formatter =
  | { formatter: "display" | "percent" | "character"; letter?: never }
  | { formatter: "debug"; letter?: RadixLetter }
  | { formatter: "radix"; letter: RadixLetter }
  | { formatter: "exponent"; letter: ExponentLetter };

export type FormatTypeRow = Formatter & {
  /** What completion says of it. */
  detail: string;
  /** The values that it takes. Any other makes its formatter throw. */
  takes: "printable" | "integer" | "number" | "codePoint";
  /** What it prints, which decides the options that it can have. */
  prints: "decimal" | "base" | "exponent" | "character";
};

function debug(letter: RadixLetter, detail: string): FormatTypeRow {
  return { formatter: "debug", letter, detail, takes: "printable", prints: "base" };
}

function radix(letter: RadixLetter, detail: string): FormatTypeRow {
  return { formatter: "radix", letter, detail, takes: "integer", prints: "base" };
}

function exponent(letter: ExponentLetter, detail: string): FormatTypeRow {
  return { formatter: "exponent", letter, detail, takes: "number", prints: "exponent" };
}

export const FORMAT_TYPES: Record<FormatType, FormatTypeRow> = {
  "": { formatter: "display", detail: "plain form", takes: "printable", prints: "decimal" },
  "?": { formatter: "debug", detail: "debug form", takes: "printable", prints: "decimal" },
  "x?": debug("x", "debug form, with integers in hexadecimal"),
  "X?": debug("X", "debug form, with integers in upper-case hexadecimal"),
  x: radix("x", "hexadecimal"),
  X: radix("X", "hexadecimal, in upper case"),
  o: radix("o", "octal"),
  b: radix("b", "binary"),
  e: exponent("e", "exponent"),
  E: exponent("E", "exponent, in upper case"),
  "%": { formatter: "percent", detail: "percentage", takes: "number", prints: "decimal" },
  c: {
    formatter: "character",
    detail: "the character of a code point",
    takes: "codePoint",
    prints: "character",
  },
};

export function isFormatType(text: string): text is FormatType {
  return Object.hasOwn(FORMAT_TYPES, text);
}

/** Every type but that of `{}`, which has no letter. */
export const WRITTEN_TYPES = Object.keys(FORMAT_TYPES).filter(Boolean) as FormatType[];
