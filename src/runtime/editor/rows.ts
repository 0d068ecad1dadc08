// Makes text fit the rows of a terminal: safe to show, coloured, cut or wrapped.
import { graphemes } from "../format/graphemes.js";
import { cutToColumns, graphemeWidth, splitAtEscapes, textWidth } from "../format/width.js";

const RESET = "\x1b[0m";
const STYLES = { highlight: 36, faint: 2, warning: 33, error: 31, selected: 7 };
// eslint-disable-next-line no-control-regex
const COLOUR = /^\x1b\[[\d;:]*m$/;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colour only repeats what the marks and the words say, so `hasColour` may be false. */
export function painter(hasColour: boolean): Paint {
  return (style, text) => (hasColour && text ? `\x1b[${STYLES[style]}m${text}${RESET}` : text);
}

/** Returns `text` as it can be shown: its colour codes if `keepsColour`, and no other control. */
export function printable(text: string, keepsColour: boolean = false): string {
  const parts = splitAtEscapes(text).map((part) => {
    if (COLOUR.test(part)) return keepsColour ? part : "";
    return part.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, "\ufffd");
  });
  const shown = parts.join("");
  return shown.includes("\x1b") ? shown + RESET : shown;
}

export function cut(row: string, columns: number): string {
  return textWidth(row) <= columns ? row : `${cutToColumns(row, columns - 1)}…`;
}

/** Breaks a line into at most `most` rows, the later ones indented. If it needs more, its middle goes. */
export function wrap(line: string, columns: number, most: number): string[] {
  const rows = [""];
  let width = 0;
  for (const [index, part] of splitAtEscapes(line).entries()) {
    for (const piece of index % 2 === 1 ? [part] : graphemes(part)) {
      const more = index % 2 === 1 ? 0 : graphemeWidth(piece);
      if (width + more > columns && more > 0) width = rows[rows.push("  ") - 1]!.length;
      rows[rows.length - 1] += piece;
      width += more;
    }
  }
  if (rows.length <= most) return rows;
  return [
    `${cutToColumns(rows[0]!, columns - 1)}…${line.includes("\x1b") ? RESET : ""}`,
    ...rows.slice(rows.length - most + 1),
  ];
}
