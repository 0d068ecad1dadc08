// Checks that the separator of a list can still be seen once the lists around it are split.
import { stringLiteral } from "../../expand/literals.js";

/** What stands between the items of a list. `undefined` is any run of white space. */
export type Separator = string | undefined;

function describe(separator: Separator): string {
  return separator === undefined ? "white space" : `\`${stringLiteral(separator)}\``;
}

/** Whether text that is split at `outer` can no longer hold `inner`. */
function swallows(outer: Separator, inner: Separator): boolean {
  if (outer === "") return true;
  if (inner === undefined) return outer === undefined || outer === " ";
  return outer === undefined ? /[ \t-\r]/.test(inner) : inner.includes(outer);
}

/** Returns why a list with `separator` cannot stand inside those of `enclosing`, if it cannot. */
export function separatorConflict(
  separator: Separator,
  enclosing: readonly Separator[],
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
