import fs from "node:fs";
import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { globSync } from "tinyglobby";
import { beforeAll, describe, test, vi } from "vitest";
import { readInlineMap } from "../../src/project/inline-map.js";
import { folder, readFile, writeFiles } from "../support/folder.js";
import { tarball } from "../support/install.js";
import { run, start, success } from "../support/process.js";
import { tool, withTools } from "../support/tools.js";

let newProject;
beforeAll(async () => {
  newProject = await withTools("tsc", await tarball());
  // npm gave `tsc` to one of the aliases, which would then be the compiler of a project with none.
  fs.rmSync(path.join(newProject({}), "../node_modules/.bin/tsc"));
});

const BASE = { strict: true, target: "es2022", lib: ["es2022"], types: [], skipLibCheck: true };
const config = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: { ...BASE, module: "nodenext", rootDir: "src", outDir: "out", ...options },
    include: ["src"],
    ...rest,
  });

/** A project with that version as its `typescript`. */
function project(version, files) {
  const cwd = newProject({ "tsconfig.json": config(), ...files });
  fs.mkdirSync(path.join(cwd, "node_modules"));
  if (version)
    fs.symlinkSync(`../../node_modules/typescript-${version}`, `${cwd}/node_modules/typescript`);
  return {
    cwd,
    ours: (...args) => run(tool(".bin/printbang", "tsc", ...args), { cwd }),
    plain: (...args) => run(["node", ...tool(`typescript-${version}/bin/tsc`, ...args)], { cwd }),
    node: (file) => run([process.execPath, file], { cwd, input: "7\n" }),
    /** Removes the files that match, and gives what they held. */
    take(...patterns) {
      const names = globSync(patterns, { cwd }).sort();
      const taken = Object.fromEntries(names.map((name) => [name, readFile(cwd, name)]));
      for (const name of names) fs.rmSync(path.join(cwd, name));
      return taken;
    },
  };
}

const IMPORT = 'import { println } from "printbang";\n';
const VERSIONS = ["5.0", "5.9", "6", "7"];

describe.concurrent("with no macro, all is as with tsc", () => {
  const FILES = {
    "tsconfig.json": config({ composite: true, sourceMap: true }),
    "src/a.ts": "const print = (n: number) => n;\nexport const a: string = print!(1);\n",
  };
  test.for([
    ["5.0", ["--pretty", "--listEmittedFiles"]],
    ["5.0", ["--help"]],
    ["5.9", ["-b", "--pretty"]],
    ["5.9", ["--version"]],
    ["6", ["-p", ".", "--composite", "false"]],
    ["6", ["--outdri", "x"]],
    ["7", ["--pretty", "--listEmittedFiles"]],
    ["7", ["-b"]],
    ["7", ["--outdri", "x"]],
  ])("%s %j", async ([version, args], { expect }) => {
    const { ours, plain, take } = project(version, FILES);
    const expected = [await plain(...args), take("out/**", "*.tsbuildinfo")];
    expect([await ours(...args), take("out/**", "*.tsbuildinfo")]).toEqual(expected);
  });
});

test.concurrent.for(["link", "script"])(
  "it runs the alias that owns `tsc`, by a %s in .bin",
  async (kind, { expect }) => {
    const { cwd, ours } = project("6", { "src/a.ts": "export {};" });
    const command = path.join(cwd, "node_modules/.bin/tsc");
    const target = "../../../node_modules/typescript-7/bin/tsc";
    fs.mkdirSync(path.dirname(command));
    if (kind === "link") fs.symlinkSync(target, command);
    else fs.writeFileSync(command, `#!/bin/sh\nexec node  "$basedir/${target}" "$@"\n`);
    expect((await ours("--version")).stdout).toMatch(/^Version 7\./);
  },
);

