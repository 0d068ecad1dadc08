import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { folder, project, ROOT, writeFiles } from "../support/folder.js";
import { outline, slowReader } from "../support/modes.js";
import { run, shell, success } from "../support/process.js";
import { HOST } from "../support/program.js";
import { atTerminal } from "../support/terminal.js";

const node = (file, register = "printbang/register") => [...HOST, "--import", register, file];

const GREET = 'export const greet = (name: string): void => println!("Hello, {name}!");';
const MAIN = 'import { greet } from "./greet.js";\ngreet(input!("Name: "));';
const GREETING = success("Name: Hello, Ada!\n");

test.each([
  ["an ES module", { "package.json": '{ "type": "module" }' }],
  ["CommonJS", { "package.json": '{ "type": "commonjs" }' }],
  ["a package with no type", { "package.json": "{}" }],
  ["an import with no extension", { "main.ts": MAIN.replace(".js", "") }],
  ["an import of a .cts file", { "main.ts": MAIN.replace(".js", ".cjs"), "greet.cts": GREET }],
  ["require", { "main.ts": 'require("./greet.js").greet(input!("Name: "));' }],
  [
    "tsconfig paths and an enum",
    {
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
      "main.ts": `${MAIN.replace("./", "@/")}\nenum E { A }`,
    },
  ],
])("runs %s, with no warning", async (_, files) => {
  const cwd = project({ "main.ts": MAIN, "greet.ts": GREET, ...files });
  expect(await run(node("main.ts"), { cwd, input: "Ada\n" })).toEqual(GREETING);
});

test.each(["main.mts", "main.cts"])("%s finds the runtime with no node_modules", async (name) => {
  const cwd = folder({
    [name]: 'import { stdout } from "printbang";\nprint!("{}", stdout.buffering);',
  });
  const command = node(name, path.join(ROOT, "dist/register.js"));
  expect(await run(command, { cwd })).toEqual(success("immediate"));
});

test.each(["main.mts", "main.cts"])("a stack trace in %s gives the source line", async (name) => {
  const cwd = project({ [name]: 'println!("a");\nprintln!("b");\nthrow new Error("c");' });
  expect((await run(node(name), { cwd })).stderr).toContain(`${name}:3:7`);
});

test("an error in the source is reported without a stack", async () => {
  const { stderr, status } = await run(node("main.ts"), {
    cwd: project({ "main.ts": 'print!("{}");' }),
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^main.ts:1:9: error(.*\n){4}$/)]);
});

test("workers share the lock when the main thread never prints", async () => {
  const cwd = project({
    "main.ts": `import { Worker } from "node:worker_threads";
      for (const workerData of "abc") new Worker(new URL("./worker.ts", import.meta.url), { workerData });`,
    "worker.ts": `import { workerData } from "node:worker_threads";
      for (let i = 0; i < 5; i++) println!("{}", (workerData as string).repeat(100_000));`,
  });
  const { stdout, stderr } = await shell(`"$@" | ${slowReader(4)}`, node("main.ts"), { cwd });
  const expected = [..."abc"].flatMap((letter) => Array(5).fill(`${letter} × 100000`));
  expect([outline(stdout).sort(), stderr]).toEqual([["", ...expected], ""]);
});

