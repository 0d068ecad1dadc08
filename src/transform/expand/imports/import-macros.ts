// Imports macros into a user's source, as its author would have: in the file's own module style,
// quotes, semicolons, spaces and order.
import type { Source } from "../../analyze/source.js";
import { specifierOf, ts, type TS } from "../../compiler.js";
import { PACKAGE } from "../../macros.js";
import type { TextEdit } from "../../text.js";
import { layOut, lineEndOf } from "../layout.js";
import { quoteOf } from "../file-style.js";
import { usesSemicolons } from "../statements.js";
import { extendImport, importStatement, importStyleOf, placeImport } from "./add-imports.js";

/**
 * The import after which ours goes: the last of a built-in module or of a package that sorts earlier,
 * or else the last of the `import type`s with which the file starts.
 */
function importBefore({ statements }: TS.SourceFile): TS.ImportDeclaration | undefined {
  const isEarlier = (module: string): boolean =>
    module.startsWith("node:") ||
    (/^[@\w]/.test(module) && !module.startsWith("@/") && module < PACKAGE);
  const imports = statements.filter(ts.isImportDeclaration);
  const leading = imports.filter((each, index) => statements[index] === each);
  const firstOfValues = leading.findIndex((each) => !each.importClause?.phaseModifier);
  const typeCount = firstOfValues < 0 ? leading.length : firstOfValues;
  return leading.findLast((each, index) => index < typeCount || isEarlier(specifierOf(each)!.text));
}

/** Adds names to the list that ends at `appended.start`, each at its place if the list is sorted. */
function inOrder(
  { code, bindings }: Source,
  names: [string, string][],
  appended: TextEdit,
): TextEdit[] {
  const last = bindings.find(({ declaration }) => declaration.end === appended.start)?.declaration;
  if (!last || !ts.isImportSpecifier(last)) return [appended];
  const { elements } = last.parent;
  const keys = elements.map((each) => (each.propertyName ?? each.name).text.toLowerCase());
  if (keys.join() !== keys.toSorted().join()) return [appended];
  const space = /\r?\n[ \t]*$/.exec(code.slice(last.pos, last.getStart()))?.[0] ?? " ";
  return names.toSorted().map(([name, local]) => {
    const item = name === local ? name : `${name} as ${local}`;
    const next = elements[keys.findIndex((key) => key > name.toLowerCase())]?.getStart();
    const start = next ?? last.end;
    return { start, end: start, newText: next ? `${item},${space}` : `,${space}${item}` };
  });
}

/**
 * Returns the edits that make `names` usable from the offset `before` on. Each name is an export
 * with its local name. With `namespace`, a file that cannot import names singly gets that one.
 */
export function importMacros(
  source: Source,
  names: [string, string][],
  before: number,
  namespace?: string,
): TextEdit[] {
  const { code, lines, parsed } = source;
  const extension = extendImport(source, PACKAGE, names, before);
  if (extension) return inOrder(source, names, extension);
  const style = importStyleOf(source);
  let statement = importStatement(
    style === "import-equals" ? "import" : style,
    PACKAGE,
    names,
    namespace,
  );
  statement = statement.replaceAll('"', quoteOf(parsed.file));
  if (!usesSemicolons(parsed.file)) statement = statement.replace(/;$/, "");
  if (/^(?:import|const) \{\w/m.test(code) && !/^(?:import|const) \{ /m.test(code))
    statement = statement.replace("{ ", "{").replace(" }", "}");
  const previous = importBefore(parsed.file);
  if (!previous)
    return layOut(code, lines, { expansions: [placeImport(source, statement, [])], edits: [] });
  const end = ts.getTrailingCommentRanges(code, previous.end)?.at(-1)?.end ?? previous.end;
  return [{ start: end, end, newText: lineEndOf(code) + statement }];
}
