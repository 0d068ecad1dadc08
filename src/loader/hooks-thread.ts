// The hooks for `module.register`, which runs them on a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { nextResolveArguments, loadModule, resolveImport } from "./import-hooks.js";
import { program } from "./files.js";
import { resolveAsync } from "./resolve.js";

export const initialize: InitializeHook<typeof program> = (data) =>
  void Object.assign(program, data);

export const resolve: ResolveHook = (specifier, context, next) => {
  // Node writes each attempt's context over this object.
  const own = { ...context };
  return resolveAsync(resolveImport(specifier, own), (attempt) =>
    next(...nextResolveArguments(attempt, own)),
  );
};

export const load: LoadHook = (url, context, next) =>
  loadModule(url, context) ?? next(url, context);