describe("the cache", () => {
  const probe = path.join(
    folder({
      "probe.cjs": `const fs = require("node:fs"), { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => {
        if (String(file).endsWith("typescript.js")) fs.writeSync(2, "<loaded>");
        return readFileSync(file, ...rest);
      };`,
    }),
    "probe.cjs",
  );

  /** Runs a program, and says whether ts-morph was loaded on any thread. */
  async function runWith(cwd, cache, env = {}) {
    const { stdout, stderr } = await run(node("main.ts"), {
      cwd,
      env: { PRINTBANG_CACHE_DIR: cache, NODE_OPTIONS: `--require "${probe}"`, ...env },
    });
    return { stdout, compiled: stderr.includes("<loaded>") };
  }
  const compiled = (stdout) => ({ stdout, compiled: true });
  const setUp = () => [project({ "main.ts": 'print!("a");' }), path.join(folder(), "cache")];

  test("saves the second run the compiler, until the source or an option changes", async () => {
    const [cwd, cache] = setUp();
    expect(await runWith(cwd, cache)).toEqual(compiled("a"));
    expect(await runWith(cwd, cache)).toEqual({ stdout: "a", compiled: false });
    writeFiles(cwd, { "main.ts": 'print!("b");' });
    expect(await runWith(cwd, cache)).toEqual(compiled("b"));
    expect(await runWith(cwd, cache, { PRINTBANG_GLOBALS: "false" })).toEqual(compiled(""));
    expect(fs.statSync(cache).mode & 0o077).toBe(0);
  });

  test.each(["esbuild", "ts-morph"])("is not used after an update of %s", async (name) => {
    // Only a copy of the package can have a compiler of its own. The rest is found one folder up.
    const outer = folder({ "app/main.ts": 'print!("a");' });
    fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(outer, "node_modules"));
    const [cwd, cache] = [path.join(outer, "app"), folder()];
    const copy = (from, to) =>
      fs.cpSync(path.join(ROOT, from), path.join(cwd, "node_modules", to), { recursive: true });
    copy("package.json", "printbang/package.json");
    copy("dist", "printbang/dist");
    copy(`node_modules/${name}`, name);
    expect(await runWith(cwd, cache)).toEqual(compiled("a"));
    expect(await runWith(cwd, cache)).toEqual({ stdout: "a", compiled: false });

    const manifest = path.join(cwd, "node_modules", name, "package.json");
    const updated = { ...JSON.parse(fs.readFileSync(manifest, "utf8")), version: "99.0.0" };
    fs.writeFileSync(manifest, JSON.stringify(updated));
    expect(await runWith(cwd, cache)).toEqual(compiled("a"));
  });

  test("follows an await that an indirect import gains and loses", async () => {
    const cache = folder();
    const cwd = project({
      "main.ts": 'import "./a.mjs"; console.log(eval("typeof require"));',
      "a.mjs": 'import "./b.mjs";',
    });
    for (const [code, stdout] of [
      ["", "function\n"],
      ["await 0;", "undefined\n"],
      ["", "function\n"],
    ]) {
      writeFiles(cwd, { "b.mjs": code });
      expect((await runWith(cwd, cache)).stdout).toBe(stdout);
    }
  });

  test("colours a warning at a terminal only, wherever it was first shown", async () => {
    const cwd = project({ "main.ts": 'if (!process) ask!("a");' });
    const shown = async () => (await atTerminal(node("main.ts"), { cwd }).done).raw;
    const piped = async () => (await run(node("main.ts"), { cwd })).stderr;
    expect(await shown()).toContain("\x1b[33mwarning");
    expect(await piped()).toMatch(/^main.ts:1:15: warning/);
    fs.appendFileSync(path.join(cwd, "main.ts"), "\n");
    expect(await piped()).toMatch(/^main.ts:1:15: warning/);
    expect(await shown()).toContain("\x1b[33mwarning");
  });

  test("is not needed for a file with no macro to skip ts-morph", async () => {
    const cwd = project({ "main.ts": 'console.log("a" as string);' });
    expect(await runWith(cwd, folder())).toEqual({ stdout: "a\n", compiled: false });
  });

  test("drops its oldest entries when it is full, and no other file", async () => {
    const [cwd] = setUp();
    const [recent, old, foreign] = [..."abc"].map((digit) => digit.repeat(32));
    const digest = "0".repeat(64);
    const cache = folder({ [recent]: digest, [old]: digest, [foreign]: "mine", notes: digest });
    for (const [age, name] of [recent, old, foreign, "notes"].entries()) {
      fs.truncateSync(path.join(cache, name), 150 * 2 ** 20);
      fs.utimesSync(path.join(cache, name), 1000 - age, 1000 - age);
    }
    expect(await runWith(cwd, cache)).toEqual(compiled("a"));
    expect(
      [recent, old, foreign, "notes"].filter((name) => fs.existsSync(path.join(cache, name))),
    ).toEqual([recent, foreign, "notes"]);
    expect(await runWith(cwd, cache)).toEqual({ stdout: "a", compiled: false });
  });

  test("changes nothing when it is damaged", async () => {
    const [cwd, cache] = setUp();
    await runWith(cwd, cache);
    for (const entry of fs.readdirSync(cache)) {
      const text = fs.readFileSync(path.join(cache, entry), "latin1");
      writeFiles(cache, {
        [entry]: Buffer.from(
          text.replaceAll("a\\", "z\\").replaceAll("create", "damage"),
          "latin1",
        ),
      });
    }
    expect(await runWith(cwd, cache)).toEqual(compiled("a"));
  });

  test("is not used when it cannot be made, or when others could write to it", async () => {
    const [cwd] = setUp();
    const open = folder();
    fs.chmodSync(open, 0o777);
    expect(await runWith(cwd, path.join(cwd, "main.ts/cache"))).toEqual(compiled("a"));
    expect(await runWith(cwd, open)).toEqual(compiled("a"));
    expect(fs.readdirSync(open)).toEqual([]);
  });
});

describe("beside Node's own features", async () => {
  const has = async (test) => (await run([...HOST, "-p", test])).stdout === "true\n";
  const [stripsTypes, hasSourcePhase] = [
    await has("!!process.features.typescript"),
    await has("parseInt(process.versions.node) >= 24"),
  ];
  const ESM = { "package.json": '{ "type": "module" }' };

  test.runIf(stripsTypes)(
    "the module of an unused import runs, and one of only types is still dropped",
    async () => {
      const cwd = project({
        ...ESM,
        "main.ts":
          'import { a } from "./a.ts";\nimport b from "./b.js"\nimport { T } from "./types.js";\nexport let t: T;',
        "a.ts": 'print!("a");\nexport const a = 1;',
        "b.js": 'console.log("b");\nexport default 1;',
        "types.d.ts": "export type T = 1;",
      });
      expect(await run(node("main.ts"), { cwd })).toEqual(success("ab\n"));
    },
  );

  test.runIf(hasSourcePhase)("import source works", async () => {
    const main = 'import source m from "./e.wasm";\nprint!("{}", m instanceof WebAssembly.Module);';
    const cwd = project({ ...ESM, "main.ts": main, "e.wasm": "\0asm\x01\0\0\0" });
    expect(await run(node("main.ts"), { cwd })).toMatchObject({ status: 0, stdout: "true" });
  });

  test("coverage counts every line of a file with macros", async () => {
    const cwd = project({
      ...ESM,
      "a.ts":
        'import { println } from "printbang";\n\nexport const hi = (n: number) => println!("{n:>3}");\n',
      "a.test.ts": 'import { hi } from "./a.ts";\nhi(1);\n',
    });
    const command = [...node("--experimental-test-coverage"), "--test", "a.test.ts"];
    expect(await run(command, { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/ a\.ts +\| 100/),
    });
  });

  test("a decorator that lacks its metadata gets a warning", async () => {
    const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const cwd = project({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "main.ts": "class A { @(() => {}) x = 1 }",
    });
    expect(await run(node("main.ts"), { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("metadata of decorators"),
    });
  });
});
