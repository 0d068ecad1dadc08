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
