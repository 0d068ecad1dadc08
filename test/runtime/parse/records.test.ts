// Dates, records, a type's own `parse`, and the macros that read strings and whole inputs.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { capture, ParseError } from "../../../src/index.js";
import {
  asDate,
  asInt,
  asNumber,
  asString,
  oneOf,
  recordOf,
  splitOf,
  tryScanText,
} from "../../../src/runtime/core.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { transform } from "../../../src/transform/index.js";
import { valueOf } from "../../support/program.js";

const PRELUDE = `import { ask, format, parse, parseLines, scan, stdin, StringReader, tryParse, type Int, type Split } from "printbang";
  class Pin {
    constructor(readonly digits: string) {}
    static parse(text: string) {
      if (text.length < 5) throw new Error("too short");
      if (/\\D/.test(text)) throw new Error(\`\${text} has a letter\`);
      return new Pin(text);
    }
    toString() { return "#" + this.digits; }
  }`;
const value = (expression, stdin?) => valueOf(expression, PRELUDE, stdin);

describe("Date", () => {
  test.each([
    "2024-02-29",
    "2024-02-29T13:05",
    "0001-01-01T13:05:06.789Z",
    "2024-12-31T23:59-03:30",
  ])("reads %s as JavaScript does", (text) =>
    expect(tryScanText(asDate, ` ${text} `)).toEqual(new Date(text)),
  );

  test.each([
    "2023-02-29",
    "2024-04-31T10:00",
    "2024-13-01",
    "2024-01-00",
    "2024-01-01T25:00",
    "2024-01-01T10:60",
    "2024-1-1",
    "2024",
    "Feb 3 2024",
    "2024-01-01 10",
    "2024-01-01Z",
    "",
  ])("refuses %j", (text) => expect(tryScanText(asDate, text)).toBeUndefined());

  test("ends where its form does, in a pattern", () => {
    expect(
      value('scan!<[Date, Date, Int]>("{}-{}:{}", "2024-01-01-2024-01-02T03:04+0100:5")'),
    ).toEqual([new Date("2024-01-01"), new Date("2024-01-02T02:04Z"), 5]);
  });
});

describe("parse!", () => {
  test("names a missing value, where tryParse! gives undefined", () => {
    expect(() => value("parse!<Int<1>>(undefined)")).toThrow(
      /^expected a whole number from 1 up, got undefined: the value is missing$/,
    );
    expect(() => value('parse!<Int<1>>("0")')).toThrow(
      /^expected a whole number from 1 up, got "0"$/,
    );
    expect(
      value('[tryParse!<Int>(undefined), tryParse!<Int>("x"), tryParse!<Int>("0"), parse!(" a ")]'),
    ).toEqual([undefined, undefined, 0, " a "]);
    expect(() => value("tryParse!<Int>(5 as any)")).toThrow(TypeError);
  });

  test("gives the issues of a schema's error as the reason", () => {
    const prelude = `${PRELUDE}; type Id = string & { __brand: 1 };
      const Id = { parse(text: unknown): Id { throw { message: "[json]", issues: [{ message: "too odd" }] }; } }`;
    expect(() => valueOf('parse!<Id>("a")', prelude)).toThrow(/: too odd$/);
  });

  test("leaves a program's own parse alone", () => {
    const source = 'const parse = (text: string) => text; parse!("a"); println!();';
    expect(transform(source).code).toContain('parse!("a")');
  });
});

describe("parseLines!", () => {
  test("holds one line at a time, so other reads can come between", () => {
    const body =
      "const lines = parseLines!<Int>(); return [lines.next().value, scan!('{}'), ...lines];";
    expect(value(`(() => { ${body} })()`, "\n1\nx\n2\n\n")).toEqual([1, ["x"], 2]);
  });

  test("names the line and the field", () => {
    const call =
      '[...parseLines!<Split<{ n: Int; pin: Pin }, ",">>(new StringReader("1,12345\\n\\n2,12"))]';
    expect(() => value(call)).toThrow(/^input line 3: .*field pin, "12": too short$/);
  });

  test("refuses a path, at build time or else at the call", () => {
    expect(transform(`${PRELUDE}; parseLines!("a.txt");`).diagnostics[0].help).toContain(
      "openReader",
    );
    expect(() => value('parseLines!(["a.txt"][0] as any)')).toThrow("pass openReader(path)");
  });
});

