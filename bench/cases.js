// Each case gives two measurements: ours, and the one that it is held against.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bundleBytes } from "./facts.js";
import { probe, race } from "./measure.js";
import { payments } from "./payments.js";
import {
  bundled,
  commaSeparated,
  copyTypes,
  denseFolder,
  file,
  fmt,
  macroFolder,
  manyFormats,
  moves,
  needs,
  node,
  numbers,
  onNewestNode,
  ours,
  peer,
  prose,
  recordFolder,
  ROOT,
  rust,
  scanned,
  Skipped,
  source,
  typedProject,
} from "./workspace.js";

const CLI = path.join(ROOT, "dist/cli.js");
const NAME = "printbang";
const NON_ASCII = "žluťoučký kůň";
const lines = (mode, count, name = NAME) => ours("lines", mode, count, name);
const WORDS = "alpha bravo charlie delta echo foxtrot golf hotel india juliett kilo".split(" ");
const MIXED = "alpha žluťoučký bravo año charlie Ελλάδα delta naïve echo москва kilo".split(" ");
const BUFWRITER = "Rust, 64 KiB `BufWriter`";
const table = () => ours("table", "block", 6e6, ...MIXED);
const againstRust = (name, ...args) => race(ours(name, "block", ...args), rust(name, ...args));
const numberLines = (stdin) => race(ours("cat-n", "block"), rust("cat-n"), { stdin });
const againstRegExp = (name) => race(ours(name, ""), peer(name), { stdin: scanned(name, 3e6) });

/** Races `parseCsv!` and the package `reader` over 2 million rows in one of the styles of payments.js. */
function againstCsvReader(reader, style) {
  needs(reader);
  const data = payments(style, 2e6);
  return race(ours("payments", "", data), peer(reader, data));
}

/** Races `printbang run` and tsx, each on its form of a program. With `isEdited`, that changes before each run. */
function againstTsx(name, isEdited) {
  needs("tsx");
  const side = (command, folder) => {
    copyTypes(`edited-${folder}`);
    const program = file(`edited-${folder}/${name}.ts`, () => source(`${folder}/${name}.ts`));
    return {
      ...node(...command, program),
      before: () => isEdited && fs.appendFileSync(program, "//\n"),
    };
  };
  const tsx = file("node_modules/tsx/dist/cli.mjs");
  return race(side([CLI, "run"], "programs"), side([tsx], "peers"), { rounds: 21 });
}

/** Runs a script of this folder that takes two measurements itself. */
function measuredBy(name, ...args) {
  const command = [path.join(ROOT, "bench", name), ...args.map(String)];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}

const warmTransform = (...folders) => measuredBy("transform.js", ...folders);

function build(count) {
  return node(CLI, "build", macroFolder(count), "--out-dir", file("built"));
}

function checkAgainstTsc(count) {
  const folder = typedProject(count);
  const tsc = node(file("node_modules/typescript/bin/tsc"), "--noEmit", "-p", folder);
  return race(node(CLI, "check", "--deny-warnings", folder), tsc, { rounds: 5 });
}

/**
 * Both sides write to "output", the file whose bytes are compared. A shell redirects stdout there,
 * so that both are charged for opening and closing it: ext4 starts to write out an emptied file as
 * it is closed.
 */
function writerAgainstStdout(rows) {
  const toFile = ours("write-table", "", rows, file("output"), ...MIXED);
  const toStdout = ours("write-table", "block", rows, "-", ...MIXED);
  const command = ["sh", "-c", 'exec "$@" > "$0"', file("output"), ...toStdout.command];
  return race(toFile, { ...toStdout, command }, { rounds: 15 });
}

/** Converts calls of `console` in a fresh copy, against a check of the same project with macros. */
function convertAgainstCheck(count) {
  const [folder, copy] = [typedProject(count), file("to-convert")];
  const before = () => {
    fs.cpSync(folder, copy, { recursive: true });
    for (const name of fs.readdirSync(copy).filter((each) => each.endsWith(".ts"))) {
      const call =
        "export const report = (name: string, n: number) => console.log(`${name}: ${n.toFixed(2)}`, name.length);\n";
      fs.appendFileSync(path.join(copy, name), call);
    }
  };
  const convert = {
    command: ["sh", "-c", '"$@" > /dev/null', "sh", ...node(CLI, "convert", copy).command],
    before,
  };
  return race(convert, node(CLI, "check", "--deny-warnings", folder), { rounds: 5 });
}

