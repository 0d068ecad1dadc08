import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function isModulePackage(folder: string): boolean {
  const file = path.join(folder, "package.json");
  if (fs.existsSync(file)) {
    const text = fs.readFileSync(file, "utf8").replace(/^\ufeff/, "");
    return (JSON.parse(text) as { type?: unknown }).type === "module";
  }
  return path.dirname(folder) !== folder && isModulePackage(path.dirname(folder));
}

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export default {
  transform: { "\\.[cm]?[jt]sx?$": beside("jest.cjs") },
  resolver: beside("jest-resolver.cjs"),
  // Jest 29 lacks `mts` and `cts`.
  moduleFileExtensions: "js mjs cjs jsx ts mts cts tsx json node".split(" "),
  // Jest heeds this only under --experimental-vm-modules. A preset is not told the project's root.
  extensionsToTreatAsEsm: isModulePackage(process.cwd()) ? [".mts", ".ts", ".tsx"] : [".mts"],
};
