import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readFile, ROOT, writeFiles } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";
import { tool, withTools } from "../support/tools.js";

const recipe = (name: string) => readFile(ROOT, "test/package/runners", name);
const env = { NO_COLOR: "1", FORCE_COLOR: undefined };
const projects = {};

beforeAll(async () => {
  const packed = await tarball();
  [projects[30], projects[29]] = await Promise.all(
    ["runners", "jest29"].map((name) => withTools(name, packed)),
  );
});

const GREET = `import { input, println } from "printbang";
import { title } from "./title.js";

export function greet(): void {
  const name = input!("Name: ");
  println!(
    "Hello, {} {name}!",
    title(),
  );
  if (name === "Bob") {
    println!("Not you.");
  }
  println!("{:>3}", 1); if (name === "") throw new RangeError("no name");
}
`;
const SOURCES = {
  "src/greet.ts": GREET,
  "src/title.ts": 'export const title = (): string => "Dr";\n',
};

/** One test that passes and one that throws in greet.ts. */
const testsOf = (head: string, title = "Dr") => `${head}
import assert from "node:assert";
import { capture } from "printbang";
import { greet } from "./greet.js";

it("greets", () => {
  assert.equal(capture(greet, { stdin: "Ada\\n" }).stdout, "Name: Hello, ${title} Ada!\\n  1\\n");
});
it("fails", () => void capture(greet, { stdin: "\\n" }));
`;
const GLOBALS = 'import { expect, it, jest } from "@jest/globals";';
const MOCKING = `${testsOf(GLOBALS, "Mx")}jest.mock("./title.js", () => ({ title: () => "Mx" }));\n`;
const THROWN_AT = /no name[^]*?greet\.ts:13:48/;

async function jest(cwd: string, args: string[] = [], flags: string[] = []) {
  const cache = `--cacheDirectory=${path.join(cwd, "../cache")}`;
  const command = [process.execPath, ...flags, ...tool("jest/bin/jest.js", cache, ...args)];
  const { stdout, stderr, status } = await run(command, { cwd, env });
  return { output: stdout + stderr, status };
}

async function expectSourceLines(cwd: string, provider: string, flags?: string[]) {
  const { output } = await jest(cwd, ["--coverage", `--coverageProvider=${provider}`], flags);
  expect(output).toMatch(/Tests: +1 failed, 1 passed/);
  expect(output).toMatch(THROWN_AT);
  // V8 counts the braces of a block as its own.
  const uncovered = provider === "v8" ? "11-12" : "11";
  expect(output).toMatch(new RegExp(`greet\\.ts .*\\| +100 \\|.*\\| ${uncovered} *\\n`));
}

describe.each([29, 30])("Jest %i", (version) => {
  const project = (files) =>
    projects[version]({ "jest.config.json": recipe("jest.config.json"), ...SOURCES, ...files });

  test.each(["babel", "v8"])(
    "CommonJS: jest.mock is hoisted; failures and %s coverage give the source's lines",
    (provider) =>
      expectSourceLines(project({ "package.json": "{}", "src/a.test.ts": MOCKING }), provider),
  );

  test.each(["babel", "v8"])(
    "ESM: failures and %s coverage give the source's lines",
    (provider) => {
      const head = "await Promise.resolve(import.meta.url);";
      const cwd = project({ "src/a.test.ts": testsOf(head) });
      return expectSourceLines(cwd, provider, ["--experimental-vm-modules"]);
    },
  );

  test("in workers, a mock of fs silences nothing, and a read outside capture is refused", async () => {
    const cwd = project({
      "src/fs.test.ts": `import fs from "node:fs";
        jest.mock("node:fs");
        jest.mock("fs");
        it("prints", () => {
          println!("heard {}", 1 + 1);
          expect(fs.writeSync).not.toHaveBeenCalled();
        });`,
      "src/read.test.ts": `it("reads", () => {
          expect(() => input!()).toThrow("Jest gives a test no input");
        });`,
    });
    const { output, status } = await jest(cwd, ["--maxWorkers=2", "--no-cache"]);
    expect([status, output]).toEqual([0, expect.stringContaining("heard 2\n")]);
  });

  test("many test files share one process, which does not keep them in memory", async () => {
    const files = Array.from({ length: 12 }, (_, index) => [
      `src/${index}.test.ts`,
      `const megabytes16 = new Array(2e6).fill(0.5);
      globalThis.keep = () => megabytes16;
      it("prints", () => println!("file ${index}."));`,
    ]);
    const cwd = project(Object.fromEntries(files));
    const { output, status } = await jest(cwd, ["--runInBand", "--logHeapUsage"], ["--expose-gc"]);
    const heap = output.match(/\d+(?= MB heap)/g)!.map(Number);
    expect(heap[11] - heap[2], output).toBeLessThan(64);
    expect([status, output.match(/file \d+\.\n/g)?.length], output).toEqual([0, 12]);
    expect(output).not.toContain("Warning");
  });
});

