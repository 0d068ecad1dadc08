// ES modules that stand for what Node cannot import by name: compiled CommonJS, and JSON.
import fs from "node:fs";
import { createRequire } from "node:module";
import { compiledFor, formatOf } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";

function exportedNames(file: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  if (!needsCompiling(file)) return Object.keys(createRequire(import.meta.url)(file) as object);
  const { exports, reexports } = compiledFor(file);
  const targets = reexports.flatMap((specifier) => requiredFile(specifier, file) ?? []);
  return [...exports, ...targets.flatMap((target) => exportedNames(target, seen))];
}

/** `isNewInstance` makes an instance apart from the one that `require` keeps, as a query in a URL asks. */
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
    // `require` reports it, with the file's name.
  }
  return wrapper(file, names, "all", isNewInstance);
}

/** The source of a module that gives `file` to an `import`, unless the file itself can. */
export function esmWrapperFor(file: string, isNewInstance: boolean): string | undefined {
  if (file.endsWith(".json")) return jsonWrapper(file, isNewInstance);
  return needsCompiling(file) && formatOf(file) === "commonjs"
    ? commonJsWrapper(file, isNewInstance)
    : undefined;
}
