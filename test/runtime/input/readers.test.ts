import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BufferedReader } from "../../../src/runtime/io/reader.js";
import { transform } from "../../../src/transform/index.js";
import { folder } from "../../support/folder.js";
import { run, shell, start, success } from "../../support/process.js";
import { program, valueOf } from "../../support/program.js";

const IMPORTS = 'import { openReader, scan, stdin, StringReader, tryScan } from "printbang";';
const value = (body, stdin?) => valueOf(`(() => { ${body} })()`, IMPORTS, stdin);
const fileWith = (text) => path.join(folder({ "data.txt": text }), "data.txt");
const opening = (text) => `openReader(${JSON.stringify(fileWith(text))})`;
const utf16 = (text) => Buffer.from(text, "utf16le");

function readerOver(data, chunkSize) {
  let unread = Buffer.from(data);
  return new BufferedReader((bytes, offset, length) => {
    const count = unread.copy(bytes, offset, 0, Math.min(length, chunkSize));
    unread = unread.subarray(count);
    return count;
  });
}

describe.each([
  ["a file", opening],
  ["a string", (text) => `new StringReader(${JSON.stringify(text)})`],
  ["stdin", () => "stdin"],
  ['"-"', () => 'openReader("-")'],
])("%s", (name, open) => {
  const reading = (text, body) => value(`const r = ${open(text)}; ${body}`, text);

  test("serves every macro and method from one buffer", () => {
    const body = `return [read!<Int[]>(r, read!<Int>(r)), scan!<[Int, Int]>("{}x{}", r), read!(r),
      [...r.paragraphs()], tryRead!<[Int, Int]>(r), tryScan!("{}", r), r.text()];`;
    expect(reading("\ufeff2 7\n8\r\n3x4\nw\n\na\nb\n \n\nc", body)).toEqual([
      ...[[7, 8], [3, 4], "w", [["a", "b"], ["c"]]],
      ...[undefined, undefined, ""],
    ]);
  });

  test("ends for tryScan! at blank lines, unless text follows them", () => {
    const next = 'tryScan!<Int>("n={}", r)';
    expect(reading("n=1\n\n \n", `return [${next}, ${next}, r.text()];`)).toEqual([
      1,
      undefined,
      "",
    ]);
    const body = `try { ${next}; } catch (error) { return [error.line, r.text()]; }`;
    expect(reading("\n \nn=1\n", body)).toEqual([1, " \nn=1\n"]);
  });

  test.skipIf(name === "stdin")("throws once it is closed, even in a loop", () => {
    for (const body of ["r.close(); r.close(); read!(r);", "for (const _ of r.lines()) r.close();"])
      expect(() => reading("a\nb\n", body)).toThrow(/cannot read from .*: the reader is closed/);
  });
});

test('closing "-" or stdin leaves stdin usable', () => {
  const body = '{ using r = openReader("-"); read!(r); } stdin.close(); return read!(stdin);';
  expect(value(body, "a b")).toBe("b");
});

test("tryScan! with no reader ends at blank lines too", () => {
  expect(value('return tryScan!<Int>("n={}");', "\n\n")).toBeUndefined();
});

test.each([
  ["read!<Int[]>(r, 3)", /data\.txt, line 2: item 2 of 3: expected a whole/],
  ["read!<string[]>(r, 3)", /data\.txt, line 3: the input ended/],
  ['scan!("a{}", r)', /data\.txt, line 1: expected text like/],
  ["read!<Int[]>(r)", /a reader where a count belongs/],
  ["let n = 2; read!<Int>(n)", /the first must be a reader.*not 2/],
  ['scan!("{}", {})', /a string to match or a reader/],
  ["openReader(undefined)", /takes a path or a file URL, not undefined/],
  ['new StringReader("\\ud800").text()', /not valid UTF-8/],
])("%s has a clear error", (call, message) => {
  expect(() => value(`const r = ${opening("1\nx\n")}; ${call};`)).toThrow(message);
});

test("a ParseError has the file's path", () => {
  const file = fileWith("x");
  const body = `try { read!<Int>(openReader(${JSON.stringify(file)})); } catch (e) { return e.file; }`;
  expect(value(body)).toBe(file);
});

test.each(["read!<Int>(3)", "const n = read!<Int>(); read!<Int>(n)", "read!<Int[]>(stdin, 1, 2)"])(
  "%s does not build",
  (source) => expect(transform(source).diagnostics).toMatchObject([{ code: "wrong-arguments" }]),
);

test.each([
  ["missing.txt", "cannot open missing.txt: no such file or directory (ENOENT)"],
  [".", "cannot open .: it is a folder, not a file (EISDIR)"],
])("opening %s is reported briefly", async (name, message) => {
  const { stderr, status } = await run(program(`${IMPORTS} openReader("${name}");`));
  const [first, frame, ...rest] = stderr.trimEnd().split("\n");
  expect([status, first, rest]).toEqual([1, `IoError: ${message}`, []]);
  expect(frame).toContain("main.mjs");
});

