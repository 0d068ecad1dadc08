import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { GeneratedEdit } from "./expand/layout.js";
import { LINE_BREAK, LineIndex } from "./text.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const TOKEN_OR_BREAK = new RegExp(`(${LINE_BREAK.source})|[\\w$]+|\\S`, "g");

/** Kept text maps token by token. Generated text maps to the start of its macro. */
export function sourceMapOf(
  code: string,
  edits: readonly GeneratedEdit[],
  filename: string,
): SourceMap {
  const map = new GenMapping();
  const lines = new LineIndex(code);
  let line = 0;
  let column = 0;

  const keep = (start: number, end: number): void => {
    const source = lines.position(start);
    let lineStart = 0;
    for (const match of code.slice(start, end).matchAll(TOKEN_OR_BREAK)) {
      const offset = match.index - lineStart;
      if (match[1] === undefined) {
        addSegment(map, line, column + offset, filename, source.line, source.column + offset);
      } else {
        line++;
        source.line++;
        column = source.column = 0;
        lineStart = match.index + match[0].length;
      }
    }
    column += end - start - lineStart;
  };

  const generate = ({ newText, origin }: GeneratedEdit): void => {
    const source = lines.position(origin);
    newText.split(LINE_BREAK).forEach((text, index) => {
      if (index > 0) [line, column] = [line + 1, 0];
      if (text !== "") addSegment(map, line, column, filename, source.line, source.column);
      column += text.length;
    });
  };

  let at = lines.range(0).start;
  for (const edit of edits) {
    if (edit.start > at) keep(at, edit.start);
    generate(edit);
    at = edit.end;
  }
  keep(at, code.length);
  const { mappings } = toEncodedMap(map);
  return { version: 3, sources: [filename], sourcesContent: [code], names: [], mappings };
}
