// Makes the files of a standalone runtime that has only some exports: as JavaScript, as TypeScript,
// or as declarations. esbuild bundles the runtime's source, and leaves out what those do not reach.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";
import type { RuntimeEntry } from "./imports.js";

/** Texts, by their path in the runtime's folder. */
export type RuntimeFiles = [string, string][];
/** The names that are used of each entry. */
export type Usage = Map<RuntimeEntry, Set<string>>;

interface Export {
  /** Where it is declared, under dist/types. */
  module: string;
  isValue: boolean;
  isType: boolean;
}

const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));
const SOURCES: Record<RuntimeEntry, string> = {
  index: "src/index.ts",
  runtime: "src/runtime/index.ts",
  core: "src/runtime/core.ts",
};
/** No option of the user's can fail a file that is not checked. */
const UNCHECKED = "// @ts-nocheck\n";
const RELATIVE_IMPORT = /((?:from|import) ?\(?")(\.[^"]*)\.js(?=")/g;
const DOC_COMMENT = /^ *\/\*\*[^]*?\*\/\n/gm;

export function readOwn(file: string): string {
  return fs.readFileSync(path.join(PACKAGE_ROOT, file), "utf8");
}

let table: Record<RuntimeEntry, Record<string, Export>> | undefined;

/** scripts/export-table.js writes these. */
export function exportsOf(entry: RuntimeEntry): Record<string, Export> {
  return (table ??= JSON.parse(readOwn("dist/exports.json")) as NonNullable<typeof table>)[entry];
}

function usedExports(entry: RuntimeEntry, names: Set<string>): [string, Export][] {
  return Object.entries(exportsOf(entry)).filter(([name]) => names.has(name));
}

/** Returns an ES module for each entry, and for the code that they share. */
function bundle(usage: Usage, extension: string): RuntimeFiles {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-"));
  try {
    const entryPoints = [...usage].map(([entry, names]) => {
      const values = usedExports(entry, names).flatMap(([name, { isValue }]) =>
        isValue ? name : [],
      );
      const file = path.join(folder, `${entry}.js`);
      fs.writeFileSync(
        file,
        `export { ${values.join(", ")} } from ${JSON.stringify(path.join(PACKAGE_ROOT, SOURCES[entry]))};`,
      );
      return file;
    });
    const { outputFiles } = buildSync({
      entryPoints,
      absWorkingDir: PACKAGE_ROOT,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20",
      tsconfigRaw: {},
      outdir: folder,
      outExtension: { ".js": extension },
      chunkNames: "shared-[hash]",
      allowOverwrite: true,
      write: false,
      // This also drops the comments, which would name the temporary folder.
      minifyWhitespace: true,
      logLevel: "silent",
    });
    return outputFiles.map((each) => [path.basename(each.path), each.text]);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Lays code out again, one statement to a line, so that a stack trace can be followed. */
function printed(code: string, format: "esm" | "cjs"): string {
  return UNCHECKED + transformSync(code, { format, platform: "node", target: "node20" }).code;
}

/** `formats` has the format of each extension that is imported. One holds the code, and the others lead to it. */
export function javaScript(usage: Usage, formats: Map<string, "esm" | "cjs">): RuntimeFiles {
  // CommonJS loads into either kind of file.
  const [main, format] = [...formats].find(([, each]) => each === "cjs") ?? [...formats][0]!;
  const files: RuntimeFiles = bundle(usage, main).map(([name, code]) => [
    name,
    printed(code, format),
  ]);
  for (const [extension, own] of formats) {
    for (const entry of extension === main ? [] : usage.keys()) {
      const target = `"./${entry}${main}"`;
      files.push([
        entry + extension,
        own === "esm" ? `export * from ${target};\n` : `module.exports = require(${target});\n`,
      ]);
    }
  }
  return files;
}

/** The declarations that these exports reach, under `types/`. `change` adapts the text of each. */
function declarationsReached(
  usage: Usage,
  extension: string,
  change: (text: string) => string,
): RuntimeFiles {
  const modules = new Set(
    [...usage].flatMap(([entry, names]) =>
      usedExports(entry, names).map(([, { module }]) => module),
    ),
  );
  const files: RuntimeFiles = [];
  for (const module of modules) {
    const text = change(readOwn(`dist/types/${module}.d.ts`));
    for (const [, , relative] of text.replace(DOC_COMMENT, "").matchAll(RELATIVE_IMPORT))
      modules.add(path.posix.join(module, "..", relative!));
    files.push([`types/${module}${extension}`, text]);
  }
  return files;
}

/** Declarations for `javaScript`, under each of the extensions by which they are imported. */
export function declarations(usage: Usage, extensions: string[]): RuntimeFiles {
  const entries = [...usage].flatMap(([entry, names]) => {
    const lines = usedExports(entry, names).map(
      ([name, { module }]) => `export { ${name} } from "./types/${module}.js";\n`,
    );
    return extensions.map((extension): RuntimeFiles[0] => [
      entry + extension.replace(/^(.*)js$/, ".d$1ts"),
      `${lines.join("")}export {};\n`,
    ]);
  });
  // As CommonJS, they too load into either kind of file.
  return [
    ...entries,
    ["types/package.json", '{ "type": "commonjs" }\n'],
    ...declarationsReached(usage, ".d.ts", (text) => text),
  ];
}

/**
 * The bundles saved as TypeScript, since a compiler copies no other file to its output. Each export
 * is annotated, so that nothing is inferred from the JavaScript. `extension` is that of an import.
 */
export function typeScript(usage: Usage, extension: string): RuntimeFiles {
  const own = extension.startsWith(".m") ? ".mts" : ".ts";
  const withExtension = (code: string): string => code.replace(RELATIVE_IMPORT, `$1$2${extension}`);
  const bundles = bundle(usage, ".js").map(([file, code]): RuntimeFiles[0] => {
    const entry = path.basename(file, ".js") as RuntimeEntry;
    const used = new Map(usage.has(entry) ? usedExports(entry, usage.get(entry)!) : []);
    const from = (name: string): string => `"./types/${used.get(name)!.module}.js"`;
    const [body, list = ""] = printed(code, "esm").split(/^export \{([^}]*)\};\n$(?![^])/m);
    const values = [...list.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)].map(
      ([, local, name = local!]) => {
        const type = used.has(name) ? `typeof import(${from(name)}).${name}` : "any";
        const asType = used.get(name)?.isType
          ? `type $${name} = import(${from(name)}).${name};\n`
          : "";
        return `const $${name}: ${type} = ${local!};\n${asType}export { $${name} as ${name} };\n`;
      },
    );
    const types = [...used].flatMap(([name, { isValue }]) =>
      isValue ? [] : `export type { ${name} } from ${from(name)};\n`,
    );
    const reference = entry === "core" ? "" : '/// <reference types="node" />\n';
    return [
      entry + own,
      reference + withExtension([body, ...values, ...types, "export {};\n"].join("")),
    ];
  });
  const types = declarationsReached(usage, own, (text) => text.replace(DOC_COMMENT, ""));
  return [
    ...bundles,
    ...types.map(([file, text]): RuntimeFiles[0] => [file, UNCHECKED + withExtension(text)]),
  ];
}
