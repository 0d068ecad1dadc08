// Makes `require` resolve and compile TypeScript, and JavaScript that has macros.
import Module, { createRequire, isBuiltin } from "node:module";
import { pathToFileURL } from "node:url";
import { displayName, SourceError } from "../project/source-file.js";
import { program, USES_SYNC_HOOKS } from "./files.js";
import { compiledFor, formatOf, showWarnings } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { resolution, resolveSync, requiredFile } from "./resolve.js";
import type { Compiled } from "./compile.js";
import { esmWrapperFor } from "./esm-wrapper.js";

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

/** The modules whose imports are being loaded, to detect a cycle. */
const linking = new Set<string>();

/**
 * Returns the code of an ES module that `require` is loading. Each import that needs the loader is
 * loaded here, in order, and its specifier becomes a URL that Node resolves without hooks. Before Node 25,
 * those imports bypass the hooks of `module.register`: https://github.com/nodejs/node/issues/52697
 */
function withImportsResolved(file: string, { code, importRanges }: Compiled): string {
  if (USES_SYNC_HOOKS) return code;
  const require = createRequire(file);
  const targets = importRanges.map(({ specifier }) =>
    isBuiltin(specifier) ? undefined : requiredFile(specifier, file),
  );
  const needsLoader = (target: string | undefined): target is string =>
    target !== undefined && (needsCompiling(target) || target.endsWith(".json"));
  let linked = "";
  let at = 0;
  linking.add(file);
  try {
    for (const [index, { specifier, start, end }] of importRanges.entries()) {
      const target = targets[index];
      if (target === undefined) continue;
      if (linking.has(target)) {
        const cycle = `${displayName(file)}: error: it imports ${displayName(target)}, which is still loading`;
        throw new SourceError(
          `${cycle}; before Node 25, CommonJS cannot load a circle of TypeScript modules\n`,
        );
      }
      // A package is left to Node, which knows its conditions for `import`.
      if (!needsLoader(target) && !/^(?:\.|printbang(?:\/|$))/.test(specifier)) continue;
      if (targets.slice(index).some(needsLoader)) require(target);
      const wrapper = esmWrapperFor(target, false);
      const url = wrapper
        ? `data:text/javascript,${encodeURIComponent(wrapper)}`
        : pathToFileURL(target).href;
      linked += code.slice(at, start) + JSON.stringify(url);
      at = end;
    }
  } finally {
    linking.delete(file);
  }
  return linked + code.slice(at);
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
