// Generates ES modules that re-export compiled CommonJS or JSON, whose named exports Node cannot
// find.
import fs from "node:fs";
import { createRequire } from "node:module";
import { compiledFor, formatOf } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";

/** Returns the names that a CommonJS file exports, including those that it re-exports. */
function exportedNames(file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  if (!needsCompiling(file)) return Object.keys(createRequire(import.meta.url)(file) as object);
  const { exports, reexports } = compiledFor(file);
  const targets = reexports.flatMap((specifier) => requiredFile(specifier, file) ?? []);
  return [...exports, ...targets.flatMap((target) => exportedNames(target, seen))];
}

/**
 * Returns a module that requires `file` and exports `names`. `defaultExport` is an expression over
 * `all`, the required value. `isNewInstance` bypasses `require.cache`, as a query in a URL asks.
 */
function wrapper(
  file: string,
  names: string[],
  defaultExport: string,
  isNewInstance: boolean,
): string {
  const path = JSON.stringify(file);
  const keys = [...new Set(names)].filter(
    (name) => name !== "default" && !/\p{Surrogate}/u.test(name),
  );
  return [
    'import { createRequire } from "node:module";',
    `const require = createRequire(${path});`,
    isNewInstance ? `const kept = require.cache[${path}]; delete require.cache[${path}];` : "",
    `const all = require(${path});`,
    isNewInstance
      ? `if (kept) require.cache[${path}] = kept; else delete require.cache[${path}];`
      : "",
    `export default ${defaultExport};`,
    ...keys.map((name, index) => {
      const key = JSON.stringify(name);
      return `const e${index} = all[${key}]; export { e${index} as ${key} };`;
    }),
  ].join("\n");
}

function commonJsWrapper(file: string, isNewInstance: boolean): string {
  // A file that is CommonJS only by default keeps the `export default` that its author wrote.
  const defaultExport = declaredFormat(file) ? "all" : "all?.__esModule ? all.default : all";
  return wrapper(file, exportedNames(file, new Set()), defaultExport, isNewInstance);
}

function jsonWrapper(file: string, isNewInstance: boolean): string {
  let names: string[] = [];
  try {
    const value: unknown = JSON.parse(fs.readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    if (typeof value === "object" && value !== null && !Array.isArray(value))
      names = Object.keys(value);
  } catch {
    // The wrapper's `require` reports the error, with the file's name.
  }
  return wrapper(file, names, "all", isNewInstance);
}

/** Returns the source of a wrapper for `file`, or undefined if it needs none. */
export function esmWrapperFor(file: string, isNewInstance: boolean): string | undefined {
  if (file.endsWith(".json")) return jsonWrapper(file, isNewInstance);
  return needsCompiling(file) && formatOf(file) === "commonjs"
    ? commonJsWrapper(file, isNewInstance)
    : undefined;
}
