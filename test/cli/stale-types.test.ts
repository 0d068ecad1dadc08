import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  CHANGING_TYPE,
  linkPackage,
  UNSEEN_CHANGES,
  UNSEEN_TYPES,
  widenType,
} from "../support/changing-type.js";
import { project, readFile, writeFiles } from "../support/folder.js";
import { CLI, printbang, run, start, success } from "../support/process.js";

test("the loader's cache follows a type, and a new file that takes another's place", async () => {
  const cwd = project(CHANGING_TYPE);
  const ran = () => printbang(["run", "src/main.ts"], { cwd });
  expect(await ran()).toEqual(success("undefinedm\n"));
  widenType(cwd);
  expect(await ran()).toEqual(success("7m\n"));

  const main = 'import type { A } from "./a"; println!("{:?}", input!<A>());';
  writeFiles(cwd, { "b.ts": main, "a/index.ts": "export type A = string;" });
  expect(await printbang(["run", "b.ts"], { cwd, input: "1" })).toEqual(success('"1"\n'));
  writeFiles(cwd, { "a.ts": "export type A = number;" });
  expect(await printbang(["run", "b.ts"], { cwd, input: "1" })).toEqual(success("1\n"));
});

test("the loader follows a global type, which only the tsconfig's list of files leads to", async () => {
  const cwd = project({
    "tsconfig.json": "{}",
    "main.ts": 'println!("{:?}", input!<Answer>());',
    "globals.d.ts": "type Answer = string;",
  });
  const ran = () => printbang(["run", "main.ts"], { cwd, input: "1" });
  expect(await ran()).toEqual(success('"1"\n'));
  writeFiles(cwd, { "globals.d.ts": "type Answer = number;" });
  expect(await ran()).toEqual(success("1\n"));
});

test("build --watch follows a type, also outside its folder and after an error", async () => {
  const cwd = project(CHANGING_TYPE);
  const command = [process.execPath, CLI, "build", "src", "--out-dir", "out", "--watch"];
  const { child, seen } = start(command, { cwd });
  onTestFinished(() => {
    child.kill();
  });
  const written = (text) =>
    vi.waitFor(() => expect(readFile(cwd, "out/size.ts")).toContain(text), 20_000);
  await written("intIn(1, 5)");
  widenType(cwd);
  await written("intIn(1, 9)");
  writeFiles(cwd, { "src/types.ts": 'export type { Size } from "../outside.js";' });
  await vi.waitFor(() => expect(seen.stderr).toContain("does not resolve"), 20_000);
  fs.writeFileSync(path.join(cwd, "outside.ts"), "export type Size = bigint;");
  await written("asBigInt");
});

test("the loader's cache follows a new global, a link and a file that hides another", async () => {
  const cwd = linkPackage(project(UNSEEN_TYPES));
  const ran = () => printbang(["run", "src/main.ts"], { cwd });
  expect(await ran()).toEqual(success("---\n"));
  for (const [change, size] of UNSEEN_CHANGES) {
    change(cwd);
    expect(await ran()).toEqual(success(`${size}\n`));
  }
});

test("build --watch follows the `type` of package.json", async () => {
  const cwd = project({ "package.json": "{}", "src/a.js": 'println!("a");' });
  const command = [process.execPath, CLI, "build", "src", "--out-dir", "out", "--watch"];
  const { child, seen } = start(command, { cwd });
  onTestFinished(() => {
    child.kill();
  });
  const written = (text) =>
    vi.waitFor(() => expect(readFile(cwd, "out/a.js")).toContain(text), 20_000);
  await written("require(");
  writeFiles(cwd, { "package.json": '{ "type": ' });
  await vi.waitFor(() => expect(seen.stderr).toContain("package.json: error"), 20_000);
  writeFiles(cwd, { "package.json": '{ "type": "module" }' });
  await written("import {");
  expect(await run([process.execPath, "out/a.js"], { cwd })).toEqual(success("a\n"));
});
