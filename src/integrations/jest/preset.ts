import { fileURLToPath } from "node:url";
import { packageFormat } from "../../project/module-format.js";

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export default {
  transform: { "\\.[cm]?[jt]sx?$": beside("jest.cjs") },
  resolver: beside("jest-resolver.cjs"),
  // Jest 29 lacks `mts` and `cts`.
  moduleFileExtensions: "js mjs cjs jsx ts mts cts tsx json node".split(" "),
  // Jest heeds this only under --experimental-vm-modules. A preset is not told the project's root.
  extensionsToTreatAsEsm:
    packageFormat(process.cwd()) === "module" ? [".mts", ".ts", ".tsx"] : [".mts"],
};
