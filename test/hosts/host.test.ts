import path from "node:path";
import { expect, test } from "vitest";
import { folder, project, readFile, ROOT } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { CLI, printbang, run, success } from "../support/process.js";
import { HOST, program } from "../support/program.js";

const name = process.env.TEST_HOST_NAME!;

test("the host is the one that this run is named for", async () => {
  const command = program(`
    const { bun, deno, node } = process.versions;
    print!("{}", bun ? "bun" : deno ? "deno" : "node" + parseInt(node));`);
  expect(await run(command)).toEqual(success(name));
});

test.skipIf(name === "node20")(
  "the host's own type stripping runs a standalone build",
  async () => {
    const cwd = project({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": '{ "compilerOptions": { "allowImportingTsExtensions": true } }',
      "src/main.ts": 'println!("{:>5.1}", input!<number>());',
    });
    await printbang(["build", "src", "--out-dir", "out", "--standalone"], { cwd });
    const result = await run([...HOST, path.join(cwd, "out/main.ts")], { cwd, input: "2.25" });
    expect(result).toEqual(success("  2.2\n"));
  },
);

test.runIf(name === "deno")("Deno needs no permission", async () => {
  const command = program('print!("{}", input!());').filter((arg) => arg !== "--allow-all");
  expect(await run(command, { input: "a" })).toEqual(success("a"));
});

test.runIf(name === "bun")("printbang run says what to do on Bun", async () => {
  const result = await run([...HOST, "--bun", CLI, "run", "a.ts"], {
    cwd: project({ "a.ts": "" }),
  });
  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("preload printbang/bun"),
  });
});

test.runIf(name === "node26")(
  "the newest pnpm installs it, with the documented setting",
  async () => {
    const workspace = readFile(ROOT, "test/package/packagers/pnpm-workspace.yaml");
    const cwd = folder({
      "package.json": "{}",
      "pnpm-workspace.yaml": workspace,
      "a.ts": 'print!("a");',
    });
    const options = { cwd, env: { PATH: `${path.dirname(HOST[0])}:${process.env.PATH}` } };
    const pnpm = (...args) => ["npx", "--yes", "pnpm@12", ...args];
    await must(pnpm("add", "-D", "-w", await tarball()), options);
    expect(await must(pnpm("exec", "printbang", "run", "a.ts"), options)).toBe("a");
  },
);
