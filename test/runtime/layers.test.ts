import path from "node:path";
import vm from "node:vm";
import { buildSync } from "esbuild";
import { ESLint } from "eslint";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { folder, readFile, ROOT } from "../support/folder.js";
import { compile } from "../support/program.js";

const PATHS = "imports/no-restricted-paths";
const eslint = new ESLint({ cwd: ROOT });

test.each([
  ["runtime/format/spec.ts", 'import type {} from "../io/errors.js";', PATHS],
  ["runtime/stdio/output/guard.ts", 'import "../../host/node.js";', PATHS],
  ["runtime/stdio/output/guard.ts", 'import "node:fs";', "no-restricted-imports"],
  ["runtime/host/output/pipe.ts", 'import "picocolors";', "no-restricted-imports"],
  ["runtime/io/reader.ts", "export const { pid } = process;", "no-restricted-globals"],
  [
    "runtime/stdio/shared.ts",
    'export type { Guard } from "./output/guard.js";',
    "imports/no-cycle",
  ],
  ["transform/text.ts", 'import "../project/tsconfig.js";', PATHS],
  ["project/tsconfig.ts", 'import "../loader/resolve.js";', PATHS],
])("ESLint refuses in %s: %s", async (file, line, rule) => {
  const filePath = path.join(ROOT, "src", file);
  const [{ messages }] = await eslint.lintText(`${readFile(filePath)}${line}\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});

test("no source folder has more than 18 files", () => {
  const folders = globSync("src/**", { cwd: ROOT }).map((file) => path.dirname(file));
  const sizeOf = (folder) => folders.filter((each) => each === folder).length;
  expect([...new Set(folders)].filter((folder) => sizeOf(folder) > 18)).toEqual([]);
});

test("a second host is one file, and needs nothing of Node", () => {
  const runtime = (name) => JSON.stringify(path.join(ROOT, "src/runtime", name));
  const dir = folder({
    "main.js": compile('const n = input!<number>("é? "); println!("{:>4}", 2 * n);'),
    "host.js": `
      import { start } from ${runtime("stdio/state.ts")};
      export * from ${runtime("helpers.ts")};
      const nothing = () => {};
      start({
        read: (fd, bytes, offset) => (bytes.set([50, 49, 10], offset), 3),
        write: (fd, bytes, offset) => (sent.push(bytes[offset]), 1),
        isTerminal: () => false, canWait: () => false, registry: {},
        variable: nothing, lock: nothing, unlock: nothing, attach: nothing, defer: nothing,
      });`,
  });
  const [{ text }] = buildSync({
    entryPoints: [path.join(dir, "main.js")],
    alias: { "printbang/runtime": path.join(dir, "host.js") },
    bundle: true,
    write: false,
  }).outputFiles;
  const sent: number[] = [];
  vm.runInNewContext(text, { sent, TextEncoder, TextDecoder });
  expect(Buffer.from(sent).toString()).toBe("é?   42\n");
});
