// Warns when `files` in package.json publishes an output, but not the runtime that it imports.
import path from "node:path";
import { globSync } from "tinyglobby";
import { findUp } from "../../project/config-files.js";
import { manifestIfValid } from "../../project/dev-dependency.js";
import { displayName } from "../../project/source-file.js";
import { err } from "../output.js";

/** `importers` and `runtime` are absolute paths. The second are the scripts in `folder`. */
export function warnIfUnpublished(importers: string[], runtime: string[], folder: string): void {
  const file = findUp(path.dirname(folder), "package.json");
  const manifest = file && manifestIfValid(file);
  if (!manifest || manifest.private || !Array.isArray(manifest.files)) return;
  const cwd = path.dirname(file);
  const patterns = manifest.files.map((each) => String(each).replace(/^(!?)\.?\//, "$1"));
  const found = globSync(patterns, { cwd, dot: true, ignore: ["**/node_modules/**"] });
  const published = new Set(found.map((each) => path.resolve(cwd, each)));
  const importer = importers.find((each) => published.has(each));
  if (!importer || runtime.every((each) => published.has(each))) return;
  const entry = path.relative(cwd, folder).replaceAll(path.sep, "/");
  err.write(
    `warning: ${displayName(file)} publishes ${displayName(importer)}, but not the runtime that it imports\n` +
      `help: add "${entry}" to "files"\n`,
  );
}
