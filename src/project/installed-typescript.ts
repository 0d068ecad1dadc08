// Finds the TypeScript that a project's `tsc` runs, which an alias may have installed under any name.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { findUp, foldersAbove, readManifest } from "./config-files.js";

export interface InstalledTypeScript {
  /** The package's folder. */
  folder: string;
  version: string;
  major: number;
}

/** Where the shell script that pnpm or Windows has in the place of a link finds its package. */
const SHIM_TARGET = /"\$basedir\w*\/([^"]+)\/bin\/tsc"/;

/** Returns the folder of the package that the `tsc` in a node_modules folder belongs to. */
function ownerOfTsc(modules: string): string | undefined {
  const command = path.join(modules, ".bin/tsc");
  if (!fs.existsSync(command)) return undefined;
  if (fs.lstatSync(command).isSymbolicLink()) return path.join(fs.realpathSync(command), "../..");
  const target = SHIM_TARGET.exec(fs.readFileSync(command, "utf8"))?.[1];
  return target && path.join(modules, ".bin", target);
}

/** Yarn's Plug'n'Play has no `.bin`, and takes commands from the dependencies that a project lists. */
function manifestsUnderPnp(folder: string): string[] {
  const own = findUp(folder, "package.json");
  if (!own) return [];
  const { dependencies, devDependencies } = readManifest(own) as Record<string, object | undefined>;
  const aliases = Object.entries({ ...dependencies, ...devDependencies })
    .filter(([, range]) => String(range).startsWith("npm:typescript@"))
    .map(([name]) => name);
  return ["typescript", ...aliases].flatMap((name) => {
    try {
      return createRequire(own).resolve(`${name}/package.json`);
    } catch {
      return [];
    }
  });
}

/** `require` would also search NODE_PATH, where `pnpm exec` puts the packages of a whole workspace. */
function manifestsAbove(folder: string): string[] {
  return [...foldersAbove(path.join(folder, "package.json"))]
    .map((each) => path.join(each, "node_modules"))
    .flatMap((modules) => [ownerOfTsc(modules) ?? [], path.join(modules, "typescript")].flat())
    .map((each) => path.join(each, "package.json"))
    .filter((file) => fs.existsSync(file));
}

export function installedTypeScript(folder: string = "."): InstalledTypeScript | undefined {
  const find = process.versions["pnp"] ? manifestsUnderPnp : manifestsAbove;
  const found = find(path.resolve(folder));
  // `@typescript/typescript6` has no `tsc`, and so serves only where no other package has one.
  const manifest =
    found.find((file) => readManifest(file)["name"] === "typescript") ??
    found.find((file) => path.basename(path.dirname(file)).startsWith("typescript"));
  if (!manifest) return undefined;
  const version = String(readManifest(manifest)["version"]);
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
