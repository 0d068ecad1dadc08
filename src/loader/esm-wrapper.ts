// Generates ES modules that re-export compiled CommonJS or JSON, whose named exports Node cannot
// find.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { compiledFor, isCompiledToCommonJs } from "./choose-format.js";
import { exportsOfPlain, needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";

/** Returns the keys of the object in a JSON file. */
function jsonKeys(file: string): string[] {
  try {
    const value: unknown = JSON.parse(fs.readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    return typeof value === "object" && value && !Array.isArray(value) ? Object.keys(value) : [];
  } catch {
    // The wrapper's `require` reports the error, with the file's name.
    return [];
  }
}

/**
 * Returns the names that a file exports, including those that it re-exports. Running the file is
 * the last resort: that is too early, and on the hooks' thread it makes a second instance.
 */
function exportedNames(file: string, seen: Set<string>): string[] {
  if (seen.has(file) || file.endsWith(".node")) return [];
  seen.add(file);
  const loadedNames = (): string[] => Object.keys(createRequire(import.meta.url)(file) as object);
  if (isBuiltin(file)) return loadedNames();
  if (file.endsWith(".json")) return jsonKeys(file);
  const plain = needsCompiling(file) ? undefined : exportsOfPlain(file);
  if (plain?.isComplete === false) return loadedNames();
  const { exports, reexports } = plain ?? compiledFor(file);
  const targets = reexports.flatMap((specifier) => requiredFile(specifier, file) ?? []);
  return [...exports, ...targets.flatMap((target) => exportedNames(target, seen))];
}

/**
 * Returns the lines of a module that put the value of `file` in `all`. `isNewInstance` bypasses
 * `require.cache`, as a query in a URL asks.
 */
function requireLines(file: string, isNewInstance: boolean): string[] {
  const path = JSON.stringify(file);
  return [
    'import { createRequire } from "node:module";',
    `const require = createRequire(${path});`,
    isNewInstance ? `const kept = require.cache[${path}]; delete require.cache[${path}];` : "",
    `const all = require(${path});`,
    isNewInstance
      ? `if (kept) require.cache[${path}] = kept; else delete require.cache[${path}];`
      : "",
  ];
}

/**
 * Returns a module that requires `file` and exports `names`. `defaultExport` is an expression over
 * `all`, the required value.
 */
function wrapper(
  file: string,
  names: string[],
  defaultExport: string,
  isNewInstance: boolean,
): string {
  const keys = [...new Set(names)].filter(
    (name) => name !== "default" && !/\p{Surrogate}/u.test(name),
  );
  return [
    ...requireLines(file, isNewInstance),
    `export default ${defaultExport};`,
    ...keys.map((name, index) => {
      const key = JSON.stringify(name);
      return `const e${index} = all[${key}]; export { e${index} as ${key} };`;
    }),
  ].join("\n");
}

/** Returns the source of a wrapper for `file`, or undefined if it needs none. */
export function esmWrapperFor(file: string, isNewInstance: boolean): string | undefined {
  if (file.endsWith(".json")) return wrapper(file, jsonKeys(file), "all", isNewInstance);
  if (!isCompiledToCommonJs(file)) return undefined;
  // A file that is CommonJS only by default keeps the `export default` that its author wrote.
  const defaultExport = declaredFormat(file) ? "all" : "all?.__esModule ? all.default : all";
  return wrapper(file, exportedNames(file, new Set()), defaultExport, isNewInstance);
}

/**
 * Returns a module whose `import()` gives what tsc's CommonJS output would: the file's own exports.
 * A promise that is resolved with a module calls its `then`, so no name need be known beforehand.
 */
export function interopWrapperFor(file: string, isNewInstance: boolean): string {
  return [
    ...requireLines(file, isNewInstance),
    "const names = typeof all === 'string' || Array.isArray(all) ? {} : all;",
    "const namespace = all?.__esModule ? all : { ...names, default: all };",
    "export const then = (resolve) => resolve(namespace);",
  ].join("\n");
}
