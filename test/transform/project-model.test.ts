// A macro reads the type that the project's tsc sees. Each type here is a union of words that tell
// where its parts were found, so the words that a parser accepts can be compared with a program's.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import * as runtime from "../../src/runtime/index.js";
import { transform } from "../../src/transform/index.js";
import { exportsOf } from "../support/modules.js";
import { stripTypes } from "../support/program.js";

const json = JSON.stringify;
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "printbang-model-")));
afterAll(() => fs.rmSync(root, { recursive: true }));

function write(files) {
  const folder = fs.mkdtempSync(path.join(root, "p"));
  for (const [name, text] of Object.entries<string>(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

const says = (word) => `export type T = "${word}";`;
const reading = (head, type) =>
  `import { parse } from "printbang";\n${head}\ntype Read = ${type};\nexport const read = (text: string) => parse!<Read>(text);`;

/** The words in `files` that the parser of `main` accepts. */
function accepted(files, main, folder = write(files)) {
  const { code, diagnostics } = transform(files[main], {
    filename: path.join(folder, main),
    files: ts.sys,
  });
  expect(diagnostics).toEqual([]);
  const module = { exports: {} as { read(text: string): string } };
  new Function("require", "module", stripTypes(code, "cjs"))(() => runtime, module);
  const words = new Set(
    Object.values(files)
      .join()
      .match(/\bw_\w+/g),
  );
  return [...words].sort().filter((word) => {
    try {
      return module.exports.read(word) === word;
    } catch {
      return false;
    }
  });
}

const libraries = new Map();

/** The words of the type `Read` in a whole program. */
function seenByTsc(folder, config, main) {
  const parsed = ts.getParsedCommandLineOfConfigFile(path.join(folder, config), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => expect.fail(String(error.messageText)),
  })!;
  const base = ts.createCompilerHost(parsed.options);
  const host = {
    ...base,
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(name, options) {
      if (name.startsWith(folder)) return base.getSourceFile(name, options);
      if (!libraries.has(name)) libraries.set(name, base.getSourceFile(name, options));
      return libraries.get(name);
    },
  };
  const { fileNames: rootNames, options, projectReferences } = parsed;
  const program = ts.createProgram({ rootNames, options, projectReferences, host });
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path.join(folder, main))!;
  const type = checker.getTypeFromTypeNode(file.statements.find(ts.isTypeAliasDeclaration)!.type);
  return (type.isUnion() ? type.types : [type])
    .map((each) => (each as ts.LiteralType).value)
    .sort();
}

/** A package with other types under each condition. */
function packageWith(name, conditions) {
  const words = conditions.map((each) => each.replace(/\W/g, ""));
  const exports = Object.fromEntries(conditions.map((each, at) => [each, `./${words[at]}.d.ts`]));
  return Object.fromEntries([
    [`node_modules/${name}/package.json`, json({ types: "./main.d.ts", exports })],
    ...[...words, "main"].map((word) => [
      `node_modules/${name}/${word}.d.ts`,
      says(`w_${name}_${word}`),
    ]),
  ]);
}

const MODULES = [
  { module: "nodenext" },
  { module: "node16" },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "preserve" },
  { module: "commonjs" },
  { module: "commonjs", moduleResolution: "node10" },
];

