// The hooks for `module.registerHooks`. They see `require` too, which has hooks of its own.
import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { argumentsOf, loadModule, resolveImport } from "./import-hooks.js";
import { resolveNow } from "./resolve.js";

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
  return resolveNow(resolveImport(specifier, own), (attempt) => next(...argumentsOf(attempt, own)));
}

export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  return (isRequire(context) ? undefined : loadModule(url, context)) ?? next(url, context);
}
