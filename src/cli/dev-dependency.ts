// Warns when output needs printbang to run, but the users of its package would not get it.
import fs from "node:fs";
import path from "node:path";
import { loadWithCodeCache } from "../project/code-cache.js";
import { foldersAbove } from "../project/config-files.js";
import { displayName } from "../project/source-file.js";
import { loadCompiler } from "../transform/compiler.js";
import { CORE, PACKAGE, RUNTIME } from "../transform/macros.js";
import { err } from "./output.js";

/** The lists of a package.json whose packages reach its users. */
const INSTALLED = ["dependencies", "peerDependencies", "optionalDependencies"] as const;
const TYPE_IMPORT = /\b(?:import|export)\s+type\b[^"';]*["'][^"']*["']/g;

type Manifest = { name?: unknown; private?: unknown } & Partial<
  Record<(typeof INSTALLED)[number] | "devDependencies", Record<string, string>>
>;

function readManifest(file: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8").trim()) as Manifest;
  } catch {
    return undefined;
  }
}

/** Returns the package.json above `file`, if it can be published and has printbang only for development. */
function faultyManifest(file: string): string | undefined {
  for (const folder of foldersAbove(file)) {
    const name = path.join(folder, "package.json");
    const manifest = readManifest(name);
    // One with no name and no dependency, as in dist/cjs, only sets the module format.
    if (!manifest?.name && !manifest?.devDependencies) continue;
    const isShipped = INSTALLED.some((list) => manifest[list]?.[PACKAGE] !== undefined);
    const isForDevelopment = manifest.devDependencies?.[PACKAGE] !== undefined;
    return isForDevelopment && !isShipped && !manifest.private ? name : undefined;
  }
  return undefined;
}

function importsRuntime(code: string): boolean {
  return loadCompiler(loadWithCodeCache)
    .preProcessFile(code.replace(TYPE_IMPORT, ""), true, true)
    .importedFiles.some(({ fileName }) => [PACKAGE, RUNTIME, CORE].includes(fileName));
}

/** Looks at the outputs of one command, and warns once for each package. */
export class DevDependencyCheck {
  private readonly manifestOfFolder: Map<string, string | undefined> = new Map();
  private readonly warned: Set<string> = new Set();

  check(output: string, code: string): void {
    if (!code.includes(PACKAGE) || /\.d\.[cm]?ts$/.test(output)) return;
    const file = path.resolve(output);
    const folder = path.dirname(file);
    if (!this.manifestOfFolder.has(folder)) this.manifestOfFolder.set(folder, faultyManifest(file));
    const manifest = this.manifestOfFolder.get(folder);
    if (!manifest || this.warned.has(manifest) || !importsRuntime(code)) return;
    this.warned.add(manifest);
    err.write(
      `warning: ${displayName(file)} imports printbang, but ${displayName(manifest)} has it only ` +
        "in devDependencies, so it will be missing where this package is installed\n" +
        'help: move printbang to "dependencies" or add --standalone; if the package is never ' +
        'published, set "private": true\n',
    );
  }
}
