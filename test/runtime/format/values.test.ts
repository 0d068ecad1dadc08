import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { project } from "../../support/folder.js";
import { compile, evaluate, valueOf } from "../../support/program.js";

const PRELUDE = `
  import { customDebug } from "printbang";
  class Point { x = 1 }
  class Named { toString() { return "named" } }
  class Wrapper {
    constructor(public inner) {}
    [customDebug](context) { return "Wrapper(" + context.debug(this.inner) + ")" }
  }
  const cycle: any = { name: "c" }; cycle.self = cycle;
  const shared = [1];
`;

test.each([
  ['"{:.0} {:.0} {:.1} {:.2}", 0.5, 2.5, 0.25, 1.005', "0 2 0.2 1.00"],
  ['"{} {:.1}", 1e21, 1e22', "1000000000000000000000 10000000000000000000000.0"],
  ['"{} {:?} {:?}", 1e-7, 1e-7, 2 ** 53', "0.0000001 1e-7 9007199254740992.0"],
  ['"{} {:+} {} {:?}", -0, NaN, -Infinity, -0', "0 NaN -inf -0.0"],
  ['"{0:+} {0:03} {0:>2} {0:x} {0:.1} {0:e}", -5 * 0', "+0 000  0 0 -0.0 -0e0"],
  ['"{:x} {:#06b} {:#X}", -255, -2n, 2n ** 64n', "-ff -0b010 0x10000000000000000"],
  ['"{:🦀^5.2}|", "😀😀😀"', "🦀😀😀🦀🦀|"],
  ['"{:?}", "a\\u0301\\0\\x7f\'\\ud800"', '"a\\u{301}\\0\\u{7f}\'\\u{d800}"'],
  ['"{:>5}|{:10}|", null, undefined', " null|undefined |"],
  [
    '"{} {} {} {}", new Named(), new Point(), [1, "a"], { a: 1 }',
    'named Point { x: 1 } [1, "a"] { a: 1 }',
  ],
  ['"{}", Object.create(null)', "{}"],
  ['"{:?} {:?}", new Map([["a", 1]]), new Set([1, 2])', '{"a": 1} {1, 2}'],
  ['"{:02x?}", Uint8Array.of(1, 255)', "[01, ff]"],
  ['"{:?} {:?}", cycle, [shared, shared]', '{ name: "c", self: <cycle> } [[1], [1]]'],
  ['"{:?}", { get a() { throw new Error("no") } }', "{ a: <getter threw Error: no> }"],
  ['"{:?} {:?}", [1, , , 2], new Array(2 ** 32 - 1)', "[1, <2 empty>, 2] [<4294967295 empty>]"],
  [
    '"{} {:?}", new RangeError("r"), new RangeError("r")',
    'RangeError: r RangeError { message: "r" }',
  ],
  [
    '"{:?} {:?} {:?}", new Date(0), new Date(NaN), /a/g',
    "1970-01-01T00:00:00.000Z Invalid Date /a/g",
  ],
  ['"{} {} {}", Symbol("s"), Math.max, Point', "Symbol(s) <function max> <class Point>"],
  [
    '"{:?} {:#?}", new Wrapper("a"), [new Wrapper([1])]',
    'Wrapper("a") [\n    Wrapper([\n        1,\n    ]),\n]',
  ],
])("format!(%s)", (args, expected) => {
  expect(valueOf(`format!(${args})`, PRELUDE)).toBe(expected);
});

test("very deep and endless nesting end cleanly", () => {
  const prelude = `let deep = []; for (let i = 0; i < 1e5; i++) deep = [deep];
    const endless = () => ({ get a() { return endless() }, get b() { return endless() } })`;
  const [deep, endless] = valueOf('[format!("{deep:?}"), format!("{:?}", endless())]', prelude);
  expect(deep).toBe(`${"[".repeat(500)}..${"]".repeat(500)}`);
  expect(endless).toContain("{ a: .., b: .. }");
});

describe("at run time", () => {
  test.each([
    ['"{:x}", "a"', new TypeError('{:x} needs a safe integer or a bigint, got "a"')],
    ['"{:>8b}", 1.5', new TypeError("{:>8b} needs a safe integer or a bigint, got 1.5")],
    ['"{:e}", null', new TypeError("{:e} needs a number or a bigint, got null")],
    [
      '"{:1$}", 1, 65536',
      new RangeError("{:1$} needs a width or precision from 0 to 65,535, got 65536"),
    ],
    [
      '"{:.*}", "2", 1',
      new TypeError('{:.*} needs a width or precision from 0 to 65,535, got "2"'),
    ],
  ])("format!(%s) names the placeholder and the value", (args, error) => {
    expect(() => valueOf(`format!(${args})`)).toThrow(error);
  });

  test("the largest width and precision work", () => {
    const texts = valueOf('[format!("{:1$}", "", 65535), format!("{:.65535}", 0.5)]');
    expect(texts).toEqual([" ".repeat(65535), `0.5${"0".repeat(65534)}`]);
  });
});

test("dbg! shows the position, the source and the value, and gives the value", () => {
  const { stderr, value } = evaluate("const n = 2;\nexport const list = dbg!([n * 3]);\ndbg!();");
  expect(stderr).toBe("[main.ts:2:21] [n * 3] = [\n    6,\n]\n[main.ts:3:1]\n");
  expect(value.list).toEqual([6]);
});

test("a bundle carries a formatter only if the program needs it", async () => {
  const formattersIn = async (source) => {
    const stdin = { contents: compile(source), resolveDir: project() };
    const { outputFiles } = await build({ stdin, bundle: true, write: false, platform: "node" });
    return outputFiles[0].text.match(/toExponential|<cycle>/g) ?? [];
  };
  expect(await formattersIn('println!("Hello, world!");')).toEqual([]);
  expect(await formattersIn('const name = input!("Name: "); println!("Hello, {name}!");')).toEqual(
    [],
  );
  expect(await formattersIn('println!("{:?}", 0.5);')).toContain("<cycle>");
});
