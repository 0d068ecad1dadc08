// The examples in the menu, and what each needs beside its text.
import type { Settings } from "../shared/messages.js";

/** The files of `examples/` that can run here, by name. The build fills it in. */
declare const EXAMPLES: Record<string, string>;

export interface Example extends Settings {
  name: string;
  code: string;
  /** Input to try. It is absent where the program's own prompts say what to type. */
  sample?: { lines: string[]; endsInput?: boolean };
}

export const OPENING = "hello.ts";
export const HIDDEN_PROMPT = "hidden-prompt.ts";

const EXTRAS: Record<string, Partial<Example>> = {
  "access-log.ts": {
    sample: {
      lines: [
        '::1 - - [10/Oct/2026] "GET /docs HTTP/1.1" 200 2326',
        '::1 - ada [11/Oct/2026] "GET /docs HTTP/1.1" 304 -',
      ],
      endsInput: true,
    },
  },
  "bingo.ts": {
    sample: { lines: ["7,4,9,5", "", "1 2", "9 8", "", "4 3", "5 6"], endsInput: true },
  },
  "cat-n.ts": { sample: { lines: ["one", "two"], endsInput: true } },
  "crates.ts": {
    sample: { lines: ["stack 1: A B", "stack 2: C", "", "move 1 from 1 to 2"], endsInput: true },
  },
  "hexdump.ts": { sample: { lines: ["héllo"], endsInput: true } },
  [HIDDEN_PROMPT]: { mode: "line" },
  "own-type.ts": { sample: { lines: ["1h75m", "1h30m"] } },
  "records.ts": {
    sample: { lines: ["Ada,1815-12-10,admin", "Alan,1912-06-23,guest"], endsInput: true },
  },
  "rectangle.ts": { sample: { lines: ["3 4"] } },
  "shortest-path.ts": { sample: { lines: ["3 3", "1 2 5", "2 3 1", "1 3 9"] } },
  "split.ts": { sample: { lines: ["1-3, 7-7, 10-14"] } },
  "statement.ts": {
    sample: {
      lines: [
        "Checking account, March 2024",
        "Date,Payee,Reference,Amount",
        '3/25/2024,"Smith, John",A17,"$1,250.50"',
        "3/28/2024,Corner Market,A18,($23.40)",
      ],
      endsInput: true,
    },
  },
};

export const examples: Example[] = Object.entries(EXAMPLES).map(([name, code]) => ({
  name,
  code,
  mode: "immediate",
  stdout: "terminal",
  ...EXTRAS[name],
}));

/** The lines that tell one program from another: not comments, imports or lone brackets. */
function ownLines(code: string): string[] {
  const lines = code.replace(/^import [^;]*;/gm, "").split("\n");
  return lines.map((line) => line.trim()).filter((line) => /^[^/*\w]*\w/.test(line));
}

/** Whether `code` is an edit of `example`, with half of its lines or more, and not a replacement. */
export function isStillLike(example: Example, code: string): boolean {
  const lines = ownLines(example.code);
  return 2 * lines.filter((line) => code.includes(line)).length >= lines.length;
}

export function exampleNamed(name: string | undefined): Example | undefined {
  return examples.find((example) => example.name === name);
}
