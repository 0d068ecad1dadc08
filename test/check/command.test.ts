import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { fixedBytes } from "../../src/cli/fix.js";
import { folder, project, readFile } from "../support/folder.js";
import { printbang, success } from "../support/process.js";

test("warnings fail only with --deny-warnings, whatever TypeScript the project has", async () => {
  const cwd = folder({
    "node_modules/typescript/package.json": '{ "name": "typescript", "version": "7.0.0" }',
    "node_modules/typescript/index.js": 'throw new Error("no API");',
    "a.ts": 'println!("{:x}", [1].join());',
  });
  const stderr = expect.stringContaining("warning[mismatched-type]");
  expect(await printbang(["check", "."], { cwd })).toEqual({ stdout: "", stderr, status: 0 });
  const input = readFile(cwd, "a.ts");
  const denied = await printbang(["check", "-", "--deny-warnings"], { cwd, input });
  expect(denied).toEqual({ stdout: "", stderr, status: 1 });
});

test("--fix repeats until nothing is left, and the result runs", async () => {
  const cwd = project({
    "tsconfig.json": '{ "compilerOptions": { "lib": ["es2022"], "types": [] } }',
    "a.mts": `import { println } from "printbang";
const p = Promise.resolve(7);
println("{}", p);
println!("{p} {}", p ?? p, { p });
println!\`\${p}\`;`,
  });
  const fixed = await printbang(["check", "--fix", "--deny-warnings", "a.mts"], { cwd });
  expect(fixed).toEqual({ stdout: "", stderr: "fixed a.mts\n", status: 0 });
  expect(await printbang(["run", "a.mts"], { cwd })).toEqual(success("7\n7 7\n7\n"));
});

test("--fix keeps encodings, line ends, modes and links, and reports what remains", async () => {
  const text = (bang: string) =>
    `\ufeffimport { print } from "printbang";\r\nprint${bang}("ñ");\r\nprint!("{}");\r\n`;
  const forms = (bang: string) => ({
    "utf8.ts": Buffer.from(text(bang)),
    "le.ts": Buffer.from(text(bang), "utf16le"),
    "be.ts": Buffer.from(text(bang), "utf16le").swap16(),
    "latin1.ts": Buffer.from(text("").slice(1), "latin1"),
  });
  const cwd = folder(forms(""));
  fs.chmodSync(path.join(cwd, "le.ts"), 0o751);
  fs.symlinkSync("utf8.ts", path.join(cwd, "link.ts"));
  const names = ["link.ts", "le.ts", "be.ts", "latin1.ts"];
  const { stdout, status } = await printbang(["check", "--fix", "--format=json", ...names], {
    cwd,
  });
  expect(JSON.parse(stdout).map(({ code }) => code)).toEqual([
    ...Array(3).fill("missing-argument"),
    "invalid-encoding",
  ]);
  expect(status).toBe(1);
  for (const [name, bytes] of Object.entries(forms("!")))
    expect(fs.readFileSync(path.join(cwd, name))).toEqual(bytes);
  expect(fs.statSync(path.join(cwd, "le.ts")).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(path.join(cwd, "link.ts"))).toBe("utf8.ts");
  expect(fs.readdirSync(cwd)).toHaveLength(5);
});

test("--fix refuses stdin", async () => {
  const stderr = "error: --fix needs files, not stdin\n";
  expect(await printbang(["check", "--fix", "-"])).toEqual({ stdout: "", stderr, status: 2 });
});

test("one round leaves out a guess and an overlapping fix, and follows the file's line ends", () => {
  const fix = (start, end, newText, isGuess = false) => ({
    fix: { edits: [{ start, end, newText }], isGuess },
  });
  const code = "abcdef\r\n";
  const diagnostics = [fix(0, 2, "1\n"), fix(1, 3, "2"), fix(5, 6, "3", true)];
  expect(String(fixedBytes({ code, bytes: Buffer.from(code), diagnostics }))).toBe("1\r\ncdef\r\n");
});

test("expands wildcards that the shell left, and takes an extension in any letter case", async () => {
  const bad = 'println!("{}");';
  const cwd = folder({ "[id]/a.ts": bad, "[id]/B.TS": bad, "[id]/c.txt": bad, "i/d.ts": bad });
  const { stdout } = await printbang(["check", "--format", "json", "[id]/*"], { cwd });
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(["[id]/B.TS", "[id]/a.ts"]);
  expect(await printbang(["check", "*.mts"], { cwd })).toMatchObject({
    stderr: "error: no file matches *.mts\n",
    status: 2,
  });
});
