// Advice for the text of a format that follows another language's rules, for continued lines or for
// what may stand between braces.
import type { FixedText } from "../analyze/format-literal.js";
import { syntaxErrorsOf, ts, type TS } from "../compiler.js";
import { guess, replacement, type Fix, type Problem, type Report } from "../diagnostic.js";
import { parseFormat, type ParsedPlaceholder } from "../format-string.js";
import type { Range } from "../text.js";

/** Every escape is matched, so that the second half of a `\\` starts none. */
const ESCAPE = /\\(?:(\r?\n[ \t\r\n]+)|[^])/g;

/**
 * Warns about a backslash at the end of a line. Rust drops the indentation after it; JavaScript
 * does not.
 */
export function checkContinuations({ pieces }: FixedText, report: Report): void {
  for (const { node, isRaw, start, end } of pieces) {
    // An escape makes the source longer than its text.
    if (isRaw || node.text.length === end - start) continue;
    const { text } = node.getSourceFile();
    const quote = ts.isStringLiteral(node) ? text[end]! : "`";
    for (const { 0: all, 1: space, index } of text.slice(start, end).matchAll(ESCAPE)) {
      if (!space) continue;
      const range = { start: start + index, end: start + index + all.length };
      report({
        code: "line-continuation",
        severity: "warning",
        message: "the space after this `\\` is printed, where Rust would drop it",
        help: "end the literal here, and join the next line's to it with `+`",
        fix: replacement("Join the lines with `+`", range, `${quote} +${space}${quote}`),
        start: range.start,
        end: range.start + 1,
      });
    }
  }
}

/** Finds `${name}` in plain quotes. With options, as in `${price:.2}`, the `$` is surely meant. */
export function dollarBefore(
  { start, end, value, members }: ParsedPlaceholder,
  text: FixedText,
): Problem | undefined {
  if (text.text[start - 1] !== "$" || (members.at(-1) ?? value).end !== end - 1) return undefined;
  const name = text.text.slice(start + 1, end - 1);
  const range = text.toSource({ start: start - 1, end });
  const piece = text.pieceAround(range);
  if (!piece || !ts.isStringLiteral(piece.node)) return undefined;
  return {
    code: "foreign-syntax",
    severity: "warning",
    message: `in plain quotes, this prints a \`$\` before \`${name}\``,
    help: `write \`{${name}}\`; if the \`$\` is meant, write \`\${${name}:}\``,
    fix: guess(replacement("Remove the `$`", text.toSource({ start: start - 1, end: start }), "")),
    ...range,
  };
}

/** A name or a path, and then a call, an index or `?.`. Other text between braces may be meant as text. */
const CALL_OR_INDEX = /^[\p{ID_Continue}$.#]+(?:[([]|\?\.|!\.)/u;

function isOneArgument(code: string): boolean {
  const file = ts.createSourceFile("a.ts", `f(${code})`, ts.ScriptTarget.ESNext);
  const [statement, other] = file.statements;
  if (syntaxErrorsOf(file).length > 0 || other) return false;
  const call = (statement as TS.ExpressionStatement).expression;
  return (
    ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.arguments.length === 1
  );
}

/**
 * The fix that moves an expression out of a placeholder: `"{a[0]:>4}"` becomes `"{:>4}", a[0]`.
 * `argumentBefore` is given how many arguments the placeholder's own options take first, and
 * returns the node after which the new argument goes.
 */
export function moveToArgument(
  placeholder: Range,
  text: FixedText,
  argumentBefore: (taken: number) => TS.Node | undefined,
): Fix | undefined {
  const start = placeholder.start + 1;
  const inside = text.text.slice(start, placeholder.end - 1);
  if (!CALL_OR_INDEX.test(inside)) return undefined;
  const code = [inside, inside.slice(0, inside.lastIndexOf(":"))].find(isOneArgument);
  if (!code) return undefined;
  const { items, errors } = parseFormat(`{${inside.slice(code.length)}}`);
  const range = text.toSource({ start, end: start + code.length });
  if (errors.length > 0 || !text.pieceAround(range)) return undefined;
  const { precision } = items[0] as ParsedPlaceholder;
  const before = argumentBefore(
    typeof precision === "object" && precision.key === undefined ? 1 : 0,
  );
  if (!before) return undefined;
  const edits = [
    { ...range, newText: "" },
    { start: before.end, end: before.end, newText: `, ${code.trim()}` },
  ];
  return { title: `Pass \`${code.trim()}\` as an argument`, edits };
}
