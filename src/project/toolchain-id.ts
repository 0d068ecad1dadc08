// Identifies the tools that compile a source, for the keys of caches. A package manager may update
// a compiler and leave printbang as it is, and code that the old one wrote must not outlive it.
import { createRequire } from "node:module";
import { readManifest } from "./config-files.js";

/** A digest of the package's version and source, which the build fills in. */
declare const BUILD_ID: string;

/** Both are dependencies. ts-morph brings the TypeScript that parses a source. */
const COMPILERS = ["esbuild", "ts-morph"];

let id: string | undefined;

/** Returns a text such as `esbuild@0.28.2`, without loading the dependency's code. */
function withVersion(name: string): string {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  return `${name}@${String(readManifest(manifest)["version"])}`;
}

/** Returns a text that changes with each update of printbang or of a compiler that it uses. */
export function toolchainId(): string {
  return (id ??= [BUILD_ID, ...COMPILERS.map(withVersion)].join(" "));
}
