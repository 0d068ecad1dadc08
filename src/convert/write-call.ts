// Writes a macro's arguments from the pieces of a call, as its author would have.
import type { TS } from "../transform/compiler.js";
import type { Source } from "../transform/analyze/source.js";
import { commentsIn } from "../transform/expand/comments.js";
import { stringLiteral } from "../transform/expand/literals.js";
import type { Quote } from "../transform/expand/file-style.js";
import type { TextEdit } from "../transform/text.js";
import { isValue, Unconvertible, type Character, type Piece, type Value } from "./pieces.js";

export interface CallStyle {
  quote: Quote;
  /** Whether a format may name a variable. Asked only where one could. */
  mayCapture(): boolean;
}

const PATH = /^[A-Za-z]\w*(?:\.#?[A-Za-z_]\w*)*$/;

/** A format that would pass this column keeps the line breaks between its parts. */
const MAX_COLUMN = 80;

/**
 * The values that the format can name. It reads each name once, after its arguments. So a value that
 * may change, or run a getter, is named only if it is not repeated and no argument follows it.
 */
export function capturedAmong(
  pieces: Piece[],
  call: TS.Node,
  { scope }: Source,
  style: CallStyle,
): Set<Value> {
  const values = pieces.filter(isValue);
  const captured: Value[] = [];
  let argumentFollows = false;
  for (const value of values.toReversed()) {
    const text = value.node.getText();
    const [root, ...members] = text.split(".");
    const isStable = !value.needsString && scope.isStable(value.node, call);
    const isRepeated = values.some((other) => other !== value && other.node.getText() === text);
    // `${name}` in quotes would look like a template that lacks its backticks.
    const followsDollar =
      (pieces[pieces.indexOf(value) - 1] as Character | undefined)?.text === "$";
    const isPath =
      PATH.test(text) &&
      !value.needsString &&
      scope.capture(root!, call, members.length > 0) === "value";
    if (isPath && !followsDollar && (isStable || !(argumentFollows || isRepeated)))
      captured.push(value);
    else if (!isStable) argumentFollows = true;
  }
  return new Set(captured.length > 0 && style.mayCapture() ? captured : []);
}

function hasLineBreak(pieces: Piece[]): boolean {
  return pieces.some((each) => !isValue(each) && /^[\r\n]/.test(each.written ?? ""));
}

/**
 * Whether the values stay in their `${…}`. A template becomes a format only if that can name them
 * all on one line, since a reader has to match a `{}` to a list at the end.
 */
export function staysTemplate(pieces: Piece[], captured: Set<Value>): boolean {
  const values = pieces.filter(isValue);
  return (
    values.some(({ isSubstitution }) => isSubstitution) &&
    (captured.size < values.length || hasLineBreak(pieces))
  );
}

/** A text with line breaks of its own keeps its backticks. Otherwise the quote is the file's, unless the other needs fewer escapes. */
function delimiterFor(pieces: Piece[], quote: Quote): string {
  if (hasLineBreak(pieces)) return "`";
  const characters = pieces.filter((each): each is Character => !isValue(each));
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
interface CallLayout {
  texts: string[];
  kept: Value[];
}

/** Marks the place of a value in a template. Fixed text never has it, since `sourceOf` escapes it. */
const HOLE = "\0";

/** The literals for the pieces, joined by `+` where the author's lines were too long to merge. */
function literalsOf(pieces: Piece[], delimiter: string, show: (value: Value) => string): string {
  const parts = [{ joiner: "", text: "", width: 0 }];
  for (const each of pieces) {
    if (each.joiner) parts.push({ joiner: each.joiner, text: "", width: 0 });
    const text = isValue(each) ? show(each) : sourceOf(each, delimiter);
    const part = parts.at(-1)!;
    part.text += text;
    part.width += isValue(each) && text === HOLE ? each.node.getWidth() : text.length;
  }
  const lines = parts.splice(0, 1);
  for (const part of parts) {
    const last = lines.at(-1)!;
    // The joiner is about as long as the indentation and the quotes.
    const fits = part.joiner.length + last.width + part.width <= MAX_COLUMN;
    if (fits || /^(?:\{\} ?)?$/.test(last.text)) {
      last.text += part.text;
      last.width += part.width;
    } else lines.push(part);
  }
  const literals = lines.map(({ joiner, text }) => {
    const body = delimiter === "`" ? text.replaceAll("${", () => "\\${") : text;
    return joiner + delimiter + body + delimiter;
  });
  return literals.join("");
}

function asTemplate(pieces: Piece[]): CallLayout {
  const template = literalsOf(pieces, "`", () => HOLE).replaceAll(HOLE, () => `\${${HOLE}}`);
  return { texts: template.split(HOLE), kept: pieces.filter(isValue) };
}

/** A format, and then the values that it does not name, each after a `separator`. */
function asFormat(
  pieces: Piece[],
  captured: Set<Value>,
  quote: Quote,
  separator: string,
): CallLayout {
  const placeholder = (value: Value): string =>
    `{${captured.has(value) ? value.node.getText() : ""}${value.spec && `:${value.spec}`}}`;
  const kept = pieces.filter(isValue).filter((each) => !captured.has(each));
  const format = literalsOf(pieces, delimiterFor(pieces, quote), placeholder);
  const texts = [format, ...kept.map(() => "")];
  return {
    texts: texts.map((text, index) => (index < kept.length ? text + separator : text)),
    kept,
  };
}

/**
 * Returns the edits between the call's parentheses. The values that remain in it are not touched,
 * since they may hold other calls. `form` is `"template"`, or the values that a format names.
 *
 * @throws Unconvertible if a comment would be lost.
 */
export function argumentEdits(
  call: TS.CallExpression,
  pieces: Piece[],
  form: "template" | Set<Value>,
  source: Source,
  style: CallStyle,
): TextEdit[] {
  const first = call.arguments[0];
  const last = call.arguments.at(-1);
  if (!first || !last) return [];
  const { code } = source;
  const opening = code.slice(call.arguments.pos, first.getStart());
  const separator = `,${/\r?\n[ \t]*$/.exec(opening)?.[0] ?? " "}`;
  const { texts, kept } =
    form === "template" ? asTemplate(pieces) : asFormat(pieces, form, style.quote, separator);

  const nodes = kept.map(({ node }) => node);
  const outside = opening + code.slice(last.end, call.end);
  if (commentsIn(call, nodes).some((comment) => !outside.includes(comment)))
    throw new Unconvertible("a comment would be lost");
  return texts.map((text, index) => {
    const previous = kept[index - 1];
    const next = kept[index];
    return {
      start: previous?.node.end ?? first.getStart(),
      end: next?.node.getStart() ?? last.end,
      newText: (previous?.needsString ? ")" : "") + text + (next?.needsString ? "String(" : ""),
    };
  });
}
