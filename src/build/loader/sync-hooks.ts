import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { loadModule, preferredSpecifier, secondAttempt } from "./esm.js";

/** The hooks for `module.registerHooks`. They see `require` too, which has hooks of its own. */

type Next<Context, Output> = (name: string, context: Context) => Output;

let entry: string | undefined;

function isRequire({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes("require");
}

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput {
  if (isRequire(context)) return next(specifier, context);
  let resolved;
  try {
    resolved = next(preferredSpecifier(specifier, context), context);
  } catch (error) {
    resolved = next(...secondAttempt(error, specifier, context));
  }
  if (context.parentURL === undefined) entry = resolved.url;
  return resolved;
}

export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  return (isRequire(context) ? undefined : loadModule(url, url === entry)) ?? next(url, context);
}
