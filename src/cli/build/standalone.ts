// `--standalone`: copies the runtime into the output, and points the imports at that copy.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { loadCompiler } from "../../transform/compiler.js";
import { CORE, PACKAGE, RUNTIME } from "../../transform/macros.js";
import { applyEdits } from "../../transform/text.js";
import { listFiles } from "../files.js";

/** The folder in the output that takes the package's place. */
export const RUNTIME_FOLDER = "printbang-runtime";

/** The first four name the runtime's TypeScript, and `.cjs` names its bundles. */
export type ImportExtension = ".js" | ".ts" | ".mjs" | ".mts" | ".cjs";

const OWN_BUNDLES = fileURLToPath(new URL("../dist", import.meta.url));
/** Written by scripts/standalone-runtime.js. */
const OWN_TYPESCRIPT = path.join(OWN_BUNDLES, "standalone");
/** The bundle for each entry. As CommonJS, it loads into either kind of JavaScript file. */
const BUNDLES = { index: "index.cjs", "runtime/index": "runtime.cjs", "runtime/core": "core.cjs" };
const GLOBALS_REFERENCE =
  /^\/\/\/\s*<reference\s+types=["']printbang\/globals[^"']*["']\s*\/>.*\r?\n?/gm;
const REDIRECTED = new RegExp(
  `(["'])[./]+${RUNTIME_FOLDER}/(${Object.keys(BUNDLES).join("|")})\\.cjs(?=\\1)`,
  "g",
);

function entryFor(specifier: string): string | undefined {
  if (specifier === RUNTIME) return "runtime/index";
  if (specifier === CORE) return "runtime/core";
  return specifier === PACKAGE || specifier.startsWith(`${PACKAGE}/globals`) ? "index" : undefined;
}

/** Points a file's imports of the package at the copy. `file` is relative to the output's root. */
export function redirectImports(code: string, file: string, extension: ImportExtension): string {
  if (!code.includes(PACKAGE)) return code;
  const root = path.posix
    .relative(path.posix.dirname(file), RUNTIME_FOLDER)
    .replace(/^(?!\.)/, "./");
  const { importedFiles } = loadCompiler().preProcessFile(code, true, true);
  const edits = importedFiles.flatMap(({ fileName, pos }) => {
    const entry = entryFor(fileName);
    const start = code.indexOf(fileName, pos);
    return entry
      ? [{ start, end: start + fileName.length, newText: `${root}/${entry}${extension}` }]
      : [];
  });
  const redirected = applyEdits(code, edits);
  return extension === ".cjs" ? redirected : withoutGlobalsReference(redirected);
}

/** Undoes `redirectImports` for the extension `.cjs`. */
export function restoreImports(code: string): string {
  return code.replace(REDIRECTED, (_, quote: string, entry: string) => {
    const specifier = [PACKAGE, RUNTIME, CORE].find((each) => entryFor(each) === entry)!;
    return quote + specifier;
  });
}

/** Removes the comments that refer to the types of printbang/globals. */
export function withoutGlobalsReference(code: string): string {
  return code.replace(GLOBALS_REFERENCE, "");
}

/** The declarations of `runtimeBundles`, by their path in the output. */
export function runtimeDeclarations(): Map<string, string> {
  const files = new Map([[`${RUNTIME_FOLDER}/types/package.json`, '{ "type": "commonjs" }\n']]);
  // This folder has a file for each declaration that the runtime's entries reach, and no other.
  for (const file of globSync("**", { cwd: path.join(OWN_TYPESCRIPT, "types") })) {
    const name = `types/${file.replace(/ts$/, "d.ts")}`;
    files.set(`${RUNTIME_FOLDER}/${name}`, fs.readFileSync(path.join(OWN_BUNDLES, name), "utf8"));
  }
  for (const entry of Object.keys(BUNDLES)) {
    const types = path.posix.relative(path.posix.dirname(entry), `types/${entry}`);
    files.set(`${RUNTIME_FOLDER}/${entry}.d.cts`, `export * from "./${types}.js";\n`);
  }
  return files;
}

function withLicence(files: Map<string, string>): Map<string, string> {
  const licence = fs.readFileSync(path.join(OWN_BUNDLES, "../LICENSE"), "utf8");
  return files.set(`${RUNTIME_FOLDER}/LICENSE`, licence);
}

/** The runtime for JavaScript files, which no compiler follows, by its path in the output. */
export function runtimeBundles(): Map<string, string> {
  const bundles = new Map(
    Object.entries(BUNDLES).map(([entry, bundle]) => [
      `${RUNTIME_FOLDER}/${entry}.cjs`,
      `// @ts-nocheck\n${fs.readFileSync(path.join(OWN_BUNDLES, bundle), "utf8")}`,
    ]),
  );
  return withLicence(bundles);
}

/** Adapts one of the runtime's files to a project whose imports end in `extension`. */
function withExtension(code: string, extension: ImportExtension): string {
  if (extension === ".js") return code;
  const { importedFiles } = loadCompiler().preProcessFile(code);
  const edits = importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => {
      const end = code.indexOf(fileName, pos) + fileName.length;
      return { start: end - ".js".length, end, newText: extension };
    });
  return applyEdits(code, edits);
}

/** The runtime's TypeScript, by its path in the output: four bundles, and their declarations. */
export async function runtimeFiles(extension: ImportExtension): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const file of await listFiles(OWN_TYPESCRIPT)) {
    files.set(
      `${RUNTIME_FOLDER}/${extension.startsWith(".m") ? file.replace(/ts$/, "mts") : file}`,
      withExtension(fs.readFileSync(path.join(OWN_TYPESCRIPT, file), "utf8"), extension),
    );
  }
  return withLicence(files);
}