/** The parts of a type: what the reading file says first, the part, and the files that it needs. */
const PARTS = {
  dual: ['import type { T as Dual } from "dual";', "Dual", {}],
  mode: [
    'import type { T as Mode } from "dual" with { "resolution-mode": "require" };',
    "Mode",
    {},
  ],
  inline: ["", 'import("dual", { with: { "resolution-mode": "import" } }).T', {}],
  relayed: [
    'import type { T as Relayed } from "./relay.cjs";',
    "Relayed",
    { "src/relay.cts": 'export type { T } from "dual";' },
  ],
  host: ['import type { T as Host } from "host";', "Host", {}],
  alias: ['import type { T as Alias } from "@/t.js";', "Alias", {}],
  referenced: ['import type { T as Lib } from "../lib/index.js";', "Lib", {}],
  strictness: ["", '(undefined extends string ? "w_loose" : "w_strict")', {}],
  excluded: ["", 'Exclude<"w_kept" | "w_null", null extends 0 ? "w_null" : never>', {}],
  declared: [
    'import type { T as Shadowed } from "shadowed";',
    "Shadowed",
    {
      "src/shadow.d.ts": 'declare module "shadowed" { export type T = "w_declared" }',
      "node_modules/shadowed/index.d.ts": says("w_installed"),
    },
  ],
  global: [
    'import type { T as One } from "./one.js"; import type {} from "./two.js";',
    "One",
    {
      "src/one.ts": "declare global { interface G { w_one: 1 } } export type T = keyof G;",
      "src/two.ts": "declare global { interface G { w_two: 1 } } export {};",
      "src/script.ts": "interface G { w_script: 1 }",
      "src/old/three.ts": "declare global { interface G { w_three: 1 } } export {};",
    },
  ],
  library: [
    "",
    'Extract<keyof ImportMeta, `w_${string}`> | "w_meta"',
    { "src/env.d.ts": "interface ImportMeta { w_env: 1 }" },
  ],
  augmented: [
    'import type { Keys } from "./keys.js"; import type {} from "../outside/more.js";',
    "keyof Keys",
    {
      "src/keys.ts": "export interface Keys { w_own: 1 }",
      "src/plugin.ts": 'export {}; declare module "./keys.js" { interface Keys { w_plugin: 1 } }',
      "src/old/gone.ts": 'export {}; declare module "../keys.js" { interface Keys { w_old: 1 } }',
      "outside/more.ts":
        'export {}; declare module "../src/keys.js" { interface Keys { w_outside: 1 } }',
    },
  ],
  types: [
    "",
    "keyof Typed",
    {
      "node_modules/@types/a/index.d.ts": "interface Typed { w_a: 1 }",
      "node_modules/@types/b/index.d.ts": "interface Typed { w_b: 1 }",
    },
  ],
} as const;

const projects = fc.record({
  parts: fc.subarray(Object.keys(PARTS), { minLength: 1, maxLength: 3 }),
  modules: fc.constantFrom(...MODULES),
  type: fc.constantFrom("module", "commonjs", undefined),
  extension: fc.constantFrom("ts", "mts", "cts"),
  strictness: fc.constantFrom({}, { strict: false }, { strictNullChecks: false }),
  customConditions: fc.constantFrom(undefined, ["custom"]),
  types: fc.constantFrom(["*"], ["a"]),
  layout: fc.constantFrom("single", "app", "test", "entry", "imported"),
  excludesOld: fc.boolean(),
});

function generate({ parts, modules, type, extension, strictness, layout, excludesOld, ...rest }) {
  const main = `src/main${layout === "test" ? ".test" : ""}.${extension}`;
  const config = (alias, inputs) =>
    json({
      extends: "./base.json",
      compilerOptions: { paths: { "@/*": [`./${alias}/*`] } },
      references: [{ path: "./lib" }],
      ...inputs,
    });
  const old = excludesOld ? ["src/old"] : [];
  const app = {
    entry: { include: [main] },
    imported: { files: ["src/entry.ts"] },
  }[layout] ?? { include: ["src"], exclude: [...old, "**/*.test.*"] };
  const solution = ["./tsconfig.app.json", "./tsconfig.test.json"].map((path) => ({ path }));
  const chosen = parts.map((name) => PARTS[name]);
  const files = {
    "package.json": json({ type }),
    "base.json": json({ compilerOptions: { ...modules, ...strictness, ...rest, lib: ["es5"] } }),
    "tsconfig.json":
      layout === "single" ? config("app", app) : json({ files: [], references: solution }),
    "tsconfig.app.json": config("app", app),
    "tsconfig.test.json": config("mocks", { include: ["src/**/*.test.*"] }),
    "app/t.ts": says("w_app"),
    "mocks/t.ts": says("w_mock"),
    "lib/tsconfig.json": json({
      compilerOptions: { composite: true, ...modules, paths: { "@/*": ["./own/*"] } },
    }),
    "lib/index.ts": 'export type { T } from "@/t.js";',
    "lib/own/t.ts": says("w_lib"),
    "src/entry.ts": `import "./main.${extension.replace("t", "j")}";`,
    ...packageWith("dual", ["import", "require"]),
    ...packageWith("host", ["custom", "node", "default"]),
    ...Object.assign({}, ...chosen.map((part) => part[2])),
    [main]: reading(
      chosen.map((part) => part[0]).join("\n"),
      chosen.map((part) => part[1]).join(" | "),
    ),
  };
  const holder = { single: "tsconfig.json", test: "tsconfig.test.json" }[layout];
  return { files, main, holder: holder ?? "tsconfig.app.json" };
}

