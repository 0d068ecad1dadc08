// Types that the checker works out: from other files, computed, records, and the user's own.
import fc from "fast-check";
import { Project } from "ts-morph";
import { describe, expect, test } from "vitest";
import { transform, transformSourceFile } from "../../src/transform/index.js";
import { exportsOf, transformIn } from "../support/modules.js";

const MACROS =
  'import { ask, input, parse, parseLines, read, scan, type Int, type Split } from "printbang";';

const MONEY = `export class Money {
  constructor(readonly cents: number) {}
  static parse(text: string) {
    if (!/^\\d+\\.\\d\\d$/.test(text)) throw new Error(\`write \${text} as 12.50\`);
    return new Money(Math.round(Number(text) * 100));
  }
  toString() { return (this.cents / 100).toFixed(2); }
}`;

const TYPES = `import type { Int, Split } from "printbang";
  import type { Money } from "./money.js";
  import { missing } from "not-installed";
  export const KINDS = ["rent", "food", "fun"] as const;
  export type Kind = (typeof KINDS)[number];
  export const PRICES = { tea: "coffee", juice: "tea", coffee: "juice" };
  export enum Level { Low = 1, High = Low * 10, Top = High }
  export enum Sized { One = "a".length, Two = "ab".length }
  export interface Config { host: string; port: Int<1, 65535>; tags: Split<Kind[], "+">; log(): void }
  interface Dated { day: Date }
  export interface Expense extends Dated { kind: Kind; price: Money; note?: string }
  export type Pair<T> = [T, T];
  export type Id = string & { readonly __brand: "Id" };
  export const Id = { parse: (text: string) => (text.startsWith("#") ? (text as Id) : undefined) };
  export const broken: Unknown = missing(;`;

/** The parser in the expansion of `parse!<T>(text);`. */
const PARSER = /^parseText(?:<.*?>)?\((.*), text\);$/m;

function filesWith(main, others = {}) {
  const head = `${MACROS} import type * as T from "./types.js";`;
  return { "main.ts": `${head}\n${main}`, "types.ts": TYPES, "money.ts": MONEY, ...others };
}

function parsed(type, text, prelude = "", others = {}) {
  const call = `parse!<${type}>(${JSON.stringify(text)})`;
  return exportsOf(runnable(filesWith(`${prelude}; export const value = ${call};`, others))).value;
}

/** The same without the part of types.ts that is broken on purpose, so that it can run. */
function runnable(files) {
  expect(transformIn(files).diagnostics).toEqual([]);
  return { ...files, "types.ts": files["types.ts"].replace(/.*missing.*/g, "") };
}

function parserOf(type, prelude = "", others = {}) {
  const { code, diagnostics } = transformIn(
    filesWith(`${prelude};\nparse!<${type}>(text);`, others),
  );
  expect(diagnostics).toEqual([]);
  return PARSER.exec(code)![1];
}

function errorOf(type, prelude = "", others = {}) {
  const { diagnostics } = transformIn(filesWith(`${prelude}; input!<${type}>();`, others));
  expect(diagnostics).toMatchObject([{ code: "unsupported-type", severity: "error" }]);
  return `${diagnostics[0].message}; ${diagnostics[0].help}`;
}

test.each([
  ["T.Kind", "FOOD", "food"],
  ["keyof typeof T.PRICES", "tea", "tea"],
  ["T.Level", "high", 10],
  ["T.Level", "Top", 10],
  ["T.Level | number", "Low", 1],
  ["T.Sized", "Two", 2],
  ['T.Config["tags"]', "fun+rent", ["fun", "rent"]],
  ['Pick<T.Config, "port" | "host">', "a 80", { host: "a", port: 80 }],
  ['Split<Omit<T.Config, "log" | "host">, ";">', "1;fun", { port: 1, tags: ["fun"] }],
  ["T.Pair<Int<0>>", "1 2", [1, 2]],
  ["T.Id[]", "#a #b", ["#a", "#b"]],
  ['T.Id | "none"', "NONE", "none"],
  ['"auto" | string', "AUTO", "auto"],
  ['Split<["auto" | string, T.Level | number], ",">', "AUTO,top", ["auto", 10]],
  ['"auto" | (string & {})', "x", "x"],
  ["bigint | number", "1", 1n],
  ["[number | bigint, bigint | number]", "1 1", [1, 1n]],
  ['Readonly<Split<Int[], ",">>', "1,2", [1, 2]],
  ['Split<{ a: Int; b?: Int; c?: string }, ",">', "1,,x", { a: 1, c: "x" }],
  ['Record<"y" | "x", Int>', "1 2", { y: 1, x: 2 }],
  ["{ 2: Int; 1: string }", "1 a", { 2: 1, 1: "a" }],
  ["URL", "https://example.com/a", new URL("https://example.com/a")],
  ['import("node:url").URL', "file:///a", new URL("file:///a")],
  ['import("./types.js").Kind', "fun", "fun"],
  [
    'Split<T.Expense, ",">',
    "2024-02-29, food, 1.50",
    { day: new Date("2024-02-29"), kind: "food", price: { cents: 150 } },
  ],
])("%s reads %j", (type, text, value) => {
  expect(parsed(type, text)).toEqual(value);
});

