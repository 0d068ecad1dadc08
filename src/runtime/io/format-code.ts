// Generates the function for a hot format. Shared code would have to look at each option on every
// call; here the options decide which code is written at all. For `"{:>4}\n"`, in outline:
//
//   function (target, value0) {
//     let text0;                                  // 1. Sort each value: text, or an everyday number.
//     if (typeof value0 === "string") text0 = value0;
//     else if (!isSafeInteger(value0)) text0 = textOf(0, value0);
//     if (at + room > buffer.limit) return writeCold(target, value0);   // 2. Check for room, once.
//     …                                           // 3. Put each part's bytes from `at` on.
//     buffer.length = at;                         // 4. Only now is anything written.
//   }
//
// The source holds only numbers and our own names. Literal text is stored as integers.
import { generate } from "../format/generate.js";
import { codePointsIn } from "../format/layout.js";
import { BITS_PER_DIGIT, MAX_SCALED, POWERS_OF_TEN, scaledInteger } from "../format/number.js";
import type { Radix, Spec } from "../format/spec.js";
import { toBytes } from "./bytes.js";
import * as put from "./put.js";

/** A placeholder's options. A width or precision of `"*"` comes from an argument. */
export interface PlaceholderSpec extends Omit<Spec, "width" | "precision" | "type"> {
  type?: Radix;
  width?: number | "*";
  precision?: number | "*";
}

export type FormatPart = string | PlaceholderSpec;

/** What a format is written to: a standard stream's channel, or a `BufWriter`. */
export interface FormatTarget {
  buffer?: put.Bytes & { write(text: string): void };
  lock?(): void;
  unlock?(): void;
}

export type WriteFormat = (target: FormatTarget, ...values: unknown[]) => void;

/** What the generated function falls back on. */
export interface ColdPath {
  writeCold: WriteFormat;
  /** Formats one value of `parts[index]` in full. Returns `undefined` if that would run the program's code. */
  textOf(index: number, value: unknown, precision?: unknown, width?: unknown): string | undefined;
}

/** The most that a number takes: 32 binary or 16 decimal digits, a sign, a prefix and scratch. */
const NUMBER_ROOM = 64;
const MAX_BYTES_PER_CHARACTER = 4;
/** Text is stored a word at a time, up to this many bytes. Longer text is copied. */
const MAX_STORED_BYTES = 64;
const WORD = 4;
const MAX_COUNT = 0xffff;
/** A radix is written from a 29-bit high part and this many low bits, a multiple of every digit's. */
const LOW_BITS = 24;
const FIRST_HIGH_SURROGATE = 0xd800;
const LAST_HIGH_SURROGATE = 0xdbff;

const codeOf = (character: string): number => character.charCodeAt(0);

/** Collects the source of one function. */
class FormatCompiler {
  readonly parameters: string[] = ["target"];
  readonly checks: string[] = [];
  readonly room: string[] = [String(WORD)];
  readonly puts: string[] = [];
  /** Bytes that are too many to store as integers, and strings to compare with. */
  readonly data: (Uint8Array | string)[] = [];

  literal(text: string): void {
    const bytes = toBytes(text);
    this.room.push(String(bytes.length));
    this.puts.push(`${this.#store(bytes)} at += ${bytes.length};`);
  }

