/** `"0"` is the zero flag. `""` puts a number right, and text left. */
export type Align = "<" | "^" | ">" | "0" | "";

/** How many of the `missing` characters go after a number. */
export function fillAfterNumber(missing: number, align: Align): number {
  return align === "<" ? missing : align === "^" ? (missing + 1) >> 1 : 0;
}

/** How many go after text. */
export function fillAfterText(missing: number, align: Align): number {
  return align === ">" ? 0 : align === "^" ? (missing + 1) >> 1 : missing;
}

/** The bits above the low ten say which half of a surrogate pair a code unit is. */
const SURROGATE_SHIFT = 10;
const HIGH_SURROGATE = 0x36;
const LOW_SURROGATE = 0x37;
/** The last code point that takes one UTF-16 code unit. */
export const MAX_SINGLE_UNIT = 0xffff;

export function codePointsIn(text: string): number {
  let count = text.length;
  for (let index = 1; index < text.length; index++) {
    if (
      text.charCodeAt(index) >> SURROGATE_SHIFT === LOW_SURROGATE &&
      text.charCodeAt(index - 1) >> SURROGATE_SHIFT === HIGH_SURROGATE
    )
      count--;
  }
  return count;
}

/** The first `count` code points. */
export function cut(text: string, count: number): string {
  if (text.length <= count) return text;
  let end = 0;
  for (let kept = 0; kept < count && end < text.length; kept++)
    end += text.codePointAt(end)! > MAX_SINGLE_UNIT ? 2 : 1;
  return text.slice(0, end);
}
