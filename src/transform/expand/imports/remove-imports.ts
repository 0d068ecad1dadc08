// Removes the imports of macros that have been expanded, and narrows what is left to the core.
import type { Source } from "../../analyze/source.js";
import type { Binding } from "../../analyze/bindings.js";
import type { MacroCall } from "../../analyze/call.js";
import { rangeOf, ts, type TS } from "../../compiler.js";
import { CORE, MACROS, PACKAGE } from "../../macros.js";
import type { Range, TextEdit } from "../../text.js";
import { asPrefix, commentsIn } from "../comments.js";
import { lineEndOf } from "../layout.js";
import { endsInSemicolon, isOpenEnded, previousStatement } from "../statements.js";

/** What to delete from a file. */
export interface Removal {
  /** Whole statements that lose their last name. */
  statements: TS.Node[];
  /** Edits to the lists that keep other names. */
  edits: TextEdit[];
}

/** The macro imports that nothing uses once `expanded` are gone. */
function unusedBindings(source: Source, expanded: readonly MacroCall[]): Binding[] {
  const gone = new Set(expanded.map(({ node }) => node));
  const remaining = source.sites.filter(({ node }) => !gone.has(node));
  const inUse = new Set([...source.keptBindings, ...remaining.map(({ binding }) => binding)]);
  const touched = new Set(expanded.map(({ binding }) => binding));
  return source.bindings.filter((binding) => {
    if (binding.module !== PACKAGE || inUse.has(binding)) return false;
    // No type stripper follows in JavaScript, and these types do not exist at run time.
    const { imported = "" } = binding;
    const servesMacros =
      MACROS.has(imported) ||
      (["Int", "Day", "Split"].includes(imported) && source.parsed.isJavaScript);
    return touched.has(binding) || (remaining.length === 0 && servesMacros);
  });
}

/** The comma-separated list that `node` is an item of. */
function siblingsOf(node: TS.Node): readonly TS.Node[] | undefined {
  const { parent } = node;
  if (ts.isNamedImports(parent) || ts.isObjectBindingPattern(parent)) return parent.elements;
  if (ts.isVariableDeclarationList(parent)) return parent.declarations;
  if (!ts.isImportClause(parent)) return undefined;
  return [parent.name, parent.namedBindings].filter((each) => each !== undefined);
}

/** The range with the spaces after it, or its whole line if nothing else is on it. */
function withSpace(source: Source, { start, end }: Range): Range {
  const { code, lines } = source;
  while (code[end] === " " || code[end] === "\t") end++;
  const first = lines.lineOf(start);
  const last = lines.lineOf(end);
  const lineStart = lines.range(first).start;
  const isAlone = end === lines.range(last).end && code.slice(lineStart, start).trim() === "";
  return isAlone ? { start: lineStart, end: lines.range(last + 1).start } : { start, end };
}

/** Removes list items with their commas, and leaves the comments between them. */
function removeItems(source: Source, items: readonly TS.Node[], unused: Set<TS.Node>): TextEdit[] {
  const { code } = source;
  const commaAfter = (item: TS.Node): number | undefined => {
    const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
    gap.lastIndex = item.end;
    const at = item.end + gap.exec(code)![0].length;
    return code[at] === "," ? at : undefined;
  };
  const lastKept = items.findLast((item) => !unused.has(item))!;
  const last = items.at(-1)!;
  const ranges: Range[] = [];
  for (const item of items.filter((each) => unused.has(each))) {
    const comma = commaAfter(item);
    const { start, end } = rangeOf(item);
    if (comma === end) ranges.push(withSpace(source, { start, end: end + 1 }));
    else
      ranges.push(
        { start, end },
        ...(comma === undefined ? [] : [{ start: comma, end: comma + 1 }]),
      );
  }
  if (last !== lastKept && commaAfter(last) === undefined) {
    const comma = commaAfter(lastKept)!;
    const next = items[items.indexOf(lastKept) + 1]!.getStart();
    ranges.push({ start: comma, end: /^, *$/.test(code.slice(comma, next)) ? next : comma + 1 });
  }
  return ranges.map((range) => ({ ...range, newText: "" }));
}

/** Returns an edit that replaces a statement with `newCode`, and keeps the comments inside it. */
export function removeStatement(
  source: Source,
  statement: TS.Node,
  newCode: string = "",
): TextEdit {
  const comments = asPrefix(commentsIn(statement)).replaceAll("\n", lineEndOf(source.code));
  // Its semicolon may be all that ends the statement before it.
  const isNeeded = endsInSemicolon(statement) && isOpenEnded(previousStatement(statement));
  const newText = comments + (newCode || (isNeeded ? ";" : ""));
  return { ...(newText ? rangeOf(statement) : withSpace(source, rangeOf(statement))), newText };
}

/** Finds the imports to delete once the `expanded` calls are gone. */
export function removeUnusedImports(source: Source, expanded: readonly MacroCall[]): Removal {
  return removeDeclarations(
    source,
    unusedBindings(source, expanded).map(({ declaration }) => declaration),
  );
}

/** Finds what to delete with these imported names: items of lists, and whole statements. */
export function removeDeclarations(source: Source, declarations: TS.Node[]): Removal {
  const removal: Removal = { statements: [], edits: [] };
  const unused = new Set(declarations);
  const lists = new Map<TS.Node, readonly TS.Node[]>();
  // The set grows as a node loses all its parts, up to the statement.
  for (const node of unused) {
    const siblings = siblingsOf(node);
    if (
      ts.isImportDeclaration(node) ||
      ts.isImportEqualsDeclaration(node) ||
      ts.isVariableStatement(node)
    ) {
      removal.statements.push(node);
    } else if (siblings?.some((sibling) => !unused.has(sibling))) lists.set(node.parent, siblings);
    else if (!ts.isIterationStatement(node.parent, false)) unused.add(node.parent);
  }
  for (const [list, items] of lists) {
    if (!unused.has(list)) removal.edits.push(...removeItems(source, items, unused));
  }
  return removal;
}

/** What a program can import from the package and from its core alike. */
const ALSO_IN_CORE = [
  "customDebug",
  "DebugContext",
  "joined",
  "Joined",
  "visible",
  "Visible",
  "csvRow",
  "Int",
  "Day",
  "Split",
  "ParseError",
];

function needsOnlyCore({ parent }: TS.Node): boolean {
  const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
  if (!clause?.namedBindings || clause.name || !ts.isNamedImports(clause.namedBindings))
    return false;
  const kept = clause.namedBindings.elements
    .map((element) => (element.propertyName ?? element.name).text)
    .filter((name) => !MACROS.has(name));
  return kept.length > 0 && kept.every((name) => ALSO_IN_CORE.includes(name));
}

/**
 * Changes `"printbang"` to `"printbang/core"` in each import whose remaining names are there too.
 */
export function redirectToCore({ nameIndex, keptBindings }: Source, unused: TS.Node[]): TextEdit[] {
  if ([...keptBindings].some(({ imported = "" }) => MACROS.has(imported))) return [];
  return nameIndex.specifiers
    .filter((specifier) => specifier.text === PACKAGE && needsOnlyCore(specifier))
    .filter(({ parent }) => !unused.includes(parent))
    .map((specifier) => ({
      start: specifier.getStart() + 1,
      end: specifier.end - 1,
      newText: CORE,
    }));
}
