// Where the runtime is found if a file cannot resolve it. A workspace package may use macros
// without depending on printbang, and then gets the plugin's own copy.
import { fileURLToPath } from "node:url";
import { CORE, RUNTIME } from "../../transform/macros.js";

/** The imports that an expansion adds. */
export const RUNTIME_IMPORT = /^printbang\/(?:runtime|core)$/;

/** The file for each such import in this copy of the package, beside the plugin's bundle. */
export const FALLBACK_FILES: Readonly<Record<string, string>> = {
  [RUNTIME]: fileURLToPath(new URL("runtime.js", import.meta.url)),
  [CORE]: fileURLToPath(new URL("core.js", import.meta.url)),
};
