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

/** Before Node 22, `require` has no public hooks. Every TypeScript loader uses these two. */
interface RequireInternals {
  _extensions: Record<string, (module: Compilable, file: string) => void>;
  _resolveFilename(
    specifier: string,
    parent: Parent,
    isMain?: boolean,
    options?: { paths?: unknown },
  ): string;
}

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

/** `onMain` is called as the main file is about to run. */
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
    // With `paths`, the caller has said where to look.
    return resolveSync(resolution<string>(request, !options?.paths), (attempt) =>
      attempt.fromOwnPackage
        ? ownRequire.resolve(specifier)
        : resolveFilename(attempt.specifier, parent, isMain, options),
    );
  };
}
