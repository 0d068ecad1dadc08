import Module, { createRequire } from "node:module";
import { loadTypeScript } from "./load.js";
import { isOwnPackage, resolveAsTypeScript, sourceBehind } from "./resolve.js";

interface Compilable {
  _compile(code: string, file: string, format: string): void;
}

/** Before Node 22, `require` has no public hooks. Every TypeScript loader uses these two. */
interface RequireInternals {
  _extensions: Record<string, (module: Compilable, file: string) => void>;
  _resolveFilename(
    specifier: string,
    parent: { filename?: string } | null,
    ...rest: unknown[]
  ): string;
}

export function hookRequire(): void {
  const internals = Module as unknown as RequireInternals;
  for (const extension of [".ts", ".tsx", ".mts", ".cts"]) {
    internals._extensions[extension] = (module, file) => {
      const { code, format } = loadTypeScript(file, "require");
      module._compile(code, file, format);
    };
  }
  const resolveFilename = internals._resolveFilename.bind(internals);
  const ownRequire = createRequire(import.meta.url);
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename ?? undefined;
    try {
      return sourceBehind(specifier, importer) ?? resolveFilename(specifier, parent, ...rest);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
      if (isOwnPackage(specifier)) return ownRequire.resolve(specifier);
      const isLibrary = importer !== undefined && /[\\/]node_modules[\\/]/.test(importer);
      const found = isLibrary ? undefined : resolveAsTypeScript(specifier, importer, "require");
      if (found === undefined) throw error;
      return found;
    }
  };
}