  placeholder(placeholder: PlaceholderSpec, index: number, repeated: unknown[]): void {
    const value = `value${index}`;
    const text = `text${index}`;
    const likely = repeated[this.parameters.length - 1];
    this.parameters.push(value);
    const precision = this.#count(placeholder.precision, `precision${index}`);
    const width = this.#count(placeholder.width, `width${index}`);
    const { type, group, zero, fill = " " } = placeholder;
    const isText =
      type || group
        ? "false"
        : `typeof ${value} === "string" ${precision ? `&& ${value}.length <= ${precision}` : ""}`;
    const isNumber =
      precision && !type
        ? scaling(`Math.abs(${value})`, precision, `scaled${index}`)
        : `((${value} | 0) === ${value} || isSafeInteger(${value}))`;
    // Only decimal digits with no zeros before them are grouped here.
    const isEveryday =
      group && (type || zero) ? "false" : `typeof ${value} === "number" && ${isNumber}`;
    this.checks.push(`
      let ${text}, scaled${index} = 0;
      if (${isText}) ${text} = ${value};
      else if (!(${isEveryday})) {
        ${text} = textOf(${index}, ${value}, ${precision}, ${width});
        if (${text} === undefined) break hot;
      }`);
    this.room.push(
      `(${text} === undefined ? ${NUMBER_ROOM} : ${put.MAX_BYTES_PER_UNIT} * ${text}.length)`,
    );
    if (width) this.room.push(`${MAX_BYTES_PER_CHARACTER} * ${width}`);
    // A text that has not changed, such as a file's name, is stored as a literal is.
    const bytes = typeof likely === "string" && toBytes(likely);
    const putLikely = bytes
      ? `if (${text}.length === ${likely.length} && ${text} === data[${this.data.push(likely) - 1}]) { ${this.#store(bytes)} at += ${bytes.length}; } else`
      : "";
    // Half of a surrogate pair would join the next part's other half, but only in a string.
    const putText = `
      const start = at;
      ${putLikely} at = putText(buffer, at, ${text});
      if (at - start !== ${text}.length && endsInHalf(${text})) break hot;`;
    const align = placeholder.align || "<";
    // Text on the left is measured after it is put, when ASCII needs no second look.
    const size = `${align === "<" ? `at - start === ${text}.length ? ${text}.length :` : ""} codePointsIn(${text})`;
    this.puts.push(`
      if (${text} === undefined) { ${this.#number(placeholder, index, precision, width)} }
      else { ${this.#padded(putText, size, width, align, fill)} }`);
  }

  /** Returns the source for a width or a precision, if there is one. */
  #count(count: number | "*" | undefined, name: string): string | undefined {
    if (count !== "*") return count === undefined ? undefined : String(Number(count));
    this.parameters.push(name);
    this.checks.push(
      `if (typeof ${name} !== "number" || (${name} & ${MAX_COUNT}) !== ${name}) break hot;`,
    );
    return name;
  }

  /** Returns the source that puts a number with its sign, prefix and padding. */
  #number(
    { type, sign, alternate, zero, group, align, fill = " " }: PlaceholderSpec,
    index: number,
    precision: string | undefined,
    width: string | undefined,
  ): string {
    const value = `value${index}`;
    const isFixed = precision !== undefined && !type;
    const digits = type
      ? radixDigits(value, type)
      : isFixed
        ? fixedDigits(`scaled${index}`, precision, group)
        : decimalDigits(value, group);
    const prefix = type && alternate ? toBytes(`0${type.toLowerCase()}`) : new Uint8Array();
    const isNegative = isFixed ? `${value} < 0 || 1 / ${value} === -Infinity` : `${value} < 0`;
    const putHead = `
      if (isNegative) bytes[at++] = ${codeOf("-")};
      ${sign ? `else bytes[at++] = ${codeOf("+")};` : ""}
      ${this.#store(prefix)} at += ${prefix.length};`;
    const size = `${digits.size} + ${prefix.length} + ${sign ? 1 : "(isNegative ? 1 : 0)"}`;
    const body = zero
      ? putHead + this.#padded(digits.put, size, width, ">", "0")
      : this.#padded(putHead + digits.put, size, width, align || ">", fill);
    const general = `const isNegative = ${isNegative}; ${digits.measure} ${body}`;
    const count = Number(width) - prefix.length;
    if (!type || !zero || sign || !(count > 0 && count * BITS_PER_DIGIT[type] <= 32))
      return general;
    // As in `{:02x}`, the value mostly fits its zeros, and then the digits need no counting.
    return `
      if (${value} >= 0 && ${value} < ${2 ** (count * BITS_PER_DIGIT[type])}) {
        ${this.#store(prefix)}
        ${paddedRadixDigits(value, type, prefix.length, count)}
        at += ${width};
      } else { ${general} }`;
  }

  /** Returns `body`, which puts `size` characters, with the fill that makes them `width`. */
  #padded(
    body: string,
    size: string,
    width: string | undefined,
    align: string,
    fill: string,
  ): string {
    if (!width) return body;
    const before = align === ">" ? "missing" : align === "^" ? "(missing >> 1)" : undefined;
    const after = align === "<" ? "missing" : align === "^" ? "((missing + 1) >> 1)" : undefined;
    const filling = (count: string | undefined): string =>
      count ? `if (missing > 0) { ${this.#fill(fill, count, Number(width))} }` : "";
    const measure = `const missing = ${width} - (${size});`;
    return before
      ? `${measure} ${filling(before)} ${body} ${filling(after)}`
      : `${body} ${measure} ${filling(after)}`;
  }

  /** A short fill is stored at its full width, and what is too much is written over next. */
  #fill(fill: string, count: string, width: number): string {
    const bytes = toBytes(fill);
    if (bytes.length * width <= MAX_STORED_BYTES)
      return `${this.#store(toBytes(fill.repeat(width)))} at += ${bytes.length} * ${count};`;
    return `at = putFill(bytes, at, data[${this.data.push(bytes) - 1}], ${count});`;
  }

  /** Returns the source that stores `bytes` at `at`. It may overshoot to the end of a word. */
  #store(bytes: Uint8Array): string {
    if (bytes.length > MAX_STORED_BYTES)
      return `bytes.set(data[${this.data.push(bytes) - 1}], at);`;
    if (bytes.length === 1) return `bytes[at] = ${bytes[0]};`;
    let source = "";
    for (let start = 0; start < bytes.length; start += WORD) {
      const word = bytes.subarray(start, start + WORD).reduceRight((all, b) => (all << 8) | b, 0);
      source += `view.setInt32(at + ${start}, ${word}, true);`;
    }
    return source;
  }
}

