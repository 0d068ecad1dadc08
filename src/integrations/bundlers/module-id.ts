// Reads a bundler's module id, which is a path with an optional query.
import { languageOf, type Language } from "../../transform/language.js";
import { SOURCE_FILE } from "../../project/source-file.js";

/** A quick filter for bundlers to apply first. It matches every id that `sourceOf` accepts. */
export const SOURCE_ID = /\.(?:[cm]?[jt]s|[jt]sx)(?:[?&#]|$)/i;

/** The language of each esbuild or Bun loader that treats a file as code. */
export const LOADER_LANGUAGES: Partial<Record<string, Language>> = {
  js: "js",
  jsx: "js",
  ts: "ts",
  tsx: "tsx",
};

export interface SourceModule {
  file: string;
  language: Language;
}

/** Returns the file and language of an id, or undefined if it is not code, like `a.ts?raw`. */
export function sourceOf(id: string): SourceModule | undefined {
  const [file = "", query = ""] = id.split(/\?(.*)/);
  const keys = [...new URLSearchParams(query).keys()];
  if (keys.includes("raw") || keys.includes("url")) return undefined;
  // A block of a component, as in `App.vue?vue&type=script&lang.tsx`.
  const name = keys.find((key) => key.startsWith("lang.")) ?? file;
  return SOURCE_FILE.test(name) ? { file, language: languageOf(name) } : undefined;
}
