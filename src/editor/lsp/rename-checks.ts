// What the language server alone checks before it renames within one file.
import { roleOf } from "../../transform/analyze/name-index.js";
import { ts, walk, type TS } from "../../transform/compiler.js";
import { applyEdits, type Range, type TextEdit } from "../../transform/text.js";
import type { Document } from "../document.js";
import { movedBy } from "../spans.js";

const IDENTIFIER = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Whether each name in a format still means the same declaration after `edits`. */
function keepsMeanings(before: Document, after: Document, edits: TextEdit[]): boolean {
  const old = before.names();
  const now = after.names();
  return (
    old.length === now.length &&
    old.every(
      ({ declaredAt: [declaration] }, index) =>
        (declaration && movedBy(edits, declaration.end)) === now[index]!.declaredAt[0]?.end,
    )
  );
}

function namesType({ parent }: TS.Identifier): boolean {
  return (
    ts.isTypeReferenceNode(parent) ||
    ts.isTypeAliasDeclaration(parent) ||
    ts.isInterfaceDeclaration(parent) ||
    ts.isTypeParameterDeclaration(parent)
  );
}

/**
 * Describes which declaration each variable with one of `names` refers to, outside formats. It
 * counts identifiers and not offsets, so a rename that keeps every meaning leaves it the same.
 */
function bindingsOf(document: Document, names: string[]): string {
  const { parsed } = document.outline()!;
  const indexes = new Map<TS.Node | undefined, number>();
  const variables: TS.Identifier[] = [];
  walk(parsed.file, (node) => {
    if (!ts.isIdentifier(node) || !names.includes(node.text)) return;
    if (roleOf(node) !== "label" && !namesType(node)) indexes.set(node, variables.push(node));
  });
  return variables
    .map((node) => parsed.resolve(node.text, node)?.declarations ?? [])
    .map((declarations) =>
      declarations.flatMap((each) => indexes.get(ts.getNameOfDeclaration(each)) ?? []),
    )
    .join(";");
}

/** Returns why the rename would break the file, or undefined if it is safe. */
export function renameError(
  newName: string,
  edits: TextEdit[],
  document: Document,
): string | undefined {
  if (!IDENTIFIER.test(newName)) return `\`${newName}\` is not a name that a format can hold`;
  if (newName.includes("$") && edits.some(({ start }) => document.nameAt(start)?.isCount)) {
    return `\`${newName}\` cannot be a width or a precision, where \`$\` ends the name`;
  }
  const after = document.withCode(applyEdits(document.code, edits));
  const errorsIn = (each: Document): number => each.outline()?.parsed.syntaxErrors.length ?? 0;
  if (errorsIn(after) > errorsIn(document)) return `\`${newName}\` is a reserved word`;
  if (!keepsMeanings(document, after, edits))
    return `\`${newName}\` already means something else in a format`;
  const names = [newName, ...edits.map(({ start, end }) => document.code.slice(start, end))];
  return bindingsOf(document, names) === bindingsOf(after, names)
    ? undefined
    : `\`${newName}\` is already in use in this scope`;
}

/** Whether the rename changes the name that a top-level declaration is exported under. */
export function renamesExport(occurrences: Range[], document: Document): boolean {
  const declares = (name: TS.Node | undefined): boolean =>
    name !== undefined &&
    occurrences.some(({ start, end }) => name.pos <= start && end <= name.end);
  const isExported = (node: TS.Declaration): boolean =>
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.ExportDefault) ===
    +ts.ModifierFlags.Export;
  return document.outline()!.parsed.file.statements.some((statement) => {
    const nodes: readonly TS.Node[] = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement];
    return (nodes as readonly TS.NamedDeclaration[]).some(
      (node) =>
        isExported(node) &&
        declares(
          ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) ? node : node.name,
        ),
    );
  });
}
