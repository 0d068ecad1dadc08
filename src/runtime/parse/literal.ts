// The fixed text of a pattern, in which the transform has made each run of spaces one space.
import { isSpace } from "./parser.js";

const SPACE = 32;
const WORDLIKE = /[\p{L}\p{N}]/u;

export function skipSpaces(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** A space between a value and a mark, as in `"{}, {}"`, separates nothing, and may be left out. */
function isOptional(literal: string, index: number): boolean {
  const neighbour =
    index === 0 ? literal[1] : index === literal.length - 1 ? literal[index - 1] : undefined;
  return neighbour !== undefined && !WORDLIKE.test(neighbour);
}

/** Where `literal` ends if it stands at `at`, or else the complement (`~`) of where it differs. */
export function matchLiteral(
  literal: string,
  text: string,
  at: number,
  isStrict: boolean = false,
): number {
  for (let index = 0; index < literal.length; index++) {
    const unit = literal.charCodeAt(index);
    if (unit === SPACE) {
      const end = skipSpaces(text, at);
      if (end === at && (isStrict || !isOptional(literal, index))) return ~at;
      at = end;
    } else if (at < text.length && text.charCodeAt(at) === unit) at++;
    else return ~at;
  }
  return at;
}

function search(
  literal: string,
  text: string,
  start: number,
  isLast: boolean,
  isStrict: boolean,
): number {
  const first = literal.charCodeAt(0);
  for (let at = start; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (isStrict && unit !== first && unit > SPACE) continue;
    const end = matchLiteral(literal, text, at, isStrict);
    if (end >= 0 && (!isLast || skipSpaces(text, end) === text.length)) return at;
    // A run of spaces is tried once, which keeps the time linear.
    if (isSpace(unit)) at = skipSpaces(text, at) - 1;
  }
  return -1;
}

/** Where `literal` next stands, or -1. A pattern's last literal must also end the text. */
export function findLiteralText(
  literal: string,
  text: string,
  start: number,
  isLast: boolean,
): number {
  // With its spaces first, so that "{} - {}" splits "well-known - a" at the second dash.
  const at = search(literal, text, start, isLast, true);
  return at >= 0 ? at : search(literal, text, start, isLast, false);
}
