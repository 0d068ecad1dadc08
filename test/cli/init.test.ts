import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import semver from "semver";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { JsonFile } from "../../src/cli/init/json-file.js";
import { intersection } from "../../src/cli/init/package-manager.js";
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
    ["echo tsc 'a && tsc' && npm run tsc && yarn tsc"],
    ["node build.js a.ts"],
    ["printbang build src --out-dir out && tsx out/a.ts"],
    ["rm -rf dist && microbundle --target node"],
    ["tsx --tsconfig b.json a.ts"],
    ["ts-node a.ts"],
    ["vue-tsc"],
    ["node --import=any-loader/register a.ts"],
    ["npx tsx --test a.ts"],
  ];
  const scripts = { ...rows.map(([line]) => line), tsc: "echo" };
  const cwd = folder({ "package.json": json({ scripts }) });
  const report = await init(cwd);
  expect(readJson(cwd, "package.json").scripts).toEqual({
    ...rows.map((row) => row.at(-1)),
    tsc: "echo",
  });
  expect(report.match(/(?<=^ {2}"\d+": ).*/gm)).toEqual([rows[0][1], ...rows.slice(-6).flat()]);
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
    ".mocharc.json": json({ spec: "test" }),
    "biome.json": "{}",
    ".oxlintrc.json": "{}",
    ...code,
  });
  const report = await init(cwd);
  expect(contents(cwd)).toMatchObject(code);
  expect(readJson(cwd, ".mocharc.json")).toEqual({
    spec: "test",
    require: ["printbang/testing"],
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

test("every config of a tool gets its lines or its edits", async () => {
  const scripts = {
    unit: "vitest && jest",
    slow: "vitest -c ./test/slow.ts && jest --config=test/e2e.json",
  };
  const configs = ["vitest.config.ts", "vitest.e2e.config.ts", "test/slow.ts"];
  const cwd = folder({
    "package.json": json({ scripts, jest: {} }),
    "test/e2e.json": "{}",
    ...Object.fromEntries(configs.map((name) => [name, "export default {};"])),
  });
  expect((await init(cwd)).match(/(?<=Merge into ).*(?=:)/g)).toEqual(configs);
  expect(readJson(cwd, "package.json").jest.preset).toBe("printbang");
  expect(readJson(cwd, "test/e2e.json").preset).toBe("printbang");
});

test("what it cannot judge gets the manual's page, and no line that may be wrong", async () => {
  const scripts = { a: "tsup && jest && eslint .", b: "cd web && mocha --config mocha.json" };
  const files = {
    "package.json": json({ scripts, files: ["dist/lib"], tsup: {} }),
    "jest.config.js": 'export default { preset: "ts-jest/presets/default-esm" };',
    "tsdown.config.ts": "export default { deps: { onlyBundle: false } };",
    ".eslintrc": "{}",
    "lib/a.ts": "console.log(1);",
  };
  const cwd = folder(files);
  const { stdout } = await printbang(["init"], { cwd });
  expect(contents(cwd)).toEqual(files);
  expect(stdout).toMatch(/tsup .*build-tools.md[^]*mocha .*testing.md[^]*jest .*testing.md/);
  expect(stdout).toMatch(/ESLint .*linting.md[^]*publishing.md/);
  expect(stdout).not.toMatch(/onlyBundle|Create|transformer|convert|--standalone/);
});

const SUPPORTED = readJson(ROOT, "package.json").engines.node;

test.each([
  [">=22", ">=22.13"],
  [">=18", SUPPORTED],
  ["^18 || ^20 || >=24", "^20.19 || >=24"],
  ["22.x", ">=22.13 22.x"],
  ["^18", ""],
])("of the Node versions %s, printbang supports %j", (range, common) => {
  expect(intersection(range, SUPPORTED)).toBe(common);
});

test("the advised range has exactly the versions that are in both ranges", () => {
  const majors = ["18", "20", "21", "22", "24"];
  const versions = majors.flatMap((major) => [0, 13, 19, 20].map((minor) => `${major}.${minor}.0`));
  const version = fc.constantFrom(...majors, ...versions);
  const part = fc.oneof(
    fc.tuple(fc.constantFrom("", "^", "~", ">=", "> ", "<"), version).map((each) => each.join("")),
    fc.tuple(version, version).map((each) => each.join(" - ")),
    fc.constant("*"),
  );
  const range = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" || "));
  const inRange = (text: string) => versions.filter((each) => text && semver.satisfies(each, text));
  fc.assert(
    fc.property(range, (text) => {
      const expected = inRange(text).filter((each) => semver.satisfies(each, SUPPORTED));
      expect(inRange(intersection(text, SUPPORTED))).toEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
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

test("a rule or a loader that the user chose is reported, and stays", async () => {
  const biome = json({
    linter: { rules: { style: { noNonNullAssertion: "error" }, correctness: "warn" } },
  });
  const cwd = folder({
    "package.json": json({ scripts: { test: "mocha -r ts-node/register" } }),
    "biome.json": biome,
  });
  expect(await init(cwd)).toMatch(/mocha .*testing.md[^]*"noNonNullAssertion": "off"/);
  expect(readFile(cwd, "biome.json")).toBe(biome);
  expect(contents(cwd)[".mocharc.json"]).toBeUndefined();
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
    devDependencies: { typescript: "^7.1.0" },
  };
  const cwd = folder({ "package.json": json(manifest), "tsconfig.json": "{}" });
  const { stdout } = await printbang(["init"], { cwd });
  expect(stdout).toMatch(/^Nothing to change[^]*printbang lsp --typescript/);
});

test("whatever it does not know is listed, and left", async () => {
  const unknown = [
    "nodemon src/a.ts",
    "dotenv -- tsx a.ts",
    "tsc6",
    "vp lint",
    "npx -p typescript@4 tsc",
    "browserify src/a.ts",
    "bun test",
    "esbuild src/a.ts",
    "unbuild",
    "node build.js",
  ];
  const manifest = json({
    scripts: { ...unknown, clean: "rm -rf dist && npm run 0" },
    engines: { node: ">=22" },
  });
  const cwd = folder({ "package.json": manifest, "build.js": 'import { build } from "esbuild";' });
  const report = await init(cwd);
  expect(readFile(cwd, "package.json")).toBe(manifest);
  const lines = unknown.map((line, index) => `  "${index}": ${line}\n`);
  expect(report).toContain(`linting.md:\n${lines.join("")}\n`);
  expect(report).toContain(`Node ${SUPPORTED}. The versions in both are:\n  "node": ">=22.13"\n`);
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
