// Warns when output needs printbang to run, but the users of its package would not get it.
import path from "node:path";
import { loadWithCodeCache } from "../project/code-cache.js";
import { faultyManifest, missingRuntime } from "../project/dev-dependency.js";
import { displayName } from "../project/source-file.js";
import { loadCompiler } from "../transform/compiler.js";
import { CORE, PACKAGE, RUNTIME } from "../transform/macros.js";
import { err } from "./output.js";

const TYPE_IMPORT = /\b(?:import|export)\s+type\b[^"';]*["'][^"']*["']/g;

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
    err.write(`warning: ${missingRuntime(displayName(file), manifest, "add --standalone")}\n`);
  }
}