/** Source that works out a number's digits, the expression for how many there are, and their put. */
interface Digits {
  measure: string;
  size: string;
  put: string;
}

/** The size and the put of the `count` digits of `whole`, with any marks between their groups. */
function wholeDigits(group: string | undefined): Omit<Digits, "measure"> {
  const put = "putDigits(view, at, whole, count);";
  if (!group) return { size: "count", put: `${put} at += count;` };
  return {
    size: "count + (((count - 1) / 3) | 0)",
    put: `${put} at = putMarks(bytes, at, count, ${codeOf(group)});`,
  };
}

function decimalDigits(value: string, group: string | undefined): Digits {
  return {
    measure: `const whole = ${value} < 0 ? -${value} : ${value}, count = digitCount(whole);`,
    ...wholeDigits(group),
  };
}

/** Returns source for 10 to the power of `places`, which is undefined if that is too large. */
function scaleOf(places: string): string {
  return String(POWERS_OF_TEN[Number(places)] ?? `POWERS_OF_TEN[${places}]`);
}

/** Returns a condition that sets `scaled` as `scaledInteger` would, and calls that only near a tie. */
function scaling(magnitude: string, places: string, scaled: string): string {
  const product = `${magnitude} * ${scaleOf(places)}`;
  return `(${scaled} = Math.floor(${product} + 0.5)) < ${MAX_SCALED} &&
    (${scaled} - ${product} < 0.5 || (${scaled} = scaledInteger(${magnitude}, ${places})) >= 0)`;
}

function fixedDigits(scaled: string, places: string, group: string | undefined): Digits {
  const whole = wholeDigits(group);
  const scale = scaleOf(places);
  return {
    measure: `const whole = Math.floor(${scaled} / ${scale}), count = digitCount(whole);`,
    size: `${whole.size} + (${places} > 0 ? 1 + ${places} : 0)`,
    put: `${whole.put}
      if (${places} > 0) {
        bytes[at++] = ${codeOf(".")};
        putDigits(view, at, ${scaled} - whole * ${scale}, ${places});
        at += ${places};
      }`,
  };
}

