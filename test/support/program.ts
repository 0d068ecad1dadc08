import path from "node:path";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import * as printbang from "../../src/index.js";
import * as core from "../../src/runtime/core.js";
import * as runtime from "../../src/runtime/index.js";
import { transform } from "../../src/transform/index.js";
import { project, writeFiles } from "./folder.js";

/** The command that runs a JavaScript file. `npm run test:hosts` sets it for each host. */
export const HOST: string[] = JSON.parse(process.env.TEST_HOST ?? "null") ?? [process.execPath];

export const ON_BUN = process.env.TEST_HOST_NAME === "bun";
export const ON_DENO = process.env.TEST_HOST_NAME === "deno";

export function expand(source: string, filename = "main.ts") {
  const { code, diagnostics } = transform(source, { filename });
  expect(diagnostics).toEqual([]);
  return code;
}

export function stripTypes(code: string, format: "esm" | "cjs", filename = "main.ts") {
  const loader = filename.endsWith(".tsx") ? "tsx" : "ts";
  return transformSync(code, { loader, format, target: "node20", jsxFactory: "h" }).code;
}

export function compile(source: string, filename = "main.ts") {
  return stripTypes(expand(source, filename), filename.endsWith(".cts") ? "cjs" : "esm", filename);
}

/** Builds a program, and gives the command that runs it. `others` go beside it as they are. */
export function program(source: string, others: Record<string, string> = {}, filename = "main.ts") {
  const main = filename.endsWith(".cts") ? "main.cjs" : "main.mjs";
  // Deno imports only what a package declares.
  const manifest = '{ "dependencies": { "printbang": "*" } }';
  const dir = project({ [main]: compile(source, filename), "package.json": manifest });
  writeFiles(dir, others);
  return [...HOST, path.join(dir, main)];
}

/** Runs plain TypeScript in this process, and gives its output and its exports. */
export function evaluatePlain(code: string, stdin?: string | Uint8Array) {
  const modules = { printbang, "printbang/core": core, "printbang/runtime": runtime };
  const module = { exports: {} };
  const body = new Function("require", "module", stripTypes(code, "cjs"));
  return printbang.capture(
    () => {
      body((name) => modules[name], module);
      return module.exports;
    },
    { stdin },
  );
}

export function evaluate(source: string, stdin?: string | Uint8Array) {
  return evaluatePlain(expand(source), stdin);
}

/** The value of one expression, after `prelude`. */
export function valueOf(expression: string, prelude = "", stdin?: string | Uint8Array) {
  return evaluate(`${prelude};\nexport const value = ${expression};`, stdin).value.value;
}
