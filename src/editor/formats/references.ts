// Adds the names in one file's formats to what TypeScript has found in that file.
import type { TS } from "../../transform/compiler.js";
import type { FormatName } from "./names.js";

export function namesReferringTo(
  found: readonly TS.DocumentSpan[],
  names: FormatName[],
): FormatName[] {
  const starts = new Set(found.map(({ textSpan }) => textSpan.start));
  // A name is there already when the plugin is loaded twice, by an extension and by tsconfig.json.
  return names.filter(
    ({ start, anchors }) => !starts.has(start) && anchors.some((each) => starts.has(each.start)),
  );
}

export function renameInFormats(
  fileName: string,
  found: readonly TS.RenameLocation[],
  names: FormatName[],
): TS.RenameLocation[] {
  const keys = new Set(
    names.filter(({ kind }) => kind === "argument").map(({ anchors }) => anchors[0]!.start),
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