describe.each([",", ";", "\t"])("a Split at %j", (separator) => {
  const read = (type, text) =>
    value(
      `tryParse!<Split<${type}, ${JSON.stringify(separator)}>>(${JSON.stringify(text.replaceAll(",", separator))})`,
    );
  const PAYMENT = "{ amount: Int; payee: string; kind?: string }";

  test.each(['5,"Smith, John"', '5, "a ""b"", c" ', '5,","'])(
    "of a record does not cut %j",
    (text) => expect(read(PAYMENT, text)).toBeUndefined(),
  );

  test.each([
    ['5" disk', '3" disk'],
    ['"Ann"', '"food"'],
    ['"', "food"],
    ['"Big" Al', '5"'],
  ])("of a record keeps the quotes of %j and %j", (payee, kind) =>
    expect(read(PAYMENT, `5,${payee},${kind}`)).toEqual({ amount: 5, payee, kind }),
  );

  test("of an array cuts inside quotes", () =>
    expect(read("string[]", '"a,b"')).toEqual(['"a', 'b"']));

  test("reads an empty optional item of a tuple as that of a record", () => {
    const TUPLE = "[string, number?, number?]";
    expect(read("{ a: string; b?: number; c?: number }", "tea,,5")).toStrictEqual({
      a: "tea",
      c: 5,
    });
    expect(read(TUPLE, "tea,,5")).toStrictEqual(["tea", undefined, 5]);
    expect(read(TUPLE, "tea,,")).toStrictEqual(["tea"]);
    expect(read("[string, number?, ...number[]]", "tea,1,,5")).toBeUndefined();
  });
});

describe("a pattern", () => {
  test.each([
    ['scan!<[Int, Int]>("{:>4}{:>4}", format!("{:4}{:4}", 1, 1234))', [1, 1234]],
    ['scan!<[string, string, Int]>("{:<4} {:^5}|{:>3x}", "a b       | ff")', ["a b", "", 255]],
    ['scan!<[Int, string]>("{:>2}  {:<9}", " 1  short")', [1, "short"]],
    ['scan!<Int>("{_} {_:x} {}", "a ff 1")', 1],
    ['scan!("{_},{},{_}", "a,b,c")', ["b"]],
    ['scan!<{ _: Int }>("{_}", "1")', { _: 1 }],
    ['scan!<string[]>("{},{}", "a b,c")', ["a b", "c"]],
    ['scan!<string[]>("{}!", "a b!")', ["a", "b"]],
  ])("%s", (call, expected) => expect(value(call)).toEqual(expected));

  test("says that it cannot fill a class", () => {
    expect(transform(`${PRELUDE}; scan!<Pin>("{digits}");`).diagnostics[0].message).toContain(
      "`Pin` is a class",
    );
  });
});

