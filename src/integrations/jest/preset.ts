// The Jest preset, which sets up the transformer and the resolver.
import { fileURLToPath } from "node:url";
import { packageFormat } from "../../project/module-format.js";

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/**
 * The Jest preset. It expands macros and strips types.
 *
 * @example
 * ```json
 * { "preset": "printbang" }
 * ```
 */
export default {
  transform: { "\\.[cm]?[jt]sx?$": beside("jest.cjs") },
  resolver: beside("jest-resolver.cjs"),
  // Jest 29 lacks `mts` and `cts`.
  moduleFileExtensions: "js mjs cjs jsx ts mts cts tsx json node".split(" "),
  // Jest reads this only under --experimental-vm-modules. The working folder stands in for the
  // project's root, which a preset is not told.
  extensionsToTreatAsEsm:
    packageFormat(process.cwd()) === "module" ? [".mts", ".ts", ".tsx"] : [".mts"],
};
