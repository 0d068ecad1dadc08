import path from "node:path";
import { expect, test } from "vitest";
import { folder, readFile } from "../support/folder.js";
import { install, must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";

/** Runs a script on `source` in a project of its own, and gives that project's folder. */
async function editInNeovim(source: string, scriptName: string) {
  const cwd = folder({ "package.json": "{}", "main.ts": source });
  await install(cwd, await tarball());
  const [config, script] = ["init.lua", scriptName].map((name) =>
    path.join(import.meta.dirname, name),
  );
  await must(["nvim", "--headless", "-i", "NONE", "-n", "-u", config, "-S", script, "main.ts"], {
    cwd,
  });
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