test.each([
  ['T.Config["port"]', "0", "from 1 to 65535"],
  ['Required<Pick<T.Config, "port">>', "0", 'field port, "0", is not a whole number from 1'],
  ['Deep<Pick<T.Config, "port">>', "0", "from 1 to 65535"],
  ["T.Pair<Int<0>>", "1 -1", "from 0 up"],
  ["Int<1, typeof MAX>", "7", "from 1 to 6"],
  ['Exclude<T.Kind, "fun">', "fun", 'one of "rent", "food"'],
  ["T.Id", "a", 'expected a valid Id, got "a"'],
  [
    'Split<T.Expense, ",">',
    "2024-02-29,fun,1\x1b[2J",
    'field price, "1\\u{1b}[2J": write 1\\u{1b}[2J as 12.50',
  ],
  ['Split<T.Expense, ",">', "2024-02-29,fun", "with none for field price"],
])("%s refuses %j", (type, text, reason) => {
  const prelude = `const MAX = 6;
    type Deep<T> = { readonly [K in keyof T]: T[K] extends object ? Deep<T[K]> : T[K] }`;
  expect(() => parsed(type, text, prelude)).toThrow(reason);
});

describe("the order is the order written", () => {
  const EARLIER = 'parse!<"fun" | "coffee" | "c" | "food" | "b" | 3>("")';
  const PRELUDE = `${EARLIER};
    const ITEMS = [{ id: "a", next: "c" }, { id: "b", next: "a" }, { id: "c", next: "b" }] as const;
    const CODES = { x: "c", y: "a", z: "b" } as const;
    const FROZEN = Object.freeze(["a", "c", "b"] as const);
    const MORE = ["z", ...T.KINDS, "a"] as const;
    const LISTED: readonly ("b" | "a" | "c")[] = [];
    interface Two { first: "a" | "b" | "c"; second: "c" | "a" | "b" }
    interface Narrower extends Two { first: "b" | "a" }
    type Values<O> = O[keyof O];
    declare function choice<const V extends string>(all: V[]): { output: V };
    const Schema = choice(["b", "a", "c"]);
    type Output<S> = S extends { output: infer V } ? V : never;
    type Upto<N, All extends number[] = []> = All["length"] extends N ? All[number] : Upto<N, [...All, All["length"]]>`;

  test.each([
    ["T.Kind", "rent food fun"],
    ["keyof typeof T.PRICES", "tea juice coffee"],
    ['Exclude<T.Kind, "food"> | "a"', "rent fun a"],
    ['Extract<T.Kind, "fun" | "rent">', "rent fun"],
    ['(typeof ITEMS)[number]["id"]', "a b c"],
    ["Values<typeof CODES>", "c a b"],
    ["(typeof FROZEN)[number]", "a c b"],
    ["(typeof MORE)[number]", "z rent food fun a"],
    ["(typeof LISTED)[number]", "b a c"],
    ['Two["second"]', "c a b"],
    ['Narrower["first"]', "b a"],
    ['Partial<Two>["second"] & string', "c a b"],
    ["keyof typeof T.Level", "Low High Top"],
    ['keyof Pick<T.Config, "tags" | "host">', "host tags"],
    ["keyof T.Expense", "day kind price note"],
    ['`${"c" | "a"}-${2 | 1}`', "c-2 c-1 a-2 a-1"],
    ["Uppercase<T.Kind>", "RENT FOOD FUN"],
    ["Output<typeof Schema>", "b a c"],
    ["Upto<5>", "0 1 2 3 4"],
    ['"string" | "a" | "" | "number"', "string a  number"],
  ])("%s is %s", (type, order) => {
    const values = JSON.parse(`[${parserOf(type, PRELUDE).slice("oneOf(".length, -1)}]`);
    expect(values.join(" ")).toBe(order);
  });

  // The same names stand elsewhere in another order: as parameters, methods and picked keys.
  const INFERRED = `
    function make(b: number, a: number) { return { a, b }; }
    const after = (more: { b: number; c: number }) => ({ a: 1, ...more });
    const spread = { ...make(1, 2), c: 1 };
    interface Shape<F> { fields: F; c(): number; extend<G>(more: G): Shape<F & G> }
    declare function shape<F>(fields: F): Shape<F>;
    const Base = shape({ a: shape({}).c(), b: 1 });
    const Wider = Base.extend({ c: 1 });
    type Infer<S> = S extends Shape<infer F> ? F : never;
    class First { a = () => this.c; b = 1; x = 1; c = 1 }
    class Second extends First { d = 1 }
    type Letters<S> = S extends \`\${infer First}\${infer Rest}\` ? First | Letters<Rest> : never;
    type Renamed<O> = { [K in keyof O as \`x\${K & string}\`]: Int }`;

  test.each([
    ["ReturnType<typeof make>", "a b"],
    ["ReturnType<typeof after>", "a b c"],
    ["Parameters<typeof after>[0]", "b c"],
    ["typeof spread", "a b c"],
    ["Infer<typeof Wider>", "a b c"],
    ['Pick<Infer<typeof Wider>, "c" | "a">', "a c"],
    ['Pick<Second, "d" | "c" | "b">', "b c d"],
    ["Renamed<{ b: 1; a: 1 }>", "xb xa"],
    ["Renamed<ReturnType<typeof make>>", "xa xb"],
    ['Record<"b" | "a", Int>', "b a"],
  ])("the fields of %s are %s", (type, order) => {
    expect(
      parserOf(type, INFERRED)
        .match(/(?<=\[")\w+/g)
        .join(" "),
    ).toBe(order);
  });

  test("fields whose order no source shows are refused, unless a pattern names them", () => {
    const type = "Record<`x${Letters<'ba'>}`, Int>";
    expect(errorOf(type, INFERRED)).toContain("no source shows their order");
    const { code } = transformIn(filesWith(`${INFERRED}; scan!<${type}>("{xb},{xa}");`));
    expect(code).toContain("({ xb: values[0], xa: values[1] })");
  });

  test("for any unions in one file, whatever their members share", () => {
    const union = fc.shuffledSubarray(["a", "b", "string", "", "d", "0"], { minLength: 1 });
    fc.assert(
      fc.property(fc.array(union, { minLength: 2, maxLength: 4 }), (unions) => {
        const lists = unions.map((each) => each.map((text) => `"${text}"`).join(", "));
        const types = `export const ALL = { ${lists.map((list, index) => `k${index}: [${list}]`)} } as const;`;
        const calls = lists.map((_, index) => `input!<(typeof T.ALL.k${index})[number]>();`);
        const { code } = transformIn(filesWith(calls.join("\n"), { "types.ts": types }));
        expect([...code.matchAll(/oneOf\((.*?)\)/g)].map(([, list]) => list)).toEqual(lists);
      }),
      { seed: 31, numRuns: 40 },
    );
  });
});

test("the minimal library gives what the real library gives", () => {
  const { type } = fc.letrec((tie) => ({
    leaf: fc.constantFrom(
      "string",
      "number",
      "bigint",
      "boolean",
      "Int",
      "Int<1>",
      "Int<-3, 0>",
      "Int<2, 1>",
      '"y" | "x" | "y"',
      "Date",
      "URL",
      "T.Kind",
      '"x" | 1',
      "T.Level",
    ),
    type: fc.oneof(
      { maxDepth: 2 },
      tie("leaf"),
      tie("type").map((each) => `Split<${each}[], ",">`),
      fc.tuple(tie("type"), tie("leaf")).map(([a, b]) => `[${a}, ${b}]`),
      tie("type").map((each) => `Split<Array<${each}>, ";">`),
      tie("type").map((each) => `Readonly<[${each}, Int?]>`),
      tie("type").map((each) => `NonNullable<${each} | null>`),
      fc.tuple(tie("type"), tie("leaf")).map(([a, b]) => `Exclude<${a} | ${b}, ${b}>`),
      fc.tuple(tie("type"), tie("leaf")).map(([a, b]) => `Extract<${a} | ${b}, ${b}>`),
      tie("type").map((each) => `Required<Omit<{ z?: ${each}; b: 1; a: Date }, "b">>`),
      tie("type").map((each) => `Partial<Record<"b" | "a", ${each}>>`),
    ),
  }));
  const outcome = (call, extra) => {
    const { code, diagnostics } = transformIn(filesWith(`${call}\n${extra}`));
    return diagnostics[0]?.message ?? PARSER.exec(code)![1];
  };
  fc.assert(
    fc.property(type, (each) => {
      // `Awaited` is not in the minimal library.
      const real = outcome(`parse!<(${each})>(text);`, "input!<Awaited<1>>();");
      expect(outcome(`parse!<${each}>(text);`, "")).toBe(real);
    }),
    { seed: 31, numRuns: 100 },
  );
});

describe("a type is found", () => {
  const SIZE = 'export type Size = "s" | "m";';
  test.each([
    [
      "through re-exports",
      'import type { S as Size } from "./a"',
      {
        "a/index.ts": 'export * from "./none.js"; export * from "../b.js";',
        "a/none.ts": "export {};",
        "b.ts": 'import { Size } from "./c.mjs"; export type { Size as S };',
        "c.mts": SIZE,
      },
    ],
    [
      "by paths, in a referenced config",
      'import type { Size } from "@/size"',
      {
        "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        "tsconfig.app.json": '{ "extends": "./base.json", /* comment */ }',
        "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
        "lib/size.ts": SIZE,
      },
    ],
    [
      "in a package",
      'import type { Size } from "sizes/all"',
      {
        "node_modules/sizes/package.json": '{ "exports": { "./all": { "types": "./a.d.ts" } } }',
        "node_modules/sizes/a.d.ts": SIZE,
      },
    ],
    [
      "by a subpath import",
      'import type { Size } from "#size"',
      {
        "package.json": '{ "imports": { "#size": "./size.js" } }',
        "size.ts": SIZE,
      },
    ],
    [
      "in JSON",
      'import sizes from "./s.json"; type Size = keyof typeof sizes',
      { "s.json": '{ "s": 1, "m": 2 }' },
    ],
    [
      "in JavaScript",
      'import { ALL } from "./s.js"; type Size = (typeof ALL)[number]',
      {
        "s.js": 'export const ALL = /** @type {const} */ (["s", "m"]);',
      },
    ],
    ["among the globals", "", { "tsconfig.json": "{}", "all.d.ts": 'type Size = "s" | "m";' }],
    [
      "in an ambient module",
      'import type { Size } from "x"',
      {
        "tsconfig.json": "{}",
        "all.d.ts": `declare module "x" { ${SIZE} }`,
      },
    ],
    [
      "in a cycle",
      'import type { Size } from "./a.js"; export const ALL = ["s", "m"] as const',
      {
        "a.ts": 'import type { ALL } from "./main.js"; export type Size = (typeof ALL)[number];',
      },
    ],
    [
      "with what another file adds",
      'import "./more.js"; import type { All } from "./a.js"; type Size = keyof All',
      {
        "a.ts": "export interface All { s: 1 }",
        "more.ts": 'export {}; declare module "./a.js" { interface All { m: 1 } }',
      },
    ],
  ])("%s", (_, prelude, others) => {
    expect(parserOf("Size", prelude, others)).toBe('oneOf("s", "m")');
  });

  test("with its bounds, in a package that has copied our declarations", () => {
    const copied = `type Int<_Min extends number = number, _Max extends number = number> = number;
      export type Port = Int<1, 9>; export {};`;
    const others = { "node_modules/net/index.d.ts": copied };
    expect(parserOf("Port", 'import type { Port } from "net/index.js"', others)).toBe(
      "intIn(1, 9)",
    );
  });

  test("in the project of a ts-morph file", () => {
    const project = new Project({
      useInMemoryFileSystem: true,
      compilerOptions: { paths: { "~": ["./size.ts"] } },
    });
    project.createSourceFile("size.ts", SIZE);
    const file = project.createSourceFile(
      "main.ts",
      'import type { Size } from "~"; input!<Size>();',
    );
    expect(transformSourceFile(file)).toMatchObject({
      diagnostics: [],
      dependencies: ["/size.ts"],
    });
    expect(file.getFullText()).toContain('oneOf("s", "m")');
  });

  test("without reading the files that it does not need", () => {
    const files = filesWith('import { a } from "./other.js"; input!<T.Kind>();', {
      "other.ts": "",
    });
    expect(transformIn(files).dependencies).not.toContain("/app/other.ts");
    expect(transformIn(filesWith("input!<Int>();")).dependencies).toEqual([]);
  });
});

describe("the parse of a type", () => {
  const importsOf = (main, others = {}) => {
    const { code, diagnostics } = transformIn({ "money.ts": MONEY, "main.ts": main, ...others });
    expect(diagnostics).toEqual([]);
    return code.match(/import (?!type|.*printbang).*?;|\(\) => [\w.]+/g);
  };
  const PACKAGE = {
    "node_modules/cash/package.json": '{ "exports": "./index.js" }',
    "node_modules/cash/index.d.ts": 'export { Money as Cash } from "./money.js";',
    "node_modules/cash/money.d.ts":
      "export declare class Money { static parse(text: string): Money }",
  };

  test.each([
    ['import { Money } from "./money.js";', ['import { Money } from "./money.js";', "() => Money"]],
    [
      'import type { Money } from "./money";',
      ['import { Money as Money_2 } from "./money";', "() => Money_2"],
    ],
    [
      'import type { Money } from "./money.ts";',
      ['import { Money as Money_2 } from "./money.ts";', "() => Money_2"],
    ],
    ['import type { Cash as Money } from "cash";', ['import { Cash } from "cash";', "() => Cash"]],
    [
      'import type Money from "./default.js";',
      ['import { default as imported } from "./default.js";', "() => imported"],
    ],
    [
      'import type { N } from "./inner.js"; type Money = N.Money;',
      ['import { N as N_2 } from "./inner.js";', "() => N_2.Money"],
    ],
  ])("is imported after %s", (head, expected) => {
    const others = {
      ...PACKAGE,
      "default.ts": MONEY.replace("export", "export default"),
      "inner.ts": `export namespace N { ${MONEY} }`,
    };
    expect(importsOf(`${head}\ninput!<Money>();`, others)).toEqual(expected);
  });

  test("is not taken from an import that a type-only export erases", () => {
    const others = { "all.ts": 'export type * from "./money.js";' };
    expect(importsOf('import { Money } from "./all.js";\ninput!<Money>();', others)).toContain(
      "() => Money_2",
    );
  });

  test("is kept apart from another of its name, and from our helpers", () => {
    const other =
      "export class asInt { static parse(text: string) { return Object.assign(new asInt(), { text }); } }";
    const prelude =
      'import type { asInt as A } from "./a.js"; import type { asInt as B } from "./b.js"';
    const value = parsed("[A, Int, B]", "a 1 b", prelude, {
      "a.ts": other,
      "b.ts": other.replace("{ text }", "{ b: text }"),
    });
    expect(value).toEqual([{ text: "a" }, 1, { b: "b" }]);
  });

  test.each([
    [
      "type V = { n: number }; const V = { parse: (text: string): V => ({ n: text.length }) }",
      { n: 2 },
    ],
    [
      "interface V { n: number } namespace V { export const parse = (text: string) => ({ n: 0 }) }",
      { n: 0 },
    ],
    [
      "type V = { a: 1 } | { b: 1 }; const V = { parse: (text: string): V => ({ b: 1 }) }",
      { b: 1 },
    ],
    ["type V = { n: number }; const V = { parse: (data: unknown) => data as V }", { n: 12 }],
    ['type V = "12" | "b"; const V = { parse: (text: string): V => "b" }', "12"],
    [
      "declare const b: unique symbol; type V = Int & { [b]: 1 }; const V = { parse: (text: unknown) => 0 as V }",
      0,
    ],
  ])("serves or not, in %s", (prelude, value) => {
    expect(parsed("V", " 12 ", prelude)).toEqual(value);
  });
});

test.each([
  ["any", "", "`any` cannot be read"],
  ["A", "interface A { a: Int; b: { c: any[] } }", "in `A.b.c[]`: `any` cannot be read"],
  ["A", "type A = { next?: A }", "in `A.next`: `A` contains itself"],
  ["A<1>", "type A<T> = { next: A<[T]> }", "contains itself"],
  ["A", "type A = B; type B = A", "may refer to itself"],
  ["T.Config", "", "in `T.Config.log`: a function cannot be read"],
  [
    "A",
    'import type { A } from "./gone.js"',
    '`A` is imported from "./gone.js", which does not resolve',
  ],
  ["A", 'import type { A } from "./types.js"', '"./types.js" does not export `A`'],
  ["A", 'import type { B } from "./gone.js"; interface A extends B { a: 1 }', "does not resolve"],
  ['Omit<A, "b">', "interface A extends Gone { a: 1; b: 1 }", "there is no type `Gone`"],
  ["A", "interface A { a: 1; b: Gone | 1 }", "in `A.b`: there is no type `Gone`"],
  ["A", "const A = 1", "typeof A"],
  ["int", "", "did you mean `Int`?"],
  ["A", 'type A = string & { __brand: "A" }', "`A` is branded"],
  ["A", 'type A = { a: Int } & { __brand: "A" }', "`A` is branded"],
  ["A", "class A { a = 1 }", "add `static parse(text: string): A`"],
  [
    "A",
    "class A { a = 1; static parse(text: string) { return 1; } }",
    "`A.parse` returns `number`",
  ],
  ["A", "class A { static async parse(text: string) { return new A(); } }", "`A.parse` is async"],
  ["A", "class A { static parse(n: number) { return new A(); } }", "does not take a string"],
  ["Hidden", 'import type { Hidden } from "./other.js"', "does not export it as a value"],
  ["Unexported", 'import type { Unexported } from "./other.js"', "does not export it as a value"],
  ["Cut", 'import type { Cut } from "./other.js"', "has a syntax error"],
  ["{ a?: Int; b: Int }", "", "the optional field `a` comes before `b`"],
  ["Map<string, Int>", "", "new Map"],
  ["Array<Int>", "interface Array<T> { first: T; length(): T }", "a function cannot be read"],
  [
    "`${D}${D}${D}${D}${0 | 1}`",
    "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9",
    "over 10,000 members",
  ],
  [
    "`${D}${D}${D}${D}${D}${D}`",
    "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9",
    "over 10,000 members",
  ],
  ["Int<1, 2, 3>", "", "at most two bounds"],
])("%s is a build error, after %j", (type, prelude, words) => {
  const other = `class Hidden { static parse(text: string) { return new Hidden(); } }
    export type { Hidden };
    export type Unexported = string & { __brand: 1 };
    const Unexported = { parse: (text: string) => text as Unexported };
    export interface Cut { a: string; b c: string }`;
  expect(errorOf(type, prelude, { "other.ts": other })).toContain(words);
});

test("a type parameter, and an import with no way to read it, are build errors that say so", () => {
  const messageOf = (source) => transform(source).diagnostics[0].message;
  expect(messageOf("<T,>() => input!<T[]>();")).toContain("depends on a type parameter");
  expect(messageOf('import type { A } from "./a.js"; input!<A>();')).toContain(
    "no way to read other files",
  );
});

test("a literal that no token can hold gets a warning", () => {
  expect(transform('read!<"a b" | "c">();').diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining('"a b"') },
  ]);
});

test("an imported record works in every macro", () => {
  const main = `type Point = { x: Int; y: Int };
    export const all = [
      read!<Point[]>(2),
      input!<Point>(),
      scan!<Omit<T.Expense, "note">>("{price} for {kind} {_} {day}"),
      scan!<Point>("({}, {})"),
      [...parseLines!<[T.Id, T.Level]>("{} -> {}")],
    ];`;
  const stdin = "1\n2 3 4\n5 6\n1.00 for fun on 2024-01-02\n(7, 8)\n#a -> low\n\n#b -> 10\n \n";
  expect(exportsOf(runnable(filesWith(main)), stdin).all).toEqual([
    [
      { x: 1, y: 2 },
      { x: 3, y: 4 },
    ],
    { x: 5, y: 6 },
    { price: { cents: 100 }, kind: "fun", day: new Date("2024-01-02") },
    { x: 7, y: 8 },
    [
      ["#a", 1],
      ["#b", 10],
    ],
  ]);
});
