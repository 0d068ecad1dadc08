// Node's own type stripping runs the module of every import but `import type`. esbuild, like tsc and
// tsx, drops an import of which no value is used. A program written for Node must lose neither way.
import { parse as lexModule } from "es-module-lexer/js";

/**
 * Adds a bare import after each import that is sure to name a real module: one that ends in `.ts`, as
 * Node requires, or one whose names are not used even as types.
 */
export function withImportsKept(code: string): string {
  let imports: ReturnType<typeof lexModule>[0];
  try {
    [imports] = lexModule(code);
  } catch {
    return code;
  }
  // `ss` and `se` are the range of a statement, and `s` and `e` that of its specifier.
  return imports.reduceRight((result, { n: specifier = "", ss, se, s, e }) => {
    const clause = /^import(?!\s+(?:type|source|defer)\s+(?!from))\s*([\w${*][^]*)\bfrom\s*.$/.exec(
      code.slice(ss, s),
    )?.[1];
    if (!clause || se > e + 1) return result;
    const rest = code.slice(0, ss) + code.slice(se);
    const isUsed = (name: string): boolean =>
      new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`).test(rest);
    const isReal =
      /(?<!\.d)\.[cm]?ts$/.test(specifier) ||
      !(clause.match(/[\w$]+(?=\s*(?:[,}]|$))/g) ?? []).some(isUsed);
    return isReal
      ? `${result.slice(0, se)};import${code.slice(s - 1, e + 1)}${result.slice(se)}`
      : result;
  }, code);
}
