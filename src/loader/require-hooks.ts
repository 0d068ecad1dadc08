// Makes `require` resolve and compile TypeScript, and JavaScript that has macros.
import Module, { createRequire } from "node:module";
import { program } from "./files.js";
import { compiledFor, formatOf, showWarnings } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { withImportsResolved } from "./require-esm.js";
import { resolution, resolveSync } from "./resolve.js";

interface Compilable {
  _compile(code: string, file: string, format: string): void;
}

type Parent = { filename?: string | null } | null | undefined;

/**
 * The undocumented members of `Module` that are patched. Node 20 has no public hooks for `require`.
 */
interface RequireInternals {
  _extensions: Record<string, (module: Compilable, file: string) => void>;
  _resolveFilename(
    specifier: string,
    parent: Parent,
    isMain?: boolean,
    options?: { paths?: unknown },
  ): string;
}

/** Compiles `file` and runs it as `module`. */
function compileInto(module: Compilable, file: string): void {
  const compiled = compiledFor(file);
  const format = formatOf(file);
  showWarnings(compiled);
  module._compile(
    format === "module" ? withImportsResolved(file, compiled) : compiled.code,
    file,
    format,
  );
}

/** Installs the hooks. They call `onMain` just before the main file runs. */
export function hookRequire(onMain: () => void): void {
  const internals = Module as unknown as RequireInternals;
  const loadJavaScript = internals._extensions[".js"]!;
  // Node sends to the handler for ".js" every extension that it does not know.
  for (const extension of [".js", ".ts", ".tsx", ".mts", ".cts", ".jsx"]) {
    internals._extensions[extension] = (module, file) => {
      if (file === program.entry) onMain();
      (needsCompiling(file) ? compileInto : loadJavaScript)(module, file);
    };
  }

  const resolveFilename = internals._resolveFilename.bind(internals);
  const ownRequire = createRequire(import.meta.url);
  internals._resolveFilename = (specifier, parent, isMain, options) => {
    if (Module.isBuiltin(specifier)) return resolveFilename(specifier, parent, isMain, options);
    const request = { specifier, importer: parent?.filename ?? undefined, by: "require" } as const;
    // Aliases are skipped if the caller passed `paths`, which says where to look.
    return resolveSync(resolution<string>(request, !options?.paths), (attempt) =>
      attempt.fromOwnPackage
        ? ownRequire.resolve(specifier)
        : resolveFilename(attempt.specifier, parent, isMain, options),
    );
  };
}
