import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import { SourceError } from "../source-file.js";

const require = createRequire(import.meta.url);
const nearest = new Map<string, string | undefined>();
const tsconfigs = new Map<string, GetTsconfig.TsConfigJson.CompilerOptions>();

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
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  const manifest = findUp(path.dirname(file), "package.json");
  if (!manifest) return undefined;
  const { type } = readConfig(manifest, () => require(manifest) as { type?: unknown });
  return type === "module" || type === "commonjs" ? type : undefined;
}

export function compilerOptionsFor(file: string): GetTsconfig.TsConfigJson.CompilerOptions {
  const config = findUp(path.dirname(file), "tsconfig.json");
  if (!config) return {};
  if (!tsconfigs.has(config)) {
    const { parseTsconfig } = require("get-tsconfig") as typeof GetTsconfig;
    tsconfigs.set(config, readConfig(config, () => parseTsconfig(config)).compilerOptions ?? {});
  }
  return tsconfigs.get(config)!;
}
