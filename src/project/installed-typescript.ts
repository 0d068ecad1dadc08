// Finds the TypeScript that a project has installed.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { foldersAbove } from "./config-files.js";

export interface InstalledTypeScript {
  /** The package's folder. */
  folder: string;
  version: string;
  major: number;
}

/** `require` would also search NODE_PATH, where `pnpm exec` puts the packages of a whole workspace. */
function manifestFrom(folder: string): string | undefined {
  const from = path.resolve(folder, "package.json");
  if (!process.versions["pnp"]) {
    return [...foldersAbove(from)]
      .map((each) => path.join(each, "node_modules/typescript/package.json"))
      .find((file) => fs.existsSync(file));
  }
  try {
    return createRequire(from).resolve("typescript/package.json");
  } catch {
    return undefined;
  }
}

export function installedTypeScript(folder: string = "."): InstalledTypeScript | undefined {
  const manifest = manifestFrom(folder);
  if (!manifest) return undefined;
  const { version } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string };
  return {
    folder: fs.realpathSync(path.dirname(manifest)),
    version,
    major: Number.parseInt(version),
  };
}

/** The command that runs its `tsc`. */
export function tscCommand({ folder }: InstalledTypeScript, args: string[]): [string, string[]] {
  return [process.execPath, [path.join(folder, "bin/tsc"), ...args]];
}
