// ES modules that stand for what Node cannot import by name: compiled CommonJS, and JSON.
import fs from "node:fs";
import { createRequire } from "node:module";
import { compiledFor, formatOf } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/tsconfig.js";
import { requiredFile } from "./resolve.js";

function exportedNames(file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  if (!needsCompiling(file)) return Object.keys(createRequire(import.meta.url)(file) as object);
  const { exports, reexports } = compiledFor(file);
  const targets = reexports.flatMap((specifier) => requiredFile(specifier, file) ?? []);
  return [...exports, ...targets.flatMap((target) => exportedNames(target, seen))];
}

/** `isFresh` makes an instance apart from the one that `require` keeps, as a query in a URL asks. */
function facade(file: string, names: string[], fallback: string, isFresh: boolean): string {
  const path = JSON.stringify(file);
  const keys = [...new Set(names)].filter(
    (name) => name !== "default" && !/\p{Surrogate}/u.test(name),
  );
  return [
    'import { createRequire } from "node:module";',
    `const require = createRequire(${path});`,
    isFresh ? `const kept = require.cache[${path}]; delete require.cache[${path}];` : "",
    `const all = require(${path});`,
    isFresh ? `if (kept) require.cache[${path}] = kept; else delete require.cache[${path}];` : "",
    `export default ${fallback};`,
    ...keys.map((name, index) => {
      const key = JSON.stringify(name);
      return `const e${index} = all[${key}]; export { e${index} as ${key} };`;
    }),
  ].join("\n");
}

function commonJsFacade(file: string, isFresh: boolean): string {
  // A file that is CommonJS only by default keeps the `export default` that its author wrote.
  const fallback = declaredFormat(file) ? "all" : "all?.__esModule ? all.default : all";
  return facade(file, exportedNames(file, new Set()), fallback, isFresh);
}

function jsonFacade(file: string, isFresh: boolean): string {
  let names: string[] = [];
  try {
    const value: unknown = JSON.parse(fs.readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    if (typeof value === "object" && value !== null && !Array.isArray(value))
      names = Object.keys(value);
  } catch {
    // `require` reports it, with the file's name.
  }
  return facade(file, names, "all", isFresh);
}

/** The source of a module that gives `file` to an `import`, unless the file itself can. */
export function facadeFor(file: string, isFresh: boolean): string | undefined {
  if (file.endsWith(".json")) return jsonFacade(file, isFresh);
  return needsCompiling(file) && formatOf(file) === "commonjs"
    ? commonJsFacade(file, isFresh)
    : undefined;
}