describe("ask!", () => {
  const asked = (call, stdin) =>
    capture(value(`async () => await ${call}`), { stdin, reject: false });

  test.each([
    ['ask!<Date>("?", { default: new Date("2024-02-29") })', "? [2024-02-29] "],
    [
      'ask!<Date>("?", { default: new Date("2024-02-29"), choices: ["2024-02-29"] })',
      "? [2024-02-29] ",
    ],
    ['ask!<URL>("?", { default: new URL("a:b") })', "? [a:b] "],
    ['ask!<Split<{ a: Int; b?: Date }, ",">>("?", { default: { a: 1 } })', "? [1] "],
    ['ask!<Split<[Int, Int?, Int?], ",">>("?", { default: [1, undefined, 3] })', "? [1,,3] "],
  ])("offers the default of %s", async (call, prompt) => {
    expect(await asked(call, "\n")).toMatchObject({ ok: true, stderr: prompt });
  });

  test("takes any type where the choices are objects", async () => {
    const call = 'ask!<() => number>("?", { choices: [{ value: () => 1, label: "one" }] })';
    expect((await asked(call, "one\n")).value()).toBe(1);
    const strings = `${PRELUDE}; const all = ["a"]; ask!<() => 1>("?", { choices: all });`;
    expect(transform(strings).diagnostics[0].code).toBe("unsupported-type");
  });

  test("shows the reason of a parse, unless that repeats a hidden answer", async () => {
    const errors = [];
    for (const stdin of ["9876\n", "hunter2\n"])
      errors.push((await asked('ask!<Pin>("?", { hidden: true })', stdin)).error);
    expect(errors[0]).toBeInstanceOf(ParseError);
    expect(errors.map(({ message }) => message)).toEqual([
      "input line 1: too short",
      "input line 1: that answer is not accepted",
    ]);
  });
});

describe("setEncoding", () => {
  const lines = (args, bytes) => value(`(stdin.setEncoding(${args}), [...stdin.lines()])`, bytes);
  const latin1 = (text) => Buffer.from(text, "latin1");

  test.each([
    ['"latin1"', latin1("1|Caf\xe9 \x80\r\n".repeat(40)), Array(40).fill("1|Café €")],
    ['"shift_jis"', latin1("\x93\xfa\x96\x7b\n"), ["日本"]],
    ['"utf-16le"', Buffer.from("añb\n", "utf16le"), ["añb"]],
    ['"latin1"', Buffer.from("\ufeffé\n"), ["é"]],
    ['"latin1"', "é\n", ["é"]],
    ['"utf-8", { lossy: true }', latin1("a\xffb\nc"), ["a\ufffdb", "c"]],
  ])("(%s) decodes %j", (args, bytes, expected) => expect(lines(args, bytes)).toEqual(expected));

  test("applies to what has been read ahead, and to text()", () => {
    const call = '[scan!("{}"), (stdin.setEncoding("latin1"), stdin.text())]';
    expect(value(call, latin1("a\n\xe9"))).toEqual([["a"], "é"]);
  });

  test("is named by the error for bad bytes, and refuses an unknown label", () => {
    expect(() => value("stdin.text()", latin1("a\n\xe9"))).toThrow(
      expect.objectContaining({ line: 2, hint: expect.stringContaining("setEncoding") }),
    );
    expect(() => lines('"shift_jis"', latin1("\x93\n"))).toThrow("not valid shift_jis");
    expect(() => lines('"klingon"', "")).toThrow(RangeError);
  });
});

test("a hot Split reads what a cold one does", () => {
  const cell = fc.constantFrom(
    "",
    " ",
    "1",
    "-2",
    " 3 ",
    "1.5",
    "1e3",
    "+4",
    "a",
    "\ta",
    "1.",
    "-",
    "9007199254740993",
    ",",
    '"a',
    ' "1"',
    'a"',
  );
  const makers = [
    () => splitOf(",", asInt, asString, asNumber),
    () => splitOf("-", asNumber, asInt, asString),
    () =>
      recordOf(
        [
          ["a", asString],
          ["b", asString],
          ["c", asString],
        ],
        ",",
      ),
    () =>
      recordOf(
        [
          ["__proto__", asString],
          ["b", oneOf("a", 1)],
          ["c", asInt],
        ],
        ",",
      ),
  ];
  for (const [index, make] of makers.entries()) {
    const separator = index === 1 ? "-" : ",";
    const hot = make();
    for (let count = 0; count < HOT_AFTER; count++) hot.parse([1, 1, 1].join(separator));
    expect(Reflect.get(hot, "compiled")).toBeTypeOf("function");
    fc.assert(
      fc.property(fc.array(cell, { minLength: 2, maxLength: 4 }), (cells) => {
        const text = cells.join(separator);
        expect(hot.parse(text)).toStrictEqual(make().parse(text));
      }),
      { seed: 31, numRuns: 3000 },
    );
  }
});
