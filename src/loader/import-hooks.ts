// The logic of the `import` hooks. Node's two hook interfaces are thin layers over it.
import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { esmWrapperFor } from "./esm-wrapper.js";
import { program } from "./files.js";
import { compiledFor, formatOf, showWarnings } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { resolution, resolveSync, type Attempt, type Resolution } from "./resolve.js";

/** Node takes a main file with this extension for a module. It stands in for one that has another. */
export const MODULE_ENTRY: URL = new URL("./entry.mjs", import.meta.url);

/** Main files, of which there are several where workers share one set of hooks. */
const entries = new Set<string>();

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export function* resolveImport(
  specifier: string,
  { parentURL }: ResolveHookContext,
): Resolution<ResolveFnOutput> {
  if (specifier === MODULE_ENTRY.href) specifier = pathToFileURL(program.entry!).href;
  const resolved = yield* resolution<ResolveFnOutput>({
    specifier,
    importer: pathOf(parentURL),
    by: "import",
  });
  if (parentURL === undefined) entries.add(resolved.url);
  return resolved;
}

/** The arguments for Node's own resolver. */
export function nextResolveArguments(
  { specifier, fromOwnPackage }: Attempt,
  context: ResolveHookContext,
): [string, ResolveHookContext] {
  return [specifier, fromOwnPackage ? { ...context, parentURL: import.meta.url } : context];
}

/** The module at `url`, or nothing if Node can load it as it is. */
export function loadModule(
  url: string,
  { importAttributes }: LoadHookContext,
): LoadFnOutput | undefined {
  const file = pathOf(url);
  if (!file || importAttributes?.["type"] !== undefined) return undefined;
  const needsLoader = needsCompiling(file);
  // With no source, Node hands the file to `require`, and it becomes `require.main`.
  if (needsLoader && entries.has(url) && formatOf(file) === "commonjs")
    return { format: "commonjs", shortCircuit: true };
  if (!needsLoader && !file.endsWith(".json")) return undefined;
  const wrapper = esmWrapperFor(file, /[?#]/.test(url));
  if (wrapper) return { format: "module", source: wrapper, shortCircuit: true };
  const compiled = compiledFor(file);
  showWarnings(compiled);
  return { format: "module", source: compiled.code, shortCircuit: true };
}

type Next<Context, Output> = (name: string, context: Context) => Output;

function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}

export function resolveHookSync(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput {
  if (isRequire(context)) return next(specifier, context);
  const own = { ...context };
  return resolveSync(resolveImport(specifier, own), (attempt) =>
    next(...nextResolveArguments(attempt, own)),
  );
}

export function loadHookSync(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  return (isRequire(context) ? undefined : loadModule(url, context)) ?? next(url, context);
}