function compileAgainstTsc(count, readsTypes = false) {
  const flags = (out) => ["-p", typedProject(count, 5, readsTypes), "--outDir", file(out)];
  const tsc = node(file("node_modules/typescript/bin/tsc"), ...flags("by-tsc"));
  return race(node(CLI, "tsc", ...flags("by-printbang")), tsc, { rounds: 5 });
}

function compileAgainstTsc7(count) {
  const cwd = path.dirname(file("seven/package.json", () => "{}"));
  const install = spawnSync("npm", ["install", "typescript@7"], { cwd });
  if (install.status !== 0) throw new Skipped("TypeScript 7 could not be installed");
  const flags = (out) => ["-p", typedProject(count, 5), "--outDir", file(out)];
  const tsc = node(path.join(cwd, "node_modules/typescript/bin/tsc"), ...flags("by-tsc"));
  return race({ ...node(CLI, "tsc", ...flags("by-printbang")), cwd }, tsc, { rounds: 7 });
}

function hello(loader, name) {
  return node(
    "--import",
    loader,
    file(name, () => source(name)),
  );
}

/** A program built with `--standalone`, then compiled file by file by tsc. */
function standalone(name, ...args) {
  needs("typescript");
  needs("@types");
  const sources = path.dirname(
    file(`standalone/src/${name}.ts`, () => source(`programs/${name}.ts`)),
  );
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    skipLibCheck: true,
    rootDir: "ts",
    outDir: "js",
  };
  const config = file("standalone/tsconfig.json", () =>
    JSON.stringify({ compilerOptions, include: ["ts"] }),
  );
  execFileSync(process.execPath, [
    CLI,
    "build",
    sources,
    "--out-dir",
    file("standalone/ts"),
    "--standalone",
  ]);
  execFileSync(process.execPath, [file("node_modules/typescript/bin/tsc"), "-p", config]);
  return node(file(`standalone/js/${name}.js`), ...args);
}

const startUp = (side) => race(side, peer("greeting", NAME), { rounds: 101 });

function sonicBoom(count, minLength) {
  needs("sonic-boom");
  return peer("sonic-boom", count, NAME, minLength);
}

