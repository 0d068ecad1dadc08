// What a file's extension says about its language and its module format.

/** The dialect to parse. `"js"` includes JSX, which clashes with none of JavaScript's syntax. */
export type Language = "ts" | "tsx" | "js";

export type ModuleFormat = "commonjs" | "module";

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

export function languageOf(filename: string): Language {
  if (/\.(?:[cm]?js|jsx)$/i.test(filename)) return "js";
  return /\.tsx$/i.test(filename) ? "tsx" : "ts";
}

/** The format that `.mts`, `.mjs`, `.cts` and `.cjs` fix. Other extensions leave it open. */
export function formatOfExtension(filename: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/i.test(filename)) return "module";
  return /\.c[jt]s$/i.test(filename) ? "commonjs" : undefined;
}
