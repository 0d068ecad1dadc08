// Adds the names in formats to the references and the renames that TypeScript finds.
import { typesIn } from "../../check/file-types.js";
import type { PathTypes } from "../../check/path-types.js";
import type { TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import type { Document } from "../document.js";
import type { FormatName } from "./names.js";

/** The files that a query may reach. */
export interface Workspace {
  documentOf(file: string): Document;
  typesOf(file: string): PathTypes | undefined;
  /** The files whose text holds `text`. */
  filesWith(text: string): string[];
}

/** A workspace of the files in `program`. */
export function workspaceOf(
  program: () => TS.Program | undefined,
  documentOf: Workspace["documentOf"],
): Workspace {
  return {
    documentOf,
    typesOf: (file) => typesIn(program(), file)?.paths,
    filesWith: (text) =>
      (program()?.getSourceFiles() ?? [])
        .filter((file) => !file.isDeclarationFile && file.text.includes(text))
        .map(({ fileName }) => fileName),
  };
}

function spanOf(fileName: string, { start, end }: Range): TS.DocumentSpan {
  return { fileName, textSpan: { start, length: end - start } };
}

function keyOf({ fileName, textSpan }: TS.DocumentSpan): string {
  return `${textSpan.start} ${fileName}`;
}

/** Where a name in a format of `file` is declared. TypeScript can answer a query only there. */
export function declarationsOf(
  name: FormatName,
  file: string,
  workspace: Workspace,
): TS.DocumentSpan[] {
  if (name.kind !== "member") return name.declaredAt.map((range) => spanOf(file, range));
  const query = name.query();
  return propertySpans((query && workspace.typesOf(file)?.follow(query).symbols) ?? [], name.name);
}

/** Where the properties called `name` are declared. */
export function propertySpans(symbols: TS.Symbol[], name: string): TS.DocumentSpan[] {
  return symbols
    .flatMap(({ declarations = [] }) => declarations as TS.NamedDeclaration[])
    .flatMap((declaration) => {
      // In JavaScript, `this.total = 0` declares a property.
      const target = ((declaration as Partial<TS.BinaryExpression>).left ??
        declaration) as TS.NamedDeclaration;
      if (!target.name) return [];
      const start = target.name.getStart() + target.name.getText().indexOf(name);
      return spanOf(declaration.getSourceFile().fileName, { start, end: start + name.length });
    });
}

/**
 * Returns the names in formats whose declaration is among `found`. `countsFor` may rule a place out
 * for one name.
 */
export function namesReferringTo<Span extends TS.DocumentSpan>(
  found: readonly Span[],
  workspace: Workspace,
  countsFor: (span: Span, name: FormatName) => boolean = () => true,
): TS.DocumentSpan[] {
  const [first] = found;
  if (!first) return [];
  const spans = new Map(found.map((span) => [keyOf(span), span]));
  const { start, length } = first.textSpan;
  const spelling = workspace.documentOf(first.fileName).code.slice(start, start + length);
  // A path can read a property in a file that never names it otherwise.
  const files = new Set([
    ...found.map(({ fileName }) => fileName),
    ...workspace.filesWith(`.${spelling}`),
  ]);
  return [...files].flatMap((file) =>
    workspace
      .documentOf(file)
      .names()
      // A name is there already when the plugin is loaded twice, by an extension and by tsconfig.json.
      .filter(
        (name) =>
          (name.kind !== "member" || name.name === spelling) &&
          !spans.has(keyOf(spanOf(file, name))),
      )
      .filter((name) =>
        declarationsOf(name, file, workspace).some((declaration) => {
          const span = spans.get(keyOf(declaration));
          return span !== undefined && countsFor(span, name);
        }),
      )
      .map((name) => spanOf(file, name)),
  );
}

/** Returns TypeScript's rename locations, plus the names in formats that must change with them. */
export function renameInFormats(
  found: readonly TS.RenameLocation[],
  workspace: Workspace,
): TS.RenameLocation[] {
  const isNamedArgument = ({ fileName, textSpan }: TS.DocumentSpan): boolean =>
    workspace
      .documentOf(fileName)
      .names()
      .some(
        ({ kind, declaredAt }) => kind === "argument" && declaredAt[0]!.start === textSpan.start,
      );
  // The format follows a named argument, so `{ a }` can become `{ b }` and not `{ a: b }`.
  const locations = found.map((each): TS.RenameLocation =>
    each.prefixText && isNamedArgument(each)
      ? { fileName: each.fileName, textSpan: each.textSpan }
      : each,
  );
  // In `{ b: a }`, from `{ a }`, the variable keeps its name. In `{ a: b }`, the property does.
  const added = namesReferringTo(locations, workspace, ({ prefixText, suffixText }, { kind }) =>
    kind === "variable" ? !suffixText : !prefixText,
  );
  return [...locations, ...added].sort(
    (a, b) => a.fileName.localeCompare(b.fileName) || a.textSpan.start - b.textSpan.start,
  );
}

/**
 * Returns what `find` gives at the declaration of `name`. At `{ a }`, TypeScript renames the variable
 * alone, so for a member it is asked again to rename the property with it.
 */
export function locationsToRename(
  name: FormatName | undefined,
  position: number,
  find: (keepsShorthandKeys: boolean) => readonly TS.RenameLocation[] | undefined,
): readonly TS.RenameLocation[] | undefined {
  const found = find(true);
  const isShorthand = found?.some(
    ({ textSpan, prefixText }) => textSpan.start === position && prefixText,
  );
  return name?.kind === "member" && isShorthand ? find(false) : found;
}
