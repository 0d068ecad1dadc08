// The `import` hooks before Node 25, which `module.register` runs on their own thread.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { nextResolveArguments, loadModule, resolveImport } from "./import-hooks.js";
import { program } from "./files.js";
import { resolveAsync } from "./resolve.js";

/** Receives the main file's path from the thread that registered the hooks. */
export const initialize: InitializeHook<typeof program> = (data) => {
  Object.assign(program, data);
};

export const resolve: ResolveHook = (specifier, context, next) => {
  // Copied, because Node merges the context of each call of `next` into this object.
  const original = { ...context };
  return resolveAsync(resolveImport(specifier, original), (attempt) =>
    next(...nextResolveArguments(attempt, original)),
  );
};

export const load: LoadHook = (url, context, next) =>
  loadModule(url, context) ?? next(url, context);
