import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project, ROOT } from "../../support/folder.js";
import { success, tsc } from "../../support/process.js";
import { expand } from "../../support/program.js";

const RESULTS = [
  ["input!<Int<1, 10>>()", "number"],
  ['input!<Int | "q" | boolean>()', 'number | "q" | boolean'],
  ["tryInput!<Suit>()", "Suit | undefined"],
  ['input!<Suit.Clubs | "a">()', 'Suit.Clubs | "a"'],
  ["input!<[string, Int?, ...Suit[]]>()", "[string, number?, ...Suit[]]"],
  ['input!<Split<Split<[Int, Suit], "-">[], ",">>()', "[number, Suit][]"],
  ['input!<Split<[string, Int?], ":"> | "q">()', '[string, number?] | "q"'],
  ['input!<Split<[Int, string][], ",">>()', "[number, string][]"],
  ['input!<Split<Int[], "">[]>()', "number[][]"],
  ['read!<Split<Int[], "">[]>(n)', "number[][]"],
  ['scan!<[Int, Split<string[], ";">]>("{}: {}")', "[number, string[]]"],
  ["input!<Ambient>()", "Ambient"],
  ["read!<[Int, Int][]>(n)", "[number, number][]"],
  ["tryRead!<Int[][]>(n, 2)", "number[][] | undefined"],
  ['scan!<{ a: Int }>("{a}")', "{ a: number }"],
  ['scan!<number>("{}", "1")', "number"],
  ['tryScan!("{} {}", "a b")', "string[] | undefined"],
  ["ask!()", "Promise<string>"],
  ['ask!("{} {}", n, new Date())', "Promise<string>"],
  ['ask!("{}", { a: 1 }, { hidden: true })', "Promise<string>"],
  ['ask!("{}", { a: 1 })', "Promise<string>"],
  [
    'ask!<Int>("{n}", { default: 1, check: (value) => value.toFixed() !== "2" || "no" })',
    "Promise<number>",
  ],
  ['ask!<boolean>("", { default: true, signal: AbortSignal.timeout(1) })', "Promise<boolean>"],
  ['ask!("", { default: "a", choices: ["a", "b"] })', "Promise<string>"],
  ['ask!("", { choices: ["a", "b"], default: String(n) })', "Promise<string>"],
  ['ask!("", { choices: JSON.parse("") })', "Promise<string>"],
  ['ask!<number>("", { choices: ["1", "2"], default: 1 })', "Promise<number>"],
  ['ask!<string[]>("", { choices: ["a b"] })', "Promise<string[]>"],
  ['ask!<Int>("", {} as AskOptions<number>)', "Promise<number>"],
  ['ask!("{}", { mask: 24, initial: 0 })', "Promise<string>"],
  ['ask!("", { mask: "*" })', "Promise<string>"],
  ['ask!<Int>("", { initial: "80", multiple: false })', "Promise<number>"],
  [
    'ask!("{}", n, { choices: [{ value: 1, hint: "a" }, { value: 2 }], default: 2, check: (id) => id > 1 })',
    "Promise<1 | 2>",
  ],
  ['ask!("", { choices: ["a", { value: null, label: "b" }] })', 'Promise<"a" | null>'],
  ['ask!("", { choices: [{ value: "a" }, { value: "b" }] })', 'Promise<"a" | "b">'],
  ['ask!("", { choices: [n].map((id) => ({ value: new Date(id) })) })', "Promise<Date>"],
  ['ask!<Int>("", { choices: ["1", { value: 2 }] })', "Promise<number>"],
  [
    'ask!("", { choices: ["a", "b"], multiple: true, default: ["a"] as const, check: (all) => all.includes("b") })',
    'Promise<("a" | "b")[]>',
  ],
  ['ask!("", { choices: [{ value: 1 }, { value: 2 }], multiple: true })', "Promise<(1 | 2)[]>"],
  ['ask!("", { choices: [String(n)], multiple: true })', "Promise<string[]>"],
  ['ask!("", { choices: ["a"], multiple: n > 0 })', 'Promise<"a" | "a"[]>'],
  ['ask!<"a" | "b">("{}", n, { multiple: true, default: ["b"] })', 'Promise<("a" | "b")[]>'],
  ['ask!<Suit>("", { multiple: true, check: (all) => all.length > 0 })', "Promise<Suit[]>"],
  ['ask!<number>("", { choices: [{ value: 2 }], default: n })', "Promise<number>"],
  ['ask!<string>("", { choices: ["a"], multiple: true })', "Promise<string[]>"],
  ['ask!<Int>("", { choices: ["1"], multiple: true })', "Promise<number[]>"],
  [
    '<V,>(choices: Choice<V>[], last: V): Promise<V> => ask!("", { choices, default: last })',
    "<V>(choices: Choice<V>[], last: V) => Promise<V>",
  ],
  [
    '<V,>(schema: z.ZodType<V>, last: V): Promise<V> => ask!("", { schema, default: last })',
    "<V>(schema: z.ZodType<V>, last: V) => Promise<V>",
  ],
  // The helpers, as a person may call them.
  ['scanText(enumOf({ Low: 1, High: 2 }), "Low").toFixed()', "string"],
  ['scanText(pattern("{}", [asInt], ([a, ...more]) => [a].length + more.length), "1")', "number"],
  ['ask!("", { schema: z.coerce.date(), check: (date) => date.getDay() > 0 })', "Promise<Date>"],
  ['ask!("", { schema: v.pipe(v.string(), v.transform(Number)), default: 1 })', "Promise<number>"],
];

const WRONG = [
  'ask!<Int>("", { default: String(80) });',
  'ask!("", { default: Number(n) });',
  'ask!("", { hidden: "yes" });',
  'ask!<Int>("", { check: (text: string) => text !== "" });',
  'ask!("", { schema: z.string(), default: 1 });',
  'ask!("", { initial: 80 });',
  'ask!("", { choices: [{ value: 1 }, { value: 2 }], default: Number(3) });',
  'ask!("", { choices: [{ value: 2 }], default: n });',
  'ask!("", { choices: [{ label: "a" }] });',
  'ask!<Int>("", { choices: [{ value: "a" }] });',
  'ask!("", { choices: [{ value: 2 }], multiple: true, default: [n] });',
  'ask!("", { choices: [{ value: 1 }], multiple: true, default: n });',
  'ask!("", { choices: ["a"], multiple: true, check: (one: string) => one !== "" });',
  "read!<Int[]>(String(1));",
];

const HEAD = `
  import { ask, input, read, scan, tryInput, tryRead, tryScan, type AskOptions, type Choice, type Int, type Split } from "printbang";
  import { asInt, enumOf, pattern, scanText } from "printbang/core";
  import * as v from "valibot";
  import { z } from "zod";
  enum Suit { Clubs, Hearts }
  declare enum Ambient { A = "a" }
  const n = 1;
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;`;

test("a call has the type of what it returns, and wrong options are refused, expanded or not", async () => {
  const source = [
    HEAD,
    ...RESULTS.map(
      ([call, type], i) =>
        `const v${i} = ${call}; export const t${i}: Same<typeof v${i}, ${type}> = true;`,
    ),
    ...WRONG.map((line) => `// @ts-expect-error\n${line}`),
  ].join("\n");
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
  };
  const cwd = project({
    "source.mts": source,
    "expanded.mts": expand(source),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  for (const name of ["zod", "valibot"]) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(cwd, "node_modules", name));
  }
  expect(await tsc(cwd)).toEqual(success());
});
