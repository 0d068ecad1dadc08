/** JavaScript may always hold JSX, since none of its own syntax clashes with that. */
export type Language = "ts" | "tsx" | "js";

export type ModuleFormat = "commonjs" | "module";

export function languageOf(filename: string): Language {
  if (/\.(?:[cm]?js|jsx)$/.test(filename)) return "js";
  return filename.endsWith(".tsx") ? "tsx" : "ts";
}

export function formatOfExtension(filename: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/.test(filename)) return "module";
  return /\.c[jt]s$/.test(filename) ? "commonjs" : undefined;
}
