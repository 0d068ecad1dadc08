// The tools that make and install packages: tsup, tsdown, unbuild and pnpm.
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, describe, expect, test } from "vitest";
import { folder, readFile, ROOT, writeFiles } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";
import { tool, withTools } from "../support/tools.js";

const recipe = (file: string) => readFile(ROOT, "test/package/packagers", file);
const sample = (file: string) => readFile(ROOT, "test/package/bundlers", file);
const node = (...args: string[]) => [process.execPath, ...args];

const PROGRAM = {
  "tsconfig.json": sample("tsconfig.json"),
  "src/greet.ts": sample("src/greet.ts"),
  "src/main.ts": `${sample("src/main.ts")}export const hex = () => format!("{age:x}");`.replace(
    "input, println",
    "format, input, println",
  ),
};
const input = "Ada\n36\n";
const DIALOGUE = success("Name: Hello, Ada!\nAge: Next year: 0x0025\n");

let project;
beforeAll(async () => {
  project = await withTools("packagers", await tarball());
});

/** A package of the program, with printbang in that field of its package.json. */
function packageWith(field: string, files: Record<string, string>) {
  const manifest = { name: "app", type: "module", [field]: { printbang: "*" } };
  return project({ ...PROGRAM, "package.json": JSON.stringify(manifest), ...files });
}

