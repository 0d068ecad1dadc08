// Parses a format string by Rust's `std::fmt` grammar, with our additions: paths, as in `{row.name}`,
// digit groups, as in `{:,}`, and the types `%` and `c`. Ranges here are offsets in the format's
// text, not in the source file.
import {
  adviceFor,
  misplacedOption,
  unknownType,
  unmatched,
  type NumberOption,
} from "./advice/format-errors.js";
import type { FormatError } from "./diagnostic.js";
import { isFormatType, WRITTEN_TYPES, type FormatType } from "./format-types.js";
import type { Range } from "./text.js";

/** The largest width or precision. Rust keeps them in a `u16`. */
export const MAX_COUNT = 65_535;

/** An argument: by index, by name, or with neither, the next one. */
export interface Reference extends Range {
  key: number | string | undefined;
}

/** One property of a path: the `name` of `{row.name}`. */
export interface Member extends Range {
  name: string;
}

/** The flags of a placeholder: `{:*^+#0,}` sets all six. */
export interface FormatFlags {
  fill?: string;
  align?: string;
  sign?: boolean;
  alternate?: boolean;
  zero?: boolean;
  group?: string;
}

export interface ParsedPlaceholder extends Range {
  value: Reference;
  /** The properties that are read from `value`, in order. */
  members: Member[];
  options: FormatFlags;
  width: number | Reference | undefined;
  precision: number | Reference | undefined;
  type: FormatType;
  /** In a pattern, what follows the colon, unparsed. The format's options are then empty. */
  patternOptions?: string;
}

export interface ParsedFormat {
  items: (string | ParsedPlaceholder)[];
  errors: FormatError[];
}

const TEXT = /[^{}]+/y;
const DIGITS = /\d+/y;
const SPACE = /\p{White_Space}*/uy;
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const MEMBER = /\.#?[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
/** In a count, `$` ends the name. */
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const COUNT_NAME = /[\p{ID_Start}_]\p{ID_Continue}*(?=\$)/uy;
const FILL = /.(?=[<^>])/suy;
const ALIGN = /[<^>]/y;
const GROUP = /[,_]/y;
/** The types that are not words, such as `x?`. */
const SYMBOL_TYPES = WRITTEN_TYPES.filter((type) => /\W/.test(type));

/** A recursive-descent parser. `at` is the offset of the next character. */
class FormatParser {
  private readonly text: string;
  private readonly isPattern: boolean;
  private readonly result: ParsedFormat = { items: [], errors: [] };
  private at: number = 0;

  constructor(text: string, isPattern: boolean) {
    this.text = text;
    this.isPattern = isPattern;
  }

  parse(): ParsedFormat {
    const { items, errors } = this.result;
    while (this.at < this.text.length) {
      const start = this.at;
      const text = this.match(TEXT) ?? (this.eat("{{") ? "{" : this.eat("}}") ? "}" : undefined);
      if (text !== undefined) items.push(text);
      else if (this.eat("{")) this.placeholder(start);
      else errors.push(unmatched(this.text, this.at++));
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
      members: typeof value.key === "string" && !this.isPattern ? this.members() : [],
      options: {},
      width: undefined,
      precision: undefined,
      type: "",
    };
    this.match(SPACE);
    const hasSpec = this.eat(":");
    if (hasSpec && this.isPattern) placeholder.patternOptions = this.match(TEXT)?.trim() ?? "";
    else if (hasSpec) this.spec(placeholder);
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

  private members(): Member[] {
    const members: Member[] = [];
    for (let found; (found = this.match(MEMBER));)
      members.push({ name: found.slice(1), start: this.at - found.length + 1, end: this.at });
    return members;
  }

  /** Parses what follows the colon: `[[fill]align][sign][#][0][width][group][.precision][type]`. */
  private spec(placeholder: ParsedPlaceholder): void {
    const { options } = placeholder;
    const fill = this.match(FILL);
    if (fill !== undefined) options.fill = fill;
    const align = this.match(ALIGN);
    if (align) options.align = align;
    const ranges = new Map<NumberOption, Range>();
    if (this.eat("+")) {
      options.sign = true;
      ranges.set("sign", this.lastCharacter());
    } else this.eat("-");
    if (this.eat("#")) {
      options.alternate = true;
      ranges.set("alternate form", this.lastCharacter());
    }
    // `0$` is argument 0 as the width, not the zero flag.
    if (!this.text.startsWith("0$", this.at) && this.eat("0")) options.zero = true;
    placeholder.width = this.count("width");
    const group = this.match(GROUP);
    if (group) {
      options.group = group;
      ranges.set("digit groups", this.lastCharacter());
    }
    if (this.eat(".")) {
      const { start } = this.lastCharacter();
      placeholder.precision = this.eat("*")
        ? { key: undefined, start, end: this.at }
        : this.count("precision");
      ranges.set("precision", { start, end: this.at });
    }
    placeholder.type = this.type(placeholder.precision !== undefined);
    for (const [option, range] of ranges) {
      const error = misplacedOption(option, placeholder.type, this.text, range);
      if (error) this.result.errors.push(error);
    }
  }

  private lastCharacter(): Range {
    return { start: this.at - 1, end: this.at };
  }

  /** Parses a width or a precision: `5`, `1$` or `name$`. */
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

  private type(hasPrecision: boolean): FormatType {
    const start = this.at;
    const type = SYMBOL_TYPES.find((symbol) => this.eat(symbol)) ?? this.match(WORD) ?? "";
    if (isFormatType(type)) return type;
    this.result.errors.push(unknownType(this.text, type, start, hasPrecision));
    return "";
  }

  /** Reports the character that broke a placeholder, and skips to where parsing can resume. */
  private recover(open: number, inSpec: boolean): void {
    const start = this.at;
    const rest = this.match(TEXT) ?? "";
    if (!this.eat("}")) {
      this.result.errors.push(unmatched(this.text, open));
      return;
    }
    const [character = ""] = rest;
    this.result.errors.push({
      code: "invalid-placeholder",
      message: `unexpected \`${character}\` in a placeholder`,
      start,
      end: start + character.length,
      ...adviceFor(this.text.slice(Math.max(0, open - 1), start), rest, inSpec),
      ...(!inSpec && { placeholder: { start: open, end: this.at } }),
    });
  }

  /** Consumes `expected` if it comes next. */
  private eat(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  /** Consumes and returns the match of a sticky pattern. */
  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }
}

/** Splits a format into text and placeholders. Errors are returned in `errors`, not thrown. */
export function parseFormat(text: string): ParsedFormat {
  return new FormatParser(text, false).parse();
}

/** As `parseFormat`, for the pattern of a `scan!`, whose placeholders have other options. */
export function parsePattern(text: string): ParsedFormat {
  return new FormatParser(text, true).parse();
}
