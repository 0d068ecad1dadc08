// A line that ends in `// code text` has that finding, on that text. No other line has any.
import path from "node:path";
import { expect, test } from "vitest";
import { ProjectChecker } from "../../src/check/project-checker.js";
import { analyze } from "../../src/transform/analyze/analyze.js";
import { folder, project } from "../support/folder.js";

const projects = new ProjectChecker();
const bare = folder();

function check(file: string, code: string, using = projects) {
  const { source, diagnostics } = analyze(code, { filename: file });
  expect(diagnostics).toEqual([]);
  return using.check([{ file, source }])[0];
}

function expectMarked(code: string, name = "main.ts", dir = bare) {
  const marked = code
    .split("\n")
    .flatMap((line, index) => /\/\/ (.*)/.exec(line)?.[1].replace(/^/, `${index + 1} `) ?? []);
  const found = check(path.join(dir, name), code);
  expect(
    found.map((each) => `${each.line} ${each.code} ${code.slice(each.start, each.end)}`),
  ).toEqual(marked);
  expect(found.filter(({ severity }) => severity !== "warning")).toEqual([]);
}

const TYPES = `
import { ask, scan, tryScan } from "printbang";
import { lost, Lost } from "./nowhere.js";
enum Level { Low, High }
enum Bits { A = "a".length }
enum Word { A = "a" }
class Orphan extends Lost { x = 1 }
class Box<T> { value?: T }
declare const v: {
  text: string; any: any; unknown: unknown; never: never; either: string | number; maybe?: number;
  id: number & { brand: 1 }; name: string & { brand: 1 }; level: Level; bits: Bits; word: Word;
  list: number[]; pair: [number, number]; empty: {}; boxed: Number; object: object; flag: boolean;
  label?: string; half: 0.5 | 1.5; big: bigint; box: Box<number>; orphan: Orphan; key: \`k\${number}\`;
  later: Promise<number>; soon: Promise<number> | number; like: PromiseLike<string>;
  shown: Promise<number> & { toString(): string }; sink: { write(text: string): void };
};
`;

test("a value that cannot suit its place", () =>
  expectMarked(`${TYPES}
const { text, list } = v;
println!("{:x}", v.text); // mismatched-type v.text
println!("\\t{text:?} {text:#b}"); // mismatched-type text
println!("{:o}", (v.list)); // mismatched-type (v.list)
println!("{0:x} {0:X}", v.pair); // mismatched-type v.pair
println!("{:e}", v.flag); // mismatched-type v.flag
println!("{:E}", v.label); // mismatched-type v.label
println!("{:x}", v.name); // mismatched-type v.name
println!("{:x}", v.word); // mismatched-type v.word
println!("{:x}", v.key); // mismatched-type v.key
println!("{:x}", v.object); // mismatched-type v.object
println!("{:x}", v.box); // mismatched-type v.box
println!("{:x}", new Date()); // mismatched-type new Date()
println!("{:x}", () => 1); // mismatched-type () => 1
println!("{:x}", v.half); // mismatched-type v.half
println!("{:x}", 1.5); // mismatched-type 1.5
println!("{:x}", null); // mismatched-type null
println!("{:x}", undefined); // mismatched-type undefined
println!("{n:x}", { n: v.text }); // mismatched-type v.text
println!("{list:x}", { list }); // mismatched-type list
println!("{:text$}", 1); // mismatched-type text
println!("{:.*}", -1, 1); // mismatched-type -1
println!("{:1$}", 1, 65536n); // mismatched-type 65536n
println!("{:x}", input!().trim()); // mismatched-type input!().trim()
println!("{:x}", await ask!("?", { choices: [{ value: 1 }], default: 1 }));
println!("{:x}", await ask!("?", { choices: ["1"] })); // mismatched-type await ask!("?", { choices: ["1"] })
println!("{:x}", await ask!("?")); // mismatched-type await ask!("?")
println!("{:x}", scan!<[string]>("{}")[0]); // mismatched-type scan!<[string]>("{}")[0]
read!<number[]>(read!()); // mismatched-type read!()
const [a] = scan!("{}", v.list); // mismatched-type v.list
write!(v.list, "a"); // mismatched-type v.list
writeln!(v.box); // mismatched-type v.box
flush!(v.sink); // mismatched-type v.sink
`));

test("a value that might suit", () =>
  expectMarked(`${TYPES}
println!("{:x} {:x} {:x} {:x} {:x} {:x}", v.any, v.unknown, v.never, v.either, v.maybe, v.id);
println!("{:x} {:x} {:x} {:x} {:x} {:x}", v.level, v.bits, Level.High, v.empty, v.boxed, v.big);
println!("{:x} {lost:x} {:x} {:e} {:x?} {:+04.2}", lost, -0, v.half, v.list, v.text);
println!("{} {} {:?} {:4$}", v.soon, v.shown, [v.later].length, 1, 5n);
write!(v.sink, "a"), write!(v.orphan, "a"), write!(v.any, "a"), write!(v.object, "a");
function generic<T, U extends { a: 1 }, K extends keyof U>(t: T, u: U[K], k: K, both: T & {}) {
  println!("{t:x} {:x} {:x} {:x} {:x}", t, u, k, both);
}
let late: number | undefined = undefined;
let evolving;
let empty = null;
let mixed: string | number = "";
[1].forEach((n) => (late = mixed = n));
evolving = empty = 1;
println!("{:x} {late:x} {evolving:x} {empty:x} {:x}", late, mixed);
`));