/** Work, what it is held against, the most that the ratio should be, and the measurement. */
// prettier-ignore
export const TARGETS = [
  ["A table of 6 million rows, `block` mode", BUFWRITER, 0.7, () => againstRust("table", 6e6, ...MIXED)],
  ["`writeln!` of 6 million rows to `openWriter`", "the same to stdout, `block` mode", 1.1, () => writerAgainstStdout(6e6)],
  ["Hexdump of 60 MB, `block` mode", BUFWRITER, 0.9, () => againstRust("hexdump", 6e7)],
  ["Hexdump of 8 MB, `timed` mode", "Rust's plain `print!`", 0.6,
    () => race(ours("hexdump", "timed", 8e6), rust("plain-hexdump", 8e6))],
  ["200,000 lines of changing words, default mode", "`console.log`", 0.7,
    () => race(ours("changing-lines", "", 2e5, ...WORDS), peer("console-log", 2e5, ...WORDS), { rounds: 21 })],
  ["4 million rows with fills, signs, binary and a width from an argument", BUFWRITER, 0.7,
    () => againstRust("report", 4e6, ...MIXED)],
  ["5 million rows with timestamps, signed amounts and hex", BUFWRITER, 0.7,
    () => againstRust("ledger", 5e6, ...MIXED)],
  ["3 million rows with two paths and `{:>14,.2}`", "`Intl.NumberFormat`, `padStart` and joined strings", 0.3,
    () => race(ours("paths", "block", 3e6, ...WORDS), peer("intl", 3e6, ...WORDS))],
  ["3 million rows with two paths", "the same with arguments", 1.1,
    () => race(ours("paths", "block", 3e6, ...WORDS), ours("arguments", "block", 3e6, ...WORDS), { rounds: 21 })],
  ["Hexdump of 16 MB by `joined`", "`map`, `padStart` and `join`", 1,
    () => race(ours("joined", "block", 16e6), peer("map-join", 16e6))],
  ["200,000 lines, default mode", "`fs.writeSync` for each line", 1.1,
    () => race(lines("", 2e5), peer("write-sync", 2e5, NAME), { rounds: 21 })],
  ["10 million lines, `block` mode", "joined strings, written every 16 KiB", 0.8,
    () => race(lines("block", 1e7), peer("joined-lines", 1e7, NAME))],
  ["20 million lines of one repeated word, `block` mode", "Rust, 64 KiB `BufWriter`", 1,
    () => race(lines("block", 2e7), rust("lines", 2e7, NAME), { rounds: 21 })],
  ["30 million lines of changing words, `block` mode", BUFWRITER, 1.1,
    () => againstRust("changing-lines", 3e7, ...WORDS)],
  ["`cat -n` of 10 million English lines, `block` mode", "Rust's `lines()` and `BufWriter`", 1.35,
    () => numberLines(prose(1e7, "english"))],
  ["3 million `read!<number>()`", "`readFileSync(0)` and `split`", 0.3,
    () => race(ours("sum", "", 3e6), peer("split", 3e6), { stdin: numbers(3e6) })],
  ["`read!<Int[]>(n)`, 6 million values", "`readFileSync(0)` and `split`", 0.25,
    () => race(ours("sum-list", "", 6e6), peer("split", 6e6), { stdin: numbers(6e6) })],
  ["3 million `read!<number>(file)`, from `openReader`", "the same from stdin", 1.1,
    () => race(ours("sum-file", "", 3e6, numbers(3e6)), ours("sum", "", 3e6), { stdin: numbers(3e6) })],
  ['`Split<Int[], ",">`, 3 million values on one line', "`readFileSync(0)`, `split` and `Number`", 0.5,
    () => race(ours("sum-split", ""), peer("split-commas"), { stdin: commaSeparated(3e6, 3e6) })],
  ['`Split<Int[], ",">`, 3 million values in lines of ten', "`readFileSync(0)`, `split` and `Number`", 0.5,
    () => race(ours("sum-split", ""), peer("split-commas"), { stdin: commaSeparated(3e6, 10) })],
  ["`parseLines!` of 2 million records of four fields", "`readline`, `split` and `Number`", 0.7,
    () => race(ours("expenses", ""), peer("expenses"), { stdin: scanned("expenses", 2e6) })],
  ["`parseCsv!` of 2 million plain rows of six fields", "uDSV, streaming typed objects", 1,
    () => againstCsvReader("udsv", "plain")],
  ["`parseCsv!` of the same with quotes and accents", "uDSV, streaming typed objects", 1,
    () => againstCsvReader("udsv", "quoted")],
  ["`parseCsv!` with `;`, `1.250,50` and `25.03.2024`", "Papa Parse, with conversions by hand", 1,
    () => againstCsvReader("papaparse", "german")],
  ["`scan!` of a million lines with three fields", "`readline`, a regular expression and `Number`", 0.7,
    () => race(ours("moves", ""), peer("moves"), { stdin: moves(1e6) })],
  ["`scan!` of 3 million lines: a name and two integers", "`readline`, a regular expression and `Number`", 0.7,
    () => againstRegExp("trips")],
  ["`scan!` of 3 million lines: a name and two decimals", "`readline`, a regular expression and `Number`", 0.7,
    () => againstRegExp("readings")],
  ["`scan!` of 3 million lines: a point and a hexadecimal colour", "`readline`, a regular expression and `Number`", 0.7,
    () => againstRegExp("colours")],
  ["`scan!` of a line that fails late, ten times as long", "the shorter line", 12,
    () => race(ours("late-failure", "", 1e7), ours("late-failure", "", 1e6))],
  ["`{:*}` on a line that fails late, ten times as long", "the shorter line", 12,
    () => race(ours("late-greedy-failure", "", 2e6), ours("late-greedy-failure", "", 2e5))],
  ["A pasted line of 1 MB, at a terminal", "the same of 100 KB", 12,
    () => measuredBy("paste.js", ours("paste", "").command[1], 1e6, 1e5)],
  ["200 keys in a menu of 100,000 choices, processor time", "the same of 10,000", 12,
    () => measuredBy("menu.js", ours("menu", "").command[1], 1e5, 1e4)],
  ["Transform of 2,000 macros, with map", "`ts.transpileModule`, with map", 1,
    () => warmTransform(macroFolder(2000))],
  ["Transform of 20,000 macros", "the same of 2,000", 13,
    () => warmTransform(macroFolder(20_000), macroFolder(2000))],
  ["Transform of a record of 3,000 fields", "the same of 300", 13,
    () => warmTransform(recordFolder(3000), recordFolder(300))],
  ["`printbang build` of 20,000 macros", "the same of 2,000", 13,
    () => race(build(20_000), build(2000), { rounds: 3 })],
  ["`printbang check` of a project of 500 files", "TypeScript 6's `tsc --noEmit`", 1.2,
    () => checkAgainstTsc(500)],
  ["`printbang convert` of 500 files", "`printbang check`", 2, () => convertAgainstCheck(500)],
  ["`printbang run` after an edit, of a file with plain types", "tsx after the same edit", 1.1,
    () => againstTsx("plain-types", true)],
  ["`printbang run` after an edit, with an imported type", "tsx after the same edit", 1.5,
    () => againstTsx("imported-type", true)],
  ["`printbang run` with an imported type, and no edit", "tsx", 0.8, () => againstTsx("imported-type", false)],
  ["Start-up of hello world, bundled", "`console.log`", 1.15, () => startUp(bundled(ours("greeting", "", NAME)))],
  ["Start-up of hello world, from `--standalone` and tsc", "`console.log`", 1.4, () => startUp(standalone("greeting", NAME))],
  ["Hello world, `printbang/register`", "`--import tsx`", 1.2,
    () => {
      needs("tsx");
      return race(hello("printbang/register", "programs/hello.ts"), hello("tsx", "peers/hello.ts"), { rounds: 21 });
    }],
  ["`printbang tsc` of 500 files, a fifth with macros", "TypeScript 6's `tsc`", 1.3,
    () => compileAgainstTsc(500)],
  ["`printbang tsc` of 500 files, a fifth of which read an imported type", "TypeScript 6's `tsc`", 1.5,
    () => compileAgainstTsc(500, true)],
  ["`printbang tsc` of 500 files, a fifth with macros, on TypeScript 7", "TypeScript 7's `tsc`", 3,
    () => compileAgainstTsc7(500)],
];

