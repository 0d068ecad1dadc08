import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { JsonFile } from "../../src/cli/init/json-file.js";
import { folder, project, readFile, ROOT } from "../support/folder.js";
import { CLI, printbang, run, success, tsc } from "../support/process.js";

const json = JSON.stringify;
const readJson = (...parts: string[]) => JSON.parse(readFile(...parts));
const PLUGIN = { name: "printbang/tsserver" };

function contents(cwd: string) {
  const names = globSync("**", { cwd, dot: true, ignore: ["node_modules"] });
  return Object.fromEntries(names.map((name) => [name, readFile(cwd, name)]));
}

/** Runs `init` twice, of which the second must change nothing, and gives the first report. */
async function init(cwd: string) {
  const first = await printbang(["init"], { cwd });
  expect(first).toEqual(success(expect.any(String)));
  const after = contents(cwd);
  expect((await printbang(["init"], { cwd })).stdout).toMatch(/^Nothing to change\.\n/);
  expect(contents(cwd)).toEqual(after);
  return first.stdout;
}

test.each([
  ["{}", '{\n  "a": ["x"]\n}'],
  ["// none", '// none\n{\n  "a": ["x"]\n}\n'],
  ['{"b":1}', '{"b":1, "a": ["x"]}'],
  ['{ "a": [] }', '{ "a": ["x"] }'],
  ['{ "a": "w" }', '{ "a": ["w", "x"] }'],
  ['{ "a": ["w",], }', '{ "a": ["w", "x",], }'],
  ['{ "a": 1, "a": [] }', '{ "a": 1, "a": ["x"] }'],
  ['{\n\t"b":1 // c, d\n}', '{\n\t"b":1, // c, d\n\t"a": ["x"]\n}'],
  ['\ufeff{\r\n    "b": 1,\r\n}\r\n', '\ufeff{\r\n    "b": 1,\r\n    "a": ["x"],\r\n}\r\n'],
  ['{\n "a": [\n  // "w"\n ]\n}', '{\n "a": [\n  // "w"\n  "x"\n ]\n}'],
  ['{\n "a": [\n  "w" /* , */\n ]\n}', '{\n "a": [\n  "w", /* , */\n  "x"\n ]\n}'],
])("an edit keeps the layout of %j", (before, after) => {
  const file = new JsonFile("a.json", before);
  file.append(["a"], "x");
  expect(file.text).toBe(after);
});

test("an empty folder gets a program, and --dry-run only says so", async () => {
  const cwd = folder({ "pnpm-lock.yaml": "" });
  const dry = await printbang(["init", "--dry-run"], { cwd });
  expect(fs.readdirSync(cwd)).toEqual(["pnpm-lock.yaml"]);
  const report = await init(cwd);
  expect(dry).toEqual(success(report.replaceAll("Created", "Would create")));
  expect(report).toMatch(/pnpm add -D typescript\n[^]*pnpm run start\n$/);
  expect(await printbang(["run", "src/main.ts"], { cwd, input: "Ada\n36\n" })).toEqual(
    success("Name: Age: Hello, Ada! Next year you are 37.\n"),
  );
});

test("the first program is an ES module, also after npm init", async () => {
  const cwd = folder({ "package.json": json({ type: "commonjs", main: "index.js" }) });
  await init(cwd);
  expect(readJson(cwd, "package.json").type).toBe("module");
});

test("lone scripts get a tsconfig.json under which they type-check", async () => {
  const script = 'const name = input!();\nprint!("{name} {}", process.pid);\n';
  const cwd = project({ "a.ts": script, "b.ts": script });
  await init(cwd);
  expect(Object.keys(contents(cwd)).sort()).toEqual(["a.ts", "b.ts", "tsconfig.json"]);
  expect(await tsc(cwd)).toEqual(success());
});

