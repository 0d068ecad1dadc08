// Transforms and runs a program of several files, in memory and in this process.
import path from "node:path";
import { expect } from "vitest";
import * as printbang from "../../src/index.js";
import * as core from "../../src/runtime/core.js";
import * as runtime from "../../src/runtime/index.js";
import { transform } from "../../src/transform/index.js";
import { stripTypes } from "./program.js";

type Files = Record<string, string>;

/** Transforms one of `files`, whose paths are relative to /app. */
export function transformIn(files: Files, name = "main.ts") {
  const relative = (file) => path.posix.relative("/app", file);
  const reader = {
    readFile: (file) => files[relative(file)],
    readDirectory: () => Object.keys(files).map((file) => `/app/${file}`),
  };
  return transform(files[name], { filename: `/app/${name}`, files: reader });
}

/** Runs main.ts with `stdin`, and gives its exports. Only relative imports are followed. */
export function exportsOf(files: Files, stdin?: string | Uint8Array) {
  const loaded = { printbang, "printbang/core": core, "printbang/runtime": runtime };
  const load = (name) => {
    const { code, diagnostics } = transformIn(files, name);
    expect(diagnostics).toEqual([]);
    const module = { exports: {} };
    const require = (specifier) => {
      if (!specifier.startsWith(".")) return loaded[specifier];
      const file = path.posix.join(name, "..", specifier).replace(/(\.[jt]s)?$/, ".ts");
      return (loaded[file] ??= load(file));
    };
    new Function("require", "module", stripTypes(code, "cjs"))(require, module);
    return module.exports;
  };
  return printbang.capture(() => load("main.ts"), { stdin }).value;
}