describe("printbang/jest", () => {
  const project = (files) =>
    projects[30]({
      "package.json": "{}",
      "jest.config.json": recipe("jest.config.json"),
      ...SOURCES,
      ...files,
    });
  const configWith = (options) => ({
    "jest.config.json": JSON.stringify({
      preset: "printbang",
      transform: { "\\.ts$": ["printbang/jest", options] },
    }),
  });
  const babel = {
    presets: ["@babel/preset-typescript"],
    plugins: ["@babel/plugin-transform-modules-commonjs"],
  };
  const tsconfig = { module: "commonjs", strict: true, types: ["node"], skipLibCheck: true };

  test.each([
    ["ts-jest", { "jest.config.json": recipe("jest.ts-jest.json") }, MOCKING],
    ["babel-jest", configWith({ transformer: ["babel-jest", babel] }), MOCKING],
    // It hoists only the global `jest`.
    ["@swc/jest", configWith({ transformer: "@swc/jest" }), MOCKING.replace(GLOBALS, "")],
  ])("hands on to %s", async (_, config, tests) => {
    const cwd = project({
      ...config,
      "tsconfig.json": JSON.stringify({ compilerOptions: tsconfig }),
      "src/a.test.ts": tests,
    });
    await expectSourceLines(cwd, "babel");
    await expectSourceLines(cwd, "v8");
  });

  test("compiles each kind of file, as tsconfig.json says, with exports that take a spy", async () => {
    const compilerOptions = { experimentalDecorators: true, jsx: "react", jsxFactory: "h" };
    const cwd = project({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "src/m.mts": 'export const m: string = format!("{:x}", 255);',
      "src/c.cts": 'export = format!("{:b}", 5);',
      "src/j.js": 'export default format!("{:o}", 8);',
      "src/sloppy.js": "with ({ a: 1 }) module.exports = a;",
      "src/view.tsx": 'const h = (tag: string) => format!("<{tag}>");\nexport const view = <b />;',
      "src/a.test.ts": `import { jest as j } from "@jest/globals";
        import { m } from "./m.mjs";
        import c from "./c.cjs";
        import js from "./j.js";
        import sloppy from "./sloppy.js";
        import { view } from "./view.js";
        import * as titles from "./title.js";
        import { greet } from "./greet.js";
        j.unmock("./j.js").mock("./greet.js");
        it("works", () => {
          expect([m, c, js, sloppy, view]).toEqual(["ff", "101", "10", 1, "<b>"]);
          expect(j.isMockFunction(greet)).toBe(true);
          j.spyOn(titles, "title").mockReturnValue("Sir");
          expect(require("./title.js").title()).toBe("Sir");
          const mark = j.fn();
          class Marked { @mark field = 1; }
          expect(mark.mock.calls[0][1]).toBe("field");
        });`,
    });
    const { output, status } = await jest(cwd);
    expect(status, output).toBe(0);
  });

  test("jest.mock stays below a require of @jest/globals", async () => {
    const cwd = project({
      "src/a.test.js": `const { expect, it, jest } = require("@jest/globals");
        const { title } = require("./title.js");
        jest.mock("./title.js");
        it("is mocked", () => expect(title()).toBeUndefined());`,
    });
    const { output, status } = await jest(cwd, ["--injectGlobals=false"]);
    expect(status, output).toBe(0);
  });

  test("a constant that a factory uses is hoisted with jest.mock, and no other", async () => {
    const cwd = project({
      "src/a.test.ts": `import { title } from "./title.js";
        const early = title(), PREFIX = "M" as const;
        const TITLES = { short: \`\${PREFIX}x\` };
        let count = 1;
        count++;
        const later = count;
        jest.mock("./title.js", () => {
          const { short } = TITLES;
          return { title: () => short, later: () => later };
        });
        it("is mocked", () => expect([early, require("./title.js").later()]).toEqual(["Mx", 2]));`,
    });
    const { output, status } = await jest(cwd);
    expect(status, output).toBe(0);
  });

  test("an edit to a source is seen through the cache", async () => {
    const cwd = project({ "src/a.test.ts": 'it("a", () => println!("first"));' });
    expect((await jest(cwd)).output).toContain("first\n");
    writeFiles(cwd, { "src/a.test.ts": 'it("a", () => println!("second"));' });
    expect((await jest(cwd)).output).toContain("second\n");
  });

  test.each([
    ['println!("{:q}", 1);', {}, "src/a.test.ts:1:13: error[unknown-format-type]"],
    ["const a = ;", {}, "src/a.test.ts:1:11: error[syntax-error]"],
    ['println!("a");', { globals: false }, "println is not defined"],
    ["", { transformer: "./absent.js" }, 'cannot find the transformer "./absent.js"'],
    ["", { transformer: "./package.json" }, "is not a synchronous Jest transformer"],
    ["", { tsconfig: "a.json" }, 'has no option "tsconfig"'],
  ])("%j with %j fails with its cause", async (source, options, cause) => {
    const result = await jest(project({ ...configWith(options), "src/a.test.ts": source }));
    expect(result).toEqual({ status: 1, output: expect.stringContaining(cause) });
  });
});

