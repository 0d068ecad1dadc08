import fs from "node:fs";
import { createRequire } from "node:module";
import { displayName } from "../source-file.js";
import { CacheEntry } from "./cache.js";
import type * as Compiler from "./compile.js";
import { compilerOptionsFor, declaredFormat } from "./project.js";

/** A digest of the package's version and source, which the build fills in. */
declare const BUILD_ID: string;

/** The JavaScript for a TypeScript file. The compilers load only if the cache has no answer. */
export function loadTypeScript(file: string, by: "import" | "require"): Compiler.Compiled {
  const bytes = fs.readFileSync(file);
  const request: Compiler.CompileRequest = {
    file,
    displayName: displayName(file),
    format: declaredFormat(file) ?? (by === "require" ? "commonjs" : undefined),
    globals: process.env["PRINTBANG_GLOBALS"] !== "false",
    compilerOptions: compilerOptionsFor(file),
    target: `node${process.versions.node.replace(/-.*/, "")}`,
  };
  const entry = new CacheEntry(`${request.format}:${file}`, [
    BUILD_ID,
    JSON.stringify(request),
    bytes,
  ]);
  const cached = entry.read();
  if (cached !== undefined) return JSON.parse(String(cached)) as Compiler.Compiled;
  const { compile } = createRequire(import.meta.url)("./compile.cjs") as typeof Compiler;
  const compiled = compile(bytes, request);
  // Left uncached, so that the warning shows on every run.
  if (compiled.warnings) fs.writeSync(2, compiled.warnings);
  else entry.write(Buffer.from(JSON.stringify(compiled)));
  return compiled;
}
