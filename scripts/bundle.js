// The esbuild settings that the package and the VS Code extension share.
import { build } from "esbuild";

const COMMON = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

export function bundleEsm(options) {
  return build({ ...COMMON, format: "esm", ...options });
}

export function bundleCjs(options) {
  return build({
    ...COMMON,
    format: "cjs",
    inject: ["scripts/import-meta-url.js"],
    ...options,
    define: { ...options.define, "import.meta.url": "importMetaUrl" },
  });
}

/** tsserver wants a plugin's function as the module itself. */
export const DEFAULT_AS_MODULE = { footer: { js: "module.exports = module.exports.default;" } };
