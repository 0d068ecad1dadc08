import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { folder, readFile, ROOT, writeFiles } from "../support/folder.js";
import { install, must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";

const TEMPLATE = path.join(ROOT, "test/package/bundlers");
const cwd = folder();
const npx = (command: string) => ["npx", "--no", "--", ...command.split(" ")];
const node = (...args: string[]) => [process.execPath, ...args];
const built = () => node("--enable-source-maps", ...globSync("dist/main.{js,cjs}", { cwd }));

const ANSWERS = { cwd, input: "Ada\n36\n" };
const DIALOGUE = success("Name: Hello, Ada!\nAge: Next year: 0x0025\n");

function reset() {
  for (const name of ["dist", "src"])
    fs.rmSync(path.join(cwd, name), { recursive: true, force: true });
  const filter = (file) =>
    !/node_modules|package(-lock)?\.json/.test(path.relative(TEMPLATE, file));
  fs.cpSync(TEMPLATE, cwd, { recursive: true, filter });
}

function edit(file: string, from: string, to: string) {
  expect(readFile(cwd, file)).toContain(from);
  writeFiles(cwd, { [file]: readFile(cwd, file).replace(from, to) });
}

async function expectOriginalLine(command: string[]) {
  const { stderr } = await run(command, { cwd, input: "Ada\n-1\n" });
  expect(stderr).toMatch(/too young\n\s+at .*main\.ts:7:/);
}

beforeAll(async () => {
  for (const name of ["package.json", "package-lock.json"]) {
    fs.copyFileSync(path.join(TEMPLATE, name), path.join(cwd, name));
  }
  await install(cwd, await tarball());
});
beforeEach(reset);

describe.each([
  ["Vite", npx("vite build")],
  ["Rollup", npx("rollup -c")],
  ["Rolldown", npx("rolldown -c")],
  ["esbuild", node("esbuild.config.js")],
  ["webpack", npx("webpack")],
  ["Rspack", npx("rspack build")],
  ["Bun", npx("bun bun.build.js")],
])("%s", (_, build) => {
  test("builds the program, and a stack trace gives the original line", async () => {
    await must(build, { cwd });
    expect(await run(built(), ANSWERS)).toEqual(DIALOGUE);
    await expectOriginalLine(built());
  });

  test("lowers `using` for Node 20", async () => {
    writeFiles(cwd, {
      "src/main.ts":
        'import { openReader, println, read } from "printbang";\n{\nusing file = openReader("-");\nprintln!("{}", read!(file));\n}',
    });
    await must(build, { cwd });
    expect(await run(built(), { cwd, input: "a" })).toEqual(success("a\n"));
  });

  test("expands JavaScript, and leaves alone what has no macro", async () => {
    writeFiles(cwd, {
      "src/main.ts": 'import "./plain.js";\nimport "./lib/a.js";\nimport "./b.mjs";',
      "src/plain.js": 'console.log("print!(1)");',
      "src/lib/package.json": '{ "type": "commonjs" }',
      "src/lib/a.js": 'println!("{}", input!<Int>() + 1);',
      "src/b.mjs": 'import { println } from "printbang";\nprintln!("{:>2}", "b");',
    });
    await must(build, { cwd });
    expect(await run(built(), { cwd, input: "1" })).toEqual(success("print!(1)\n2\n b\n"));
  });

  test("finds the runtime for a linked package that does not depend on printbang", async () => {
    const library = folder({
      "package.json": '{ "type": "module" }',
      "a.ts": 'import { b } from "./b.js";\nprintln!("a{b}");',
      "b.ts": 'export const b: string = format!("{:>2}", 1);',
    });
    fs.symlinkSync(library, path.join(cwd, "src/library"));
    writeFiles(cwd, { "src/main.ts": 'import "./library/a.js";' });
    await must(build, { cwd });
    expect(await run(built(), { cwd })).toEqual(success("a 1\n"));
  });

  test("fails on a bad format, with its position", async () => {
    edit("src/greet.ts", "Hello, {}!", "Hello, {:q}!");
    const { stdout, stderr, status } = await run(build, { cwd });
    expect(stdout + stderr).toContain("src/greet.ts:4:22: error[unknown-format-type]");
    expect(status).not.toBe(0);
  });
});

test("Bun runs the source with the plugin preloaded", async () => {
  const command = npx("bun --preload ./bun.preload.js src/main.ts");
  expect(await run(command, ANSWERS)).toEqual(DIALOGUE);
  await expectOriginalLine(command);
});

test("bun test shows macros to a spy on console", async () => {
  // The folder is shared, and Vitest and tsc would pick this file up.
  onTestFinished(() => fs.rmSync(path.join(cwd, "spy.test.ts")));
  writeFiles(cwd, {
    "spy.test.ts": `import { expect, spyOn, test } from "bun:test";
      test("spy", () => {
        const log = spyOn(console, "log");
        println!("{}", 1);
        expect(log).toHaveBeenCalledWith("1");
      });`,
  });
  const command = npx(
    "bun test --preload ./bun.preload.js --preload printbang/testing ./spy.test.ts",
  );
  expect(await run(command, { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 pass"),
  });
});

test("Bun's preloaded plugin expands JavaScript, and CommonJS still loads", async () => {
  const library = folder({ "a.mjs": 'println!("a");' });
  writeFiles(cwd, {
    "src/main.js": `import "${library}/a.mjs"; import n from "./n.cjs"; println!("{n}");`,
    "src/n.cjs": 'module.exports = format!("{}", require("./plain.cjs"));',
    "src/plain.cjs": "module.exports = 1;",
  });
  const command = npx("bun --no-install --preload ./bun.preload.js src/main.js");
  expect(await run(command, { cwd })).toEqual(success("a\n1\n"));
});

const RAW = 'import text from "./text.ts?raw";';
const AS_SOURCE = 'oneOf: [{ resourceQuery: /raw|source/, type: "asset/source" }, { $& }]';

test.each([
  ["esbuild", 'import text from "./text.ts" with { type: "text" };', node("esbuild.config.js")],
  ["Vite", RAW, npx("vite build")],
  ["webpack", RAW, npx("webpack")],
  ["webpack", RAW.replace("raw", "source"), npx("webpack")],
  ["Rspack", RAW, npx("rspack build")],
  ["Rspack", RAW.replace("raw", "source"), npx("rspack build")],
])("%s gives the file's own text for %s", async (_, statement, build) => {
  const text = 'println!("{}", 1);';
  for (const file of ["webpack.config.cjs", "rspack.config.js"]) {
    writeFiles(cwd, {
      [file]: readFile(cwd, file).replace(/loader: "[^"]+"(?:, options: \{.*?\})?/, AS_SOURCE),
    });
  }
  writeFiles(cwd, { "src/text.ts": text, "src/main.ts": `${statement}\nprint!("{}", text);` });
  await must(build, { cwd });
  expect(await run(built(), { cwd })).toEqual(success(text));
});

test("esbuild's loader option holds", async () => {
  const loaders = '{ ".ts": "tsx", ".js": "ts", ".text.ts": "text" }';
  edit("esbuild.config.js", "bundle:", `loader: ${loaders}, jsxFactory: "h", bundle:`);
  writeFiles(cwd, {
    "src/a.text.ts": 'print!("{");',
    "src/b.js": 'print!("{}", <number>[1].at(0)!);',
    "src/main.ts": `import text from "./a.text.ts"; import "./b.js";
      const h = (tag: string) => tag; print!("{}{}", <b />, text);`,
  });
  await must(node("esbuild.config.js"), { cwd });
  expect(await run(built(), { cwd })).toEqual(success('1bprint!("{");'));
});

test("esbuild fails if an earlier plugin takes a file with macros, and only then", async () => {
  const earlier = `{ name: "earlier", setup: (build) => build.onLoad({ filter: /greet/ }, (args) =>
    ({ contents: process.getBuiltinModule("fs").readFileSync(args.path), loader: "ts" })) }`;
  edit("esbuild.config.js", "printbang()", `${earlier}, printbang()`);
  const { stderr, status } = await run(node("esbuild.config.js"), { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("src/greet.ts: another plugin")]);
  writeFiles(cwd, { "src/greet.ts": "export function greet() {}" });
  await must(node("esbuild.config.js"), { cwd });
});

test("Vitest runs a test that uses capture", async () => {
  expect(await must(npx("vitest run"), { cwd, env: { NO_COLOR: "1" } })).toMatch(/Tests +1 passed/);
});

test("Rollup takes the plugin anywhere in its list", async () => {
  edit("rollup.config.js", "printbang(), ", "");
  edit("rollup.config.js", ")],", "), printbang()],");
  await must(npx("rollup -c"), { cwd });
  expect(await run(built(), ANSWERS)).toEqual(DIALOGUE);
});

test.each([
  ["is forgotten", ""],
  ["excludes the file", 'printbang({ exclude: "**/greet.ts" })'],
  ["includes other files", "printbang({ include: [/main/] })"],
])("if the plugin %s, the program says how to set up the build", async (_, plugin) => {
  edit("esbuild.config.js", "printbang()", plugin);
  await must(node("esbuild.config.js"), { cwd });
  const { stderr, status } = await run(built(), ANSWERS);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Error: input! is a macro.*plugin/)]);
});

test("the loader works beside TypeScript 7", async () => {
  expect(await run(node("--import", "printbang/register", "src/main.ts"), ANSWERS)).toEqual(
    DIALOGUE,
  );
});

test("TypeScript 7 checks the source and the configs, and compiles a build", async () => {
  expect(await must(npx("tsc --version"), { cwd })).toMatch(/^Version 7/);
  await must(npx("tsc"), { cwd });
  await must(npx("printbang build src --out-dir expanded"), { cwd });
  await must(npx("tsc -p tsconfig.build.json"), { cwd });
  expect(await run(built(), ANSWERS)).toEqual(DIALOGUE);
});

test.each(["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "bun"])(
  "printbang/%s is the same factory to require and to import",
  async (tool) => {
    const script = `const factory = require("printbang/${tool}");
      import("printbang/${tool}").then((module) => console.log(module.default === factory, typeof factory()));`;
    expect(await run(node("-e", script), { cwd })).toEqual(success("true object\n"));
  },
);