// prettier-ignore
export const OTHERS = [
  ["`cat -n` of 5 million Russian lines, `block` mode", "Rust's `lines()` and `BufWriter`", undefined,
    () => numberLines(prose(5e6, "russian"))],
  ["The table, bundled by esbuild", BUFWRITER, undefined, () => race(bundled(table()), rust("table", 6e6, ...MIXED))],
  ["The table, on Node 26", BUFWRITER, undefined, () => race(onNewestNode(table()), rust("table", 6e6, ...MIXED))],
  ["The table", "{fmt} with `FMT_COMPILE`", undefined, () => race(table(), fmt("table", 6e6, ...MIXED))],
  ["Hexdump of 60 MB, `block` mode", "{fmt} with `FMT_COMPILE`", undefined,
    () => race(ours("hexdump", "block", 6e7), fmt("hexdump", 6e7))],
  ["50 formats in one loop, `block` mode", "`padStart`, joined strings", undefined,
    () => race(...manyFormats(50, 2e5))],
  ["2,000 macros that each run once, `block` mode", "`padStart`, joined strings", undefined,
    () => race(...manyFormats(2000, 1), { rounds: 21 })],
  ["200,000 lines, default mode", "sonic-boom, sync", undefined,
    () => race(lines("", 2e5), sonicBoom(2e5, 0))],
  ["2 million lines, `block` mode", "sonic-boom, sync, 4 KiB buffer", undefined,
    () => race(lines("block", 2e6), sonicBoom(2e6, 4096))],
  ["1 million lines, default mode", "Rust's plain `println!`", undefined,
    () => race(lines("", 1e6), rust("plain-lines", 1e6, NAME))],
  ["1 million lines, default mode", "the same in `block` mode", undefined,
    () => race(lines("", 1e6), lines("block", 1e6))],
  ["10 million `writeln!` to a guard, default mode", "`println!` in `block` mode", undefined,
    () => race(ours("guarded-lines", "", 1e7, NAME), lines("block", 1e7))],
  ["200,000 lines to a pipe, default mode", "`console.log`", undefined,
    () => race(lines("", 2e5), peer("console-log", 2e5, NAME), { pipeTo: "cat" })],
  ["10 million lines to a pipe, `block` mode", "Rust, 64 KiB `BufWriter`", undefined,
    () => race(lines("block", 1e7), rust("lines", 1e7, NAME), { pipeTo: "cat" })],
  ["5 million non-ASCII lines, `block` mode", "joined strings, written every 16 KiB", undefined,
    () => race(lines("block", 5e6, NON_ASCII), peer("joined-lines", 5e6, NON_ASCII))],
  ["Hexdump of 1 MB, default mode", "Rust's plain `print!`", undefined,
    () => race(ours("hexdump", "", 1e6), rust("plain-hexdump", 1e6))],
  ["Hexdump of 1 MB, `line` mode", "Rust's plain `print!`", undefined,
    () => race(ours("hexdump", "line", 1e6), rust("plain-hexdump", 1e6))],
  ["3 million `{:.2}`, `block` mode", "`toFixed`, joined strings", undefined,
    () => race(ours("floats", "block", 3e6), peer("joined-floats", 3e6))],
  ["1 million lines from `stdin.lines()`", "`readline`", undefined,
    () => race(ours("count-lines", ""), peer("readline"), { stdin: numbers(1e7) })],
  ["Transform of 2,000 macros and no other code", "`ts.transpileModule`, with map", undefined,
    () => warmTransform(denseFolder(2000))],
  ["Hello world, built ahead", "`console.log`", undefined,
    () => race(ours("hello", ""), node(file("peers/hello.js", () => source("peers/hello.ts"))), { rounds: 41 })],
];