describe("printbang/testing", () => {
  const REPORT = `export function report(): void {
    println!("100%% {}\\nof %s", 1);
    println!();
    eprintln!("oops");
  }`;
  /** `callsOf` is an expression for the arguments of each call of `spy`. */
  const testsWith = (head: string, spyOn: string, callsOf: string, reset = "") => `${head}
    import assert from "node:assert";
    import { capture, stdout } from "printbang";
    it("spies", async () => {
      stdout.setBuffering("block");
      ${reset}
      const { report } = await import("./report.js");
      const spies = ["log", "error"].map((name) => ${spyOn});
      report();
      const calls = JSON.stringify(spies.map((spy) => ${callsOf}));
      assert.equal(calls, JSON.stringify([[["100%% 1\\nof %s"], [""]], [["oops"]]]));
    });
    it("captures", () => {
      const { log } = console;
      const mixed = () => { console.log("a"); print!("b"); process.stdout.write("c"); };
      assert.equal(capture(mixed, { console: true }).stdout, "a\\nbc");
      assert.equal(console.log, log);
    });`;
  const NODE_SPIES = [
    "mock.method(console, name)",
    "spy.mock.calls.map((call) => call.arguments)",
  ] as const;
  const vitest = path.join(ROOT, "node_modules/vitest/vitest.mjs");

  test.each([
    {
      runner: "Vitest",
      command: [process.execPath, vitest, "run", "--silent", "--globals"],
      config: {
        "vitest.config.js": `import printbang from "printbang/vite";
          export default { plugins: [printbang()], test: { setupFiles: ["printbang/testing"] } };`,
      },
      tests: testsWith("", "vi.spyOn(console, name)", "spy.mock.calls", "vi.resetModules();"),
      passed: /Tests +2 passed/,
      isSilent: true,
    },
    {
      runner: "Jest",
      command: tool(".bin/jest", "--silent", "--no-cache"),
      config: {
        "jest.config.json":
          '{ "preset": "printbang", "setupFilesAfterEnv": ["printbang/testing"] }',
      },
      tests: testsWith("", "jest.spyOn(console, name)", "spy.mock.calls", "jest.resetModules();"),
      passed: /Tests: +2 passed/,
      isSilent: true,
    },
    {
      runner: "Mocha",
      command: tool(".bin/mocha", "--require", "printbang/testing"),
      config: { ".mocharc.json": recipe(".mocharc.json") },
      tests: testsWith('import { mock } from "node:test";', ...NODE_SPIES),
      passed: /2 passing/,
      isSilent: false,
    },
    {
      runner: "node --test",
      command: [
        process.execPath,
        "--import=printbang/register",
        "--import=printbang/testing",
        "--test",
        "src/a.test.ts",
      ],
      config: {},
      tests: testsWith('import { it, mock } from "node:test";', ...NODE_SPIES),
      passed: /pass 2/,
      isSilent: false,
    },
  ])(
    "in $runner, a spy on console sees macros",
    async ({ command, config, tests, passed, isSilent }) => {
      const cwd = projects[30]({ ...config, "src/report.ts": REPORT, "src/a.test.ts": tests });
      const { stdout, stderr, status } = await run(command, { cwd, env });
      const output = stdout + stderr;
      expect([status, output]).toEqual([0, expect.stringMatching(passed)]);
      expect([output.includes("100%% 1"), output.includes("oops")]).toEqual([!isSilent, !isSilent]);
    },
  );
});

