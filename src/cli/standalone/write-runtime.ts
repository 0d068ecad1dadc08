// `--standalone`: writes into an output folder the parts of the runtime that its files import.
// It reads those files from the disk, since an incremental build may have written only some.
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { currentFormat } from "../../project/module-format.js";
import { JAVASCRIPT_FILE, SOURCE_FILE, displayName } from "../../project/source-file.js";
import { findUp } from "../../project/config-files.js";
import { manifestIfValid } from "../../project/dev-dependency.js";
import { writeIfChanged, relativeName } from "../files.js";
import { err } from "../output.js";
import { RUNTIME_FOLDER, runtimeImportsOf, TYPESCRIPT_FOLDER } from "./imports.js";
import {
  declarations,
  exportsOf,
  javaScript,
  readOwn,
  typeScript,
  type RuntimeFiles,
  type Usage,
} from "./runtime-files.js";

/** The extension by which a JavaScript file, or its declarations, imports the copy under `root`: its own, if that means the same there. */
export function extensionFor(file: string, root: string): string {
  const own = /\.([cm])[jt]s$/i.exec(file)?.[1]?.toLowerCase();
  if (own) return `.${own}js`;
  const format = currentFormat(path.resolve(file)) ?? "commonjs";
  if (format === (currentFormat(path.resolve(root, RUNTIME_FOLDER, "index.js")) ?? "commonjs"))
    return ".js";
  return format === "module" ? ".mjs" : ".cjs";
}

/** What the files of one language import. */
class Needs {
  readonly importers: string[] = [];
  readonly usage: Usage = new Map();
  readonly formats: Map<string, "esm" | "cjs"> = new Map();
}

function needsUnder(root: string): Record<"javaScript" | "declarations" | "typeScript", Needs> {
  const all = { javaScript: new Needs(), declarations: new Needs(), typeScript: new Needs() };
  const ignore = ["**/node_modules/**", `**/${RUNTIME_FOLDER}/**`];
  for (const name of globSync("**", { cwd: root, dot: true, ignore })
    .filter((each) => SOURCE_FILE.test(each))
    .sort()) {
    const file = path.resolve(root, name);
    const code = fs.readFileSync(file, "utf8");
    if (!code.includes(RUNTIME_FOLDER)) continue;
    const { imports, isModule } = runtimeImportsOf(code, file);
    for (const { folder, entry, extension, names, isTypeScript } of imports) {
      if (folder !== path.resolve(root, RUNTIME_FOLDER)) continue;
      const { importers, usage, formats } = isTypeScript
        ? all.typeScript
        : JAVASCRIPT_FILE.test(file)
          ? all.javaScript
          : all.declarations;
      importers.push(file);
      usage.set(
        entry,
        new Set([...(usage.get(entry) ?? []), ...(names ?? Object.keys(exportsOf(entry)))]),
      );
      if (formats.get(extension) !== "cjs")
        formats.set(
          extension,
          extension === ".mjs" || (isModule && extension !== ".cjs") ? "esm" : "cjs",
        );
    }
  }
  return all;
}

/**
 * Warns if `files` in package.json publishes one of `importers`, but not all of `runtime`, which are
 * the scripts in `folder`. All paths are absolute.
 */
function warnIfUnpublished(importers: string[], runtime: string[], folder: string): void {
  const file = findUp(path.dirname(folder), "package.json");
  const manifest = file && manifestIfValid(file);
  if (!manifest || manifest.private || !Array.isArray(manifest.files)) return;
  const cwd = path.dirname(file);
  const patterns = manifest.files.map((each) => String(each).replace(/^(!?)\.?\//, "$1"));
  const found = globSync(patterns, { cwd, dot: true, ignore: ["**/node_modules/**"] });
  const published = new Set(found.map((each) => path.resolve(cwd, each)));
  const importer = importers.find((each) => published.has(each));
  if (!importer || runtime.every((each) => published.has(each))) return;
  err.write(
    `warning: ${displayName(file)} publishes ${displayName(importer)}, but not the runtime that it imports\n` +
      `help: add "${relativeName(cwd, folder)}" to "files"\n`,
  );
}

/** Brings the copy under `root` up to date. Returns the paths of its files. */
export function writeRuntime(root: string): string[] {
  const { javaScript: scripts, declarations: types, typeScript: sources } = needsUnder(root);
  const files: RuntimeFiles = [
    ...(scripts.usage.size > 0 ? javaScript(scripts.usage, scripts.formats) : []),
    ...(types.usage.size > 0 ? declarations(types.usage, [...types.formats.keys()]) : []),
    ...[...sources.formats.keys()].flatMap((extension) =>
      typeScript(sources.usage, extension).map(([name, text]): RuntimeFiles[0] => [
        `${TYPESCRIPT_FOLDER}/${name}`,
        text,
      ]),
    ),
  ];
  if (files.length > 0) files.push(["LICENSE", readOwn("LICENSE")]);
  const folder = path.join(root, RUNTIME_FOLDER);
  for (const [name, text] of files) writeIfChanged(path.join(folder, name), text);
  // What an earlier build needed may no longer compile. A compiler's output beside a source stays.
  const stem = (name: string): string =>
    name.startsWith(`${TYPESCRIPT_FOLDER}/`)
      ? name.replace(/(?:\.d)?\.(m?)[jt]s(?:\.map)?$/, "$1")
      : name;
  const wanted = new Set(files.map(([name]) => stem(name)));
  for (const name of globSync("**", { cwd: folder }))
    if (!wanted.has(stem(name))) fs.rmSync(path.join(folder, name));
  const written = files.map(([name]) => path.join(folder, name));
  const runs = written
    .filter((each) => JAVASCRIPT_FILE.test(each))
    .map((each) => path.resolve(each));
  if (runs.length > 0) warnIfUnpublished(scripts.importers, runs, path.resolve(folder));
  return written;
}
