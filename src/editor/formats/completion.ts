// Completes names and format options inside a placeholder.
import type { PathTypes } from "../../check/path-types.js";
import { ts } from "../../transform/compiler.js";
import { parseFormat } from "../../transform/format-string.js";
import { FORMAT_TYPES, WRITTEN_TYPES, type FormatType } from "../../transform/format-types.js";
import { MACROS, PACKAGE } from "../../transform/macros.js";
import type { Range } from "../../transform/text.js";
import type { CallFormat, FileOutline } from "./formats.js";
import { queryFor, resolveName, type NameKind } from "./names.js";

interface Suggestion {
  text: string;
  kind: NameKind | "option";
  detail: string;
  /** `text` with a tab stop, for an editor that has them. */
  snippet?: string | undefined;
}

/** The suggestions at a cursor. The range is the partial word that they replace. */
export interface Completions extends Range {
  items: Suggestion[];
}

type Option = [text: string, detail: string, snippet?: string];

function typeOption(type: FormatType): Option {
  return [type, FORMAT_TYPES[type].detail];
}

/** The debug form comes first, as the one that is wanted most. Of the other types, single letters do. */
const OPTIONS: Option[] = [
  typeOption("?"),
  ["#?", "debug form, a part on each line"],
  [".2", "precision", ".${1:2}"],
  [".*", "precision from the next argument"],
  ["<", "align left"],
  ["^", "centre"],
  [">", "align right"],
  ["+", "always show the sign"],
  ["#", "alternate form, such as 0x before hex"],
  ["0", "pad with zeros"],
  [",", "digit groups"],
  ...WRITTEN_TYPES.filter((type) => type !== "?")
    .toSorted((a, b) => a.length - b.length)
    .map(typeOption),
];

const PATTERN_BASES: Suggestion[] = [
  { text: "x", kind: "option", detail: "a whole number in hexadecimal" },
  { text: "o", kind: "option", detail: "a whole number in octal" },
  { text: "b", kind: "option", detail: "a whole number in binary" },
];
const PATTERN_SIZES: Suggestion[] = [
  { text: "*", kind: "option", detail: "as much as leaves the rest to match" },
  { text: "2", kind: "option", detail: "at most this many characters", snippet: "${1:2}" },
  { text: ">4", kind: "option", detail: "a column of exactly this width", snippet: ">${1:4}" },
];

const DETAILS = {
  variable: "variable",
  argument: "named argument",
  property: "property",
  member: "property",
};
/** Matches escapes and `{{`, whose braces open no placeholder. */
const NOT_AN_OPENING = /\\u\{[^}]*\}?|\\[^{}]|\{\{/g;
/** Matches an unclosed placeholder at the end of the text, capturing its path and its options. */
const OPEN_PLACEHOLDER = /\{([\p{ID_Continue}$.#]*)(?:\s*:([^{}]*))?$/u;
const LAST_WORD = /(?:[\p{ID_Start}_]\p{ID_Continue}*)?$/u;

const SORT_TEXT_DIGITS = 5;

/** Returns a key that keeps the items in our order, since editors sort them as text. */
export function sortTextFor(index: number): string {
  return String(index).padStart(SORT_TEXT_DIGITS, "0");
}

function placeholderOf(
  inside: string,
): ReturnType<typeof parseFormat>["items"][number] | undefined {
  const { items, errors } = parseFormat(`{${inside}}`);
  return errors.length === 0 ? items[0] : undefined;
}

function namesFor(format: CallFormat, { parsed, bindings }: FileOutline): Suggestion[] {
  const macros = bindings
    .filter(({ module, imported }) => module === PACKAGE && MACROS.has(imported ?? ""))
    .map(({ local }) => local);
  const inScope = format.isPattern ? [] : parsed.namesInScope(format.literal);
  const names = new Set([
    ...format.keys.keys(),
    ...inScope.filter((each) => !macros.includes(each)),
  ]);
  return [...names].flatMap((text) => {
    const { kind, declaredAt } = resolveName(text, format, parsed);
    return (declaredAt.length > 0 || format.keys.has(text)) && placeholderOf(text)
      ? { text, kind, detail: DETAILS[kind] }
      : [];
  });
}

/** Returns the format options that the grammar allows after `typed`. */
function optionsAfter(typed: string, names: Suggestion[]): Suggestion[] {
  const options = OPTIONS.map(([text, detail, snippet]): Suggestion => ({
    text,
    kind: "option",
    detail,
    snippet,
  }));
  const detail = typed.endsWith(".") ? "precision" : "width";
  const counts = names.map((each) => ({ ...each, text: `${each.text}$`, detail }));
  // After a digit or a point, a zero is a digit and not the flag.
  return [...options, ...counts].filter(
    ({ text }) => placeholderOf(`:${typed}${text}`) && !(text === "0" && /[\d.]$/.test(typed)),
  );
}

/** Returns the options of a pattern that may follow `typed`. Only a base follows a width. */
function patternOptionsAfter(typed: string): Suggestion[] {
  if (typed === "") return [...PATTERN_BASES, ...PATTERN_SIZES];
  return /^[<^>]?\d+$/.test(typed) ? PATTERN_BASES : [];
}

/** The source of a format's fixed text, up to a cursor that stands in it. */
function textBefore({ literal, texts }: CallFormat, offset: number): string | undefined {
  const isOpen = ts.isStringLiteralLike(literal) && literal.isUnterminated;
  const text = texts.find(
    ({ body }) => body.start <= offset && offset <= (isOpen ? literal.end : body.end),
  );
  return text && literal.getSourceFile().text.slice(text.body.start, offset);
}

export function completionsAt(
  outline: FileOutline,
  formats: CallFormat[],
  offset: number,
  typesOf: () => PathTypes | undefined,
): Completions | undefined {
  for (const format of formats) {
    const open = OPEN_PLACEHOLDER.exec(
      textBefore(format, offset)?.replace(NOT_AN_OPENING, " ") ?? "",
    );
    if (!open) continue;
    const [, written = "", spec] = open;
    const path = written.split(".");
    const start = offset - path.pop()!.length;
    if (spec === undefined && path.length > 0) {
      const query = queryFor(path, format, outline);
      const members = (query && typesOf()?.namesAfter(query)) ?? [];
      const items = members.map((text): Suggestion => ({
        text,
        kind: "member",
        detail: DETAILS.member,
      }));
      return { start, end: offset, items };
    }
    const names = namesFor(format, outline);
    if (spec === undefined) return { start, end: offset, items: names };
    const word = LAST_WORD.exec(spec)!;
    const typed = spec.slice(0, word.index);
    const items = format.isPattern ? patternOptionsAfter(typed) : optionsAfter(typed, names);
    return { start: offset - word[0].length, end: offset, items };
  }
  return undefined;
}
