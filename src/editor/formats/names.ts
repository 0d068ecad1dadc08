// Lists the names in formats, and resolves those that this file declares.
import { pathQuery, type PathQuery } from "../../check/path-query.js";
import { classMembersNamed } from "../../transform/analyze/scope.js";
import { rangeOf, ts, type ParsedFile, type TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { referencesOf, type CallFormat, type FileOutline } from "./formats.js";

export type NameKind = "variable" | "argument" | "property" | "member";

/** The `name` of a `{name}`, a `name$` or a `{row.name}`. The last is a member. */
export interface FormatName extends Range {
  name: string;
  kind: NameKind;
  /** Whether it is a width or a precision. */
  isCount: boolean;
  /**
   * Where this file declares it. TypeScript cannot see a name in a string, so queries use these
   * ranges. For a member they are only those of the class around it, which it may mean.
   */
  declaredAt: Range[];
  /** How a checker finds its type. For a member, only a checker can find its declarations too. */
  query(): PathQuery | undefined;
}

/** Returns the range of a declared name, without quotes. */
function nameRangeOf(name: TS.Node): Range {
  const { start, end } = rangeOf(name);
  return ts.isStringLiteralLike(name) ? { start: start + 1, end: end - 1 } : { start, end };
}

/** Resolves `name` to a pattern's property, a named argument, or else a variable in scope. */
export function resolveName(
  name: string,
  format: CallFormat,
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

/** Returns the query for a path in `format`, which starts at a named argument or a variable. */
export function queryFor(
  [root, ...names]: string[],
  format: CallFormat,
  outline: FileOutline,
): PathQuery | undefined {
  const argument = format.keys.get(root!)?.parent;
  const value =
    argument && ts.isPropertyAssignment(argument) ? argument.initializer : format.keys.get(root!);
  return format.isPattern ? undefined : pathQuery(value ?? root!, names, format.literal, outline);
}

/** Returns the names in the formats, in source order. */
export function namesIn(formats: CallFormat[], outline: FileOutline): FormatName[] {
  const names: FormatName[] = [];
  for (const format of formats) {
    for (const { placeholder, text } of format.placeholders) {
      for (const reference of referencesOf(placeholder)) {
        const { key: name } = reference;
        if (typeof name !== "string") continue;
        const isCount = reference !== placeholder.value;
        const query = (): PathQuery | undefined => queryFor([name], format, outline);
        names.push({
          name,
          isCount,
          query,
          ...text.toSource(reference),
          ...resolveName(name, format, outline.parsed),
        });
      }
      const path = [
        placeholder.value.key as string,
        ...placeholder.members.map(({ name }) => name),
      ];
      for (const [index, member] of placeholder.members.entries()) {
        names.push({
          name: member.name,
          kind: "member",
          isCount: false,
          declaredAt: classMembersNamed(member.name, format.literal).map(nameRangeOf),
          query: () => queryFor(path.slice(0, index + 2), format, outline),
          ...text.toSource(member),
        });
      }
    }
  }
  return names.sort((a, b) => a.start - b.start);
}