test("scripts change only where a command compiles or runs TypeScript", async () => {
  const loaded = "node --import printbang/register";
  const rows = [
    ["rm -rf dist&&tsc -b && tsc-alias", "rm -rf dist&&printbang tsc -b && tsc-alias"],
    ["A='b c' npx --no tsc -p 'my app'", "A='b c' npx --no printbang tsc -p 'my app'"],
    ["(cross-env A=1 ./node_modules/.bin/tsc)", "(cross-env A=1 printbang tsc)"],
    [
      `concurrently -n "tsc" "tsc -w" 'tsx a.ts'`,
      `concurrently -n "tsc" "printbang tsc -w" 'printbang run a.ts'`,
    ],
    ["tsx watch src/a.ts --flag", "printbang run --watch src/a.ts --flag"],
    ["tsx --test a.ts", `${loaded} --import printbang/testing --test a.ts`],
    ["node --env-file .env a.ts", `${loaded} --env-file .env a.ts`],
    ["node --import tsx a.ts", `${loaded} a.ts`],
    ["node --test dist", "node --import printbang/testing --test dist"],
    ["vue-tsc && echo tsc 'a && tsc' && npm run tsc && yarn tsc"],
    ["node build.js a.ts"],
    ["printbang build src --out-dir out && tsx out/a.ts"],
    ["rm -rf dist && microbundle --target node"],
    ["tsx --tsconfig b.json a.ts"],
    ["ts-node a.ts"],
    ["npx tsx --test a.ts"],
  ];
  const scripts = { ...rows.map(([line]) => line), tsc: "echo" };
  const cwd = folder({ "package.json": json({ scripts }) });
  const report = await init(cwd);
  expect(readJson(cwd, "package.json").scripts).toEqual({
    ...rows.map((row) => row.at(-1)),
    tsc: "echo",
  });
  expect(report.match(/(?<=does not expand macros.*\n {2}).*/g)).toEqual(rows.slice(-4).flat());
});

test("a tsconfig keeps what it inherits, and gets globals only if its sources need them", async () => {
  const solution = json({
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "b" }, { path: "c" }],
  });
  const options = { module: "nodenext", skipLibCheck: true, noEmit: true };
  const cwd = project({
    "tsconfig.json": solution,
    "base.json": json({
      compilerOptions: { ...options, types: ["node"], plugins: [{ name: "p" }] },
    }),
    "tsconfig.app.json": json({ extends: "./base.json", include: ["src"] }),
    "src/a.ts": 'println!("{}", process.pid);',
    "b/tsconfig.json": json({ compilerOptions: { types: ["node"] } }),
    "b/b.ts": 'println!("b");',
    "c/tsconfig.json": json({ compilerOptions: { types: [] } }),
    "c/c.ts": 'import { println } from "printbang";\nprintln!("c");',
  });
  await init(cwd);
  expect(readFile(cwd, "tsconfig.json")).toBe(solution);
  const optionsOf = (name: string) => readJson(cwd, name).compilerOptions;
  expect(["tsconfig.app.json", "b/tsconfig.json", "c/tsconfig.json"].map(optionsOf)).toEqual([
    { plugins: [{ name: "p" }, PLUGIN] },
    { plugins: [PLUGIN], types: ["node", "printbang/globals"] },
    { plugins: [PLUGIN], types: [] },
  ]);
  expect(await tsc(cwd, "-p", "tsconfig.app.json")).toEqual(success());
});

const handOn = (transformer: unknown) => ["printbang/jest", { transformer }];

test.each([
  [{}, {}, { preset: "printbang" }],
  [{ preset: "ts-jest" }, {}, { transform: { "^.+\\.tsx?$": handOn("ts-jest") } }],
  [{}, { ".babelrc": "{}" }, { transform: { "\\.[jt]sx?$": handOn("babel-jest") } }],
  [
    { transform: { ts$: ["ts-jest", { useESM: true }], css$: "other" } },
    {},
    { transform: { ts$: handOn(["ts-jest", { useESM: true }]), css$: "other" } },
  ],
])("Jest keeps its transformer: %j %j", async (jest, files, added) => {
  const cwd = folder({ "package.json": json({ scripts: { test: "jest" }, jest }), ...files });
  await init(cwd);
  const setupFilesAfterEnv = ["printbang/testing"];
  expect(readJson(cwd, "package.json").jest).toEqual({ ...jest, ...added, setupFilesAfterEnv });
});

