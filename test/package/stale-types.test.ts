// A change to a type reaches the parser, in each tool that keeps what it has compiled.
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  CHANGING_TYPE,
  linkPackage,
  UNSEEN_CHANGES,
  UNSEEN_TYPES,
  widenType,
} from "../support/changing-type.js";
import { readFile, ROOT } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { run, start, success } from "../support/process.js";
import { tool, withTools } from "../support/tools.js";

const makers = {};
beforeAll(async () => {
  const packed = await tarball();
  for (const name of ["bundlers", "runners", "tsc"]) makers[name] = await withTools(name, packed);
});

const env = { NO_COLOR: "1", FORCE_COLOR: undefined };
const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 500 });
const recipe = (name) => ({ [name]: readFile(ROOT, "test/package/bundlers", name) });
const node = (...args) => [process.execPath, ...args];

function watching(command, cwd) {
  const { child, seen } = start(command, { cwd, env });
  onTestFinished(() => {
    child.kill();
  });
  return seen;
}

/** Starts a watcher, and waits until the program that it writes reads the type, old and then new. */
async function follows(command, cwd, output) {
  watching(command, cwd);
  const prints = async (text) => expect(await run(node(output), { cwd })).toEqual(success(text));
  await eventually(() => prints("undefinedm\n"));
  // A tool may write its output just before it starts to watch, so save until it notices.
  let max = 9;
  await vi.waitFor(
    async () => {
      await prints("7m\n").catch((error) => {
        widenType(cwd, max++);
        return Promise.reject(error);
      });
    },
    { timeout: 90_000, interval: 3000 },
  );
}

const ESBUILD_WATCH = readFile(ROOT, "test/package/bundlers/esbuild.config.js")
  .replace("{ build }", "{ context }")
  .replace("await build(", "const build = await context(")
  .concat("await build.watch();");

const WATCHERS = [
  ["Vite", tool(".bin/vite", "build", "--watch"), recipe("vite.config.ts"), "main.js"],
  ["Rollup", tool(".bin/rollup", "-c", "--watch"), recipe("rollup.config.js"), "main.js"],
  ["Rolldown", tool(".bin/rolldown", "-c", "--watch"), recipe("rolldown.config.ts"), "main.js"],
  ["esbuild", node("watch.js"), { "watch.js": ESBUILD_WATCH }, "main.js"],
  ["webpack", tool(".bin/webpack", "--watch"), recipe("webpack.config.cjs"), "main.cjs"],
  ["Rspack", tool(".bin/rspack", "build", "--watch"), recipe("rspack.config.js"), "main.cjs"],
] as const;

test.each(WATCHERS)("%s in watch mode", (_, command, files, output) =>
  follows(command, makers.bundlers({ ...CHANGING_TYPE, ...files }), `dist/${output}`),
);

/** Makes each change that edits no file, and waits for the program that `build` or a watcher writes. */
async function followsUnseen(cwd, output, build = async () => {}) {
  for (const [change, size] of [[() => {}, "---"] as const, ...UNSEEN_CHANGES]) {
    change(cwd);
    await build();
    await eventually(async () =>
      expect(await run(node(output), { cwd })).toEqual(success(`${size}\n`)),
    );
  }
}

test.each(WATCHERS)("%s watches for new files and links", (_, command, files, output) => {
  const cwd = linkPackage(makers.bundlers({ ...UNSEEN_TYPES, ...files }));
  watching(command, cwd);
  return followsUnseen(cwd, `dist/${output}`);
});

test("webpack's cache on disk follows new files and links", () => {
  const cwd = linkPackage(makers.bundlers({ ...UNSEEN_TYPES, ...recipe("webpack.config.cjs") }));
  const command = tool(".bin/webpack", "--cache-type", "filesystem");
  return followsUnseen(cwd, "dist/main.cjs", async () => {
    await must(command, { cwd });
  });
});

test("Vitest watches for new files and links", async () => {
  const cwd = makers.bundlers({
    ...UNSEEN_TYPES,
    "a.test.ts":
      'import { size } from "./src/size.js";\nit("reads", () => console.log(`(${size})`));',
    "vitest.config.js": `import printbang from "printbang/vite";
      export default { plugins: [printbang()], test: { globals: true, reporters: ["verbose"] } };`,
  });
  const seen = watching(tool(".bin/vitest", "--watch"), linkPackage(cwd));
  await eventually(() => expect(seen.stdout).toMatch(/\(---\)[^]*Waiting for file changes/));
  for (const [change, size] of UNSEEN_CHANGES) {
    change(cwd);
    await eventually(() => expect(seen.stdout).toContain(`(${size})`));
  }
});

