import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folder, writeFiles } from "../support/folder.js";
import { copyOfCheckout, install, must, tarball } from "../support/install.js";
import { run, success, tsc } from "../support/process.js";
import { atTerminal } from "../support/terminal.js";

const FILES = {
  "package.json": "{}",
  "hi.ts": 'const name = input!("Name: ");\nprintln!("Hello, {name}!");\n',
};

let packed: string;
beforeAll(async () => {
  packed = await tarball();
});

async function expectGreeting(bin: string, cwd: string) {
  const command = [bin, "run", "hi.ts"];
  expect(await run(command, { cwd, input: "Ada\n" })).toEqual(success("Name: Hello, Ada!\n"));
  const terminal = atTerminal(command, { cwd });
  await terminal.answer("Name: ", "Ada\r");
  expect(await terminal.done).toMatchObject({ screen: "Name: Ada\nHello, Ada!\n", status: 0 });
}

test("the tarball installs into a project, for ESM and CommonJS", async () => {
  const cwd = folder(FILES);
  await install(cwd, packed);
  await expectGreeting(path.join(cwd, "node_modules/.bin/printbang"), cwd);
  const script = `const { transform } = require("printbang/transform");
    require("printbang").stdout.write(String(transform('print!("a")').code.includes("lock()")));`;
  expect(await run([process.execPath, "-e", script], { cwd })).toEqual(success("true"));
});

test("after init, an empty folder has a program that runs, builds and type-checks", async () => {
  const cwd = folder({ "package.json": "{}" });
  await install(cwd, packed);
  expect(await must(["npx", "--no", "printbang", "init"], { cwd })).toContain("npm run start");
  const script = (name: string) => must(["npm", "run", "-s", name], { cwd, input: "Ada\n36\n" });
  const greeting = "Name: Age: Hello, Ada! Next year you are 37.\n";
  expect(await script("start")).toBe(greeting);
  // A program with no import, as in the README, has its types too.
  writeFiles(cwd, { "src/hi.ts": FILES["hi.ts"] });
  expect(await tsc(cwd, "--noEmit")).toEqual(success());
  expect(await script("check")).toBe("");
  await script("build");
  const built = await run([process.execPath, "dist/main.js"], { cwd, input: "Ada\n36\n" });
  expect(built).toEqual(success(greeting));
});

test("the tarball installs globally, and runs a lone script", async () => {
  const prefix = folder();
  await install(prefix, "--global", "--prefix", prefix, packed);
  await expectGreeting(path.join(prefix, "bin/printbang"), folder({ "hi.ts": FILES["hi.ts"] }));
});

test("a git URL installs into a project", async () => {
  const repository = await copyOfCheckout();
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "test"]]) {
    await must([...git, ...args], { cwd: repository });
  }
  const cwd = folder(FILES);
  await install(cwd, `git+file://${repository}`);
  await expectGreeting(path.join(cwd, "node_modules/.bin/printbang"), cwd);
});

test("npm ci && npm start works in a fresh clone, also with no input", async () => {
  const cwd = await copyOfCheckout();
  await must(["npm", "ci"], { cwd });
  expect(await must(["npm", "start"], { cwd, input: "Ada\n" })).toMatch(/lock\(\)[^]*Hello, Ada!/);
  expect(await must(["npm", "start"], { cwd })).toMatch(/Hello, stranger!\n$/);
});
