// Writes a macro's arguments from the pieces of a call, as its author would have.
import { ts, walk, type TS } from "../transform/compiler.js";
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

/** A format that would pass this column keeps the line breaks between its parts. */
const MAX_COLUMN = 80;

function mayHaveEffect({ node, needsString = false }: Value): boolean {
  let found = needsString || /\+\+|--|[^=!<>]=[^=>]|<<=|>>=/.test(node.getText());
  walk(node, (each) => {
    found ||=
      ts.isCallLikeExpression(each) ||
      ts.isAwaitExpression(each) ||
      ts.isYieldExpression(each) ||
      ts.isDeleteExpression(each);
    return !found;
  });
  return found;
}

/** The values that the format can name. It reads them after its arguments, so none of those may change one. */
function capturedAmong(
  pieces: Piece[],
  call: TS.Node,
  { scope }: Source,
  style: Style,
): Set<Value> {
  const values = pieces.filter(isValue);
  const lastEffect = values.findLastIndex(mayHaveEffect);
  const captured = values.filter((value, index) => {
    const { node, needsString } = value;
    // `${name}` in quotes would look like a template that lacks its backticks.
    if ((pieces[pieces.indexOf(value) - 1] as Character | undefined)?.text === "$") return false;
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

/** The source around the values that stay in the call: one more text than there are values. */
interface Layout {
  texts: string[];
  kept: Value[];
}

/** A text of several lines keeps each value in its `${…}`, which a reader could not match to a list at the end. */
function asTemplate(pieces: Piece[]): Layout {
  const texts = [""];
  for (const each of pieces) {
    if (isValue(each)) texts.push("");
    else texts.push(texts.pop()! + sourceOf(each, "`"));
  }
  return {
    texts: texts.map(
      (text, index) =>
        (index === 0 ? "`" : "}") +
        text.replaceAll("${", () => "\\${") +
        (index === texts.length - 1 ? "`" : "${"),
    ),
    kept: pieces.filter(isValue),
  };
}

/** A format, and then the values that it does not name, each after a `separator`. */
function asFormat(
  pieces: Piece[],
  captured: Set<Value>,
  delimiter: string,
  separator: string,
): Layout {
  const parts = [{ joiner: "", text: "" }];
  for (const each of pieces) {
    if (each.joiner) parts.push({ joiner: each.joiner, text: "" });
    parts.at(-1)!.text += isValue(each)
      ? `{${captured.has(each) ? each.node.getText() : ""}${each.spec && `:${each.spec}`}}`
      : sourceOf(each, delimiter);
  }
  const lines = parts.splice(0, 1);
  for (const part of parts) {
    const last = lines.at(-1)!;
    // The joiner is about as long as the indentation and the quotes.
    const fits = (part.joiner + last.text + part.text).length <= MAX_COLUMN;
    if (fits || /^(?:\{\} ?)?$/.test(last.text)) last.text += part.text;
    else lines.push(part);
  }
  const literals = lines.map(({ joiner, text }) => {
    const body = delimiter === "`" ? text.replaceAll("${", () => "\\${") : text;
    return joiner + delimiter + body + delimiter;
  });
  const kept = pieces.filter(isValue).filter((each) => !captured.has(each));
  const texts = [literals.join(""), ...kept.map(() => "")];
  return {
    texts: texts.map((text, index) => (index < kept.length ? text + separator : text)),
    kept,
  };
}

/**
 * Returns the edits between the call's parentheses. The values that remain in it are not touched,
 * since they may hold other calls.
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
  const { code } = source;
  const opening = code.slice(call.arguments.pos, first.getStart());
  const separator = `,${/\r?\n[ \t]*$/.exec(opening)?.[0] ?? " "}`;
  const characters = pieces.filter((each): each is Character => !isValue(each));
  const delimiter = delimiterFor(characters, style.quote);
  const { texts, kept } =
    delimiter === "`" && !pieces.some((each) => isValue(each) && each.spec)
      ? asTemplate(pieces)
      : asFormat(pieces, capturedAmong(pieces, call, source, style), delimiter, separator);

  const nodes = kept.map(({ node }) => node);
  const outside = opening + code.slice(last.end, call.end);
  if (commentsIn(call, nodes).some((comment) => !outside.includes(comment)))
    throw new Unconvertible("a comment would be lost");
  return texts.map((text, index) => {
    const [previous, next] = [kept[index - 1], kept[index]];
    return {
      start: previous?.node.end ?? first.getStart(),
      end: next?.node.getStart() ?? last.end,
      newText: (previous?.needsString ? ")" : "") + text + (next?.needsString ? "String(" : ""),
    };
  });
}
