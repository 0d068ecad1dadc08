// The order in which a record's fields are read: the one written, or else with a warning.
import path from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { hoverAt } from "../../src/editor/hover.js";
import { analyze } from "../../src/transform/analyze/analyze.js";
import { transform } from "../../src/transform/index.js";
import { ROOT } from "../support/folder.js";
import { valueOf } from "../support/program.js";

const IMPORTS = 'import { parse, parseCsv, scan, type Int, type Split } from "printbang";';
const ZOD = 'import { z } from "zod";';

function build(source: string) {
  const filename = path.join(ROOT, "test/main.ts");
  return transform(`${IMPORTS}\n${source}`, { filename, files: ts.sys });
}

/** The fields in the parser of each type, and the severity of what was reported for it. */
function ordersOf(types: string[], prelude = "") {
  const calls = types.map((type) => `parse!<${type}>(text);`);
  const { code, diagnostics } = build(`${prelude.replaceAll("\n", " ")}\n${calls.join("\n")}`);
  expect(diagnostics.filter(({ code }) => code !== "field-order")).toEqual([]);
  return code
    .split(/^parseText/m)
    .slice(1)
    .map((parser, index) => ({
      order: parser.match(/(?<=\[")\w+(?=", [a-z])/g)!.join(" "),
      warns: diagnostics.some(({ line }) => line === index + 3),
    }));
}

const PRELUDE = `
  type Ev = { kind: "dep"; to: string } | { kind: "tr"; from: string; to: string };
  type Place<T> = T extends "geo" ? { lat: 1; lon: 1 } : { lon: 1; lat: 1 };
  type Keys<T> = T extends "geo" ? "lat" | "lon" : "lon" | "lat";
  declare function load(options: { workers: number; port: number }): { port: number; workers: number };
  const cfg = load({ workers: 4, port: 80 });
  interface A { z: 1; y: 1 } interface B { x: 1; w: 1 } interface C extends B, A { v: 1; x: 1 }
  const KEY = "k"; interface Computed { b: 1; [KEY]: 1; a: 1 }
  class Point { z = 1; constructor(public y: number) {} x = 1 }
  type Without<T, K> = { [P in keyof T as P extends K ? never : P]: T[P] };
  declare function keyed<K extends string>(keys: K[]): Record<K, number>;
  const inferred = keyed(["b", "a"]);`;

test.each([
  ['Extract<Ev, { kind: "tr" }>', "kind from to", false],
  ["Ev", "kind to kind from to", false],
  ['Place<"xy">', "lon lat", false],
  ['Pick<{ id: 1; age: 1 }, "age"> & { total: 1; id: 1 }', "age total id", false],
  ["typeof cfg", "port workers", false],
  ["C", "x w z y v", false],
  ['Omit<C, "v" | "w">', "x z y", false],
  ['Pick<A & B, "w" | "y">', "y w", false],
  ["Computed", "b k a", false],
  ['Pick<Point, "x" | "y" | "z">', "z y x", false],
  ["Record<keyof C, 1>", "x w z y v", false],
  ['Required<Omit<Record<"c" | "b" | "a", 1>, "b">>', "c a", false],
  ["{ [K in keyof A as `get${Capitalize<K>}`]: 1 }", "getZ getY", false],
  ['Record<Keys<"xy">, 1>', "lat lon", true],
  ['Without<C, "x"> & { x: 1 }', "x w z y v", true],
  ['Omit<A, "z"> & Required<Pick<A, "z">>', "z y", true],
  ["typeof inferred", "b a", true],
])("%s is read as %s, with a warning: %s", (type, order, warns) =>
  expect(ordersOf([type], PRELUDE)).toEqual([{ order, warns }]),
);

test("the members of a union each keep their own order", () =>
  expect(
    valueOf(
      'parse!<Split<Ev, ",">>("tr,alice,bob")',
      IMPORTS + PRELUDE.replace(/const (cfg|inferred).*/g, ""),
    ),
  ).toEqual({
    kind: "tr",
    from: "alice",
    to: "bob",
  }));

test("fields that are picked from a Split keep its separator", () => {
  const prelude = `${IMPORTS} type Row = Split<{ name: string; age: Int; city: string }, ",">`;
  expect(valueOf('parse!<Pick<Row, "name" | "city">>("Ada L,New York")', prelude)).toEqual({
    name: "Ada L",
    city: "New York",
  });
});

test("a schema keeps the order of its shape", () => {
  const prelude = `${ZOD} import * as v from "valibot"; import { type } from "arktype"; import { z as z3 } from "zod/v3";
    const Item = z.object({ id: z.number(), qty: z.number(), price: z.number(), note: z.string().optional() });
    const Again = Item.extend({ id: z.string() });
    const Picked = Item.pick({ price: true, id: true }).extend({ at: z.string() });
    const Valid = v.object({ b: v.string(), a: v.number() });
    const Old = z3.object({ f: z3.string(), e: z3.number(), g: z3.string().optional() });
    const Ark = type({ d: "string", c: "number" });`;
  const zod = ["Item", "Again", "Picked"].map((name) => `z.infer<typeof ${name}>`);
  expect(
    ordersOf(
      [...zod, "v.InferOutput<typeof Valid>", "z3.infer<typeof Old>", "typeof Ark.infer"],
      prelude,
    ),
  ).toMatchObject([
    { order: "id qty price note", warns: false },
    { order: "id qty price note", warns: true },
    { order: "id price at", warns: false },
    { order: "b a", warns: false },
    { order: "f e g", warns: false },
    { order: "d c", warns: false },
  ]);
  const gap = `${ZOD} const Gap = z.object({ a: z.string(), b: z.number().optional(), c: z.string() });`;
  const { code, diagnostics } = build(`${gap} parseCsv!<z.infer<typeof Gap>>({ header: false });`);
  expect([code.match(/(?<=name: ")\w/g), diagnostics]).toEqual([["a", "b", "c"], []]);
});

describe("an order that is not settled", () => {
  const type = 'Record<Keys<"xy">, Int>';
  const prelude = `${IMPORTS} type Keys<T> = T extends "geo" ? "lat" | "lon" : "lon" | "lat"`;

  test.each([`parse!<${type}>("")`, `parseCsv!<${type}>({ header: false })`])(
    "is given in the warning for %s",
    (call) =>
      expect(transform(`${prelude}; ${call};`).diagnostics).toMatchObject([
        {
          severity: "warning",
          message: expect.stringContaining("`lat, lon`"),
          help: expect.stringContaining("by name"),
        },
      ]),
  );

  test("does not matter to a read by name", () => {
    const calls = `[scan!<${type}>("{lon},{lat}", "1,2"), ...parseCsv!<${type}>()]`;
    expect(valueOf(calls, prelude, "lon,lat\n1,2")).toEqual([
      { lon: 1, lat: 2 },
      { lon: 1, lat: 2 },
    ]);
  });

  test("is refused at run time by a table that turns out to have no header", () =>
    expect(() => valueOf(`parseCsv!<${type}>(JSON.parse('{ "header": false }'))`, prelude)).toThrow(
      "no declaration settles the order",
    ));
});

test("a hover on the macro shows the order", () => {
  const code = "interface A { b: 1 } interface B extends A { a: 1 } input!<B>();";
  const hover = hoverAt(analyze(code, {}).source!, code.indexOf("input"));
  expect(hover!.plainText).toContain("Reads fields in this order: b, a.");
});

test("3,000 fields and 120 levels of bases keep their order", () => {
  const names = Array.from({ length: 3000 }, (_, index) => `f${3000 - index}`);
  const levels = names
    .slice(0, 120)
    .map((name, index) => `interface L${index + 1} extends L${index} { ${name}: 1 }`);
  const prelude = `interface Wide { ${names.map((name) => `${name}: "b" | "a"`).join("; ")} } interface L0 {} ${levels.join(" ")}`;
  expect(ordersOf(["Wide", "L120"], prelude)).toEqual([
    { order: names.join(" "), warns: false },
    { order: names.slice(0, 120).join(" "), warns: false },
  ]);
});

describe("for generated records", () => {
  const names = fc.shuffledSubarray([..."abcdefg"], { minLength: 2, maxLength: 4 });
  const joined = (a: string[], b: string[]) => [...new Set([...a, ...b])];
  const literal = (keys: string[]) => `{ ${keys.map((key) => `${key}: number`).join("; ")} }`;
  const union = (keys: string[]) => keys.map((key) => `"${key}"`).join(" | ");
  const steps = (ways: object) =>
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(ways)), names), {
      minLength: 1,
      maxLength: 4,
    });

  /** Each declares `T` from the type `P`, whose fields are `old`, and gives the order that was written. */
  const PLAIN = {
    base: (T, P, old, keys) => [`interface ${T} extends ${P} ${literal(keys)}`, joined(old, keys)],
    pick: (T, P, old) => [
      `type ${T} = Pick<${P}, ${union(old.slice(-2).reverse())}>`,
      old.slice(-2),
    ],
    omit: (T, P, old) => [`type ${T} = Omit<${P}, "${old[2]}">`, old.toSpliced(2, 1)],
    mapped: (T, P, old) => [`type ${T} = Required<Partial<${P}>>`, old],
  };
  const HARD = {
    ...PLAIN,
    after: (T, P, old, keys) => [`type ${T} = ${P} & ${literal(keys)}`, joined(old, keys)],
    before: (T, P, old, keys) => [`type ${T} = ${literal(keys)} & ${P}`, joined(keys, old)],
    record: (T, P, old, keys) => [
      `type ${T} = Record<keyof ${P} | ${union(keys)}, number>`,
      joined(old, keys),
    ],
    keys: (T, P, old, keys) => [
      `type ${T} = Record<${union(keys)}, number> & ${P}`,
      joined(keys, old),
    ],
    branch: (T, P, old) => [`type ${T} = 1 extends 2 ? ${literal(old.toReversed())} : ${P}`, old],
    member: (T, P, old) => [
      `type ${T} = Exclude<(${literal(old.toReversed())} & { x: 1 }) | ${P}, { x: 1 }>`,
      old,
    ],
    filter: (T, P, old) => [
      `type ${T} = { [K in keyof ${P} as Exclude<K, "${old[2]}">]: number }`,
      old.toSpliced(2, 1),
    ],
    spread: (T, P, old, [first, ...rest]) => [
      `declare const v${P}: ${P}; const v${T} = { ${first}: 1, ...v${P}, ${rest.map((key) => `${key}: 1`)} }; type ${T} = typeof v${T}`,
      joined([first, ...old], rest),
    ],
    result: (T, P, old) => [
      `declare function f${T}(a: ${literal(old.toReversed())}): ${P}; const v${T} = f${T}({ ${old.toReversed().map((key) => `${key}: 1`)} }); type ${T} = typeof v${T}`,
      old,
    ],
  };
  const shape = (keys: string[]) => `{ ${keys.map((key) => `${key}: z.number()`)} }`;
  const schema = (T, value) => `const s${T} = ${value}; type ${T} = z.infer<typeof s${T}>`;
  const SCHEMAS = {
    extend: (T, P, old, keys) => [schema(T, `s${P}.extend(${shape(keys)})`), joined(old, keys)],
    spread: (T, P, old, keys) => [
      schema(T, `z.object({ ...${shape(keys)}, ...s${P}.shape })`),
      joined(keys, old),
    ],
    omit: (T, P, old) =>
      old[2]
        ? [schema(T, `s${P}.omit({ ${old[2]}: true })`), old.toSpliced(2, 1)]
        : [schema(T, `s${P}`), old],
    required: (T, P, old) => [schema(T, `s${P}.partial().required()`), old],
  };

  /** Returns the share of the generated records that got a warning. */
  function check(ways, first, head, numRuns) {
    const samples = fc.sample(fc.tuple(names, steps(ways)), { seed: 42, numRuns });
    const records = samples.map(([keys, steps], index) => {
      const nameAt = (step) => `T${index}_${step}`;
      let [order, code] = [keys, first(nameAt(0), keys)];
      for (const [step, [way, more]] of steps.entries()) {
        const [declaration, next] = ways[way](nameAt(step + 1), nameAt(step), order, more);
        [order, code] = [next, `${code}; ${declaration}`];
      }
      return { type: nameAt(steps.length), code, order: order.join(" ") };
    });
    const results = ordersOf(
      records.map(({ type }) => type),
      head + records.map(({ code }) => `${code};`).join(" "),
    );
    const misread = records.filter(
      ({ order }, index) => !results[index].warns && results[index].order !== order,
    );
    expect(misread).toEqual([]);
    return results.filter(({ warns }) => warns).length / numRuns;
  }
  const declared = (T, keys) => `interface ${T} ${literal(keys)}`;

  test("of interfaces, bases, Pick and Omit, the order is the one written, with no warning", () =>
    expect(check(PLAIN, declared, "", 300)).toBe(0));

  test("of any kind, the order is the one written, or for a few there is a warning", () =>
    expect(check(HARD, declared, "", 1000)).toBeLessThan(0.1));

  test("of Zod's, the order is that of the shape, or there is a warning", () =>
    expect(
      check(SCHEMAS, (T, keys) => schema(T, `z.object(${shape(keys)})`), ZOD, 60),
    ).toBeLessThan(0.6));
});
