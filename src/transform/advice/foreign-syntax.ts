// What to write in place of other languages' macros and syntax.
import type { Range } from "../text.js";

const THROW = 'write `throw new Error(format!("…"))`';
const ASSERT = 'call `assert(condition)` from "node:assert", with no `!`';
const EQUAL = 'call `assert.deepStrictEqual(a, b)` from "node:assert"';
const UNEQUAL = 'call `assert.notDeepStrictEqual(a, b)` from "node:assert"';

/** Names from Rust and C that are no macros here, and what to write for each. */
export const FOREIGN_MACROS: ReadonlyMap<string, string> = new Map([
  ["panic", THROW],
  ["unreachable", THROW],
  ["todo", 'write `throw new Error("not implemented")`'],
  ["unimplemented", 'write `throw new Error("not implemented")`'],
  ["assert", ASSERT],
  ["debug_assert", ASSERT],
  ["assert_eq", EQUAL],
  ["debug_assert_eq", EQUAL],
  ["assert_ne", UNEQUAL],
  ["debug_assert_ne", UNEQUAL],
  ["vec", "write an array: `[1, 2]`, or `Array(n).fill(0)`"],
  ["concat", "join the literals with `+`"],
  ["matches", "write a comparison, such as `x === 1 || x === 2`"],
  ["stringify", "write the text as a string; `dbg!` shows an expression with its value"],
  ["env", "read `process.env.NAME`"],
  ["include_str", 'call `readFileSync(path, "utf8")` from "node:fs"'],
  ["format_args", "use `format!`"],
  ["printf", 'use `print!`, with `{}` for each value: `print!("{} items\\n", n)`'],
  ["eprintf", "use `eprint!`, with `{}` for each value"],
  ["fprintf", "use `write!(writer, …)` or `eprint!`, with `{}` for each value"],
  ["sprintf", "use `format!`, with `{}` for each value"],
  ["puts", "use `println!`"],
  ["scanf", 'import `scan`, and write `scan!<[number, number]>("{} {}")`'],
  ["readln", "use `input!()`"],
]);

/** Another language's syntax, and what to write. One applies if its match touches the error. */
const HABITS: [RegExp, string][] = [
  [/(?<![\w$])r#*"/g, "Rust's raw string is ``String.raw`…` `` here"],
  [/(?<![\w$])(?:f|rf|fr)["']/gi, "remove the `f`: every format takes `{name}` from the scope"],
  [/(?<=[(,=]\s*)&(?:mut )?/g, "remove the `&`: there are no references, so pass the value itself"],
  [
    /(?:\w+::)+std(?:out|err)\(\)\s*\.flush/g,
    "write `flush!()`, or show the text with `prompt!`, which flushes",
  ],
  [/(?:\w+::)+stdin\(\)/g, "read a line with `const line = input!()`"],
  [/(?:\w+::)+std(?:out|err)\(\)/g, 'import `stdout` or `stderr` from "printbang"'],
  [/\buse \w+::.*/g, "remove this line: the macros need no `use`"],
  [/\blet mut \w+/g, "remove `mut`: a `let` can be assigned"],
  [/\bString::\w+/g, 'write a string literal, such as `""`'],
  [/\bvec!\[[^\]]*\]/g, FOREIGN_MACROS.get("vec")!],
  [
    /\)\?\s*(?:;|$)/g,
    "remove the `?`: a macro throws, except that `write!` and `writeln!` give `{ ok }`",
  ],
];

/** TypeScript's code for a string that its line does not close. */
const UNTERMINATED_STRING_CODE = 1002;

/** How many characters around an error are searched. A line may be a whole minified bundle. */
const SEARCH_DISTANCE = 200;

function habitAt(text: string, at: number): string | undefined {
  return HABITS.find(([pattern]) =>
    [...text.matchAll(pattern)].some(
      ({ 0: all, index }) => index <= at && at <= index + all.length,
    ),
  )?.[1];
}

/** Help for the parser's error at `offset` in `line`, if a known habit explains it. */
export function syntaxHelp(
  text: string,
  line: Range,
  offset: number,
  errorCode: number,
): string | undefined {
  const from = Math.max(line.start, offset - SEARCH_DISTANCE);
  const near = text.slice(from, Math.min(line.end, offset + SEARCH_DISTANCE));
  return errorCode === UNTERMINATED_STRING_CODE && /\w!\(|^\s*["']/.test(near)
    ? "close the quote; to run over several lines, put the text in backticks"
    : habitAt(near, offset - from);
}
