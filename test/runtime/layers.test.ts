import path from "node:path";
import vm from "node:vm";
import { buildSync } from "esbuild";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { folder, readFile, ROOT } from "../support/folder.js";
import { compile } from "../support/program.js";

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ["format/spec.ts", 'import type {} from "../io/errors.js";', "no-restricted-imports"],
  ["stdio/guard.ts", 'import "../host/node.js";', "no-restricted-imports"],
  ["stdio/guard.ts", 'import "node:fs";', "no-restricted-imports"],
  ["host/pipe.ts", 'import "picocolors";', "no-restricted-imports"],
  ["io/reader.ts", "export const { pid } = process;", "no-restricted-globals"],
  ["stdio/shared.ts", 'export type { Guard } from "./guard.js";', "imports/no-cycle"],
])("ESLint refuses in %s: %s", async (file, line, rule) => {
  const filePath = path.join(ROOT, "src/runtime", file);
  const [{ messages }] = await eslint.lintText(`${readFile(filePath)}${line}\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});

test("a second host is one file, and needs nothing of Node", () => {
  const stdio = (name) => JSON.stringify(path.join(ROOT, "src/runtime/stdio", name));
  const dir = folder({
    "main.js": compile('const n = input!<number>("é? "); println!("{:>4}", 2 * n);'),
    "host.js": `
      import { start } from ${stdio("state.ts")};
      export * from ${stdio("helpers.ts")};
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