test("a parser accepts what a whole program says its type is", () => {
  fc.assert(
    fc.property(projects, (choices) => {
      const { files, main, holder } = generate(choices);
      const folder = write(files);
      const expected = seenByTsc(folder, holder, main);
      // Where tsc finds no type, there is nothing to compare.
      fc.pre(!expected.includes(undefined));
      expect(accepted(files, main, folder)).toEqual(expected);
    }),
    { seed: 42, numRuns: 120 },
  );
});

test.each([
  ["5.9.3", ["w_by_default", "w_loose", "w_old"]],
  ["6.0.2", ["w_by_default", "w_old", "w_strict"]],
  ["7.0.1", ["w_by_types7", "w_new", "w_strict"]],
])("a project with TypeScript %s has its conditions and defaults", (version, words) => {
  const files = {
    "tsconfig.json": json({ compilerOptions: { module: "nodenext" } }),
    "node_modules/typescript/package.json": json({ version }),
    ...packageWith("by", ["types@>=7", "default"]),
    "node_modules/map/package.json": json({ typesVersions: { ">=7": { "*": ["new/*"] } } }),
    "node_modules/map/index.d.ts": says("w_old"),
    "node_modules/map/new/index.d.ts": says("w_new"),
    "main.ts": reading("", `import("by").T | import("map").T | ${PARTS.strictness[1]}`),
  };
  expect(accepted(files, "main.ts")).toEqual(words);
});

test("the conditions are those of the alias that provides tsc", () => {
  const files = {
    "package.json": json({ devDependencies: { native: "npm:typescript@7" } }),
    "tsconfig.json": json({ compilerOptions: { module: "nodenext" } }),
    "node_modules/typescript/package.json": json({
      name: "@typescript/typescript6",
      version: "6.0.2",
    }),
    "node_modules/native/package.json": json({ name: "typescript", version: "7.0.1" }),
    ...packageWith("by", ["types@>=7", "default"]),
    "main.ts": reading("", 'import("by").T'),
  };
  expect(accepted(files, "main.ts")).toEqual(["w_by_types7"]);
});

test("an import that tsc cannot resolve is resolved as a bundler would", () => {
  const files = {
    "tsconfig.json": json({ compilerOptions: { module: "nodenext" } }),
    "t.ts": says("w_bare"),
    "other/tsconfig.json": json({ compilerOptions: { paths: { "~": ["./own.ts"] } } }),
    "other/index.ts": 'export type { T } from "~";',
    "other/own.ts": says("w_other"),
    "main.mts": reading("", 'import("./t").T | import("./other").T'),
  };
  expect(accepted(files, "main.mts")).toEqual(["w_bare", "w_other"]);
});

test("without `strict`, a `?` and a cell's `| null` still count", () => {
  const main = `import { parse, parseCsv, type Int } from "printbang";
    type Row = { a: Int | null; b: Int; c?: Int };
    export const short = parse!<{ a: Int; b?: Int }>("1");
    export const rows = [...parseCsv!<Row>()];`;
  const files = { "tsconfig.json": json({ compilerOptions: { strict: false } }), "main.ts": main };
  expect({ ...exportsOf(files, "a,b,c\n,2,\n") }).toEqual({
    short: { a: 1 },
    rows: [{ a: null, b: 2 }],
  });
  expect(() => exportsOf(files, "a,b,c\n1,,3\n")).toThrow(/\bb\b/);
});
