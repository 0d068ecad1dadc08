// What a plugin does where the runtime would be missing. A workspace package may use macros without
// depending on printbang, and then gets the plugin's own copy. A published bundle gets a warning.
import { fileURLToPath } from "node:url";
import { faultyManifest, missingRuntime } from "../../project/dev-dependency.js";
import { CORE, RUNTIME } from "../../transform/macros.js";

/** The imports that an expansion adds. */
export const RUNTIME_IMPORT = /^printbang\/(?:runtime|core)$/;

/** The file for each such import in this copy of the package, beside the plugin's bundle. */
export const FALLBACK_FILES: Readonly<Record<string, string>> = {
  [RUNTIME]: fileURLToPath(new URL("runtime.js", import.meta.url)),
  [CORE]: fileURLToPath(new URL("core.js", import.meta.url)),
};

/** The warning for a bundle that leaves the runtime external, if the users of `source`'s package lack it. */
export function externalRuntimeWarning(source: string): string | undefined {
  const manifest = faultyManifest(source);
  return manifest && missingRuntime("the output", manifest, "let the bundler include it");
}
