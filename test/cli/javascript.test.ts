import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folder, project, ROOT, writeFiles } from "../support/folder.js";
import { CLI, printbang, run, start, success, tsc } from "../support/process.js";

const BUILD = ["build", "src", "--out-dir", "out"];
const node = (cwd, file) => run([process.execPath, file], { cwd, input: "41" });
const SCRIPT = 'println!("{}", input!<Int>() + 1);';
const SCRIPTS = {
  "src/a.js": SCRIPT,
  "src/a.mjs": `import { stdout } from "printbang";\n${SCRIPT}\nstdout.flush();`,
  "src/deep/a.cjs": SCRIPT,
  "src/core.mjs": 'console.log(format!("{}", 42));',
};

test.each([
  ["module", []],
  ["commonjs", []],
  [undefined, []],
  ["module", ["--standalone"]],
  [undefined, ["--standalone"]],
])("with the type %s, build %j gives JavaScript that Node runs", async (type, flags) => {
  const make = flags.length > 0 ? folder : project;
  const cwd = make({ ...SCRIPTS, "package.json": JSON.stringify({ type }) });
  expect(await printbang([...BUILD, ...flags], { cwd })).toEqual(success());
  for (const file of Object.keys(SCRIPTS)) {
    expect(await node(cwd, file.replace("src", "out")), file).toEqual(success("42\n"));
  }
});

test("check reports a fault in a JavaScript file of a folder", async () => {
  const cwd = folder({ "a.jsx": 'export const a = <b>{format!("{}")}</b>;' });
  const { status, stderr } = await printbang(["check", "."], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("error[missing-argument]")]);
});

test("JavaScript with no macro is copied, whatever it holds", async () => {
  const files = {
    "flow.js": Buffer.from("function f(x: ?string) {}"),
    "latin1.cjs": Buffer.from('// caf\xe9 println!("a")\r\n', "latin1"),
    "huge.js": Buffer.from(`"print!(a)";${" ".repeat(33 << 20)}1`),
  };
  const cwd = folder();
  writeFiles(path.join(cwd, "src"), files);
  expect(await printbang([...BUILD, "--standalone"], { cwd })).toEqual(success());
  for (const [name, bytes] of Object.entries(files)) {
    expect(fs.readFileSync(path.join(cwd, "out", name)).equals(bytes), name).toBe(true);
  }
});

test("--watch writes the runtime for a JavaScript file that comes later", async () => {
  const cwd = folder({ "src/notes.txt": "" });
  const { child, seen } = start([process.execPath, CLI, ...BUILD, "--watch", "--standalone"], {
    cwd,
  });
  onTestFinished(() => {
    child.kill();
  });
  await vi.waitFor(() => expect(seen.stderr).toContain("Up to date"), 60_000);
  writeFiles(cwd, { "src/a.js": SCRIPT });
  await vi.waitFor(
    () => expect(fs.existsSync(path.join(cwd, "out/printbang-runtime/LICENSE"))).toBe(true),
    60_000,
  );
  expect(await node(cwd, "out/a.js")).toEqual(success("42\n"));
});

test.each([[[]], [["--standalone"]]])(
  "build %j compiles in a CommonJS project fresh from tsc --init",
  async (flags) => {
    const cwd = project({
      "package.json": '{ "type": "commonjs" }',
      "src/a.ts": SCRIPT.replace("Int", "number"),
    });
    await tsc(cwd, "--init");
    writeFiles(cwd, { "build.json": '{ "extends": "./tsconfig.json", "include": ["out"] }' });
    expect(await printbang([...BUILD, ...flags], { cwd })).toEqual(success());
    const types = path.join(ROOT, "node_modules/@types");
    expect(await tsc(cwd, "-p", "build.json", "--typeRoots", types)).toEqual(success());
    expect(await node(cwd, "out/a.js")).toEqual(success("42\n"));
  },
);
