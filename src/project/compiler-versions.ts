// The versions of the installed compilers, for the keys of caches. A package manager may update a
// compiler and leave printbang as it is, and code that the old one wrote must not outlive it.
import fs from "node:fs";
import { createRequire } from "node:module";

/** Both are dependencies. ts-morph brings the TypeScript that parses a source. */
const COMPILERS = ["esbuild", "ts-morph"];

let versions: string | undefined;

/** Returns the version of a dependency without loading its code. */
function versionOf(name: string): string {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  return (JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string }).version;
}

/** Returns a text such as `esbuild@0.28.2 ts-morph@28.0.0`. */
export function compilerVersions(): string {
  return (versions ??= COMPILERS.map((name) => `${name}@${versionOf(name)}`).join(" "));
}
