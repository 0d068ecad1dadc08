import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { readFile } from "../support/folder.js";
import { copyOfCheckout, must } from "../support/install.js";
import { success } from "../support/process.js";
import { CLI, piped, windowsFolder, windowsPath } from "./wine.js";

const printbang = (cwd: string, ...args: string[]) => piped(cwd, [CLI, ...args]);
const lowerDrive = (file: string) => file.replace("C:", "c:");

test.each(["commonjs", "module"])("a %s project runs however its path is written", async (type) => {
  const cwd = windowsFolder({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/hi.ts": 'import { n } from "./señal.js"; import "@/señal"; println!("{n}");',
    "src/señal.ts": 'export const n: number = 1; print!("once ");',
  });
  const absolute = windowsPath(path.join(cwd, "src/hi.ts"));
  for (const file of [".\\src\\hi.ts", "SRC\\HI.TS", absolute, lowerDrive(absolute)])
    expect(await printbang(cwd, "run", file), file).toEqual(success("once 1\n"));
  expect(await piped(cwd, ["--import", "printbang/register", "src\\hi.ts"])).toEqual(
    success("once 1\n"),
  );
  expect(await piped(cwd, [lowerDrive(CLI), "run", "--no-warnings", absolute])).toEqual(
    success("once 1\n"),
  );
});

test("a stack and dbg! name the source, and the cache follows an edit", async () => {
  const cwd = windowsFolder({ "sub dir/a.mts": "dbg!(1);\r\n\r\nthrow new Error();\r\n" });
  const { stderr } = await printbang(cwd, "run", "sub dir\\a.mts");
  expect(stderr).toContain("[sub dir\\a.mts:1:1] 1 = 1");
  expect(stderr).toContain(`${windowsPath(cwd)}\\sub dir\\a.mts:3:7`);
  fs.writeFileSync(path.join(cwd, "sub dir/a.mts"), 'print!("new");');
  expect(await printbang(cwd, "run", "sub dir\\a.mts")).toEqual(success("new"));
  const users = path.join(cwd, "../../users");
  expect(globSync("*/AppData/Local/printbang/*", { cwd: users })).not.toEqual([]);
});

test("check takes wildcards, and finds the types of a file in any letter case", async () => {
  const cwd = windowsFolder({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/a.ts": 'import { text } from "@/[id]/text"; println!("{text:x}");',
    "src/B.TS": 'println!("{}");',
    "src/[id]/text.ts": 'export const text = ""; println!("{} {}", 1);',
    "src/notes.txt": 'println!("{}");',
  });
  const reported = async (given: string) => {
    const { stdout } = await printbang(cwd, "check", "--format", "json", given);
    return JSON.parse(stdout)
      .map(({ file }) => path.win32.basename(file).toLowerCase())
      .sort();
  };
  expect(await reported("src\\*.ts")).toEqual(["a.ts", "b.ts"]);
  expect(await reported("SRC\\A.TS")).toEqual(["a.ts"]);
  expect(await reported(`${lowerDrive(windowsPath(cwd))}\\src\\[id]\\*`)).toEqual(["text.ts"]);
  expect(await reported("src")).toEqual(["a.ts", "b.ts", "text.ts"]);
});

test("build refuses its own folder in any spelling, and builds elsewhere", async () => {
  const cwd = windowsFolder({ "src/deep/HI.MJS": 'println!("ñ");\r\n' });
  for (const out of ["SRC", lowerDrive(`${windowsPath(cwd)}\\Src\\`)]) {
    const { stderr, status } = await printbang(cwd, "build", "src", "--out-dir", out);
    expect([stderr, status]).toEqual([expect.stringContaining("refusing to overwrite"), 2]);
  }
  expect((await printbang(cwd, "build", "src", "--out-dir", "Q:\\out")).stderr).toContain(
    "cannot write",
  );
  expect(
    await printbang(cwd, "build", ".\\src\\", "--out-dir", "out\\a b", "--standalone"),
  ).toEqual(success());
  expect(readFile(cwd, "out/a b/deep/HI.MJS")).toContain('from "../printbang-runtime/');
});

test("the language server takes URIs as editors write them", async () => {
  const cwd = windowsFolder({ "text.ts": "export const text = 1;" });
  const root = `file:///c%3A/${encodeURI(windowsPath(cwd).slice(3).replaceAll("\\", "/"))}`;
  const opened = (uri, text) => ({
    method: "textDocument/didOpen",
    params: { textDocument: { uri, languageId: "typescript", version: 1, text } },
  });
  const messages = [
    { id: 1, method: "initialize", params: { rootUri: root, capabilities: {} } },
    opened(`${root.replace("c%3A", "C:")}/TEXT.ts`, 'export const text = "";'),
    opened(`${root}/a.ts`, 'import { text } from "./text"; println!("{text:x}");'),
  ];
  const client = `
    const server = require("node:child_process").spawn(process.execPath, [${JSON.stringify(CLI)}, "lsp"]);
    for (const body of ${JSON.stringify(messages)}.map((each) => JSON.stringify({ jsonrpc: "2.0", ...each })))
      server.stdin.write("Content-Length: " + Buffer.byteLength(body) + "\\r\\n\\r\\n" + body);
    let seen = "";
    server.stdout.on("data", (text) => {
      const found = /"params":(\\{"uri":"[^"]*a\\.ts".*\\})\\}/.exec((seen += text));
      if (found) server.kill(), console.log(found[1]);
    });`;
  fs.writeFileSync(path.join(cwd, "client.cjs"), client);
  expect(JSON.parse((await piped(cwd, ["client.cjs"])).stdout)).toMatchObject({
    uri: `${root}/a.ts`,
    diagnostics: [{ code: "mismatched-type" }],
  });
});

test("a checkout with CRLF line ends builds, and its start script runs in cmd", async () => {
  const cwd = windowsFolder();
  fs.cpSync(await copyOfCheckout(), cwd, { recursive: true });
  for (const file of globSync("**/*.{ts,js,json}", { cwd, absolute: true }))
    fs.writeFileSync(file, readFile(file).replace(/\r?\n/g, "\r\n"));
  await must(["npm", "ci", "--os=win32", "--cpu=x64", "--ignore-scripts", "--no-bin-links"], {
    cwd,
  });
  const { scripts } = JSON.parse(readFile(cwd, "package.json"));
  const line = `${scripts.build} && ${scripts.start}`.replaceAll(
    "node ",
    `${process.env.WINDOWS_NODE} `,
  );
  const script = `require("node:child_process").execSync(${JSON.stringify(line)}, { stdio: "inherit" });`;
  fs.writeFileSync(path.join(cwd, "start.cjs"), script);
  const { stdout, ...rest } = await piped(cwd, ["start.cjs"]);
  expect([stdout, rest]).toEqual([
    expect.stringContaining("Hello, stranger!"),
    { stderr: "", status: 0 },
  ]);
}, 600_000);