const PROGRAM = {
  "src/level.ts":
    "export const enum Level { High = 3 }\nexport class Unit {}\nexport const sizes = { wide: 4 };\nexport const name = 'Ada';",
  "src/shape.ts": "export interface Shape { sides: number }",
  "src/main.ts": `${IMPORT}import { Level, name, sizes, Unit } from "./level.js";
import { Shape } from "@/shape.js";
import "./script.cjs";
import "./untyped.cjs";
Object.assign(Reflect, { metadata: (_: string, type: Function) => () => println!("{}", type.name) });
const mark = (..._: unknown[]) => {};
export class Holder { @mark unit?: Unit }
const width = sizes.wide;
export const shape: Shape = { sides: Level.High };
println!("{name:>width$} {}", shape.sides);
export const last = new Error("here");
`,
  "src/script.cts": '/// <reference types="printbang/globals" />\nprintln!("script");\n',
  "src/untyped.cjs": 'const n = read!<number>();\nprintln!("{}", n.toFixed(1));\n',
};
const PROGRAM_OPTIONS = {
  paths: { "@/*": ["./src/*"] },
  allowJs: true,
  checkJs: true,
  declaration: true,
  noUnusedLocals: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  inlineSources: true,
};

test.concurrent.for([
  ["5.0", "module", "sourceMap"],
  ["5.0", "commonjs", "inlineSourceMap"],
  ["5.9", "commonjs", "sourceMap"],
  ["6", "module", "inlineSourceMap"],
  ["7", "module", "sourceMap"],
  ["7", "commonjs", "inlineSourceMap"],
])("TypeScript %s compiles a %s program with %s", async ([version, type, map], { expect }) => {
  const { cwd, ours, plain, node, take } = project(version, {
    ...PROGRAM,
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": config({ ...PROGRAM_OPTIONS, [map]: true }),
  });
  expect(await ours()).toEqual(success());
  expect(await node("out/main.js")).toEqual(success("script\n7.0\nUnit\n Ada 3\n"));

  const code = readFile(cwd, "out/main.js");
  const traced = new TraceMap(readInlineMap(code) ?? readFile(cwd, "out/main.js.map"));
  const before = code.slice(0, code.indexOf('"here"')).split("\n");
  expect(
    originalPositionFor(traced, { line: before.length, column: before.at(-1)!.length }),
  ).toMatchObject({ source: "../src/main.ts", line: 12, column: 30 });
  expect(traced.sourcesContent).toEqual([PROGRAM["src/main.ts"]]);

  const declarations = take("out/{main,script}.d.*");
  await plain();
  expect(declarations).toEqual(take("out/{main,script}.d.*"));
});

test.concurrent.for([
  ["6", "enum", "Level.High"],
  ["6", "const enum", "3 /* Level.High */"],
  ["7", "enum", "Level.High"],
  ["7", "const enum", "3 /* Level.High */"],
])(
  "a file with macros loses its type imports, in %s with `%s`",
  async ([version, kind, use], { expect }) => {
    const { cwd, ours, node } = project(version, {
      "src/level.ts": `export ${kind} Level { High = 3 }\nexport interface Shape {}`,
      "src/main.ts": `${IMPORT}import { Level, Shape } from "./level.js";
export { Shape };
export { Shape as Other } from "./level.js";
println!("{}", Level.High);`,
    });
    expect(await ours()).toEqual(success());
    expect(await node("out/main.js")).toEqual(success("3\n"));
    expect(readFile(cwd, "out/main.js")).toContain(use);
  },
);

