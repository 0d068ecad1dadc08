import { Linter } from "eslint";
import { createRequire } from "node:module";
import ts from "typescript-eslint";
import { expect, test } from "vitest";
import { project } from "../support/folder.js";

const printbang = createRequire(import.meta.url)("printbang/eslint");

const HEAD = 'import { ask, input, println, scan, type Int, type Split } from "printbang";\n';
const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
const cwd = project({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "main.ts": "",
  "other.ts": "export const limit = 1;",
});

function lint(rule: string, options: unknown[], code: string, presets: object[]) {
  const name = rule in ts.plugin.rules ? `@typescript-eslint/${rule}` : rule;
  const parserOptions = { projectService: true, tsconfigRootDir: cwd };
  const own = {
    files: ["*.ts"],
    languageOptions: { parserOptions },
    rules: { [name]: [2, ...options] },
  };
  const config = [ts.configs.base, own, ...presets];
  const messages = new Linter({ cwd }).verify(HEAD + code, config, `${cwd}/main.ts`);
  return messages.map(({ ruleId }) => ruleId?.split("/").at(-1));
}

test.each([
  ["no-duplicate-type-constituents", "input!<Int<80, 80> | Int<1024, 65535>>();"],
  ["no-duplicate-type-constituents", 'input!<Split<Int[], ","> | (Split<Int[], ";">)>();'],
  [
    "no-duplicate-type-constituents",
    'type P = Int<1, 2> | Int<5, 6>; interface A { p: P } interface B extends A {} scan!<B>("{p}");',
  ],
  ["no-redundant-type-constituents", "input!<80 | Int<1024> | number>();"],
  ["no-redundant-type-constituents", 'input!<("a" | "b") | string>();'],
  ["no-unnecessary-type-arguments", "input!<Int<1, number>>();"],
  ["sort-type-constituents", 'type Size = "small" | "large"; await ask!<Size>("Size");'],
  [
    "consistent-type-definitions",
    'type A = { a: Int }; interface B extends A { b: Int } scan!<B>("{a} {b}");',
    "type",
  ],
  [
    "consistent-type-imports",
    'import { limit } from "./other.js"; let a: typeof limit; println!("{limit}");',
  ],
  ["no-unnecessary-template-expression", 'const s = String(1); println!("a" + `${s}`);'],
  ["prefer-arrow-callback", '[1].forEach(function () { println!("{this}"); }, 2);'],
  ["no-extra-bind", '(function () { println!("{this}"); }).bind(1);'],
  ["no-var", '{ var a = 1; } println!("{a}");'],
])("%s leaves alone %s", (rule, code, ...options) => {
  expect(lint(rule, options, code, [])).toContain(rule);
  expect(lint(rule, options, code, [printbang.configs.recommended])).toEqual([]);
});

test.each([
  ["no-duplicate-type-constituents", "type T = Int | Int; { type T = Int; input!<T>(); }"],
  ["consistent-type-definitions", 'type A = { a: Int }; scan!<A>("{a}");'],
  ["no-var", 'var a = 1; println!("{a}");'],
])("%s still reports %s", (rule, code) => {
  expect(lint(rule, [], code, [printbang.configs.recommended])).toEqual([rule]);
});
