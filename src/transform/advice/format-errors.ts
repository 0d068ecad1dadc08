// Messages and fixes for an error in a format string, by the habit that most likely caused it.
import type { FixedText } from "../analyze/format-literal.js";
import { guess, replacement, type Fix, type FormatError, type Report } from "../diagnostic.js";
import { FORMAT_TYPES, WRITTEN_TYPES, type FormatType } from "../format-types.js";
import type { Range } from "../text.js";

type FormatAdvice = Pick<FormatError, "help" | "replacement" | "isGuess">;

const SPEC_ORDER = "the order is {argument:[[fill]align][+][#][0][width][,][.precision][type]}";
const GROUP_PLACE = "digit groups go after the width and before the precision: `{:>14,.2}`";
const PERCENT_PLACE = "`%` is a type of its own, and comes last: `{:>6.1%}`";

/** How far from a brace to look for the rest of a placeholder. */
const SEARCH_DISTANCE = 40;

function braceAdvice(text: string, at: number): FormatAdvice {
  const brace = text[at]!;
  const doubled = brace + brace;
  const help = `to print a \`${brace}\`, write \`${doubled}\``;
  const inside =
    brace === "{"
      ? text.slice(at + 1, at + SEARCH_DISTANCE)
      : text.slice(Math.max(0, at - SEARCH_DISTANCE), at);
  if (brace === "{" && /^\w*:[^\s{}]*\{/.test(inside)) {
    return { help: "placeholders do not nest: a width or precision is `{:width$.digits$}`" };
  }
  const neighbour = inside.at(brace === "{" ? 0 : -1) ?? "";
  if (/[\p{ID_Continue}$:?]/u.test(neighbour)) {
    const advice =
      brace === "{" ? "close a placeholder with `}`" : "open a placeholder with one `{`";
    return { help: `${advice}; ${help}` };
  }
  return { help, replacement: doubled, isGuess: /[^\s"'`]/.test(neighbour) };
}

/** The error for the lone brace at `start`. */
export function unmatched(text: string, start: number): FormatError {
  return {
    code: "unmatched-brace",
    message: text[start] === "{" ? "this `{` is never closed" : "this `}` closes nothing",
    ...braceAdvice(text, start),
    start,
    end: start + 1,
  };
}

function typeAdvice(type: string, hasPrecision: boolean, followsDot: boolean): FormatAdvice {
  if (/^[fF]$/.test(type)) {
    const help = "Python's `{:.2f}` is `{:.2}` here: a precision alone gives fixed decimals";
    if (hasPrecision) return { help, replacement: "" };
    if (followsDot) return { help };
    return { help: "Python's `{:f}` gives six decimals, which is `{:.6}` here", replacement: ".6" };
  }
  if (/^[disu]$/.test(type)) {
    const help = "numbers and strings need no type letter";
    // A precision would give an integer decimals.
    return hasPrecision && type !== "s" ? { help } : { help, replacement: "" };
  }
  if (/^[gG]$/.test(type)) {
    return { help: "`{}` gives the shortest digits; for fewer, pass `n.toPrecision(6)` to it" };
  }
  if (type === "n" || type.startsWith("_")) return { help: GROUP_PLACE };
  return {
    help: `the types are ${WRITTEN_TYPES.slice(0, -1).join(", ")} and ${WRITTEN_TYPES.at(-1)}`,
  };
}

/** The error for a type letter that Rust lacks, such as Python's `{:.2f}`. */
export function unknownType(
  text: string,
  type: string,
  start: number,
  hasPrecision: boolean,
): FormatError {
  return {
    code: "unknown-format-type",
    message: `unknown format type \`${type}\``,
    start,
    end: start + type.length,
    ...typeAdvice(type, hasPrecision, text[start - 1] === "."),
  };
}

/** The options that not every type can have, by their names in a message. */
export type NumberOption = "sign" | "alternate form" | "digit groups" | "precision";

/** The error for the option at `range` of `text`, if `type` cannot have it. */
export function misplacedOption(
  option: NumberOption,
  type: FormatType,
  text: string,
  range: Range,
): FormatError | undefined {
  const written = text.slice(range.start, range.end);
  const common = { code: "invalid-placeholder", ...range } as const;
  const removal = { ...common, help: `remove the \`${written}\``, replacement: "" };
  switch (FORMAT_TYPES[type].prints) {
    case "decimal":
      return undefined;
    case "base": {
      if (written !== ",") return undefined;
      const help = "write `_`, for groups of four";
      return {
        ...common,
        message: "only decimal digits are grouped by `,`",
        help,
        replacement: "_",
      };
    }
    case "exponent":
      if (option !== "digit groups") return undefined;
      return { ...removal, message: "an exponent has no digit groups" };
    case "character":
      // Removing `.*` or `.1$` would leave its argument over.
      return { ...removal, message: `a character has no ${option}`, isGuess: /[*$]/.test(written) };
  }
}

/**
 * Advice for an unexpected character in a placeholder. `head` runs from one character before the
 * opening brace to that character, and `rest` from there to the closing brace.
 */
export function adviceFor(head: string, rest: string, inSpec: boolean): FormatAdvice {
  const argument = head.slice(head.lastIndexOf("{") + 1).trim();
  if (inSpec) {
    if (rest.startsWith(",") || /[,_]$/.test(head)) return { help: GROUP_PLACE };
    if (rest === "%" || head.endsWith("%")) return { help: PERCENT_PLACE };
    return { help: SPEC_ORDER };
  }
  if (head.startsWith("${")) {
    return { help: "`${…}` takes an expression only in a template: put the format in backticks" };
  }
  if (argument && /^=\s*(?:$|[:!])/.test(rest)) {
    return {
      help: `Python's \`{${argument}=}\` is \`${argument}={${argument}:?}\` here; or use \`dbg!(${argument})\``,
    };
  }
  if (/^![rsa](?:$|:)/.test(rest)) {
    const right = `{${argument}${rest[1] === "s" ? "" : ":?"}}`;
    return { help: `Python's \`{${argument}${rest.slice(0, 2)}}\` is \`${right}\` here` };
  }
  if (/^(?:#?\?|\.\d+|[<^>]\d+)$/.test(rest)) {
    // After a name, `.0` may be a tuple's field and `>5` a comparison.
    const isGuess = argument !== "" && !rest.endsWith("?");
    return { help: `options follow a colon: \`:${rest}\``, replacement: `:${rest[0]}`, isGuess };
  }
  if (!argument && /^-\d+$/.test(rest)) return { help: "arguments are numbered from 0 up" };
  return {
    help: 'a placeholder holds only a number, or names and dots: pass an expression as an argument, as in `"{}", a[0]`, or write `{{` to print a brace',
  };
}

/**
 * Reports errors at their places in the source. `mayLackPlaceholder` says that a lone brace may be
 * half of a placeholder, which makes the fix that doubles it a guess. `moveOut` gives the fix for a
 * placeholder that holds an expression.
 */
export function reportFormatErrors(
  errors: FormatError[],
  text: FixedText,
  report: Report,
  mayLackPlaceholder: boolean = false,
  moveOut?: (placeholder: Range) => Fix | undefined,
): void {
  for (const { replacement: newText, isGuess, placeholder, ...error } of errors) {
    const range = text.toSource(error);
    const title = newText ? `Replace with \`${newText}\`` : "Remove it";
    const canFix = newText !== undefined && text.pieceAround(range);
    const fix = canFix ? replacement(title, range, newText) : placeholder && moveOut?.(placeholder);
    const isUnsure = isGuess || (mayLackPlaceholder && error.code === "unmatched-brace");
    report({ ...error, ...range, fix: fix && isUnsure ? guess(fix) : fix });
  }
}