describe.each(["module", "commonjs"])("in a %s package", (type) => {
  const project = (files) =>
    projects[30]({ "package.json": JSON.stringify({ type }), ...SOURCES, ...files });

  test("Mocha runs tests, and a failure gives the source's line", async () => {
    const cwd = project({ ".mocharc.json": recipe(".mocharc.json"), "src/a.test.ts": testsOf("") });
    const { stdout, stderr } = await run(tool(".bin/mocha"), { cwd, env });
    expect(stdout + stderr).toMatch(/1 passing.*\n +1 failing/);
    expect(stdout).toMatch(THROWN_AT);
  });

  test("node --test runs tests, and a failure gives the source's line", async () => {
    const cwd = project({ "src/a.test.ts": testsOf('import { it } from "node:test";') });
    const args = ["--import", "printbang/register", "--test", "src/a.test.ts"];
    const { stdout } = await run([process.execPath, ...args], { cwd, env });
    expect(stdout).toMatch(/pass 1\n. fail 1/);
    expect(stdout).toMatch(THROWN_AT);
  });

  test("tsx runs a build, and ES modules also behind our loader", async () => {
    const cwd = project({ "src/main.ts": 'import { greet } from "./greet.js";\ngreet();\n' });
    const expectGreeting = async (command: string[]) =>
      expect(await run(command, { cwd, input: "Ada\n" })).toEqual(
        success("Name: Hello, Dr Ada!\n  1\n"),
      );
    await must(tool(".bin/printbang", "build", "src", "--out-dir", "expanded"), { cwd });
    await expectGreeting(tool(".bin/tsx", "expanded/main.ts"));
    // tsx reads a CommonJS file from disk itself.
    if (type === "commonjs") return;
    const loaders = ["--import", "printbang/register", "--import", "tsx"];
    await expectGreeting([process.execPath, ...loaders, "src/main.ts"]);
  });
});

test.each([
  ["jest", "js", {}],
  ["jest", "ts", { jest: { preset: "ts-jest" } }],
  ["mocha", "js", {}],
])("what passed under %s in %s passes after init", async (runner, extension, settings) => {
  const cwd = projects[30]({
    "package.json": JSON.stringify({ scripts: { test: runner }, ...settings }),
    "tsconfig.json": '{ "compilerOptions": { "module": "commonjs", "isolatedModules": true } }',
    [`test/a.test.${extension}`]: 'it("prints", () => console.log(require("node:path").sep));',
  });
  const result = async () => {
    const { status, stdout, stderr } = await run(["npm", "test"], { cwd, env });
    return [status, /\d+ pass/.exec(stdout + stderr)?.[0]];
  };
  expect(await result()).toEqual([0, "1 pass"]);
  expect(await must(tool(".bin/printbang", "init"), { cwd })).toContain("Edited");
  expect(await result()).toEqual([0, "1 pass"]);
});
