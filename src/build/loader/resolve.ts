import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as EnhancedResolve from "enhanced-resolve";
import { TYPESCRIPT_FILE } from "../source-file.js";
import { findUp } from "./project.js";

const SOURCE_EXTENSIONS: Record<string, string[]> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

const resolvers = new Map<string, (folder: string, specifier: string) => string | false>();

export function isOwnPackage(specifier: string): boolean {
  return /^printbang(?:\/|$)/.test(specifier);
}

/** `x.ts` for a TypeScript file's `./x.js`. It wins over an `x.js` beside it, as it does for tsc. */
export function sourceBehind(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || !TYPESCRIPT_FILE.test(importer) || !/^\.\.?\//.test(specifier)) return undefined;
  const extension = path.extname(specifier);
  const stem = path.resolve(path.dirname(importer), specifier).slice(0, -extension.length);
  const found = SOURCE_EXTENSIONS[extension]
    ?.map((each) => stem + each)
    .find((each) => fs.existsSync(each));
  return found && fs.realpathSync(found);
}

/** What Node could not find, by TypeScript's rules: no extension, an index file, or tsconfig `paths`. */
export function resolveAsTypeScript(
  specifier: string,
  importer: string | undefined,
  condition: "import" | "require",
): string | undefined {
  const folder = importer ? path.dirname(importer) : process.cwd();
  const tsconfig = findUp(folder, "tsconfig.json");
  const key = `${condition}:${tsconfig}`;
  if (!resolvers.has(key)) {
    const { create } = createRequire(import.meta.url)("enhanced-resolve") as typeof EnhancedResolve;
    const aliases = Object.entries(SOURCE_EXTENSIONS).map(
      ([from, to]) => [from, [...to, from]] as const,
    );
    const resolver = create.sync({
      conditionNames: ["node", condition],
      extensions: [".ts", ".tsx", ".js", ".json"],
      extensionAlias: Object.fromEntries(aliases.map(([from, to]) => [from, [...to]])),
      tsconfig: tsconfig ?? false,
    });
    resolvers.set(key, resolver);
  }
  try {
    // The resolver marks a `#` that is part of the path with a NUL.
    return (resolvers.get(key)!(folder, specifier) || undefined)?.replaceAll("\0#", "#");
  } catch {
    // The caller throws Node's own error, which users know.
    return undefined;
  }
}