test("Rollup, given the cache of an earlier build", async () => {
  const script = `import fs from "node:fs";
    import { rollup } from "rollup";
    import config from "./rollup.config.js";
    const bundle = await rollup({ ...config, cache: fs.existsSync("cache") ? JSON.parse(fs.readFileSync("cache")) : true });
    await bundle.write(config.output);
    fs.writeFileSync("cache", JSON.stringify(bundle.cache));`;
  const cwd = makers.bundlers({
    ...CHANGING_TYPE,
    ...recipe("rollup.config.js"),
    "build.js": script,
  });
  await must(node("build.js"), { cwd });
  widenType(cwd);
  await must(node("build.js"), { cwd });
  expect(await run(node("dist/main.js"), { cwd })).toEqual(success("7m\n"));
});

describe("a test that wants the new type", () => {
  const TEST = 'import { size } from "./size.js";\nit("reads", () => expect(size).toBe("7m"));';
  const vitestProject = (options) =>
    makers.bundlers({
      ...CHANGING_TYPE,
      "src/a.test.ts": TEST,
      "vitest.config.js": `import printbang from "printbang/vite";
        export default { plugins: [printbang()], test: { globals: true, ${options} } };`,
    });

  async function passesAfterChange(command, cwd) {
    expect((await run(command, { cwd, env })).status).toBe(1);
    widenType(cwd);
    await must(command, { cwd, env });
  }

  test("passes in Jest", () => {
    const files = {
      ...CHANGING_TYPE,
      "package.json": "{}",
      "jest.config.json": '{ "preset": "printbang" }',
    };
    const cwd = makers.runners({ ...files, "src/a.test.ts": TEST });
    return passesAfterChange(node(...tool("jest/bin/jest.js", "--cacheDirectory=../cache")), cwd);
  });

  test("passes in Vitest, with its cache on disk", () =>
    passesAfterChange(
      tool(".bin/vitest", "run"),
      vitestProject("experimental: { fsModuleCache: true }"),
    ));

  test("passes in Vitest's watch mode", async () => {
    const cwd = vitestProject("");
    const seen = watching(tool(".bin/vitest", "--watch"), cwd);
    await eventually(() => expect(seen.stdout).toContain("Watching for file changes"));
    widenType(cwd);
    await eventually(() => expect(seen.stdout).toMatch(/Tests +1 passed/));
  });
});

describe("printbang tsc", () => {
  const config = (options = {}, rest = {}) =>
    JSON.stringify({
      compilerOptions: {
        module: "nodenext",
        types: [],
        skipLibCheck: true,
        rootDir: "src",
        outDir: "out",
        ...options,
      },
      include: ["src"],
      ...rest,
    });
  const ours = (...args) => tool(".bin/printbang", "tsc", ...args);

  test.each([[["--incremental"]], [["-b"]]])("%j", async (args) => {
    const cwd = makers.tsc({
      ...CHANGING_TYPE,
      "tsconfig.json": config({ composite: args[0] === "-b" }),
    });
    await must(ours(...args), { cwd });
    widenType(cwd);
    await must(ours(...args), { cwd });
    expect(await run(node("out/main.js"), { cwd })).toEqual(success("7m\n"));
    expect(await must(ours(...args, "--listEmittedFiles"), { cwd })).toBe("");
  });

  test("--incremental follows new files and links", () => {
    const cwd = linkPackage(makers.tsc(UNSEEN_TYPES));
    const build = async () => {
      await must(ours("--incremental"), { cwd });
    };
    return followsUnseen(cwd, "out/main.js", build);
  });

  test("-b, with the type in a referenced project", async () => {
    const { "src/types.ts": types, ...rest } = CHANGING_TYPE;
    const cwd = makers.tsc({
      ...rest,
      "src/more.ts": 'export { UNIT, type Size } from "../lib/out/types.js";',
      "tsconfig.json": config({ composite: true }, { references: [{ path: "lib" }] }),
      "lib/src/types.ts": types,
      "lib/tsconfig.json": config({ composite: true }),
    });
    await must(ours("-b"), { cwd });
    widenType(`${cwd}/lib`);
    await must(ours("-b"), { cwd });
    expect(await run(node("out/main.js"), { cwd })).toEqual(success("7m\n"));
  });

  test.each([[["--watch"]], [["-b", "--watch"]]])("%j", (args) =>
    follows(
      ours(...args),
      makers.tsc({ ...CHANGING_TYPE, "tsconfig.json": config() }),
      "out/main.js",
    ),
  );
});