test("a path to a property that the type lacks, or that does not suit", () =>
  expectMarked(`${TYPES}
class Http extends Error { status = 1; #id = ""; static all = [1];
  show() { return () => println!("{this.status} {this.#id.length} {this.stauts}"); } // missing-property stauts
  static list() { println!("{this.all.length} {Http.all} {Level.Low}"); }
}
declare function isHttp(value: unknown): value is Http;
function narrowed(a: Error, b: Error, c: Error, d: { r: 1 } | { w: 1 }, e: Record<string, number>, f: Error) {
  if (a instanceof Http && isHttp(b) && "code" in c) println!("{a.status} {b.status} {c.code} {d.r} {e.any}");
  println!("{f.status}"); // missing-property status
}
println!("{v.any.a.b} {v.unknown.a} {v.object.a} {v.orphan.a} {lost.a} {v.label.length} {process.pid}");
println!("{v.list.lenght}"); // missing-property lenght
println!("{a.txet}", { a: v }); // missing-property txet
println!("{v.box.valu}", { v }); // missing-property valu
println!("{v.text:x}"); // mismatched-type v.text
println!("{v.text:,}"); // mismatched-type v.text
println!("{v.later}"); // missing-await v.later
`));

test("a value that would print as it is not meant to", () =>
  expectMarked(
    `${TYPES}
import type { Joined, Visible } from "./wrappers.js";
import { Shape } from "./wrappers.js";
class Money { toString() { return "1200.50"; } }
declare const money: Money, list: Joined, wide: Visible, tested: number | undefined, prices: Map<string, number>;
function total() { return 1; }
const text = total().toFixed(2);
println!("{:.2}", prices.get("a")); // mismatched-type prices.get("a")
println!("{v.maybe:.2}"); // mismatched-type v.maybe
println!("{:>14.2}", total().toLocaleString()); // cut-by-precision total().toLocaleString()
println!("{text:.2}"); // cut-by-precision text
println!("{money:.2}"); // cut-by-precision money
println!("{total}"); // mismatched-type total
println!("{Shape}"); // name-not-in-scope Shape
if (tested !== undefined) println!("{tested:.2} {:.2}", tested);
println!("{money:.40} {money:>9} {total:?} {v.list:.2} {v.list:,} {v.text:.2} {list:02x} {wide:.2} {text:>8}");
`,
    "main.ts",
    folder({
      "wrappers.ts":
        "export interface Shape {}\nexport interface Joined { toString(): string }\nexport interface Visible { toString(): string }",
    }),
  ));

test("a string whose precision is far below its width", () =>
  expectMarked(`${TYPES}
declare const month: "January" | "February", price: "1.50" | "20.00", w: number;
const amount = input!("Amount: ");
println!("{amount:>10.2}"); // cut-by-precision amount
println!("{v.text:8.1}"); // cut-by-precision v.text
println!("{:>12.4}", v.label); // cut-by-precision v.label
println!("{price:>10.2}"); // cut-by-precision price
println!("{amount:<10.10} {amount:.3} {amount:<6.3} {amount:<30.12} {amount:w$.2} {amount:10.w$}");
println!("{month:>10.3} {v.either:>10.2} {v.any:>10.2} {v.id:>10.2} {amount:>10.2?}");
`));

test("a value that is no percentage or no code point", () =>
  expectMarked(`${TYPES}
println!("{:%} {:.1%} {:c} {:c} {:c}", v.half, v.big, v.id, 0x10ffff, 65n);
println!("{:%}", v.text); // mismatched-type v.text
println!("{:c}", "a"); // mismatched-type "a"
println!("{:c}", v.half); // mismatched-type v.half
println!("{:c}", 0xd800); // mismatched-type 0xd800
println!("{:c}", 0x110000); // mismatched-type 0x110000
`));

test("a promise without await", () =>
  expectMarked(`${TYPES}
const { later } = v;
const answer = ask!("?");
println!("{}", v.later); // missing-await v.later
println!("{later:>4}"); // missing-await later
println!("{answer}"); // missing-await answer
eprintln!\`a \${v.like}\`; // missing-await v.like
print!(\`a \${ask!("?")}\`); // missing-await ask!("?")
println!("{:x}", v.later); // missing-await v.later
dbg!(v.later); // missing-await v.later
println!("{} {}", await v.later, await dbg!(v.later));
`));

