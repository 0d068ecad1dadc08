// Resolves and loads what `import` asks for. The hooks for `module.registerHooks` are at the end.
// Those for `module.register` call the same functions from hooks-thread.ts.
import fs from "node:fs";
import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { esmWrapperFor, interopWrapperFor } from "./esm-wrapper.js";
import { isTypeScript, program } from "./files.js";
import { compiledFor, formatOf, isCompiledToCommonJs, showWarnings } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { resolution, resolveSync, type ResolveAttempt, type Resolution } from "./resolve.js";

/**
 * A placeholder that resolves to the main file. Its extension makes Node start the program as an ES
 * module, whatever the real file is called.
 */
export const MODULE_ENTRY: URL = new URL("./entry.mjs", import.meta.url);

/** The URLs of main files. There are several if workers share one set of hooks. */
const entries = new Set<string>();

/** Ends the URL of a CommonJS source when CommonJS TypeScript asks for it with `import()`. */
const INTEROP_MARK = "#printbang-interop";

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Whether an import is one that tsc would turn into a `require` of a compiled source. */
function needsInterop(importer: string | undefined, file: string | undefined): boolean {
  if (!importer || !file || !isTypeScript(importer)) return false;
  // Another tool may resolve on behalf of a file that does not exist.
  return isCompiledToCommonJs(file) && fs.existsSync(importer) && formatOf(importer) === "commonjs";
}

/** Resolves an import, and records the result if it is a main file. */
export function* resolveImport(
  specifier: string,
  { parentURL }: ResolveHookContext,
): Resolution<ResolveFnOutput> {
  if (specifier === MODULE_ENTRY.href) specifier = pathToFileURL(program.entry!).href;
  const importer = pathOf(parentURL);
  const resolved = yield* resolution<ResolveFnOutput>({ specifier, importer, by: "import" });
  if (parentURL === undefined) entries.add(resolved.url);
  return needsInterop(importer, pathOf(resolved.url))
    ? { ...resolved, url: resolved.url + INTEROP_MARK }
    : resolved;
}

/** Returns the arguments with which to pass an attempt to the next `resolve` hook. */
export function nextResolveArguments(
  { specifier, fromOwnPackage }: ResolveAttempt,
  context: ResolveHookContext,
): [string, ResolveHookContext] {
  return [specifier, fromOwnPackage ? { ...context, parentURL: import.meta.url } : context];
}

/** Returns the module at `url`, or undefined if Node can load it unchanged. */
export function loadModule(
  url: string,
  { importAttributes }: LoadHookContext,
): LoadFnOutput | undefined {
  const file = pathOf(url);
  if (!file || importAttributes?.["type"] !== undefined) return undefined;
  const isNewInstance = /[?#]/.test(url.replace(INTEROP_MARK, ""));
  if (url.endsWith(INTEROP_MARK))
    return { format: "module", source: interopWrapperFor(file, isNewInstance), shortCircuit: true };
  const needsLoader = needsCompiling(file);
  // With no source, Node hands the file to `require`, and it becomes `require.main`.
  if (needsLoader && entries.has(url) && formatOf(file) === "commonjs")
    return { format: "commonjs", shortCircuit: true };
  if (!needsLoader && !file.endsWith(".json")) return undefined;
  const wrapper = esmWrapperFor(file, isNewInstance);
  if (wrapper) return { format: "module", source: wrapper, shortCircuit: true };
  const compiled = compiledFor(file);
  showWarnings(compiled);
  return { format: "module", source: compiled.code, shortCircuit: true };
}

type Next<Context, Output> = (name: string, context: Context) => Output;

/** Whether a hook was called for `require`, which require-hooks.ts handles. */
function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}

/** The `resolve` hook for `module.registerHooks`. */
export function resolveHookSync(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput {
  if (isRequire(context)) return next(specifier, context);
  const original = { ...context };
  return resolveSync(resolveImport(specifier, original), (attempt) =>
    next(...nextResolveArguments(attempt, original)),
  );
}

/** The `load` hook for `module.registerHooks`. */
export function loadHookSync(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  return (isRequire(context) ? undefined : loadModule(url, context)) ?? next(url, context);
}
