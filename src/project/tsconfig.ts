import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import { SourceError } from "./source-file.js";

interface Config {
  options: GetTsconfig.TsConfigJson.CompilerOptions;
  references: string[];
  aliases: ((specifier: string) => string[]) | null;
  includes(file: string): boolean;
}

const require = createRequire(import.meta.url);
const nearest = new Map<string, string | undefined>();
const tsconfigs = new Map<string, Config>();

/** The closest file of that name in `folder` or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (!nearest.has(file)) {
    const parent = path.dirname(folder);
    const isTop = parent === folder || path.basename(folder) === "node_modules";
    nearest.set(file, fs.existsSync(file) ? file : isTop ? undefined : findUp(parent, name));
  }
  return nearest.get(file);
}

function readConfig<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SourceError(`${file}: error: ${(error as Error).message}\n`);
  }
}

/** The module system that a file's extension or package.json sets, if either does. */
export function declaredFormat(file: string): "module" | "commonjs" | undefined {
  if (/\.m[jt]s$/i.test(file)) return "module";
  if (/\.c[jt]s$/i.test(file)) return "commonjs";
  const manifest = findUp(path.dirname(file), "package.json");
  if (!manifest) return undefined;
  const { type } = readConfig(manifest, () => require(manifest) as { type?: unknown });
  return type === "module" || type === "commonjs" ? type : undefined;
}

function configAt(file: string): Config {
  if (!tsconfigs.has(file)) {
    const { createFilesMatcher, createPathsMatcher, parseTsconfig } =
      require("get-tsconfig") as typeof GetTsconfig;
    tsconfigs.set(
      file,
      readConfig(file, () => {
        const found = { path: file, config: parseTsconfig(file) };
        const references = (found.config.references ?? [])
          .map((each) => path.resolve(path.dirname(file), each.path))
          .map((each) => (each.endsWith(".json") ? each : path.join(each, "tsconfig.json")));
        let matcher: GetTsconfig.FileMatcher | undefined;
        return {
          options: found.config.compilerOptions ?? {},
          references,
          aliases: createPathsMatcher(found),
          includes: (source) => (matcher ??= createFilesMatcher(found))(source) !== undefined,
        };
      }),
    );
  }
  return tsconfigs.get(file)!;
}

/** The nearest tsconfig.json, or else the one among its references that includes `source`, as in an editor. */
function configFor(source: string): Config | undefined {
  const nearest = findUp(path.dirname(source), "tsconfig.json");
  if (!nearest || configAt(nearest).references.length === 0)
    return nearest ? configAt(nearest) : undefined;
  const files = new Set([nearest]);
  for (const file of files) {
    const config = configAt(file);
    if (config.includes(source)) return config;
    for (const each of config.references) if (fs.existsSync(each)) files.add(each);
  }
  return configAt(nearest);
}

export function compilerOptionsFor(file: string): GetTsconfig.TsConfigJson.CompilerOptions {
  return configFor(file)?.options ?? {};
}

/** The paths that `paths` and `baseUrl` give for a specifier. */
export function aliasesOf(specifier: string, importer: string): string[] {
  return isBuiltin(specifier) ? [] : (configFor(importer)?.aliases?.(specifier) ?? []);
}