test("a value that is not there, or is dropped", () =>
  expectMarked(`${TYPES}
const a = println!("a"); // no-value println!("a")
if (flush!()) v.any(); // no-value flush!()
v.later.then(print!("a")); // no-value print!("a")
println!("{}", eprintln!()); // no-value eprintln!()
const b = v.flag && dbg!(); // no-value dbg!()
function c(): string { return println!(); } // no-value println!()
function d() { return println!(); }
const e = async (): Promise<void> => println!();
const f = (x) => println!() || x;
new Promise<void>((resolve) => resolve(println!()));
v.flag && println!(), v.flag ? println!() : void println!();
for (print!("a"); v.flag; print!("b")) await println!();
const g = (println!(), 1);
format!("a"); // unused-value format!("a")
v.flag && format!\`a\`; // unused-value format!\`a\`
v.list.forEach((n) => format!("{n}")); // unused-value format!("{n}")
tryScan!("{}", v.text); // unused-value tryScan!("{}", v.text)
scan!("{}", v.text); // unused-value scan!("{}", v.text)
try { scan!("{}", v.text); } catch {}
declare const file: { paragraphs(): Iterable<string[]> };
scan!("{}", file), read!<number[]>(file, 2);
scan!("{}\\n{}", file);
void scan!("{}\\n{}", v.text);
read!<number[]>(file); // mismatched-type file
read!<number>(v.list); // mismatched-type v.list
v.list.map((n) => format!("{n}")), void format!("a");
input!(), scan!("{}"), read!(), dbg!(1);
`));

test("JavaScript, with type arguments and JSDoc", () =>
  expectMarked(
    `\ufefflet age = input!<number>("Age: "), name = input!("Name: "), changed = "";
changed = 5;
/** @type {string | number} */ const wide = "a";
println!("{age:x} {changed:x} {wide:x} {:x}", age + 1);
println!("{name:x}"); // mismatched-type name
/** @param {string} text */
function f(text, loose = "", { deep = "" }) {
  println!("{loose:x} {deep:x} {text:x}"); // mismatched-type text
}`,
    "main.js",
  ));

test("the package's own types, paths, references and ambient declarations", () => {
  const config = (more: object, rest = {}) =>
    JSON.stringify({
      compilerOptions: { composite: true, module: "preserve", lib: ["es2022"], types: [], ...more },
      ...rest,
    });
  const dir = project({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "tsconfig.app.json" }] }',
    "tsconfig.app.json": config(
      { paths: { "@/*": ["./lib/*"] } },
      { include: ["app"], references: [{ path: "lib" }] },
    ),
    "lib/tsconfig.json": config({ outDir: "out", paths: { "~own": ["./own.ts"] } }),
    "lib/own.ts": "export const own = [1];",
    "lib/a.ts": 'export { own } from "~own"; export const load = async () => 1;',
    "app/env.d.ts": "declare const VERSION: string;",
    "app/main.ts": "",
  });
  expectMarked(
    `import { input, println, stdout, StringWriter, writeln, type Int } from "printbang";
import { load, own } from "@/a";
println!("{}", load()); // missing-await load()
println!("{own:x}"); // mismatched-type own
println!("{:x}", VERSION); // mismatched-type VERSION
println!("{:x}", stdout); // mismatched-type stdout
println!("{:x}", input!<Int>());
writeln!(stdout), writeln!(stdout.lock()), writeln!(new StringWriter());`,
    "app/main.ts",
    dir,
  );
});

test("a file under a broken config is still checked", () => {
  const dir = folder({
    "tsconfig.json": '{ "extends": "gone", "compilerOptions": { "lib": ["es5"], "x',
  });
  expectMarked('println!("{:x}", [1].join()); // mismatched-type [1].join()', "main.ts", dir);
});

test("no program is built when syntax settles every value", () => {
  const fresh = new ProjectChecker();
  const code = `const name = input!(), n = read!<number>();
const f = (size: number) => println!("{name:size$} {n:x} {} {:x}", n + 1, "a");`;
  expect(check(path.join(bare, "a.ts"), code, fresh)).toMatchObject([{ code: "mismatched-type" }]);
  expect(fresh.size).toBe(0);
  check(path.join(bare, "a.ts"), 'println!("{}", f())', fresh);
  expect(fresh.size).toBe(1);
});

test.each([
  ['async function f() { println!("{}", ask!()) }', true],
  ['function f() { println!("{}", ask!()) }', false],
  ['async function f(a = format!("{}", ask!())) {}', false],
  ['async function f() { class A { a = format!("{}", ask!()) } }', false],
  ['async function f() { using out = stdout.lock(); println!("{}", ask!()) }', false],
  ['println!("{}", ask!())', false],
])("a fix for %s outside an ES module: %s", (code, hasFix) => {
  const found = check(path.join(bare, "a.ts"), `import { ask } from "printbang"; ${code}`);
  expect(found.map(({ fix }) => fix !== undefined)).toEqual([hasFix]);
});