export const SIZES = [
  ["Hello world, bundled and minified", "34 KiB", 1, () => [bundleBytes() / 1024, 34]],
];

/** Peak MiB for ten times `count`, and for `count`. */
function growth(count, side, shared = () => ({})) {
  return [10 * count, count].map((each) => probe(side(each), shared(each)).peakKib / 1024);
}

const stalled = () => ({ pipeTo: "(sleep 2; cat)" });
const paragraphs = (count) =>
  file(`paragraphs-${count}`, () =>
    "alpha bravo charlie\ndelta echo\nfoxtrot golf hotel\n\n".repeat(count),
  );
const fed = (count) => ({ stdin: numbers(count) });

// prettier-ignore
export const MEMORY = [
  ["2 million lines, default mode", "200,000", 1.2, () => growth(2e5, (n) => lines("", n))],
  ["10 million lines, `block` mode", "1 million", 1.2, () => growth(1e6, (n) => lines("block", n))],
  ["2 million lines, stalled reader", "200,000", 1.2, () => growth(2e5, (n) => lines("", n), stalled)],
  ["10 million lines in one guard", "1 million", 1.2, () => growth(1e6, (n) => ours("guarded-lines", "", n, NAME))],
  ["10 million `read!<number>()`", "1 million", 1.2, () => growth(1e6, (n) => ours("sum", "", n), fed)],
  ["1 million lines from `stdin.lines()`", "100,000", 1.2, () => growth(1e6, () => ours("count-lines", ""), fed)],
  ["20 million records from `parseLines!`", "2 million", 1.2, () => growth(2e6, () => ours("expenses", ""), (n) => ({ stdin: scanned("expenses", n) }))],
  ["20 million rows from `parseCsv!`", "2 million", 1.2, () => growth(2e6, (n) => ours("payments", "", payments("quoted", n)))],
  ["4 million lines from `openReader`", "400,000", 1.2, () => growth(1e5, (n) => ours("count-file", "", "lines", paragraphs(n)))],
  ["1 million paragraphs from `openReader`", "100,000", 1.2, () => growth(1e5, (n) => ours("count-file", "", "paragraphs", paragraphs(n)))],
];
