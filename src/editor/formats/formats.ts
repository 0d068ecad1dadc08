// Finds the format strings and patterns of a file, even while it has errors.
import type { TransformOptions } from "../../transform/analyze/analyze.js";
import type { Source } from "../../transform/analyze/source.js";
import { findMacros, type CallSite } from "../../transform/analyze/find-macros.js";
import { FixedText, partsOf } from "../../transform/analyze/format-literal.js";
import { Scope } from "../../transform/analyze/scope.js";
import { indexNames } from "../../transform/analyze/name-index.js";
import { keyOf } from "../../transform/analyze/input/ask-options.js";
import { parse, ts, withoutParentheses, type TS } from "../../transform/compiler.js";
import {
  parseFormat,
  parsePattern,
  type ParsedPlaceholder,
  type Reference,
} from "../../transform/format-string.js";
import { takesFormat, takesWriter } from "../../transform/macros.js";
import { UnreadableType } from "../../transform/types/unreadable.js";

/** The part of a `Source` that is available even with syntax errors. */
export type FileOutline = Pick<Source, "parsed" | "sites" | "bindings" | "scope">;

interface PlaceholderInText {
  placeholder: ParsedPlaceholder;
  text: FixedText;
}

/** The format or pattern of one call, which may have errors. */
export interface CallFormat {
  literal: TS.Node;
  texts: FixedText[];
  /** The placeholders that parsed without error. */
  placeholders: PlaceholderInText[];
  isPattern: boolean;
  /** Its named arguments, or the properties of a pattern's type, with their names in this file. */
  keys: Map<string, TS.PropertyName | undefined>;
}

/**
 * Outlines a file with syntax errors, so that a rename still reaches its formats while a line is
 * half typed.
 */
export function outlineDespiteErrors(code: string, options: TransformOptions): FileOutline {
  const { filename = "" } = options;
  const parsed = parse(code, filename, options.language);
  const nameIndex = indexNames(parsed.file);
  const found = findMacros(parsed, nameIndex, options.globals ?? true, () => {});
  return { ...found, parsed, scope: new Scope(parsed, nameIndex, found, { ...options, filename }) };
}

export function referencesOf({ value, width, precision }: ParsedPlaceholder): Reference[] {
  return [value, width, precision].filter((each) => typeof each === "object");
}

/** Returns how many positional arguments the placeholders consume. */
function positionsNeeded(placeholders: PlaceholderInText[]): number {
  const keys = placeholders.flatMap((each) => referencesOf(each.placeholder)).map(({ key }) => key);
  return keys.reduce<number>(
    (most, key) => (typeof key === "number" ? Math.max(most, key + 1) : most),
    keys.filter((key) => key === undefined).length,
  );
}

function namedArguments(
  args: TS.Expression[],
  placeholders: PlaceholderInText[],
): readonly TS.ObjectLiteralElement[] {
  const last = args.length > positionsNeeded(placeholders) && withoutParentheses(args.at(-1)!);
  return last && ts.isObjectLiteralExpression(last) ? last.properties : [];
}

function keysOfType({ node }: CallSite, scope: Scope): CallFormat["keys"] {
  const [type] = node.typeArguments ?? [];
  try {
    const properties =
      type &&
      scope.types.with(
        type,
        () => {},
        (argument) => argument.properties(),
      );
    return new Map(properties?.map(({ name, declaredName }) => [name, declaredName]));
  } catch (error) {
    if (error instanceof UnreadableType) return new Map();
    throw error;
  }
}

function keysOfArguments(members: readonly TS.ObjectLiteralElement[]): CallFormat["keys"] {
  const keys: CallFormat["keys"] = new Map();
  for (const member of members) {
    const key = keyOf(member);
    if (key !== undefined && !keys.has(key)) keys.set(key, member.name);
  }
  return keys;
}

function formatAt(site: CallSite, scope: Scope): CallFormat | undefined {
  const { macro, node } = site;
  const isPattern = macro.kind === "scan" || macro.kind === "lines";
  const hasFormat = isPattern || takesFormat(macro);
  if (!hasFormat || !ts.isCallExpression(node)) return undefined;
  const [first, ...args] = node.arguments.slice(takesWriter(macro) ? 1 : 0);
  if (!first) return undefined;
  const literal = withoutParentheses(first);
  const texts = (partsOf(literal) ?? []).filter((part) => part instanceof FixedText);
  const placeholders = texts.flatMap((text) =>
    (isPattern ? parsePattern : parseFormat)(text.text).items.flatMap((item) =>
      typeof item === "string" ? [] : { placeholder: item, text },
    ),
  );
  // The object after the prompt of `ask!` holds its options.
  const keys = isPattern
    ? keysOfType(site, scope)
    : keysOfArguments(namedArguments(macro.kind === "ask" ? [] : args, placeholders));
  return { literal, texts, placeholders, isPattern, keys };
}

export function formatsIn({ sites, scope }: FileOutline): CallFormat[] {
  return sites.flatMap((site) => formatAt(site, scope) ?? []);
}
