// Expands a file for a compiler, in the module format that the compiler will give it, and points the
// compiler's source maps back at the source.
import path from "node:path";
import remapping from "@jridgewell/remapping";
import { currentFormat } from "../../project/module-format.js";
import type { Source } from "../../transform/analyze/source.js";
import { ts, type TS } from "../../transform/compiler.js";
import type { GeneratedEdit } from "../../transform/expand/layout.js";
import { formatOfExtension, languageOf, type ModuleFormat } from "../../transform/language.js";
import { sourceMapOf, type SourceMap } from "../../transform/source-map.js";
import { applyEdits } from "../../transform/text.js";
import { readableEdits } from "../../transform/transform.js";
import { readInlineMap } from "../../project/inline-map.js";

export interface ExpandedFile {
  text: string;
  edits: GeneratedEdit[];
  map: () => SourceMap;
}

/** Returns the format of a file's output, under the compiler option `module`. */
function outputFormat(file: string, kind: TS.ModuleKind): ModuleFormat {
  const { ES2015, Node16, NodeNext } = ts.ModuleKind;
  if (kind >= Node16 && kind <= NodeNext) return currentFormat(path.resolve(file)) ?? "commonjs";
  if (kind < ES2015) return formatOfExtension(file) ?? "commonjs";
  const declared = languageOf(file) === "js" ? currentFormat : formatOfExtension;
  return declared(path.resolve(file)) ?? "module";
}

/** Also matches `const` before a comment, which may hide the `enum`. */
const CONST_ENUM = /\bconst\s*(?:enum\b|\/)/;
/** An import that only an enum's members use is dropped, unless `isolatedModules` is on. */
const ANY_ENUM = /\benum[\s/]/;
/** Options whose output `isolatedModules` changes, the last two in a file that is not a module. */
const NEED_WHOLE_PROGRAM = [
  "emitDecoratorMetadata",
  "outFile",
  "importHelpers",
  "rewriteRelativeImportExtensions",
];

/**
 * Whether `isolatedModules` leaves the JavaScript of a program as it is. Without that option, an
 * emitter that has not checked infers the type of `a` in every `a.b` to look for an enum, which is
 * most of its time. Only enums, scripts and the options above make the emitter ask for the option.
 */
export function mayIsolate<File>(
  options: TS.CompilerOptions,
  files: readonly File[],
  textOf: (file: File) => string,
  isEmitted: (file: File) => boolean,
): boolean {
  return (
    !NEED_WHOLE_PROGRAM.some((name) => options[name]) &&
    !files.some((file) => (isEmitted(file) ? ANY_ENUM : CONST_ENUM).test(textOf(file)))
  );
}

export function expansionFor(
  analysed: Source,
  file: string,
  kind: TS.ModuleKind,
  editsFor: (source: Source) => GeneratedEdit[] = readableEdits,
): ExpandedFile {
  const source = { ...analysed, module: outputFormat(file, kind) };
  const edits = editsFor(source);
  return { text: applyEdits(source.code, edits), edits, map: () => sourceMapOf(source, edits) };
}

export const JAVASCRIPT_OR_ITS_MAP: RegExp = /\.(?:[cm]?js|jsx)(?:\.map)?$/;

/** For each source of an output, a function that maps its expansion, if it has one. */
type Expansions = ((() => SourceMap) | undefined)[];

/** Returns the JSON text of a map with the expansions taken out of the way. */
function composeMap(json: string, expansions: Expansions): string {
  const outer = JSON.parse(json) as Omit<SourceMap, "sourcesContent"> & Partial<SourceMap>;
  const inner = expansions.map((make) => make?.());
  // Sources go by their index, since remapping would rewrite the paths that tsc chose.
  const { mappings, sources } = remapping(
    { ...outer, sourceRoot: "", sources: outer.sources.map((_, index) => `${index}`) },
    (index, { depth }) => {
      const map = depth === 1 ? inner[Number(index)] : undefined;
      return map && { ...map, sources: [index] };
    },
  );
  const order = sources.map(Number);
  const contents = outer.sourcesContent;
  return JSON.stringify({
    ...outer,
    sources: order.map((index) => outer.sources[index]),
    mappings,
    sourcesContent:
      contents && order.map((index) => inner[index]?.sourcesContent[0] ?? contents[index]),
  });
}

/** Returns an output, which is JavaScript or its map, with the map composed. */
export function withSourceMaps(
  name: string,
  text: string,
  expansions: Expansions,
  { inlineSourceMap }: TS.CompilerOptions,
): string {
  if (name.endsWith(".map")) return composeMap(text, expansions);
  if (!inlineSourceMap) return text;
  const map = composeMap(readInlineMap(text)!, expansions);
  return text.slice(0, text.lastIndexOf(",") + 1) + Buffer.from(map).toString("base64");
}