test("Mocha and the linters get the documented settings, and code gets lines to add", async () => {
  const code = {
    "vite.config.ts": "export default {};",
    "tsup.config.ts": "export default {};",
    "webpack.prod.js": "module.exports = {};",
    "rollup.config.js": 'import printbang from "printbang/rollup";',
    "eslint.config.js": "export default [];",
  };
  const cwd = folder({
    "package.json": json({ scripts: { a: "mocha && vitest", b: "webpack -c webpack.prod.js" } }),
    ".mocharc.json": json({ require: "./setup.js" }),
    "biome.json": "{}",
    ".oxlintrc.json": "{}",
    ...code,
  });
  const report = await init(cwd);
  expect(contents(cwd)).toMatchObject(code);
  expect(readJson(cwd, ".mocharc.json")).toEqual({
    require: ["./setup.js", "printbang/testing"],
    "node-option": ["import=printbang/register"],
  });
  const recipe = (name: string) => readJson(ROOT, `test/package/linters/${name}.recipe.json`);
  expect(readJson(cwd, "biome.json")).toEqual(recipe("biome"));
  expect(readJson(cwd, ".oxlintrc.json")).toEqual(recipe("oxlint"));
  expect(report).toMatch(/vite.config.ts:\n.*printbang\/vite.*\n.*plugins.*\n.*setupFiles/);
  expect(report).toMatch(/tsup.config.ts:\n.*printbang\/esbuild.*\n.*esbuildPlugins/);
  expect(report).toMatch(/webpack.prod.js:\n.*require\("printbang\/webpack"\)/);
  expect(report).toMatch(/eslint.config.js:\n.*printbang\/eslint/);
  expect(report).not.toContain("rollup");
});

test.each([
  ["bun test", {}, true],
  ["bun test --preload printbang/testing", {}, false],
  ["bun test", { "bunfig.toml": '[test]\npreload = ["printbang/testing"]' }, false],
])("%s with %j is asked for printbang/testing: %s", async (line, files, isAsked) => {
  const cwd = folder({ "package.json": json({ scripts: { test: line } }), ...files });
  const { stdout } = await printbang(["init"], { cwd });
  expect(stdout.includes("--preload printbang/testing")).toBe(isAsked);
});

test("an .eslintrc is told the rules that it has not yet turned off", async () => {
  const rules = { "@typescript-eslint/no-unused-vars": "off" };
  const cwd = folder({
    "package.json": json({ scripts: { lint: "eslint ." } }),
    ".eslintrc": json({ rules }),
  });
  const report = await init(cwd);
  expect(report).toContain('in .eslintrc:\n  "@typescript-eslint/no-non-null-assertion": "off",\n');
  expect(report).not.toContain("no-unused-vars");
});

test.each([
  [{ typescript: "^4.9.5" }, "tsc", "tsc", "-D typescript@5"],
  [{ typescript: "~7.0.2" }, "tsc", "tsc", "-D typescript@^7.1"],
  [{ typescript: "^5.4.0" }, "tsc", "printbang tsc", undefined],
  [{ typescript: "^4.9.5" }, "tsup", "tsup", undefined],
  [{ "ts-patch": "^3.3.0" }, "tsc", "tsc", "printbang build"],
  [{ jest: "^24.5.0" }, "jest", "jest", "Jest 29"],
])("a tool that it cannot run is left: %j, %s", async (devDependencies, before, after, advice) => {
  const manifest = (build: string) => json({ scripts: { build }, devDependencies });
  const cwd = folder({ "package.json": manifest(before), "tsconfig.json": "{}" });
  const { stdout } = await printbang(["init"], { cwd });
  expect(contents(cwd)).toEqual({
    "package.json": manifest(after),
    "tsconfig.json": expect.anything(),
  });
  expect(/-D typescript@.*|Jest 29|printbang build/.exec(stdout)?.[0]).toBe(advice);
});

const DEV = "npm i -D printbang@file:../p.tgz";
const STANDALONE = '"build": "printbang tsc --standalone -p a.json",';

test.each([
  [{ dependencies: { printbang: "file:../p.tgz" } }, [DEV, STANDALONE]],
  [{ devDependencies: { printbang: "file:../p.tgz" } }, [STANDALONE]],
  [{ dependencies: { printbang: "file:../p.tgz" }, private: true }, null],
  [{ dependencies: { printbang: "^0.4.0" } }, null],
])("with %j, it says how the package's users get the runtime", async (fields, lines) => {
  const scripts = { build: "tsc -p a.json", types: "tsc --noEmit" };
  const cwd = folder({ "package.json": json({ scripts, ...fields }), "package-lock.json": "{}" });
  const { stdout } = await printbang(["init"], { cwd });
  expect(stdout.match(/(?<=publishing.md.*\n {2})[^]*?(?=\n\n)/g)).toEqual(lines);
});

