import { createRequire, type LoadFnOutput, type ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TYPESCRIPT_FILE } from "../source-file.js";
import type { Compiled } from "./compile.js";
import { loadTypeScript } from "./load.js";
import { declaredFormat } from "./project.js";
import { isOwnPackage, resolveAsTypeScript, sourceBehind } from "./resolve.js";

/** The logic of the `import` hooks. Node's two hook interfaces are thin layers over it. */

const NOT_FOUND = ["ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"];

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** The specifier to try first. */
export function preferredSpecifier(specifier: string, { parentURL }: ResolveHookContext): string {
  const source = sourceBehind(specifier, pathOf(parentURL));
  return source ? pathToFileURL(source).href : specifier;
}

/** What to resolve instead, after Node failed with `error`. Throws `error` if nothing can help. */
export function secondAttempt(
  error: unknown,
  specifier: string,
  context: ResolveHookContext,
): [string, ResolveHookContext] {
  if (!NOT_FOUND.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  // A lone script has no node_modules, and gets the copy that is running it.
  if (isOwnPackage(specifier)) return [specifier, { ...context, parentURL: import.meta.url }];
  const found = resolveAsTypeScript(
    pathOf(specifier) ?? specifier,
    pathOf(context.parentURL),
    "import",
  );
  if (found === undefined) throw error;
  return [pathToFileURL(found).href, context];
}

function exportedNames(file: string, compiled: Compiled, seen: Set<string>): string[] {
  const passedOn = compiled.reexports.flatMap((specifier) => {
    const target = resolveAsTypeScript(specifier, file, "require");
    if (!target || seen.has(target)) return [];
    seen.add(target);
    if (TYPESCRIPT_FILE.test(target))
      return exportedNames(target, loadTypeScript(target, "require"), seen);
    return Object.keys(createRequire(file)(target) as object);
  });
  return [...compiled.exports, ...passedOn];
}

/** Node would look for the exports in the TypeScript on disk, so a module names them for it. */
function facade(file: string, compiled: Compiled): string {
  const names = new Set(exportedNames(file, compiled, new Set([file])));
  names.delete("default");
  const path = JSON.stringify(file);
  // A file that is CommonJS only by our guess keeps the `export default` that its author wrote.
  const unwrap = declaredFormat(file) ? "" : "all?.__esModule ? all.default : ";
  return [
    'import { createRequire } from "node:module";',
    `const all = createRequire(${path})(${path});`,
    `export default ${unwrap}all;`,
    ...[...names].map((name, index) => {
      const key = JSON.stringify(name);
      return `const e${index} = all[${key}]; export { e${index} as ${key} };`;
    }),
  ].join("\n");
}

/** The module at `url`, or nothing if it is not TypeScript. */
export function loadModule(url: string, isEntry: boolean): LoadFnOutput | undefined {
  const file = pathOf(url);
  if (!file || !TYPESCRIPT_FILE.test(file)) return undefined;
  const compiled = loadTypeScript(file, "import");
  const { format, code } = compiled;
  if (format === "module") return { format, source: code, shortCircuit: true };
  // With no source, Node hands the file to `require`, and it becomes `require.main`.
  if (isEntry) return { format, shortCircuit: true };
  return { format: "module", source: facade(file, compiled), shortCircuit: true };
}
