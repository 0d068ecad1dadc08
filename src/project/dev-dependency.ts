// Tells whether the users of a package would lack printbang, because it is only a devDependency.
import path from "node:path";
import { PACKAGE } from "../transform/macros.js";
import { foldersAbove, readManifest } from "./config-files.js";
import { displayName } from "./source-file.js";

/** The lists of a package.json whose packages reach its users. */
const INSTALLED = ["dependencies", "peerDependencies", "optionalDependencies"] as const;

type Manifest = { name?: unknown; private?: unknown; files?: unknown } & Partial<
  Record<(typeof INSTALLED)[number] | "devDependencies", Record<string, string>>
>;

/** Reads a package.json for a warning, which must not fail a build if the file is absent or invalid. */
export function manifestIfValid(file: string): Manifest | undefined {
  try {
    return readManifest(file);
  } catch {
    return undefined;
  }
}

/** Returns the package.json above `file`, if it can be published and has printbang only for development. */
export function faultyManifest(file: string): string | undefined {
  for (const folder of foldersAbove(file)) {
    const name = path.join(folder, "package.json");
    const manifest = manifestIfValid(name);
    // One with no name and no dependency, as in dist/cjs, only sets the module format.
    if (!manifest?.name && !manifest?.devDependencies) continue;
    const isShipped = INSTALLED.some((list) => manifest[list]?.[PACKAGE] !== undefined);
    const isForDevelopment = manifest.devDependencies?.[PACKAGE] !== undefined;
    return isForDevelopment && !isShipped && !manifest.private ? name : undefined;
  }
  return undefined;
}

/** The warning for an output that imports the runtime. `remedy` is the tool's way to include it. */
export function missingRuntime(output: string, manifest: string, remedy: string): string {
  return (
    `${output} imports printbang, but ${displayName(manifest)} has it only ` +
    "in devDependencies, so it will be missing where this package is installed\n" +
    `help: move printbang to "dependencies" or ${remedy}; if the package is never ` +
    'published, set "private": true'
  );
}