test("a rule or a loader that the user chose is reported, and stays", async () => {
  const biome = json({
    linter: { rules: { style: { noNonNullAssertion: "error" }, correctness: "warn" } },
  });
  const cwd = folder({
    "package.json": json({ scripts: { test: "mocha -r ts-node/register" } }),
    "biome.json": biome,
  });
  expect(await init(cwd)).toMatch(/Mocha loads ts-node\/register[^]*"noNonNullAssertion": "off"/);
  expect(readFile(cwd, "biome.json")).toBe(biome);
  expect(readJson(cwd, ".mocharc.json")).toEqual({ require: ["printbang/testing"] });
});

test.each([
  ["biome.json", '{\n  "a": 1\n  "b": 2\n}', "biome.json:3:3: invalid JSON: comma expected"],
  ["package.json", "{,}", "package.json:1:2: invalid JSON"],
  ["base.json", "{", "base.json:1:2: invalid JSON"],
  ["tsconfig.json", '{\n"extends": "./gone"}', "tsconfig.json:2:12: File './gone' not found"],
  [
    "tsconfig.json",
    '{"compilerOptions": []}',
    "tsconfig.json:1:21: compilerOptions must be an object",
  ],
  ["tsconfig.json", "{}", "cannot write tsconfig.json: it is read-only"],
])("a bad %s changes nothing: %j", async (name, text, message) => {
  const cwd = folder({
    "package.json": json({ scripts: { build: "tsc" } }),
    "tsconfig.json": json({ extends: "./base" }),
    "base.json": "{}",
    [name]: text,
  });
  fs.chmodSync(path.join(cwd, name), 0o444);
  const before = contents(cwd);
  const stderr = expect.stringContaining(message);
  expect(await printbang(["init"], { cwd })).toEqual({ status: 2, stdout: "", stderr });
  expect(contents(cwd)).toEqual(before);
});

test("a link is followed within the folder, and not out of it", async () => {
  const root = folder({ "shared.json": "{}", "app/configs/ts.json": "{}" });
  const cwd = path.join(root, "app");
  fs.symlinkSync("configs/ts.json", path.join(cwd, "tsconfig.json"));
  fs.symlinkSync("../shared.json", path.join(cwd, "biome.json"));
  expect(await init(cwd)).toMatch(/biome.json links to .*\n.*noNonNullAssertion/);
  expect(readJson(cwd, "configs/ts.json").compilerOptions.plugins).toEqual([PLUGIN]);
  expect(fs.readlinkSync(path.join(cwd, "tsconfig.json"))).toBe("configs/ts.json");
  expect(readFile(root, "shared.json")).toBe("{}");
});

test("with TypeScript 7, no plugin is added, and the advice names its language server", async () => {
  const manifest = {
    scripts: { types: "tsgo --noEmit" },
    devDependencies: { typescript: "^7.1.0" },
  };
  const cwd = folder({ "package.json": json(manifest), "tsconfig.json": "{}" });
  const { stdout } = await printbang(["init"], { cwd });
  expect(stdout).toMatch(/^Nothing to change[^]*printbang lsp --typescript/);
  expect(stdout).not.toContain("tsgo");
});

test("whatever it does not know is listed, and left", async () => {
  const unknown = [
    "nodemon src/a.ts",
    "dotenv -- tsx a.ts",
    "tsc6",
    "vp lint",
    "npx -p typescript@4 tsc",
    "browserify src/a.ts",
  ];
  const manifest = json({
    scripts: { ...unknown, clean: "rm -rf dist && npm run 0" },
    engines: { node: ">=18" },
  });
  const root = folder({
    "package.json": json({ workspaces: ["app"], scripts: { all: "tsc -b" } }, null, 2),
    "app/package.json": manifest,
    "app/Makefile": "build:\n\tnpx tsc\n\techo done\n",
    "app/tsdown.config.ts": 'export default { deps: { onlyBundle: ["a"] } };',
  });
  const report = await init(path.join(root, "app"));
  expect(readFile(root, "app/package.json")).toBe(manifest);
  const lines = [
    ...unknown.map((line, index) => `"${index}": ${line}`),
    "Makefile: npx tsc",
    '../package.json: "all": "tsc -b"',
  ];
  expect(report).toContain(`linting.md:\n${lines.map((line) => `  ${line}\n`).join("")}\n`);
  expect(report).toMatch(/deps.onlyBundle[^]*engines.node is ">=18"/);
});

