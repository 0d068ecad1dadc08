import type { LoadHook, ResolveHook } from "node:module";
import { loadModule, preferredSpecifier, secondAttempt } from "./esm.js";

/** The hooks for `module.register`, which runs them on a thread of their own. */

let entry: string | undefined;

export const resolve: ResolveHook = async (specifier, context, next) => {
  let resolved;
  try {
    resolved = await next(preferredSpecifier(specifier, context), context);
  } catch (error) {
    resolved = await next(...secondAttempt(error, specifier, context));
  }
  if (context.parentURL === undefined) entry = resolved.url;
  return resolved;
};

export const load: LoadHook = (url, context, next) =>
  loadModule(url, url === entry) ?? next(url, context);
