import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { macroAtStartOf, renamedMacrosIn, type Caller } from "../../../src/trace/tracer.js";
import { LINE_BREAK } from "../../../src/transform/text.js";
import type { Program } from "../shared/messages.js";

/** What stack traces call the program's script. */
export const SCRIPT_NAME = "printbang-program.js";

const FRAME = /printbang-program\.js:(\d+):(\d+)/g;

/** Takes a stack trace back to the program's source. */
export class Places {
  private readonly map: TraceMap;
  private readonly lines: string[];
  private readonly renamed: Map<string, string>;

  constructor({ map, source }: Program) {
    this.map = new TraceMap(map);
    this.lines = source.split(LINE_BREAK);
    this.renamed = renamedMacrosIn(source);
  }

  /** The innermost comes first. */
  *in({ stack = "" }: Error): Generator<Caller, undefined> {
    for (const [, row, column] of stack.matchAll(FRAME)) {
      const found = originalPositionFor(this.map, {
        line: Number(row),
        column: Number(column) - 1,
      });
      if (found.line === null) continue;
      const text = this.lines[found.line - 1]?.slice(found.column, found.column + 80) ?? "";
      yield {
        position: `${found.line}:${found.column + 1}`,
        ...macroAtStartOf(text, this.renamed),
      };
    }
  }
}