describe.each([
  ["tsup", "tsup.config.ts", "js", "d.ts"],
  ["tsdown", "tsdown.config.ts", "mjs", "d.mts"],
  ["unbuild", "build.config.ts", "mjs", "d.mts"],
])("%s", (name, config, esm, esmTypes) => {
  const build = tool(`.bin/${name}`);
  const programs = [`dist/main.${esm}`, "dist/main.cjs"];
  /** Declarations take most of a build's time, so only one test has them. */
  const quick = { [config]: recipe(config).replace(/(dts|declaration): true/, "$1: false") };

  test("with a devDependency, builds ESM, CommonJS and declarations that stand alone", async () => {
    const built = packageWith("devDependencies", { [config]: recipe(config) });
    const { status, stdout, stderr } = await run(build, { cwd: built });
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining("devDependencies")]);
    const cwd = folder({ "package.json": '{ "type": "module" }' });
    fs.cpSync(path.join(built, "dist"), path.join(cwd, "dist"), { recursive: true });
    for (const program of programs) {
      expect(await run(node(program), { cwd, input })).toEqual(DIALOGUE);
      const { stderr } = await run(node("--enable-source-maps", program), { cwd, input: "A\n-1" });
      expect(stderr).toMatch(/too young\n\s+at .*main\.ts:7:/);
    }
    for (const types of [esmTypes, "d.cts"]) {
      expect(readFile(cwd, `dist/main.${types}`)).toContain("declare const hex: () => string;");
    }
  });

  test("with a dependency, leaves the runtime external", async () => {
    const cwd = packageWith("dependencies", quick);
    await must(build, { cwd });
    for (const program of programs) {
      expect(readFile(cwd, program)).toMatch(/(from |require\()["']printbang\/runtime/);
      expect(await run(node(program), { cwd, input })).toEqual(DIALOGUE);
    }
  });

  test("fails on a bad format, with its position", async () => {
    const greet = PROGRAM["src/greet.ts"].replace("{}", "{:q}");
    const cwd = packageWith("dependencies", { ...quick, "src/greet.ts": greet });
    const { stdout, stderr, status } = await run(build, { cwd });
    expect(stdout + stderr).toContain("src/greet.ts:4:22: error[unknown-format-type]");
    expect(status).not.toBe(0);
  });
});

test.each([
  ["tsup", "skipNodeModulesBundle: true"],
  ["tsup", "bundle: false"],
  ["tsdown", "deps: { skipNodeModulesBundle: true }"],
])("%s with %s warns that a devDependency will be missing", async (name, setting) => {
  const config = `${name}.config.ts`;
  const cwd = packageWith("devDependencies", {
    [config]: recipe(config).replace("dts: true", setting),
  });
  const { stdout, stderr } = await run(tool(`.bin/${name}`), { cwd });
  expect(stdout + stderr).toContain("package.json has it only in devDependencies");
});

describe("unbuild without Rollup", () => {
  const mkdist = recipe("mkdist.config.ts");

  test("mkdist compiles the output of printbang build", async () => {
    const cwd = packageWith("dependencies", { "build.config.ts": mkdist });
    await must(tool(".bin/printbang", "build", "src", "--out-dir", "expanded"), { cwd });
    await must(tool(".bin/unbuild"), { cwd });
    expect(await run(node("dist/main.js"), { cwd, input })).toEqual(DIALOGUE);
    expect(globSync("dist/main.d.*", { cwd })).not.toEqual([]);
  });

  test.each([
    ["mkdist", mkdist.replace("expanded", "src").replace("true", "false"), [], "dist/main.js"],
    ["a stub", recipe("build.config.ts"), ["--stub"], "dist/main.mjs"],
  ])("%s of the sources says that the transform did not run", async (_, config, args, program) => {
    const cwd = packageWith("dependencies", { "build.config.ts": config });
    await must(tool(".bin/unbuild", ...args), { cwd });
    const { stderr, status } = await run(node(program), { cwd, input });
    expect([status, stderr]).toEqual([1, expect.stringContaining("input! is a macro")]);
  });
});

test("the declarations compile under TypeScript 5.0, without skipLibCheck", async () => {
  const source = `import { ask, input, openReader, read, stdin, StringReader, type Int, type Split } from "printbang";
    import * as runtime from "printbang/runtime";

    export async function main() {
      const port: number = await ask!<Int<1, 65535>>("Port: ", { default: 80 });
      const manager: "npm" | "pnpm" = await ask!<"npm" | "pnpm">("Manager: ");
      const tools: string[] = await ask!("Tools: ", { choices: ["a", "b"], multiple: true });
      const ranges: [number, number][] = input!<Split<Split<[Int, Int], "-">[], ",">>();
      const grid: number[][] = read!<Int[][]>(2, 2);
      const count: number = read!<Int>(openReader("-")) + read!<Int>(new StringReader("1"));
      // @ts-expect-error: without a type argument, a line is a string.
      const wrong: number = input!();
      for (const line of stdin.lines()) println!("{}", line.length);
      return [port, manager, tools, ranges, grid, count, wrong, runtime];
    }`;
  const cwd = project({ "main.mts": `import "printbang/globals";${source}`, "main.cts": source });
  const options = "--noEmit --strict --module node16 --target es2022 --types node".split(" ");
  const command = node(...tool("typescript-5.0/bin/tsc", ...options, "main.mts", "main.cts"));
  expect(await run(command, { cwd })).toEqual(success());
});

describe("pnpm", () => {
  const env = {
    pnpm_config_store_dir: folder(),
    pnpm_config_cache_dir: folder(),
    pnpm_config_update_notifier: "false",
    // No package may find one that it does not declare.
    pnpm_config_hoist: "false",
  };
  const installed = (file: string) => path.join(project({}), "../node_modules", file);
  const pnpm = (...args: string[]) => [installed(".bin/pnpm"), ...args];
  const { devDependencies } = JSON.parse(recipe("package.json"));

  /** Adds printbang to the program in `cwd`, then runs, checks, bundles and type-checks it. */
  async function expectWorking(cwd: string) {
    const packages = [await tarball(), "esbuild", `@types/node@${devDependencies["@types/node"]}`];
    await must(pnpm("add", "-D", "--prefer-offline", ...packages), { cwd, env });
    const exec = (...args: string[]) => run(pnpm("exec", ...args), { cwd, env, input });
    expect(await exec("printbang", "run", "src/main.ts")).toEqual(DIALOGUE);
    expect(await exec("printbang", "check", "src")).toMatchObject({ status: 0 });
    // `pnpm exec` sets NODE_PATH, so these run without it.
    const loader = node("--import", "printbang/register", "src/main.ts");
    expect(await run(loader, { cwd, input })).toEqual(DIALOGUE);
    await must(node("esbuild.config.js"), { cwd });
    expect(await run(node("dist/main.js"), { cwd, input })).toEqual(DIALOGUE);
    expect(await run(node(installed("typescript/bin/tsc")), { cwd })).toEqual(success());
  }

  const app = (dependencies = {}) => ({
    ...PROGRAM,
    "package.json": JSON.stringify({ name: "app", type: "module", dependencies }),
    "esbuild.config.js": sample("esbuild.config.js"),
  });

  test("a project works, though esbuild's install script does not run", async () => {
    const settings = recipe("pnpm-workspace.yaml").split("\n").slice(-3).join("\n");
    await expectWorking(folder({ ...app(), "pnpm-workspace.yaml": settings }));
  });

  test("a workspace imports the sources of a sibling with macros", async () => {
    const sibling = (name: string, devDependencies = {}) =>
      JSON.stringify({ name, type: "module", exports: "./index.ts", devDependencies });
    const root = folder({
      "package.json": "{}",
      "pnpm-workspace.yaml": recipe("pnpm-workspace.yaml"),
      "packages/greet/package.json": sibling("greet", { printbang: `file:${await tarball()}` }),
      "packages/greet/index.ts": PROGRAM["src/greet.ts"],
      // This one does not depend on printbang.
      "packages/bare/package.json": sibling("bare"),
      "packages/bare/index.ts": 'export const empty: string = format!("{}", "");',
    });
    const cwd = path.join(root, "packages/app");
    writeFiles(cwd, {
      ...app({ greet: "workspace:*", bare: "workspace:*" }),
      "src/greet.ts": `import "printbang/globals"; import { empty } from "bare";
        export { greet } from "greet"; print!("{empty}");`,
    });
    await must(pnpm("install", "--prefer-offline"), { cwd: root, env });
    await expectWorking(cwd);
  });
});
