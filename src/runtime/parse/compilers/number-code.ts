// Source code that reads a number in place, for the functions that hot patterns and lists become.
//
// The code reads `text` from `at` up to `length`, and moves `at`. It sets the variable `value0`,
// `value1` or so on, or returns from the function if the text is not a plain number.
import { EXACT_DIGITS, MINUS, ZERO, type IntParser } from "../scalars.js";

const POINT = 46;
const LOWER_A = 97;
const LOWER_E = 101;
/** Setting this bit makes an ASCII letter lower case. */
const LOWER_CASE_BIT = 32;

/** Source for the code unit at `position`, or -1 past the end, where reading would be slow. */
export function unitAt(position: string): string {
  return `(${position} < length ? text.charCodeAt(${position}) : -1)`;
}

/** Source that adds the digits from `at` up to `limit` to `number`, and moves past them. */
function readDigits(base: number, limit: string, afterEach: string = ""): string {
  const orLetter = `if (digit > 9) {
    digit = (unit | ${LOWER_CASE_BIT}) - ${LOWER_A - 10};
    if (digit < 10) break;
  }`;
  return `for (; at < ${limit}; at++) {
    const unit = text.charCodeAt(at);
    let digit = unit ^ ${ZERO};
    ${base > 10 ? orLetter : ""}
    if (digit >= ${base}) break;
    number = number * ${base} + digit;
    ${afterEach}
  }`;
}

/** Source that reads an optional minus sign and the digits after it, which start at `first`. */
function readSigned(base: number, limit: string): string {
  return `const isNegative = ${unitAt("at")} === ${MINUS};
    const first = isNegative ? ++at : at;
    let number = 0;
    ${readDigits(base, limit)}`;
}

/** An integer within the bounds of its parser, of at most `width` characters. */
export function integerField(
  index: number,
  { min, max }: IntParser,
  base: number,
  width: number,
): string {
  const limit = width === Infinity ? "length" : `Math.min(length, at + ${width})`;
  // Subtracting from 0 makes no -0.
  return `const limit = ${limit};
    ${readSigned(base, "limit")}
    if (isNegative) number = 0 - number;
    if (at === first) return;
    if (!(number >= ${Math.max(min, Number.MIN_SAFE_INTEGER)})) return;
    if (!(number <= ${Math.min(max, Number.MAX_SAFE_INTEGER)})) return;
    value${index} = number;`;
}

/** A short decimal with no exponent is read in place. `otherwise` reads any other from `start`. */
export function decimalField(index: number, otherwise: string): string {
  return `${readSigned(10, "length")}
    let scale = 1;
    if (${unitAt("at")} === ${POINT} && (${unitAt("at + 1")} ^ ${ZERO}) >>> 0 < 10) {
      at++;
      ${readDigits(10, "length", "scale *= 10;")}
    }
    const hasExponent = (${unitAt("at")} | ${LOWER_CASE_BIT}) === ${LOWER_E};
    if (at > first && at - first <= ${EXACT_DIGITS} && !hasExponent) {
      value${index} = (isNegative ? -number : number) / scale;
    } else {
      ${otherwise}
    }`;
}
