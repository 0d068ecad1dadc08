// Warnings for text that is a valid format, but most likely prints something other than was meant.
import { ts } from "../compiler.js";
import { guess, replacement, type Problem, type Report } from "../diagnostic.js";
import type { ParsedPlaceholder } from "../format-string.js";
import type { FixedText } from "../analyze/format-literal.js";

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