test("a URL and a FIFO open, and a file that has been read releases its descriptor", async () => {
  const source = `${IMPORTS}
    let sum = read!<Int>(openReader(process.argv[2]));
    const url = new URL("one.txt", import.meta.url);
    for (let count = 0; count < 500; count++) sum += read!<Int>(openReader(url));
    println!("{sum}");`;
  const command = program(source, { "one.txt": "1\n" });
  expect(await shell('ulimit -n 100; "$@" <(echo 7)', command)).toEqual(success("507\n"));
});

describe("with read-ahead off", () => {
  const command = () =>
    program(`import { ask, stdin } from "printbang";
      stdin.setReadAhead(false);
      println!("{} {} {}", input!(), await ask!(), read!<Int>());`);

  test.each(['cat "$IN" | { "$@"; cat; }', '{ "$@"; cat; } < "$IN"'])(
    "%s has the rest",
    async (line) => {
      const env = { IN: fileWith("\ufeffé\nb\n3 \r\nrest\n") };
      expect(await shell(line, command(), { env })).toEqual(success("é b 3\nrest\n"));
    },
  );

  test("UTF-16 is taken to the end of its line ending", async () => {
    const input = Buffer.concat([utf16("\ufeff🐎\nb\n3\n"), Buffer.from("rest")]);
    expect(await shell('"$@"; cat', command(), { input })).toEqual(success("🐎 b 3\nrest"));
  });
});

test("lines end in CR only in input with no LF, however it is split", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", " ", "\r", "\r", "\r", "\n"),
    maxLength: 30,
  });
  const calls = fc.array(fc.constantFrom("nextLine", "nextToken"));
  const property = fc.property(text, calls, fc.integer({ min: 1, max: 9 }), (text, calls, size) => {
    const results = (reader) => calls.map((call) => reader[call]());
    const reference = text.includes("\n") ? text : text.replaceAll("\r", "\n");
    expect(results(readerOver(text, size))).toEqual(results(readerOver(reference, 99)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(value("return [...stdin.lines()];", "a\rb\r\nc\r")).toEqual(["a\rb", "c\r"]);
  expect(value("return [input!(), stdin.text()];", "a\rb\rc")).toEqual(["a", "b\rc"]);
  expect(() => value("read!<Int[]>(3);", "1\r2\rx\r")).toThrow("input line 3");
  expect(() => value("read!(); read!(); input!<Int>();", "1\r2\rx\r")).toThrow("input line 3");
});

test("a token that ends in CR is returned while the pipe stays open", async () => {
  const { child, done } = start(program('println!("{}", read!<Int>());'));
  child.stdin.write("7\r");
  expect(await done).toEqual(success("7\n"));
});

test("UTF-16 with no mark is read as UTF-8, unless setEncoding names it", () => {
  expect(value("return stdin.text();", utf16("12"))).toBe("1\x002\x00");
  const named = (label) => `stdin.setEncoding("${label}"); return [read!<Int>(), input!()];`;
  expect(value(named("utf-16le"), utf16("12 ਊĊ\n"))).toEqual([12, "ਊĊ"]);
  expect(value(named("utf-16be"), utf16("12 ਊĊ\n").swap16())).toEqual([12, "ਊĊ"]);
});

test("a shift state lasts across lines, as in one streaming TextDecoder", () => {
  const bytes = Buffer.from("\x1b(J\\1\n\\2\r\n\x1b$BF|K\\\x1b(B \\3\n", "latin1");
  const body = 'stdin.setEncoding("iso-2022-jp"); return [...stdin.lines()];';
  const whole = new TextDecoder("iso-2022-jp").decode(bytes);
  expect(value(body, bytes)).toEqual(whole.trimEnd().split(/\r?\n/));
  expect(whole).toContain("¥2");
});

test.each([
  ["a lone surrogate", utf16("\ufeffa\n\ud800\nb\n"), "utf-8", "UTF-16"],
  ["half a unit", utf16("\ufeffa\nb").subarray(0, -1), "utf-8", "UTF-16"],
  ["half a character", Buffer.from("a\n\x93\r\nb\n", "latin1"), "shift_jis", "shift_jis"],
])("%s is an error at its line", (_, bytes, label, name) => {
  for (const call of ["[...stdin.lines()]", "read!<string[]>(2)", "stdin.text()"])
    expect(() => value(`stdin.setEncoding("${label}"); ${call};`, bytes)).toThrow(
      new RegExp(`line 2: .* is not valid ${name}`),
    );
});