describe.concurrent("apart from a macro, every byte is what tsc emits", () => {
  const SOURCES = {
    "src/t.d.ts":
      "export declare enum A { X = 1 }\nexport interface Shape {}\nexport declare class Unit {}",
    "src/script.ts": "var later = async function* () { yield import('./t.js'); };",
    "src/legacy.cjs": "exports.one = require('./t.js').A.X;",
  };
  const TYPES_ONLY = `import { Shape, Unit } from "./t.js";
import * as all from "./t.js";
import Alias = all.Unit;
export { Shape };
export { Shape as Other } from "./t.js";
export default Shape;
export namespace Empty { export type Of = Alias; }
export class Holder { unit?: Unit; static accessor count = 1; }`;
  const ENUM = 'import { A } from "./t.js";\nexport enum B { Y = A.X }';
  const SCRIPTS = { module: "esnext", moduleResolution: "bundler", target: "es2017" };
  test.for([
    ["5.9", "an enum that names an imported one", ENUM, {}],
    ["6", "an enum that names an imported one", ENUM, { module: "commonjs" }],
    ["7", "an enum that names an imported one", ENUM, {}],
    ["6", "types and scripts", TYPES_ONLY, { ...SCRIPTS, emitBOM: true, newLine: "crlf" }],
    ["7", "types and scripts", TYPES_ONLY, { ...SCRIPTS, emitBOM: true, newLine: "crlf" }],
    ["7", "types in CommonJS", TYPES_ONLY, { module: "commonjs", removeComments: true }],
  ])("in %s, with %s", async ([version, , code, options], { expect }) => {
    const { ours, plain, take } = project(version, {
      ...SOURCES,
      "tsconfig.json": config({ allowJs: true, declaration: true, ...options }),
      "src/without.ts": code,
      "src/with.ts": `${IMPORT}${code}\nprintln!("a");`,
    });
    const outcome = async (tsc) => {
      const result = await tsc();
      const written = take("out/**");
      // Only the import of printbang and the macro, which is the last statement, may differ.
      written["out/with.js"] = written["out/with.js"]
        .replace(/[^\n\ufeff]*"printbang.*/, "")
        .replace(/^(?:\{|.*println)[^]*/m, "");
      return [result, written];
    };
    expect(await outcome(ours)).toEqual(await outcome(plain));
  });
});

describe.concurrent("errors", () => {
  const FAULTY = {
    "src/bad.ts": `${IMPORT}println!("{} {}", 1);\n`,
    "src/typed.ts": `${IMPORT}println!("a");\nconst unused: string = 1;\n`,
  };
  const MACRO_ERROR = /^src\/bad.ts\(2,14\): error TS238195: /;

  test.for(VERSIONS)(
    "are at the sources' lines, also when cached, in %s",
    async (version, { expect }) => {
      const { ours, take } = project(version, FAULTY);
      const first = await ours("--incremental", "--noUnusedLocals");
      expect(first.status).toBe(2);
      expect(first.stdout.match(/^\S.*?TS\d+/gm)).toEqual([
        "src/bad.ts(2,14): error TS238195",
        "src/typed.ts(3,7): error TS2322",
        "src/typed.ts(3,7): error TS6133",
      ]);
      expect((await ours("--incremental", "--noUnusedLocals")).stdout).toBe(first.stdout);
      expect(Object.keys(take("out/*.js"))).toEqual(["out/typed.js"]);
    },
  );

  test.for([
    ["6", []],
    ["6", ["--noCheck", "--incremental"]],
    ["7", []],
  ])("in a macro count for noEmitOnError, in %s with %j", async ([version, args], { expect }) => {
    const { ours, take } = project(version, { ...FAULTY, "src/typed.ts": "export {};" });
    const result = await ours("--noEmitOnError", ...args);
    expect(result).toMatchObject({ status: 1, stdout: expect.stringMatching(MACRO_ERROR) });
    expect(take("out/*.js")).toEqual({});
  });

  test.for(VERSIONS)(
    "a path to a missing property is a warning in %s",
    async (version, { expect }) => {
      const { ours } = project(version, {
        "src/a.ts": `${IMPORT}export class A { #n = [{ name: "" }]; f() { for (const row of this.#n) println!("{row.nmae} {this.#n.length}"); } }`,
      });
      const { status, stderr } = await ours();
      expect([status, stderr.match(/warning|did you mean .name./g)]).toEqual([
        0,
        ["warning", "did you mean `name`"],
      ]);
    },
  );

  test("a warning does not fail the build, and no TypeScript need be installed", async ({
    expect,
  }) => {
    const { ours } = project(undefined, {
      "src/a.ts": `${IMPORT}const n = 1;\nprintln!("\${n}");`,
    });
    expect(await ours()).toEqual({ ...success(), stderr: expect.stringContaining("warning") });
  });

  test("a file that was not written is not listed", async ({ expect }) => {
    const { stdout } = await project("6", FAULTY).ours("--listEmittedFiles");
    expect(stdout.match(/\w+\.js$/gm)).toEqual(["typed.js"]);
  });

  test("a failed build says that it was not the project's compiler", async ({ expect }) => {
    expect((await project(undefined, FAULTY).ours()).stderr).toMatch(
      /own TypeScript 6.* no TypeScript installed/,
    );
  });

  test("TypeScript 7 gives its own messages, and refuses a report that its API lacks", async ({
    expect,
  }) => {
    const { ours, plain } = project("7", {
      "src/a.ts": `\ufeff${IMPORT}const horse = "🐎", idle: string = 1;\nprintln!("{}", horse, );`,
      "src/b.ts": "export const all: Promise<string> = Array.fromAsync([1]);",
    });
    for (const flags of [["--noUnusedLocals"], ["--pretty", "--lib", "esnext"]])
      expect(await ours(...flags)).toEqual(await plain(...flags));
    expect(await ours("--explainFiles")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("tsc --noEmit --explainFiles"),
    });
  });

  test("TypeScript 7 refuses `contentMappers` by name, also inherited ones", async ({ expect }) => {
    const { ours, take } = project("7", {
      "base.json": '{ "contentMappers": [{ "package": "mapper", "extensions": [".vue"] }] }',
      "tsconfig.json": config({}, { extends: "./base.json" }),
      "src/a.ts": `${IMPORT}println!("a");`,
    });
    expect(await ours("--runExternalCode")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("has no `contentMappers`"),
    });
    expect(take("out/**")).toEqual({});
  });

  test("a script cannot have a macro under outFile", async ({ expect }) => {
    const { ours } = project("5.9", {
      "tsconfig.json": config({ module: "amd", moduleResolution: "node", outFile: "all.js" }),
      "src/a.ts": PROGRAM["src/script.cts"],
    });
    expect((await ours()).stdout).toMatch(/^src\/a.ts\(2,1\).*`outFile`/);
  });
});

