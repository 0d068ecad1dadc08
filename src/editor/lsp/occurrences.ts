// Finds and renames a name within one file, for the language server, which has no project-wide
// index. Names that no format uses are left to TypeScript's own server.
import { roleOf } from "../../transform/analyze/name-index.js";
import { ts, walk, type TS } from "../../transform/compiler.js";
import { applyEdits, type Range, type TextEdit } from "../../transform/text.js";
import { LIB_FOLDER, readLib } from "../../transform/types/built-in-declarations.js";
import { touches } from "../actions/action.js";
import type { Document } from "../document.js";
import type { FormatName } from "../formats/names.js";
import {
  declarationsOf,
  locationsToRename,
  renameInFormats,
  workspaceOf,
} from "../formats/references.js";
import { withTemporaryService } from "../temporary-service.js";

/**
 * One use or declaration. A rename puts `prefix` and `suffix` around the new name, as when `{ a }`
 * becomes `{ a: b }`.
 */
export interface Occurrence extends Range {
  isDeclaration: boolean;
  prefix: string;
  suffix: string;
}

/** Enough of the package for TypeScript to follow a pattern's properties into their uses. */
const PATTERN_TYPES = `declare module "printbang" {
  export function scan<T>(pattern: string, text?: string): T;
  export function tryScan<T>(pattern: string, text?: string): T;
}`;

const LIBS = ["es5", "es2015.symbol", "es2015.iterable", "es2015.collection", "es2015.core"];

const IDENTIFIER = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function namesAmong(occurrences: Range[], document: Document): FormatName[] {
  const starts = new Set(occurrences.map(({ start }) => start));
  return document.names().filter(({ start }) => starts.has(start));
}

/** Returns every occurrence of the name at `offset`, or none if no format uses it. */
export function occurrencesAt(document: Document, offset: number): Occurrence[] {
  if (document.names().length === 0) return [];
  const { fileName, text } = document.outline()!.parsed.file;
  const files = new Map([
    [fileName, text],
    ["/printbang.d.ts", PATTERN_TYPES],
  ]);
  // A path needs arrays and maps, to reach the type of a loop's variable.
  if (document.names().some(({ kind }) => kind === "member"))
    for (const name of LIBS)
      files.set(
        `/${name}.d.ts`,
        readLib(`${LIB_FOLDER}/lib.${name}.d.ts`)!.replace(/^\/\/\/.*/gm, ""),
      );
  const occurrences = withTemporaryService(files, {}, (service): Occurrence[] => {
    const workspace = workspaceOf(
      () => service.getProgram(),
      (file) => (file === fileName ? document : document.withCode("")),
    );
    const name = document.nameAt(offset);
    const [declaration] = name ? declarationsOf(name, fileName, workspace) : [];
    if (declaration && declaration.fileName !== fileName) return [];
    const position = declaration?.textSpan.start ?? offset;
    const found = locationsToRename(name, position, (providePrefixAndSuffixTextForRename) =>
      service.findRenameLocations(fileName, position, false, false, {
        providePrefixAndSuffixTextForRename,
      }),
    );
    const declared = document.names().flatMap((each) => declarationsOf(each, fileName, workspace));
    return renameInFormats(
      (found ?? []).filter((each) => each.fileName === fileName),
      workspace,
    ).map(({ textSpan: { start, length }, prefixText = "", suffixText = "" }) => ({
      start,
      end: start + length,
      isDeclaration: declared.some(({ textSpan }) => textSpan.start === start),
      prefix: prefixText,
      suffix: suffixText,
    }));
  });
  const cursor = { start: offset, end: offset };
  const isOurs =
    namesAmong(occurrences, document).length > 0 &&
    occurrences.some((each) => touches(each, cursor));
  return isOurs ? occurrences : [];
}

export function renameEdits(occurrences: Occurrence[], newName: string): TextEdit[] {
  return occurrences.map(({ start, end, prefix, suffix }) => ({
    start,
    end,
    newText: prefix + newName + suffix,
  }));
}

/** Whether each name in a format still means the same declaration after `edits`. */
function keepsMeanings(before: Document, after: Document, edits: TextEdit[]): boolean {
  const moved = (offset: number): number =>
    edits.reduce(
      (at, { start, end, newText }) => (end <= offset ? at + newText.length - (end - start) : at),
      offset,
    );
  const [old, now] = [before.names(), after.names()];
  return (
    old.length === now.length &&
    old.every(
      ({ declaredAt: [declaration] }, index) =>
        (declaration && moved(declaration.end)) === now[index]!.declaredAt[0]?.end,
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
  occurrences: Occurrence[],
  document: Document,
): string | undefined {
  if (!IDENTIFIER.test(newName)) return `\`${newName}\` is not a name that a format can hold`;
  if (newName.includes("$") && namesAmong(occurrences, document).some(({ isCount }) => isCount)) {
    return `\`${newName}\` cannot be a width or a precision, where \`$\` ends the name`;
  }
  const edits = renameEdits(occurrences, newName);
  const after = document.withCode(applyEdits(document.code, edits));
  const errorsIn = (each: Document): number => each.outline()?.parsed.syntaxErrors.length ?? 0;
  if (errorsIn(after) > errorsIn(document)) return `\`${newName}\` is a reserved word`;
  if (!keepsMeanings(document, after, edits))
    return `\`${newName}\` already means something else in a format`;
  const names = [newName, ...occurrences.map(({ start, end }) => document.code.slice(start, end))];
  return bindingsOf(document, names) === bindingsOf(after, names)
    ? undefined
    : `\`${newName}\` is already in use in this scope`;
}

/** Whether the rename changes the name that a top-level declaration is exported under. */
export function renamesExport(occurrences: Occurrence[], document: Document): boolean {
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
