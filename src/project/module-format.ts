import { formatOfExtension, languageOf, type ModuleFormat } from "../transform/language.js";
import { compilerOptionsFor, declaredFormat } from "./tsconfig.js";

/**
 * The format that an expansion must be written in, where it stays in the project as a file.
 * There is none for most TypeScript, whose compiler turns an `import` into what is needed.
 */
export function requiredFormat(file: string): ModuleFormat | undefined {
  const forNode = (): ModuleFormat => formatOfExtension(file) ?? declaredFormat(file) ?? "commonjs";
  if (languageOf(file) === "js") return forNode();
  const { verbatimModuleSyntax, module = "" } = compilerOptionsFor(file);
  if (!verbatimModuleSyntax) return undefined;
  if (/^node/i.test(module)) return forNode();
  return /^commonjs$/i.test(module) ? (formatOfExtension(file) ?? "commonjs") : undefined;
}
