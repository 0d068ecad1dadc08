// Builds the source map for a list of edits.
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { GeneratedEdit } from "./expand/layout.js";
import { LINE_BREAK, type LineIndex } from "./text.js";

/**
 * A source map from the expanded code to its one source file.
 *
 * @example
 * ```ts
 * import { transform, type SourceMap } from "printbang/transform";
 *
 * const map: SourceMap | null = transform('println!("hi");').map;
 * console.log(JSON.stringify(map));
 * ```
 */
export interface SourceMap {
  /** The version of the format. */
  version: 3;
  /** The name of the source file. */
  sources: string[];
  /** Its text. */
  sourcesContent: string[];
  /** The names that `mappings` refers to. */
  names: string[];
  /** The positions, in Base64 VLQ. */
  mappings: string;
}

/** Its group is the line break. */
const TOKEN_OR_BREAK = new RegExp(`(${LINE_BREAK.source})|[\\w$]+|\\S`, "g");

/** Kept text maps token by token. Generated text maps to the start of its macro. */
export function sourceMapOf(
  { code, lines, filename }: { code: string; lines: LineIndex; filename: string },
  edits: readonly GeneratedEdit[],
): SourceMap {
  // A row is a line of output. A segment is [column, source index, source line, source column].
  let row: SourceMapSegment[] = [];
  const rows = [row];
  let column = 0;
  const lineBreak = new RegExp(LINE_BREAK);

  const keep = (start: number, end: number): void => {
    const source = lines.position(start);
    const text = code.slice(start, end);
    let lineStart = 0;
    for (let match; (match = TOKEN_OR_BREAK.exec(text));) {
      const offset = match.index - lineStart;
      if (match[1]) {
        rows.push((row = []));
        source.line++;
        column = source.column = 0;
        lineStart = TOKEN_OR_BREAK.lastIndex;
      } else row.push([column + offset, 0, source.line, source.column + offset]);
    }
    column += text.length - lineStart;
  };

  const generate = ({ newText, origin }: GeneratedEdit): void => {
    if (newText === "") return;
    const source = lines.position(origin);
    row.push([column, 0, source.line, source.column]);
    // The later lines of an expansion all map alike, and can share one row.
    const whole: SourceMapSegment[] = [[0, 0, source.line, source.column]];
    let lineStart = 0;
    for (; lineBreak.test(newText); lineStart = lineBreak.lastIndex) rows.push(whole);
    if (lineStart > 0) {
      rows[rows.length - 1] = row = lineStart < newText.length ? [whole[0]!] : [];
      column = 0;
    }
    column += newText.length - lineStart;
  };

  let at = lines.range(0).start;
  for (const edit of edits) {
    if (edit.start > at) keep(at, edit.start);
    generate(edit);
    at = edit.end;
  }
  keep(at, code.length);
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [code],
    names: [],
    mappings: encode(rows),
  };
}