const SOLUTION = {
  "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
  "lib/tsconfig.json": config({ composite: true }),
  "lib/src/log.ts": `import { StringWriter, write } from "printbang";
export function log() {
  const out = new StringWriter();
  write!(out, "{:>4}", "lib");
  return out;
}`,
  "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
  "app/src/main.ts": `import { println, StringWriter } from "printbang";
import { log } from "../../lib/out/log.js";
const out: StringWriter = log();
println!("app{}", out.toString());`,
};

describe.concurrent("with a macro, TypeScript 7 reports and writes what its tsc does", () => {
  const MACRO = `${IMPORT}println!("a");`;
  const REFERENCED = {
    ...SOLUTION,
    "lib/src/log.ts": "export const log = 1;",
    "app/src/main.ts": MACRO,
    "app/src/use.ts": 'export { log } from "../../lib/src/log.js";',
  };
  const withOptions = (options, files = {}) => ({
    "src/main.ts": MACRO,
    "tsconfig.json": config(options),
    ...files,
  });
  test.for([
    [
      "an output that is a source",
      withOptions({ allowJs: true, outDir: null }, { "src/b.js": "let   b" }),
      [],
    ],
    [
      "a declaration with an error",
      withOptions(
        { declaration: true },
        { "src/b.ts": "export const b = class { private x = 1 };" },
      ),
      [],
    ],
    [
      "declarations beside JSON",
      withOptions({ declaration: true }, { "src/b.json": "1", "src/b.cts": 'import "./b.json";' }),
      [],
    ],
    ["a removed option", withOptions({ baseUrl: "." }), []],
    [
      "a config that is cut short",
      { "src/main.ts": MACRO, "tsconfig.json": config().slice(0, -1) },
      [],
    ],
    [
      "flags that change the config",
      withOptions({}, { "src/b.js": "let b" }),
      ["--allowJs", "--outDir", "other", "--lib", "null"],
    ],
    ["--quiet", withOptions({}, { "src/b.ts": "nothing;" }), ["--quiet"]],
    ["a reference that is not built", REFERENCED, ["-p", "app"]],
    ["flags of -b with values", REFERENCED, ["-b", "--builders", "1", "--dry", "false"]],
    [
      "--dry in a response file that another names",
      { ...REFERENCED, "outer.txt": '"app" @inner.txt\n', "inner.txt": "\ufeff--dry\r\n" },
      ["-b", "@outer.txt"],
    ],
    [
      "flags of -b with values in a response file",
      { ...REFERENCED, "flags.txt": "--builders 1 --force app @flags.txt\n" },
      ["-b", "@flags.txt"],
    ],
    ["an open quote in a response file", { ...REFERENCED, "a.txt": '"app\n' }, ["-b", "@a.txt"]],
    [
      "--stopBuildOnErrors, with a project that does not depend on the error",
      {
        ...REFERENCED,
        "lib/src/log.ts": "export const log: string = 1;",
        "app/tsconfig.json": config({ composite: true }, { references: [{ path: "../lib" }] }),
        "top/tsconfig.json": config({}, { references: [{ path: "../app" }] }),
        "top/src/a.ts": "export {};",
        "apart/tsconfig.json": config(),
        "apart/src/main.ts": MACRO,
      },
      ["-b", "top", "apart", "--stopBuildOnErrors"],
    ],
    ["a project that is missing", REFERENCED, ["-b", "app", "missing"]],
    ["an option that -b refuses", REFERENCED, ["-b", "--outDir", "other"]],
  ])("%s", async ([, files, args], { expect }) => {
    const { cwd, ours, plain, take } = project("7", files);
    const outcome = async (tsc) => {
      writeFiles(cwd, files);
      const result = await tsc(...args);
      result.stdout = result.stdout.replace(/^\d\d:\d\d:\d\d [AP]M/gm, "");
      const written = Object.entries(take("**/*.{js,d.ts,d.json.ts}", "!node_modules"));
      take("**/*.tsbuildinfo", "!node_modules");
      // The macro must be a plain call in the output of tsc, and in that alone.
      return [
        result,
        written.map(([name, text]) => [
          name,
          name.endsWith("main.js") ? text.includes('println("a")') === (tsc === plain) : text,
        ]),
      ];
    };
    expect(await outcome(ours)).toEqual(await outcome(plain));
  });

  test("-b reads a type from declarations that it has just written", async ({ expect }) => {
    const { ours, node } = project("7", {
      ...SOLUTION,
      "lib/src/log.ts": "export type Answer = number;",
      "app/src/main.ts": `import { input, println } from "printbang";
import type { Answer } from "../../lib/out/log.js";
println!("{}", input!<Answer>() + 1);`,
    });
    expect(await ours("-b")).toEqual(success());
    expect(await node("app/out/main.js")).toEqual(success("8\n"));
  });
});

