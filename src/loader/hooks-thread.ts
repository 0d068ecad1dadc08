// The hooks for `module.register`, which runs them on a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { argumentsOf, loadModule, resolveImport } from "./import-hooks.js";
import { program } from "./files.js";
import { resolveLater } from "./resolve.js";

export const initialize: InitializeHook<typeof program> = (data) =>
  void Object.assign(program, data);

export const resolve: ResolveHook = (specifier, context, next) => {
  // Node writes each attempt's context over this object.
  const own = { ...context };
  return resolveLater(resolveImport(specifier, own), (attempt) =>
    next(...argumentsOf(attempt, own)),
  );
};

export const load: LoadHook = (url, context, next) =>
  loadModule(url, context) ?? next(url, context);