test("a Jest config that is code keeps its pattern and options", async () => {
  const entry = String.raw`'^.+\\.(ts|js)$'`;
  const cwd = folder({
    "package.json": json({ scripts: { test: "jest" } }),
    "jest.config.js": `module.exports = { transform: { ${entry}: ['ts-jest', { useESM: true }] } };`,
  });
  expect(await init(cwd)).toContain(
    `${entry}: ["printbang/jest", { transformer: ['ts-jest', { useESM: true }] }],`,
  );
});

test("ts-jest's preset for ES modules keeps its option", async () => {
  const cwd = folder({
    "package.json": json({ scripts: { test: "jest" } }),
    "jest.config.js": 'export default { preset: "ts-jest/presets/default-esm" };',
  });
  const { stdout } = await printbang(["init"], { cwd });
  expect(stdout).toContain('{ "transformer": ["ts-jest", { "useESM": true }] }');
});

const OPTIONS = {
  module: "nodenext",
  strict: true,
  skipLibCheck: true,
  rootDir: "src",
  outDir: "dist",
  types: ["node"],
};
const BUILT = {
  "src/a.ts": "console.log(process.argv.length);\nexport {};",
  "a.test.js": 'require("node:test")("a", () => {});',
};

test.each([
  [
    { type: "commonjs" },
    {
      "bin/cli": 'console.log(require("../.prettierrc.js"));',
      ".prettierrc.js": "module.exports = 1;",
    },
    ["node bin/cli"],
  ],
  [{}, { ".mocharc.js": "module.exports = 1;" }, ["node .mocharc.js"]],
  [
    {
      scripts: { build: "tsc", start: "node dist/a.js", test: "node --test a.test.js >/dev/null" },
    },
    { ...BUILT, "tsconfig.json": json({ compilerOptions: OPTIONS, include: ["src"] }) },
  ],
  [
    { type: "module", scripts: { start: "tsx src/a.ts", types: "tsc --noEmit", lint: "eslint ." } },
    {
      "src/a.ts": BUILT["src/a.ts"],
      "eslint.config.js": "export default [{}];",
      "tsconfig.json": json({ compilerOptions: OPTIONS }),
    },
  ],
])("all that worked before it works after it: %j", async (manifest, files, commands = []) => {
  const cwd = project({
    "package.json": json(manifest),
    ...files,
    "node_modules/.bin/printbang": `#!/bin/sh\nexec node "${CLI}" "$@"`,
  });
  fs.chmodSync(path.join(cwd, "node_modules/.bin/printbang"), 0o755);
  const env = {
    PATH: [
      path.join(cwd, "node_modules/.bin"),
      path.join(ROOT, "node_modules/.bin"),
      process.env.PATH,
    ].join(":"),
  };
  const runAll = async () => {
    const scripts = readJson(cwd, "package.json").scripts;
    const results = [];
    for (const line of [
      ...commands,
      ...Object.keys(manifest.scripts ?? {}).map((name) => scripts[name]),
    ])
      results.push(await run(["sh", "-c", line], { cwd, env }));
    return results;
  };
  const before = await runAll();
  expect(before).toEqual(before.map(() => success(expect.any(String))));
  await init(cwd);
  expect(await runAll()).toEqual(before);
});

test("globals type-check under typeRoots", async () => {
  const compilerOptions = { ...OPTIONS, noEmit: true, typeRoots: ["node_modules/@types"] };
  const cwd = project({
    "tsconfig.json": json({ compilerOptions, include: ["src"] }),
    "src/a.ts": 'println!("{}", process.pid);',
  });
  await init(cwd);
  expect(await tsc(cwd)).toEqual(success());
});
