// Turns the arguments of a `console` call into a format and its values, with the same output. No
// value changes its place in the order, so each is evaluated when it was before.
import { isAssignment } from "../../transform/advice/assignments.js";
import { FixedText, partsOf } from "../../transform/analyze/format-literal.js";
import { rangeOf, ts, withoutParentheses, type TS } from "../../transform/compiler.js";
import { commentsIn } from "../../transform/expand/comments.js";
import type { TextEdit } from "../../transform/text.js";
import type { KnownValues } from "./known-values.js";
import { quoted, quoteOf } from "../../transform/expand/quotes.js";

type Arguments = readonly TS.Expression[];

function insertion(at: number, newText: string): TextEdit {
  return { start: at, end: at, newText };
}

/** A macro takes `a = b` for Rust's named argument, and reports it. */
function assigns(node: TS.Node): boolean {
  return isAssignment(withoutParentheses(node));
}

/**
 * Replaces each `%s` and `%%` in a first argument that `count` strings follow. Returns how many of
 * those are left over, or undefined for any other directive.
 */
function replaceDirectives(
  text: FixedText,
  count: number,
): { edits: TextEdit[]; left: number } | undefined {
  const edits: TextEdit[] = [];
  for (const { 0: directive, index } of text.text.matchAll(/%[%a-z]/gi)) {
    const range = text.toSource({ start: index, end: index + directive.length });
    const isKnown = directive === "%%" || (directive === "%s" && count-- > 0);
    if (!isKnown || !text.pieceAround(range)) return undefined;
    edits.push({ ...range, newText: directive === "%s" ? "{}" : "%" });
  }
  return { edits, left: count };
}

/** Doubles each brace where it stands, which keeps the literal's quotes and escapes. */
function escapeBraces(text: FixedText): TextEdit[] {
  return [...text.text.matchAll(/[{}]/g)].map(({ 0: brace, index }) =>
    insertion(text.toSource({ start: index, end: index + 1 }).end, brace),
  );
}

/** Makes the format out of a first argument that is a literal, or literals joined by `+`. */
function editLiteral([first, ...rest]: Arguments, values: KnownValues): TextEdit[] | undefined {
  const parts = partsOf(withoutParentheses(first!));
  if (!parts?.every((part) => part instanceof FixedText || values.isPlain(part))) return undefined;
  const texts = parts.filter((part) => part instanceof FixedText);
  const last = texts.at(-1)!;
  // The console reads directives only if there is a second argument.
  let directives: ReturnType<typeof replaceDirectives> = { edits: [], left: rest.length };
  if (rest.length > 0 && !values.lacksPercent(first!))
    directives = parts.length === 1 ? replaceDirectives(last, rest.length) : undefined;
  if (!directives) return undefined;
  const slots =
    directives.left > 0 ? [insertion(last.body.end, " {}".repeat(directives.left))] : [];
  return [...texts.flatMap(escapeBraces), ...directives.edits, ...slots];
}

/** Rewrites `"a" + b` as `"a{}", b`, unless that would lose a comment or a line break. */
function splitConcatenation(
  [first, ...rest]: Arguments,
  values: KnownValues,
): TextEdit[] | undefined {
  if (/[\r\n]/.test(first!.getText()) || commentsIn(first!).length > 0) return undefined;
  const operands = values.operandsOf(first!);
  const others = operands.filter((each) => !ts.isStringLiteralLike(each));
  if (!others.every((each) => values.isPlain(each) && !assigns(each))) return undefined;
  const format = operands
    .map((each) => (ts.isStringLiteralLike(each) ? each.text.replace(/[{}]/g, "$&$&") : "{}"))
    .join("");
  const literal = quoted(format + " {}".repeat(rest.length), quoteOf(first!.getSourceFile()));
  const newText = [literal, ...others.map((each) => each.getText())].join(", ");
  return [{ ...rangeOf(first!), newText }];
}

/** Puts a `{}` for each argument before them all. */
function prependFormat(args: Arguments): TextEdit[] {
  const format = quoted(args.map(() => "{}").join(" "), quoteOf(args[0]!.getSourceFile()));
  return [insertion(args[0]!.getStart(), `${format}, `)];
}

/**
 * Returns a function that makes the edits, or undefined if no format is sure to print the same.
 * Each argument must be a string, since the console inspects other values, in colour at a terminal.
 */
export function formatFor(args: Arguments, values: KnownValues): (() => TextEdit[]) | undefined {
  if (args.length === 0) return () => [];
  if (!args.every((each) => !assigns(each) && values.isString(each))) return undefined;
  if (args.length === 1 || values.lacksPercent(args[0]!))
    return () =>
      editLiteral(args, values) ?? splitConcatenation(args, values) ?? prependFormat(args);
  const edits = editLiteral(args, values);
  return edits && (() => edits);
}
