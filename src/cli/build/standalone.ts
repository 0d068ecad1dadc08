// `--standalone`: copies the runtime into the output, and points the imports at that copy.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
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
  return extension === ".cjs" ? redirected : redirected.replace(GLOBALS_REFERENCE, "");
}

/** The runtime for JavaScript files, which no compiler follows, by its path in the output. */
export function runtimeBundles(): Map<string, string> {
  return new Map(
    Object.entries(BUNDLES).map(([entry, bundle]) => [
      `${RUNTIME_FOLDER}/${entry}.cjs`,
      `// @ts-nocheck\n${fs.readFileSync(path.join(OWN_BUNDLES, bundle), "utf8")}`,
    ]),
  );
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
  files.set(
    `${RUNTIME_FOLDER}/LICENSE`,
    fs.readFileSync(path.join(OWN_BUNDLES, "../LICENSE"), "utf8"),
  );
  return files;
}
