import path from "node:path";
import { expect, test } from "vitest";
import { folder, readFile } from "../support/folder.js";
import { install, must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";

const HERE = import.meta.dirname;

/** Runs one of the scripts in this folder on the project's main.ts. */
async function runNeovim(cwd: string, script: string, config = path.join(HERE, "init.lua")) {
  const findSteps = `lua package.path = [[${HERE}/?.lua;]] .. package.path`;
  const flags = ["--headless", "-i", "NONE", "-n", "-u", config, "--cmd", findSteps];
  await must(["nvim", ...flags, "-S", path.join(HERE, script), "main.ts"], { cwd });
}

/** Runs a script on `source` in a project of its own, and gives that project's folder. */
async function editInNeovim(source: string, script: string) {
  const cwd = folder({ "package.json": "{}", "main.ts": source });
  await install(cwd, await tarball());
  await runNeovim(cwd, script);
  return cwd;
}

test("Neovim renames and completes a name in a format", async () => {
  const cwd = await editInNeovim('const name = "Zoë";\nprintln!("🐎 {name}");\n', "rename.lua");
  expect(readFile(cwd, "main.ts")).toBe(
    'const visitor = "Zoë";\nprintln!("🐎 {visitor}");\nprintln!("Bye, {visitor}");\n',
  );
});

test("Neovim applies the action, and the edited file runs", async () => {
  const source =
    'const name = "Zoë";\r\nif (name) {\r\n\t/* 🐎 */ println!("Hello, {name}!");\r\n}\r\n';
  const cwd = await editInNeovim(source, "expand.lua");

  expect(readFile(cwd, "main.ts")).toContain("\t/* 🐎 */ {\r\n\t\tconst text");
  expect(readFile(cwd, "main.ts")).not.toContain("println");
  expect(await run(["npx", "printbang", "run", "main.ts"], { cwd })).toEqual(
    success("Hello, Zoë!\n"),
  );
});

test("with TypeScript 7, Neovim sees no false warning, and renames a path across files", async () => {
  const main =
    'import { println } from "printbang";\nimport { row } from "./row.js";\nconst idle = 1;\nprintln!("{row.name}");\n';
  const cwd = folder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { module: "nodenext", noUnusedLocals: true },
    }),
    "init.lua": readFile(HERE, "init.lua").replace("--stdio", "--typescript"),
    "row.ts": 'export const row = { name: "Ada" };\n',
    "main.ts": main,
  });
  await install(cwd, await tarball(), "typescript@7");
  await runNeovim(cwd, "typescript.lua", "init.lua");
  expect(readFile(cwd, "diagnostics.txt")).toBe(
    "'idle' is declared but its value is never read.\n",
  );
  expect(readFile(cwd, "main.ts")).toBe(main.replace("name", "title"));
  expect(readFile(cwd, "row.ts")).toContain("{ title: ");
});