test.concurrent.for(VERSIONS)(
  "-b redoes what tsc %s built, and then no more",
  async (version, { expect }) => {
    const { ours, plain, node } = project(version, SOLUTION);
    expect(await plain("-b")).toEqual(success());
    expect(await ours("-b")).toEqual(success());
    expect(await node("app/out/main.js")).toEqual(success("app lib\n"));
    expect((await ours("-b", "lib", "--verbose")).stdout).toContain("is up to date");
  },
);

test.concurrent.for(["6", "7"])(
  "--standalone needs no package in %s, to run or for its types",
  async (version, { expect }) => {
    const { cwd, ours, plain, take } = project(version, SOLUTION);
    // The change of flags has to undo this build.
    expect(await ours("-b", "lib")).toEqual(success());
    expect(await ours("-b", "--standalone")).toEqual(success());
    const user = folder({
      "package.json": '{ "type": "module" }',
      "use.ts": 'import { log } from "./lib/out/log.js";\nconst n: number = log().toString();',
    });
    for (const out of ["app/out", "lib/out"])
      fs.cpSync(path.join(cwd, out), path.join(user, out), { recursive: true });
    expect(await run([process.execPath, "app/out/main.js"], { cwd: user })).toEqual(
      success("app lib\n"),
    );
    const flags = ["--ignoreConfig", "--noEmit", "--module", "nodenext", "--lib", "es2022"];
    const { stdout } = await plain(...flags, "--types", "node", path.join(user, "use.ts"));
    expect(stdout).toMatch(/^\S*use.ts\(2,7\): error TS2322: Type 'string' is not .*\n$/);
    writeFiles(cwd, { "dry.txt": "--dry\n", "clean.txt": "--clean\n" });
    await ours("-b", "app", "--clean", "@dry.txt");
    expect(fs.existsSync(path.join(cwd, "lib/out/printbang-runtime"))).toBe(true);
    expect(await ours("-b", "@clean.txt")).toEqual(success());
    expect(take("*/out/**")).toEqual({});
  },
);

test.concurrent(
  "--incremental follows plain tsc, and a change of --no-globals",
  async ({ expect }) => {
    const { ours, plain, node } = project("5.9", { "src/a.cts": PROGRAM["src/script.cts"] });
    await plain("--incremental");
    expect(await ours("--incremental")).toEqual(success());
    expect(await node("out/a.cjs")).toEqual(success("script\n"));
    await ours("--incremental", "--no-globals");
    expect((await node("out/a.cjs")).stderr).toContain("println is not defined");
  },
);

