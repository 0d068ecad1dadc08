import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import { folder, readFile, ROOT, writeFiles } from "../support/folder.js";
import { install, must, tarball } from "../support/install.js";
import { run, success, tsc } from "../support/process.js";

let printbang: string;
beforeAll(async () => {
  printbang = await tarball();
});

/** Packs a template as its author would, and gives a project that has installed the result. */
async function userOf(template: string, tools: string[], files = {}) {
  const author = folder(files);
  fs.cpSync(path.join(ROOT, "test/package/publishing", template), author, { recursive: true });
  await install(author, "--save-dev", printbang, ...tools);
  await must(["npm", "pack"], { cwd: author });
  const cwd = folder({ "package.json": '{ "type": "module" }' });
  await install(cwd, ...globSync("*.tgz", { cwd: author, absolute: true }));
  const installed = fs.readdirSync(path.join(cwd, "node_modules"));
  expect(installed.filter((name) => !name.startsWith("."))).toEqual([`my-${template}`]);
  return cwd;
}

test("a published tool brings no other package", async () => {
  const config = readFile(ROOT, "test/package/bundlers/esbuild.config.js");
  const cwd = await userOf("tool", ["esbuild@0.28"], { "esbuild.config.js": config });
  expect(await run(["node_modules/.bin/my-tool"], { cwd, input: "37" })).toEqual(
    success("0x0025\n"),
  );
});

test("a published library brings no other package, and has its types", async () => {
  const cwd = await userOf("library", ["typescript@7", "@types/node@20"]);
  writeFiles(cwd, { "main.ts": 'import { show } from "my-library";\nshow(37);' });
  expect(await tsc(cwd, "--strict", "--module", "nodenext", "main.ts")).toEqual(success());
  expect(await run([process.execPath, "main.js"], { cwd })).toEqual(success("0x0025\n"));
});

test("a solution for an online judge is one file, which needs no package", async () => {
  const cwd = folder({
    "bundle.mjs": readFile(ROOT, "test/package/publishing/judge/bundle.mjs"),
    "solution.ts": `${readFile(ROOT, "examples/shortest-path.ts")}\nusing lowered = null;`,
  });
  await install(cwd, "--save-dev", printbang, "esbuild@0.28");
  await must([process.execPath, "bundle.mjs", "solution.ts"], { cwd });
  const submitted = readFile(cwd, "submit.js");
  const judge = { cwd: folder({ "main.js": submitted }), input: "3 2\n1 2 5\n2 3 1\n" };
  expect(await run([process.execPath, "main.js"], judge)).toEqual(success("6\n"));
});
