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

export function codePointsIn(text: string): number {
  let count = text.length;
  for (let index = 1; index < text.length; index++) {
    if (text.charCodeAt(index) >> 10 === 0x37 && text.charCodeAt(index - 1) >> 10 === 0x36) count--;
  }
  return count;
}

/** The first `count` code points. */
export function cut(text: string, count: number): string {
  if (text.length <= count) return text;
  let end = 0;
  for (let kept = 0; kept < count && end < text.length; kept++)
    end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
