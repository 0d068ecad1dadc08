// Makes the expected text of the format corpus again, by running each call in Rust. Needs rustc.
//
//   node scripts/format-corpus.js           rewrites accepted.jsonl
//   node scripts/format-corpus.js --check   fails if that would change it
//
// Both also fail if rustc compiles a call in rejected.jsonl.
// To add a call, add a line with only "call" to accepted.jsonl, and run this.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import vm from "node:vm";

const ACCEPTED = new URL("../test/runtime/format/accepted.jsonl", import.meta.url);
const REJECTED = new URL("../test/runtime/format/rejected.jsonl", import.meta.url);

/** The classes that a call may use. `PRELUDE` has the same two. */
class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}
class Empty {}

const PRELUDE = `#![allow(warnings)]
use std::fmt::{Debug, Formatter, Result};
type Any = Box<dyn Debug>;
#[derive(Debug)] struct Point { x: Any, y: Any }
#[derive(Debug)] struct Empty;
// These keep the order of insertion, as JavaScript's do.
struct Set(Vec<Any>);
struct Map(Vec<(Any, Any)>);
impl Debug for Set {
  fn fmt(&self, f: &mut Formatter) -> Result { f.debug_set().entries(&self.0).finish() }
}
impl Debug for Map {
  fn fmt(&self, f: &mut Formatter) -> Result {
    f.debug_map().entries(self.0.iter().map(|(key, value)| (key, value))).finish()
  }
}
fn any(value: impl Debug + 'static) -> Any { Box::new(value) }
fn list(items: Vec<Any>) -> Vec<Any> { items }
`;

/** A byte that no UTF-8 text holds, and so can end each result. */
const SEPARATOR = 0xff;

/** The largest width or precision that Rust takes. */
const MAX_COUNT = 0xffff;

function rustString(text) {
  const escape = (char) => `\\u{${char.codePointAt(0).toString(16)}}`;
  return `"${text.replace(/[^ -~]|["\\]/gu, escape)}"`;
}

/** A safe integer is an integer in Rust, unless `asFloat` is set. Every other number is an `f64`. */
function rustNumber(value, asFloat) {
  if (Number.isNaN(value)) return "f64::NAN";
  if (Math.abs(value) === Infinity) return value > 0 ? "f64::INFINITY" : "f64::NEG_INFINITY";
  if (Object.is(value, -0)) return "-0f64";
  if (asFloat || !Number.isSafeInteger(value)) return `${value.toExponential()}f64`;
  // Only a `usize` can be a width or a precision.
  return `${value}${value >= 0 && value <= MAX_COUNT ? "usize" : "i64"}`;
}

function rustValue(value, asFloat = false) {
  const any = (item) => `any(${rustValue(item)})`;
  const vec = (items, each) => `vec![${Array.from(items, each).join(", ")}]`;
  if (typeof value === "string") return rustString(value);
  if (typeof value === "number") return rustNumber(value, asFloat);
  if (typeof value === "bigint") return `${value}i128`;
  if (typeof value === "boolean") return `${value}`;
  if (Array.isArray(value)) return `list(${vec(value, any)})`;
  if (value instanceof Set) return `Set(${vec(value, any)})`;
  if (value instanceof Map) return `Map(${vec(value, (entry) => `(${entry.map(any).join()})`)})`;
  if (value instanceof Point) return `Point { x: ${any(value.x)}, y: ${any(value.y)} }`;
  if (value instanceof Empty) return "Empty";
  throw new TypeError(`There is no Rust form of ${value}.`);
}

/** Rust ignores the precision of an integer, and printbang shows it as Rust shows a float. */
const WITH_PRECISION = /\.(\*|\d+|\w+\$)$/;
/** Under these, -0 is a float. Under any other placeholder it is the integer 0. */
const KEEPS_NEGATIVE_ZERO = new RegExp(`[?eE]$|${WITH_PRECISION.source}`);

/** Returns the names and indexes of the arguments whose placeholder has options that match. */
function argumentsWith(format, options) {
  const found = new Set();
  let next = 0;
  for (const [, name, spec = ""] of format.matchAll(/\{\{|\{(\w*)(?::([^}]*))?\}/g)) {
    if (name === undefined) continue;
    if (spec.includes(".*")) next++;
    const argument = name || String(next++);
    if (options.test(spec)) found.add(argument);
  }
  return found;
}

/** Translates a call. An object literal holds named arguments. */
function rustCall(call) {
  const format = (...args) => args;
  const args = vm.compileFunction(`return ${call.replace("format!", "format")}`, [], {
    contextExtensions: [{ format, Point, Empty }],
  })();
  const floats = argumentsWith(String(args[0]), WITH_PRECISION);
  const signedZeros = argumentsWith(String(args[0]), KEEPS_NEGATIVE_ZERO);
  const argument = (key, value) =>
    rustValue(value === 0 && !signedZeros.has(String(key)) ? 0 : value, floats.has(String(key)));
  const parts = args.flatMap((arg, index) =>
    arg?.constructor === Object
      ? Object.entries(arg).map(([name, value]) => `${name} = ${argument(name, value)}`)
      : argument(index - 1, arg),
  );
  return `format!(${parts.join(", ")})`;
}

function readRows(file) {
  const lines = fs.readFileSync(file, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** Returns the text that each call makes in Rust. */
function runInRust(calls, dir) {
  const program = path.join(dir, "accepted");
  // A function for each call, since rustc is slow on one large function.
  const input = `${PRELUDE}
    const CALLS: &[fn() -> String] = &[${calls.map((call) => `|| ${rustCall(call)}`).join(",\n")}];
    fn main() {
      use std::io::Write;
      for call in CALLS {
        std::io::stdout().write_all(&[call().as_bytes(), &[${SEPARATOR}]].concat()).unwrap();
      }
    }`;
  execFileSync("rustc", ["--edition=2021", "-o", program, "-"], { input });
  const results = execFileSync(program, { encoding: "latin1" }).split(
    String.fromCharCode(SEPARATOR),
  );
  return results.map((bytes) => Buffer.from(bytes, "latin1").toString());
}

function compiles(call, dir) {
  const input = `${PRELUDE} fn main() { ${rustCall(call)}; }`;
  const args = ["--edition=2021", "--emit=metadata", "--out-dir", dir, "-"];
  return spawnSync("rustc", args, { input }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const { values: options } = parseArgs({ options: { check: { type: "boolean" } } });
const dir = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-corpus-"));
try {
  const accepted = readRows(ACCEPTED);
  const calls = accepted.map(({ call }) => call);
  const texts = runInRust(calls, dir);
  const quote = JSON.stringify;
  const lines = calls.map((call, i) => `{"call": ${quote(call)}, "expect": ${quote(texts[i])}}\n`);
  if (options.check) {
    accepted.forEach(({ call, expect }, i) => {
      if (expect !== texts[i]) fail(`${call} is ${quote(texts[i])} in Rust, not ${quote(expect)}.`);
    });
  } else {
    fs.writeFileSync(ACCEPTED, lines.join(""));
  }

  // Otherwise a fault in the command would pass for the refusal of every call.
  if (!compiles('format!("{}", 1)', dir)) fail("rustc refuses a sound call.");
  const rejected = readRows(REJECTED);
  for (const { call } of rejected) if (compiles(call, dir)) fail(`rustc accepts ${call}.`);
  console.log(`rustc was given ${calls.length} accepted and ${rejected.length} rejected calls.`);
} finally {
  fs.rmSync(dir, { recursive: true });
}
