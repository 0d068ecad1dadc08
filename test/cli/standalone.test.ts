import fs from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { folder, project, writeFiles } from "../support/folder.js";
import { printbang, run, success } from "../support/process.js";

const PRINTS =
  'import { println } from "printbang";\nexport const hi = (n: number) => println!("{n:>3}");\nhi(1);';

function setUp(type, files) {
  const compilerOptions = {
    module: "nodenext",
    rootDir: "src",
    outDir: "out",
    types: [],
    skipLibCheck: true,
    incremental: true,
  };
  return project({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...files,
  });
}

const runtimeIn = (cwd, pattern = "**") =>
  globSync(`out/printbang-runtime/${pattern}`, { cwd, absolute: true });
const sizeOf = (files) => files.reduce((sum, file) => sum + fs.statSync(file).size, 0);

/** Runs a file where only the outputs that match `pattern` were published. */
function runPublished(cwd, pattern, main, input = "") {
  const files = globSync(["package.json", pattern], { cwd }).map((name) => [
    name,
    fs.readFileSync(`${cwd}/${name}`),
  ]);
  return run([process.execPath, main], { cwd: folder(Object.fromEntries(files)), input });
}

test.each(["module", "commonjs"])(
  "a %s program that prints gains at most 90 kB, in its own extension",
  async (type) => {
    const cwd = setUp(type, { "src/main.ts": PRINTS });
    expect(await printbang(["tsc", "--standalone"], { cwd })).toEqual(success());
    expect(sizeOf(runtimeIn(cwd))).toBeLessThan(90_000);
    expect(await runPublished(cwd, "out/**/*.js", "out/main.js")).toEqual(success("  1\n"));

    // The next build writes only the new file, and the runtime serves both.
    writeFiles(cwd, {
      "src/more.mts":
        'import { input, print } from "printbang";\nimport "./main.js";\nprint!("{}", input!<number>() + 1);',
    });
    expect(await printbang(["tsc", "--standalone"], { cwd })).toEqual(success());
    expect(await runPublished(cwd, "out/**", "out/more.mjs", "1")).toEqual(success("  1\n2"));
    expect(
      runtimeIn(cwd).filter((file) => fs.readFileSync(file, "utf8").includes("function display(")),
    ).toHaveLength(1);
  },
);

test.each([
  [["/out", "!out/*.test.js"], ""],
  [
    ["./out/*.js"],
    'warning: package.json publishes out/main.js, but not the runtime that it imports\nhelp: add "out/printbang-runtime" to "files"\n',
  ],
])("with files of %j, the build says whether the runtime is published", async (files, stderr) => {
  const manifest = JSON.stringify({ type: "module", files });
  const cwd = project({ "package.json": manifest, "src/main.js": 'println!("a");' });
  const built = await printbang(["build", "src", "--out-dir", "out", "--standalone"], { cwd });
  expect(built).toEqual({ status: 0, stdout: "", stderr });
});

test("as TypeScript too, it is at most 90 kB", async () => {
  const cwd = setUp("module", { "src/main.ts": PRINTS });
  expect(await printbang(["build", "src", "--out-dir", "out", "--standalone"], { cwd })).toEqual(
    success(),
  );
  expect(sizeOf(runtimeIn(cwd))).toBeLessThan(90_000);
});

test.each([
  'import * as all from "printbang";\nall.stdout.write(all.visible("a").width + "");',
  'import * as all from "printbang";\nconst { stdout } = { ...all };\nstdout.write("1");',
  'const { stdout: out, ...rest } = await import("printbang");\nout.write(rest.visible("a").width + "");\nexport {};',
])("the runtime's copy has what %j uses", async (source) => {
  const cwd = setUp("module", { "src/main.ts": source });
  expect(await printbang(["tsc", "--standalone"], { cwd })).toEqual(success());
  expect(await runPublished(cwd, "out/**", "out/main.js")).toEqual(success("1"));
});
