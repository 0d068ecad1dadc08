/** JavaScript may always hold JSX, since none of its own syntax clashes with that. */
export type Language = "ts" | "tsx" | "js";

export type ModuleFormat = "commonjs" | "module";

export function languageOf(filename: string): Language {
  if (/\.(?:[cm]?js|jsx)$/i.test(filename)) return "js";
  return /\.tsx$/i.test(filename) ? "tsx" : "ts";
}

export function formatOfExtension(filename: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/i.test(filename)) return "module";
  return /\.c[jt]s$/i.test(filename) ? "commonjs" : undefined;
}
