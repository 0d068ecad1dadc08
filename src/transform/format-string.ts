import type { DiagnosticCode } from "./diagnostic.js";
import type { Range } from "./text.js";

/** The parser for Rust's `std::fmt` grammar. Ranges here are offsets in the format's text. */

export const MAX_COUNT = 65_535;

/** An argument: by index, by name, or with neither, the next one. */
export interface Reference extends Range {
  key: number | string | undefined;
}

export type FormatType = "" | "?" | "x?" | "X?" | "x" | "X" | "o" | "b" | "e" | "E";

export interface Options {
  fill?: string;
  align?: string;
  sign?: boolean;
  alternate?: boolean;
  zero?: boolean;
}

export interface ParsedPlaceholder extends Range {
  value: Reference;
  options: Options;
  width: number | Reference | undefined;
  precision: number | Reference | undefined;
  type: FormatType;
}

export interface FormatError extends Range {
  code: DiagnosticCode;
  message: string;
  help: string;
  /** Text that mends the range. */
  replacement?: string;
}

export interface ParsedFormat {
  items: (string | ParsedPlaceholder)[];
  errors: FormatError[];
}

const TEXT = /[^{}]+/y;
const DIGITS = /\d+/y;
const SPACE = /\p{White_Space}*/uy;
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
/** In a count, `$` ends the name. */
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const COUNT_NAME = /[\p{ID_Start}_]\p{ID_Continue}*(?=\$)/uy;
const FILL = /.(?=[<^>])/suy;
const ALIGN = /[<^>]/y;
const DEBUG_TYPE = /[xX]?\?/y;
const TYPES = ["", "x", "X", "o", "b", "e", "E"];
const SPEC_ORDER = "the order is {argument:[[fill]align][+][#][0][width][.precision][type]}";

class FormatParser {
  private readonly text: string;
  private readonly result: ParsedFormat = { items: [], errors: [] };
  private at: number = 0;

  constructor(text: string) {
    this.text = text;
  }

  parse(): ParsedFormat {
    const { items, errors } = this.result;
    while (this.at < this.text.length) {
      const start = this.at;
      const text = this.match(TEXT) ?? (this.eat("{{") ? "{" : this.eat("}}") ? "}" : undefined);
      if (text !== undefined) items.push(text);
      else if (this.eat("{")) this.placeholder(start);
      else errors.push(unmatched("}", this.at++));
    }
    return this.result;
  }

  private placeholder(start: number): void {
    const errorCount = this.result.errors.length;
    const value = this.reference();
    const placeholder: ParsedPlaceholder = {
      start,
      end: start,
      value,
      options: {},
      width: undefined,
      precision: undefined,
      type: "",
    };
    this.match(SPACE);
    const hasSpec = this.eat(":");
    if (hasSpec) this.spec(placeholder);
    this.match(SPACE);
    if (!this.eat("}")) return this.recover(start, hasSpec);
    placeholder.end = this.at;
    if (value.key === undefined) Object.assign(value, { start, end: this.at });
    if (this.result.errors.length === errorCount) this.result.items.push(placeholder);
  }

  private reference(): Reference {
    const start = this.at;
    const digits = this.match(DIGITS);
    return { key: digits ? Number(digits) : this.match(NAME), start, end: this.at };
  }

  private spec(placeholder: ParsedPlaceholder): void {
    const { options } = placeholder;
    const fill = this.match(FILL);
    if (fill !== undefined) options.fill = fill;
    const align = this.match(ALIGN);
    if (align) options.align = align;
    if (this.eat("+")) options.sign = true;
    else this.eat("-");
    if (this.eat("#")) options.alternate = true;
    // `0$` is argument 0 as the width, not the zero flag.
    if (!this.text.startsWith("0$", this.at) && this.eat("0")) options.zero = true;
    placeholder.width = this.count("width");
    if (this.eat(".")) {
      placeholder.precision = this.eat("*")
        ? { key: undefined, start: this.at - 2, end: this.at }
        : this.count("precision");
    }
    placeholder.type = this.type();
  }

  private count(what: string): number | Reference | undefined {
    const start = this.at;
    const digits = this.match(DIGITS);
    const key = digits ? Number(digits) : this.match(COUNT_NAME);
    if (key === undefined) return undefined;
    if (this.eat("$") || typeof key === "string") return { key, start, end: this.at - 1 };
    if (key > MAX_COUNT) {
      const message = `this ${what} is over the limit of 65,535`;
      const help = `use a ${what} from 0 to 65535`;
      this.result.errors.push({ code: "count-too-large", message, help, start, end: this.at });
    }
    return key;
  }

  private type(): FormatType {
    const start = this.at;
    const type = this.match(DEBUG_TYPE) ?? this.match(WORD) ?? "";
    if (TYPES.includes(type) || type.endsWith("?")) return type as FormatType;
    this.result.errors.push(unknownType(type, start));
    return "";
  }

  /** Reports the character that broke a placeholder, and moves on to find the next fault. */
  private recover(open: number, inSpec: boolean): void {
    const start = this.at;
    const rest = this.match(TEXT) ?? "";
    if (!this.eat("}")) {
      this.result.errors.push(unmatched("{", open));
      return;
    }
    const [character = ""] = rest;
    this.result.errors.push({
      code: "invalid-placeholder",
      message: `unexpected \`${character}\` in a placeholder`,
      start,
      end: start + character.length,
      ...adviceFor(rest, start === open + 1, inSpec),
    });
  }

  private eat(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}

function unmatched(brace: string, start: number): FormatError {
  return {
    code: "unmatched-brace",
    message: brace === "{" ? "this `{` is never closed" : "this `}` closes nothing",
    help: `to print a \`${brace}\`, write \`${brace}${brace}\``,
    replacement: brace + brace,
    start,
    end: start + 1,
  };
}

function unknownType(type: string, start: number): FormatError {
  const error = {
    code: "unknown-format-type",
    message: `unknown format type \`${type}\``,
    start,
    end: start + type.length,
  } as const;
  if (/^[fF]$/.test(type)) {
    const help = "Python's `{:.2f}` is `{:.2}` here: a precision alone gives fixed decimals";
    return { ...error, help, replacement: "" };
  }
  if (/^[disug]$/.test(type)) {
    return { ...error, help: "numbers and strings need no type letter", replacement: "" };
  }
  return { ...error, help: "the types are ?, x?, X?, x, X, o, b, e and E" };
}

/** `rest` runs from the unexpected character to the closing brace. */
function adviceFor(
  rest: string,
  isFirst: boolean,
  inSpec: boolean,
): Pick<FormatError, "help" | "replacement"> {
  if (inSpec && rest.startsWith(",")) {
    return { help: "there is no thousands separator; pass `n.toLocaleString()` to `{}`" };
  }
  if (inSpec) return { help: SPEC_ORDER };
  if (/^(?:#?\?|\.\d+|[<^>]\d+)$/.test(rest)) {
    return { help: `options follow a colon: \`:${rest}\``, replacement: `:${rest[0]}` };
  }
  if (isFirst && /^-\d+$/.test(rest)) return { help: "arguments are numbered from 0 up" };
  return {
    help: "a placeholder holds only a name or a number: pass an expression as an argument, or write `{{` to print a brace",
  };
}

/** Never throws: a fault becomes an entry of `errors`. */
export function parseFormat(text: string): ParsedFormat {
  return new FormatParser(text).parse();
}
