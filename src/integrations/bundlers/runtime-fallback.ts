// A workspace package may use macros and not depend on printbang. Then the plugin's copy serves.
import { fileURLToPath } from "node:url";
import { CORE, RUNTIME } from "../../transform/macros.js";

/** The imports that an expansion adds. */
export const RUNTIME_IMPORT = /^printbang\/(?:runtime|core)$/;

/** Their files in this copy of the package, where every bundle is in one folder. */
export const FALLBACK_FILES: Readonly<Record<string, string>> = {
  [RUNTIME]: fileURLToPath(new URL("runtime.js", import.meta.url)),
  [CORE]: fileURLToPath(new URL("core.js", import.meta.url)),
};
