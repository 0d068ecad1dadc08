// Resolves the names in formats to their declarations, and adds them to TypeScript's references and
// renames.
import { rangeOf, ts, type ParsedFile, type TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { referencesOf, type Format } from "./formats.js";

export type NameKind = "variable" | "argument" | "property";

/** The `name` of a `{name}` or a `name$`. */
export interface FormatName extends Range {
  name: string;
  kind: NameKind;
  /** Whether it is a width or a precision. */
  isCount: boolean;
  /**
   * Where this file declares it. TypeScript cannot see a name in a string, so queries use these
   * ranges.
   */
  declaredAt: Range[];
}

/** Returns the range of a declared name, without quotes. */
function nameRangeOf(name: TS.Node): Range {
  const { start, end } = rangeOf(name);
  return ts.isStringLiteralLike(name) ? { start: start + 1, end: end - 1 } : { start, end };
}

/** Resolves `name` to a pattern's property, a named argument, or else a variable in scope. */
export function resolveName(
  name: string,
  format: Format,
  parsed: ParsedFile,
): Pick<FormatName, "kind" | "declaredAt"> {
  const key = format.keys.get(name);
  if (format.isPattern) return { kind: "property", declaredAt: key ? [nameRangeOf(key)] : [] };
  if (key) return { kind: "argument", declaredAt: [nameRangeOf(key)] };
  const declaredAt = (parsed.resolve(name, format.literal)?.declarations ?? [])
    .filter((each) => !ts.isTypeOnlyImportDeclaration(each))
    .filter((each) => !ts.isTypeAliasDeclaration(each) && !ts.isInterfaceDeclaration(each))
    .flatMap((each) => ts.getNameOfDeclaration(each) ?? [])
    .map(nameRangeOf);
  return { kind: "variable", declaredAt };
}

/** Returns the names in the formats, in source order. */
export function namesIn(formats: Format[], parsed: ParsedFile): FormatName[] {
  const names: FormatName[] = [];
  for (const format of formats) {
    for (const { placeholder, text } of format.placeholders) {
      for (const reference of referencesOf(placeholder)) {
        const { key: name } = reference;
        if (typeof name !== "string") continue;
        const isCount = reference !== placeholder.value;
        names.push({
          name,
          isCount,
          ...text.toSource(reference),
          ...resolveName(name, format, parsed),
        });
      }
    }
  }
  return names.sort((a, b) => a.start - b.start);
}

/** Returns the names whose declaration is among the spans that TypeScript found. */
export function namesReferringTo(
  found: readonly TS.DocumentSpan[],
  names: FormatName[],
): FormatName[] {
  const starts = new Set(found.map(({ textSpan }) => textSpan.start));
  // A name is there already when the plugin is loaded twice, by an extension and by tsconfig.json.
  return names.filter(
    ({ start, declaredAt }) =>
      !starts.has(start) && declaredAt.some((each) => starts.has(each.start)),
  );
}

/**
 * Returns TypeScript's rename locations in one file, plus the names in formats that must change
 * with them.
 */
export function renameInFormats(
  fileName: string,
  found: readonly TS.RenameLocation[],
  names: FormatName[],
): TS.RenameLocation[] {
  const keys = new Set(
    names.filter(({ kind }) => kind === "argument").map(({ declaredAt }) => declaredAt[0]!.start),
  );
  // The format follows a named argument, so `{ a }` can become `{ b }` and not `{ a: b }`.
  const locations = found.map((each): TS.RenameLocation =>
    each.prefixText && keys.has(each.textSpan.start) ? { fileName, textSpan: each.textSpan } : each,
  );
  // With a suffix, as in `const { b: a }`, the variable keeps its name.
  const renamed = locations.filter((each) => !each.suffixText || keys.has(each.textSpan.start));
  const added = namesReferringTo(renamed, names).map(({ start, end }) => ({
    fileName,
    textSpan: { start, length: end - start },
  }));
  return [...locations, ...added].sort((a, b) => a.textSpan.start - b.textSpan.start);
}
