// Checks that the separator of a list can still be seen once the lists around it are split.
import { stringLiteral } from "../../expand/literals.js";
import { isList, type ListType, type ReadType, type ListSeparator } from "../../types/read-type.js";
import { UnreadableType, within } from "../../types/unreadable.js";

/** Reports a warning at the type argument. */
export type Warn = (message: string, help: string) => void;

function describe(separator: ListSeparator): string {
  return separator === undefined ? "white space" : `\`${stringLiteral(separator)}\``;
}

/** Whether text that is split at `outer` can no longer hold `inner`. */
function swallows(outer: ListSeparator, inner: ListSeparator): boolean {
  if (outer === "") return true;
  if (inner === undefined) return outer === undefined || outer === " ";
  return outer === undefined ? /[ \t-\r]/.test(inner) : inner.includes(outer);
}

/** Returns why a list with `separator` cannot stand inside those of `enclosing`, if it cannot. */
function separatorConflict(
  separator: ListSeparator,
  enclosing: readonly ListSeparator[],
): { message: string; help: string } | undefined {
  const index = enclosing.findIndex((outer) => swallows(outer, separator));
  if (index < 0) return undefined;
  const outer = enclosing[index];
  if (outer === "") {
    return {
      message: 'the separator `""` makes each item one character, which cannot be a list',
      help: 'put `""` on the inner list, as in `Split<Split<Int[], "">[], ",">`',
    };
  }
  const message = `this list is separated by ${describe(separator)}, but the text around it is already split at ${describe(outer)}`;
  if (outer !== undefined)
    return {
      message,
      help: 'give each list a separator of its own, as in `Split<Split<Int[], "-">[], ",">`',
    };
  return {
    message,
    help:
      separator === undefined
        ? 'give one of the lists a separator, as in `Split<Int[][], ";">` or `Split<Int[], ",">[]`; for rows on several lines, write `read!<Int[][]>(rows, columns)`'
        : "use a separator without white space, or read a whole line with `input!<Split<…>>()`",
  };
}

/** Calls `check` for each item or field of a list, with its place in the path of any error. */
export function forEachItem(list: ListType, check: (type: ReadType) => void): void {
  if (list.kind === "array") within("[]", () => check(list.item));
  else if (list.kind === "tuple")
    list.items.forEach(({ type }, index) => within(`[${index}]`, () => check(type)));
  else for (const { name, type } of list.fields) within(`.${name}`, () => check(type));
}

/** Whether `literal` can be what is left of a text that is split at `separator`. */
function fitsBetween(literal: string, separator: ListSeparator): boolean {
  if (separator === undefined) return /^[^ \t-\r]+$/.test(literal);
  return separator === "" ? [...literal].length === 1 : !literal.includes(separator);
}

/**
 * Checks a type that is read from text which has been split at each of `enclosing`. Throws for a
 * list that cannot be seen there, and warns of a literal that cannot.
 */
export function checkSeparators(
  type: ReadType,
  enclosing: readonly ListSeparator[],
  warn: Warn,
): void {
  if (type.kind === "union")
    for (const member of type.members) checkSeparators(member, enclosing, warn);
  if (isList(type)) {
    const conflict = separatorConflict(type.separator, enclosing);
    if (conflict) throw new UnreadableType(conflict.message, conflict.help);
    forEachItem(type, (item) => checkSeparators(item, [...enclosing, type.separator], warn));
  }
  if (type.kind !== "literals") return;
  for (const separator of enclosing) {
    const lost = type.values.find(
      (each) => typeof each === "string" && !fitsBetween(each, separator),
    );
    if (lost === undefined) continue;
    return warn(
      `\`${stringLiteral(lost as string)}\` can never be read here, since the text is split at ${describe(separator)}`,
      "read a whole line with `input!`, or separate the values with a `Split` at something else",
    );
  }
}