test.concurrent(
  "--standalone writes nothing under noEmit, and misses no change",
  async ({ expect }) => {
    const source = (name) => `export { stdout } from "printbang";\nexport let ${name} = 1;`;
    const { cwd, ours, take } = project("6", {
      "tsconfig.json": config({ composite: true, declarationMap: true }),
      "src/a.ts": source("first"),
    });
    expect(await ours("--standalone")).toEqual(success());
    take("out/printbang-runtime/**");
    writeFiles(cwd, { "src/a.ts": source("other") });
    expect(await ours("--standalone", "--noEmit")).toEqual(success());
    expect(take("out/printbang-runtime/**")).toEqual({});
    expect(await ours("--standalone")).toEqual(success());
    expect(readFile(cwd, "out/a.d.ts")).toContain("other");
  },
);

test.concurrent.for([
  ["5.0", ["--watch"]],
  ["6", ["-b", "--watch"]],
  ["7", ["--watch"]],
])("TypeScript %s %j follows changes", async ([version, args], { expect, onTestFinished }) => {
  const { cwd, node } = project(version, { "src/a.ts": "export {};" });
  const { child, seen } = start(tool(".bin/printbang", "tsc", ...args), { cwd });
  onTestFinished(() => {
    child.kill();
  });
  const reports = (text) =>
    vi.waitFor(() => expect(seen.stdout).toContain(text), { timeout: 120_000 });
  await reports("Found 0 errors");
  for (const [call, report] of [
    ['println!("{}");', "Found 1 error"],
    ['println!("{}", 2);', "Found 0 errors"],
  ]) {
    seen.stdout = "";
    // With -b, tsc says that it is watching just before it does, so save until it notices.
    const save = () => {
      if (!seen.stdout) writeFiles(cwd, { "src/a.ts": IMPORT + call });
      expect(seen.stdout).toContain("File change detected");
    };
    await vi.waitFor(save, { timeout: 120_000, interval: 500 });
    await reports(report);
  }
  expect(await node("out/a.js")).toEqual(success("2\n"));
});

test.concurrent(
  "it warns of printbang as a devDependency, unless --standalone",
  async ({ expect }) => {
    const { ours } = project("6", {
      "package.json": '{ "name": "tool", "devDependencies": { "printbang": "*" } }',
      "src/a.ts": `${IMPORT}println!("a");`,
    });
    const stderr = expect.stringMatching(/^warning: out\/a.js imports printbang, but package.json/);
    expect(await ours()).toEqual({ ...success(), stderr });
    expect(await ours("--standalone")).toEqual(success());
  },
);

test.concurrent.for([[["--incremental"]], [["-b"]]])(
  "under TypeScript 7 and %j, a type from another file is never stale",
  async ([args], { expect }) => {
    const { cwd, ours, node } = project("7", {
      "tsconfig.json": config({ paths: { "@/*": ["./src/*"] } }),
      "src/deep.ts": "export type Answer = number;",
      "src/types.ts": 'export type { Answer } from "@/deep.js";',
      "src/main.ts": `import { input, println } from "printbang";
      import type { Answer } from "./types.js";
      const horse = "🐎"; const answer = input!<Answer>();
      println!("{answer:?} {horse}");`,
    });
    expect(await ours(...args)).toEqual(success());
    expect(await node("out/main.js")).toEqual(success("7 🐎\n"));
    writeFiles(cwd, { "src/deep.ts": "export type Answer = string;" });
    expect(await ours(...args)).toEqual(success());
    expect(await node("out/main.js")).toEqual(success('"7" 🐎\n'));
  },
);

test.concurrent("-b takes the prepend of TypeScript 5.0", async ({ expect }) => {
  const bundle = (name, rest) =>
    JSON.stringify({
      compilerOptions: { ...BASE, composite: true, outFile: `${name}.js` },
      files: [`${name}.ts`],
      ...rest,
    });
  const { ours, plain, take } = project("5.0", {
    "lib/tsconfig.json": bundle("lib"),
    "lib/lib.ts": "const one = 1;",
    "app/tsconfig.json": bundle("app", { references: [{ path: "../lib", prepend: true }] }).replace(
      '"composite"',
      '"ignoreDeprecations":"5.0","composite"',
    ),
    "app/app.ts": "const two = one + 1;",
  });
  const expected = [await plain("-b", "app"), take("*/*.{js,d.ts,tsbuildinfo}")];
  expect([await ours("-b", "app"), take("*/*.{js,d.ts,tsbuildinfo}")]).toEqual(expected);
});
