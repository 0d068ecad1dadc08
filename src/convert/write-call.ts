// Writes a macro's arguments from the pieces of a call, as its author would have.
import { rangeOf, ts, walk, type TS } from "../transform/compiler.js";
import type { Source } from "../transform/analyze/source.js";
import { commentsIn } from "../transform/expand/comments.js";
import { stringLiteral } from "../transform/expand/literals.js";
import type { Quote } from "../transform/expand/quotes.js";
import type { TextEdit } from "../transform/text.js";
import { isValue, Unconvertible, type Character, type Piece, type Value } from "./pieces.js";

export interface Style {
  quote: Quote;
  /** Whether a format may name a variable. Asked only where one could. */
  mayCapture(): boolean;
}

const PATH = /^[A-Za-z]\w*(?:\.#?[A-Za-z_]\w*)*$/;

function mayHaveEffect({ node, needsString = false }: Value): boolean {
  const {
    CallExpression,
    NewExpression,
    TaggedTemplateExpression,
    AwaitExpression,
    YieldExpression,
    DeleteExpression,
  } = ts.SyntaxKind;
  const kinds = [
    CallExpression,
    NewExpression,
    TaggedTemplateExpression,
    AwaitExpression,
    YieldExpression,
    DeleteExpression,
  ];
  let found = needsString || /\+\+|--|[^=!<>]=[^=>]|<<=|>>=/.test(node.getText());
  walk(node, (each) => !(found ||= kinds.includes(each.kind)));
  return found;
}

/** The values that the format can name. It reads them after its arguments, so none of those may change one. */
function capturedAmong(
  values: Value[],
  call: TS.Node,
  { scope }: Source,
  style: Style,
): Set<Value> {
  const lastEffect = values.findLastIndex(mayHaveEffect);
  const captured = values.filter(({ node, needsString }, index) => {
    const [root, ...members] = node.getText().split(".");
    const isPath =
      PATH.test(node.getText()) &&
      !needsString &&
      scope.capture(root!, call, members.length > 0) === "value";
    return isPath && (index > lastEffect || scope.isStable(node, call));
  });
  return new Set(captured.length > 0 && style.mayCapture() ? captured : []);
}

/** A text with line breaks of its own keeps its backticks. Otherwise the quote is the file's, unless the other needs fewer escapes. */
function delimiterFor(characters: Character[], quote: Quote): string {
  if (characters.some(({ written = "" }) => /^[\r\n]/.test(written))) return "`";
  const other = quote === '"' ? "'" : '"';
  const count = (wanted: string): number => characters.filter(({ text }) => text === wanted).length;
  return count(quote) > count(other) ? other : quote;
}

function sourceOf({ text, written }: Character, delimiter: string): string {
  if (text === "{" || text === "}") return text + text;
  if (text === delimiter || text === "\\") return `\\${text}`;
  if ("'\"`$".includes(text)) return text;
  // A digit could follow, and make an octal escape of it.
  if (text === "\0") return "\\x00";
  return written ?? (text < " " && text !== "\t" ? stringLiteral(text).slice(1, -1) : text);
}

/**
 * Returns the edits between the call's parentheses. The values that remain as arguments are not
 * touched, since they may hold other calls.
 *
 * @throws Unconvertible if a comment would be lost.
 */
export function argumentEdits(
  call: TS.CallExpression,
  pieces: Piece[],
  source: Source,
  style: Style,
): TextEdit[] {
  const [first, last] = [call.arguments[0], call.arguments.at(-1)];
  if (!first || !last) return [];
  const values = pieces.filter(isValue);
  const captured = capturedAmong(values, call, source, style);
  // `${name}` in quotes would look like a template that lacks its backticks.
  pieces.forEach(
    (piece, index) =>
      !isValue(piece) && piece.text === "$" && captured.delete(pieces[index + 1] as Value),
  );
  const passed = values.filter((each) => !captured.has(each));

  const delimiter = delimiterFor(
    pieces.filter((each): each is Character => !isValue(each)),
    style.quote,
  );
  let format = pieces
    .map((each) =>
      isValue(each)
        ? `{${captured.has(each) ? each.node.getText() : ""}${each.spec && `:${each.spec}`}}`
        : sourceOf(each, delimiter),
    )
    .join("");
  if (delimiter === "`") format = format.replaceAll("${", () => "\\${");

  const { code } = source;
  const opening = code.slice(call.arguments.pos, first.getStart());
  const kept = passed.map(({ node }) => node);
  const outside = opening + code.slice(last.end, call.end);
  if (commentsIn(call, kept).some((comment) => !outside.includes(comment)))
    throw new Unconvertible("a comment would be lost");
  const separator = `,${/[\r\n]+[ \t]*$/.exec(opening)?.[0].replace(/^[\r\n]*?(?=\r?\n[ \t]*$)/, "") ?? " "}`;
  const ends = [{ end: first.getStart() }, ...kept];
  return ends.map(({ end: start }, index) => {
    const [previous, next] = [passed[index - 1], passed[index]];
    const before = previous ? (previous.needsString ? ")" : "") : delimiter + format + delimiter;
    const after = next ? separator + (next.needsString ? "String(" : "") : "";
    return { start, end: next ? rangeOf(next.node).start : last.end, newText: before + after };
  });
}
