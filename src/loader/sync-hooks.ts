// The hooks for `module.registerHooks`. They see `require` too, which has hooks of its own.
import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { nextResolveArguments, loadModule, resolveImport } from "./import-hooks.js";
import { resolveSync } from "./resolve.js";

type Next<Context, Output> = (name: string, context: Context) => Output;

function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}

export function resolve(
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

export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  return (isRequire(context) ? undefined : loadModule(url, context)) ?? next(url, context);
}
