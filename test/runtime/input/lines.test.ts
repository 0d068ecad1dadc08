// Raw lines, bytes, sections, patterns of several lines, and what `parseLines!` does with a bad line.
import { describe, expect, test } from "vitest";
import { folder } from "../../support/folder.js";
import { run, shell, start, success } from "../../support/process.js";
import { program, valueOf } from "../../support/program.js";

const IMPORTS = `import { openReader, parseLines, scan, stdin, StringReader, tryScan, type Int } from "printbang";`;
const value = (body, stdin?) => valueOf(`(() => { ${body} })()`, IMPORTS, stdin);

test.each([
  ["a\r\n\nb\rc\nd", ["a\r\n", "\n", "b\rc\n", "d"]],
  ["a\rb\r", ["a\r", "b\r"]],
])("keepEnds cuts %j", (input, lines) =>
  expect(value("return [...stdin.lines({ keepEnds: true })];", input)).toEqual(lines),
);

describe("readBytes", () => {
  test("takes a byte-order mark as bytes, and a huge count as what there is", () => {
    const body =
      "return [stdin.readBytes(0), stdin.readBytes(3), stdin.readBytes(2 ** 50), stdin.readBytes(1)];";
    expect(value(body, "\ufeffab").map((bytes) => [...bytes])).toEqual([
      [],
      [0xef, 0xbb, 0xbf],
      [97, 98],
      [],
    ]);
  });

  test.each(["-1", "1.5", '"2"', "Infinity"])("refuses the count %s", (count) =>
    expect(() => value(`stdin.readBytes(${count});`, "abc")).toThrow(RangeError),
  );

  test("waits for all its bytes, and for no more", async () => {
    const { child, done } = start(program(`${IMPORTS} println!("{:?}", [...stdin.readBytes(2)]);`));
    child.stdin.write("a");
    setTimeout(() => child.stdin.write("b"), 200);
    expect(await done).toEqual(success("[97, 98]\n"));
  });

  test("leaves the rest of a pipe for a child, with read-ahead off", async () => {
    const command = program(`${IMPORTS} stdin.setReadAhead(false); stdin.readBytes(3);`);
    expect(await shell('printf abcdef | { "$@"; cat; }', command)).toEqual(success("def"));
  });
});

describe("sections", () => {
  test("can be taken apart, and read in any order", () => {
    const body = `const [rules, pages] = stdin.sections();
      return [[...parseLines!<Int>(pages)], [...parseLines!<[Int, Int]>("{}|{}", rules)], input!()];`;
    for (const ending of ["\n", "\r\n", "\r"])
      expect(value(body, "\n1|2\n3|4\n \n\n5\n6\n\nrest".replaceAll("\n", ending))).toEqual([
        [5, 6],
        [
          [1, 2],
          [3, 4],
        ],
        "rest",
      ]);
  });

  test("name the file and the true line in an error", async () => {
    const command = program(
      `${IMPORTS} for (const each of openReader("a.txt").sections()) read!<Int[]>(each, 2);`,
    );
    const errorFor = async (text) =>
      (await run(command, { cwd: folder({ "a.txt": text }) })).stderr;
    expect(await errorFor("1\n2\n\n\n3\nx\n")).toMatch(/^ParseError: a.txt, line 6: item 2/);
    expect(await errorFor("1\n2\n\n3\n\n4")).toMatch(/^EndOfInputError: a.txt, line 5/);
  });

  test("refuse an endless group at the limit", async () => {
    const { stderr } = await shell(
      `yes ${"x".repeat(999)} | "$@"`,
      program(`${IMPORTS} stdin.sections().next();`),
    );
    expect(stderr).toContain("input line 1 holds a section over the limit of 256 MiB");
  });
});

describe("a pattern with a line break", () => {
  const machine = '<{ a: Int; prize: string }>("Button A: {a}\\nPrize: {prize}"';

  test("takes that many lines, and parseLines! skips blank ones between matches", () => {
    const input = "Button A: 1\r\nPrize: x\r\nButton A: 2\nPrize: y\n\n\nButton A: 3\nPrize: z\n\n";
    expect(value(`return [scan!${machine}), ...parseLines!${machine}, stdin)];`, input)).toEqual([
      { a: 1, prize: "x" },
      { a: 2, prize: "y" },
      { a: 3, prize: "z" },
    ]);
    expect(value(`return tryScan!${machine}, stdin);`, "\n\n\n")).toBeUndefined();
    expect(value('return scan!<[Int, Int]>("{}\\n\\n{}");', "1\n\n2")).toEqual([1, 2]);
  });

  test.each([
    ["Button A: x\nPrize: 1", 2, 11],
    ["Button A: 1\nPrice: 1", 3, 4],
    ["Button A: 1\n", 2, 12],
  ])("names the true line of a fault in %j", (input, line, column) =>
    expect(() => value(`input!(); [...parseLines!${machine})];`, `title\n${input}`)).toThrow(
      expect.objectContaining({ name: "ParseError", line, column }),
    ),
  );
});

describe("parseLines!", () => {
  test("goes on after an error that the program caught", () => {
    const body = `const rows = parseLines!<Int>(); const seen = [];
      try { for (const n of rows) seen.push(n); } catch {}
      return [...seen, ...rows];`;
    expect(value(body, "1\nx\n3")).toEqual([1, 3]);
  });

  test.each(["options", "stdin, options", '"{}", options', '"{}", stdin, options'])(
    "(%s) passes a bad line to onError, and skips it",
    (args) => {
      const body = `const bad = []; const options = { onError: (error) => bad.push(error.line) };
        return [[...parseLines!<Int>(${args})], bad];`;
      expect(value(body, Buffer.from("1\nx\n\xff\n3", "latin1"))).toEqual([
        [1, 3],
        [2, 3],
      ]);
    },
  );

  test("refuses an option that it does not have", () =>
    expect(() => value("parseLines!({ onerror() {} });")).toThrow("the one option"));

  test.each([
    ['<Int | "">(', [1, "", 2]],
    ['<Int | "">("{}"', [1, "", 2]],
    ["<string>(", ["1", "2"]],
    ['<Split<[Int | ""], ",">>(', [[1], [2]]],
  ])("%s) yields a blank line only if its type names the empty string", (call, expected) =>
    expect(value(`return [...parseLines!${call})];`, "1\n\n2\n")).toEqual(expected),
  );

  test("cuts a union of tuples and records at white space", () => {
    const type = '["dir", string] | [Int, string] | { cmd: "$"; name: "ls" } | "end"';
    expect(value(`return [...parseLines!<${type}>()];`, "$ ls\ndir  a\n14 b.txt\nend")).toEqual([
      { cmd: "$", name: "ls" },
      ["dir", "a"],
      [14, "b.txt"],
      "end",
    ]);
  });
});
