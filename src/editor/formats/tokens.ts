// Splits placeholders into tokens for highlighting.
import type { Range } from "../../transform/text.js";
import type { CallFormat } from "./formats.js";
import type { FormatName, NameKind } from "./names.js";

export interface Token extends Range {
  kind: NameKind | "syntax";
}

/** Returns the range of each placeholder, in source order. */
export function placeholdersIn(formats: CallFormat[]): Range[] {
  return formats
    .flatMap(({ placeholders }) => placeholders.map((each) => each.text.toSource(each.placeholder)))
    .sort((a, b) => a.start - b.start);
}

/** Placeholders, cut into their names and the rest. No token overlaps another or spans lines. */
export function tokensIn(code: string, formats: CallFormat[], names: FormatName[]): Token[] {
  const tokens: Token[] = [];
  const add = (kind: Token["kind"], start: number, end: number): void => {
    for (const { 0: line, index } of code.slice(start, end).matchAll(/[^\r\n]+/g)) {
      tokens.push({ kind, start: start + index, end: start + index + line.length });
    }
  };
  let next = 0;
  for (const { start, end } of placeholdersIn(formats)) {
    let at = start;
    for (let name = names[next]; name && name.end <= end; name = names[++next]) {
      add("syntax", at, name.start);
      add(name.kind, name.start, name.end);
      at = name.end;
    }
    add("syntax", at, end);
  }
  return tokens;
}