/** Returns the source for the character of `digit`. The sign of `9 - digit` tells a letter, with no branch. */
function radixCharacter(digit: string, type: Radix): string {
  const toLetter = codeOf(type === "X" ? "A" : "a") - codeOf("0") - 10;
  const letter = BITS_PER_DIGIT[type] < 4 ? "" : ` + (((9 - ${digit}) >> 31) & ${toLetter})`;
  return `(${codeOf("0")} + ${digit}${letter})`;
}

/** Returns the source that puts exactly `count` digits, from `offset` on, a word at a time. */
function paddedRadixDigits(value: string, type: Radix, offset: number, count: number): string {
  const bits = BITS_PER_DIGIT[type];
  const characters = Array.from({ length: count }, (_, index) => {
    const digit = `((${value} >>> ${(count - 1 - index) * bits}) & ${2 ** bits - 1})`;
    return `${radixCharacter(digit, type)} << ${8 * (index % WORD)}`;
  });
  let source = "";
  for (let start = 0; start < count; start += WORD)
    source += `view.setInt32(at + ${offset + start}, ${characters.slice(start, start + WORD).join(" | ")}, true);`;
  return source;
}

function radixDigits(value: string, type: Radix): Digits {
  const bits = BITS_PER_DIGIT[type];
  return {
    measure: `
      const whole = ${value} < 0 ? -${value} : ${value};
      const high = whole < ${2 ** LOW_BITS} ? 0 : Math.floor(whole / ${2 ** LOW_BITS}) | 0;
      let rest = whole & ${2 ** LOW_BITS - 1};
      const used = high > 0 ? ${LOW_BITS + 32} - Math.clz32(high) : 32 - Math.clz32(rest | 1);
      const count = ((used + ${bits - 1}) / ${bits}) | 0;`,
    size: "count",
    put: `
      for (let done = 1; done <= count; done++) {
        const digit = rest & ${2 ** bits - 1};
        bytes[at + count - done] = ${radixCharacter("digit", type)};
        rest = done === ${LOW_BITS / bits} ? high : rest >> ${bits};
      }
      at += count;`,
  };
}

function endsInHalf(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last >= FIRST_HIGH_SURROGATE && last <= LAST_HIGH_SURROGATE;
}

/**
 * Returns the function for `parts`, or `undefined` if they have to stay cold. `repeated` has the
 * values that were the same in the last two writes, each in its place among the arguments.
 */
export function generateWriter(
  parts: readonly FormatPart[],
  cold: ColdPath,
  repeated: unknown[],
): WriteFormat | undefined {
  const texts = parts.map((part) => (typeof part === "string" ? part : (part.fill ?? "")));
  if (texts.some(endsInHalf)) return undefined;
  const generator = new FormatCompiler();
  for (const [index, part] of parts.entries()) {
    if (typeof part === "string") generator.literal(part);
    else generator.placeholder(part, index, repeated);
  }
  const { parameters, checks, room, puts, data } = generator;
  const source = `
    return function writeHot(${parameters.join(", ")}) {
      hot: {
        ${checks.join("\n")}
        const { buffer } = target;
        let at = buffer.length;
        if (at + ${room.join(" + ")} > buffer.limit) break hot;
        const { bytes, view } = buffer;
        ${puts.join("\n")}
        buffer.length = at;
        return;
      }
      writeCold(${parameters.join(", ")});
    };`;
  put.fillDigits();
  const { digitCount, putDigits, putFill, putMarks, putText } = put;
  const { isSafeInteger } = Number;
  return generate<WriteFormat>(source, {
    ...{ digitCount, putDigits, putFill, putMarks, putText, codePointsIn, endsInHalf, data },
    ...{ isSafeInteger, scaledInteger, POWERS_OF_TEN },
    ...cold,
  });
}
