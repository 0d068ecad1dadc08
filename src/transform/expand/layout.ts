// The last step of the transform: turns a `Plan` into text edits.
//
// A template has an `ARGUMENT_SLOT` for each expression of the user's. Splitting it there leaves
// the gaps before, between and after those expressions, and each gap becomes one edit, indented for
// its place. The expressions are never copied or moved, so nested macros, their comments and the
// source map need no special care.
import type { LineIndex, Range, TextEdit } from "../text.js";

/** Marks the place in a template of one of the user's expressions. Generated literals escape it. */
export const ARGUMENT_SLOT = "\0";

/** The source range of an expression that fills a slot. */
export interface ArgumentSlot extends Range {
  parenthesize: boolean;
}

/** The code that replaces a range. Its slots are in source order. */
export interface Expansion extends Range {
  /** What the template is, to a formatter. */
  form: "statement" | "expression";
  /** Lines end in LF, and are indented from column 0. */
  template: string;
  slots: ArgumentSlot[];
  /** Text around the template that no formatter should touch. Its LFs are line breaks too. */
  before: string;
  after: string;
  /** Set if the slots stay on their lines: for each gap, its comments and line breaks. */
  trivia?: string[];
}

export interface GeneratedEdit extends TextEdit {
  /** The offset that the new text maps to. */
  origin: number;
}

/** Everything that changes in one file. */
export interface Plan {
  /** Outer expansions come before those in their slots. */
  expansions: Expansion[];
  edits: TextEdit[];
}

export function lineEndOf(code: string): string {
  return /\r\n|\n|\r/.exec(code)?.[0] ?? "\n";
}

export function indentUnitOf(code: string): string {
  // The first step in after a line that opens a block, or else the first step in at all.
  const inBlock = /^\ufeff?[^\s/*].*[{[(][ \t]*[\r\n]+(\t| {2,8})\S/m.exec(code);
  return (inBlock ?? /^(\t| {2}| {4})[^\s*]/m.exec(code))?.[1] ?? "  ";
}

/** The indentation of the last line of `text`, or `undefined` if it has only one. */
function lastIndentation(text: string): string | undefined {
  const lineStart = text.lastIndexOf("\n") + 1;
  return lineStart === 0 ? undefined : /^[ \t]*/.exec(text.slice(lineStart))![0];
}

/**
 * Adds comments and line breaks to `text`, before a closing bracket: there they end no statement.
 */
export function withTrivia(text: string, trivia: string | undefined): string {
  return trivia ? text.replace(/(?=[)}]?$)/, () => trivia) : text;
}

/** Indents each expansion for its place, and returns edits that are in order and do not overlap. */
export function layOut(code: string, lines: LineIndex, plan: Plan): GeneratedEdit[] {
  const lineEnd = lineEndOf(code);
  const edits: GeneratedEdit[] = plan.edits.map(({ start, end, newText }) => ({
    start,
    end,
    newText,
    // Node 20's coverage fails on a position past the last line.
    origin: Math.max(0, Math.min(start, code.length - 1)),
  }));
  // A stack of the slots still ahead, with the indentation that each one ends up at. A macro that
  // starts on the first line of a slot takes that indentation.
  const moved: (Range & { margin: string })[] = [];
  for (const expansion of plan.expansions) {
    const { start, end, slots, before, after } = expansion;
    while (moved.length > 0 && moved.at(-1)!.end <= start) moved.pop();
    const outer = moved.at(-1);
    const hasMoved = outer && lines.lineOf(outer.start) === lines.lineOf(start);
    const margin = hasMoved ? outer.margin : lines.indentationAt(start);
    const lineBreak = lineEnd + margin;
    const gaps = expansion.template.split(ARGUMENT_SLOT);
    const margins: string[] = [];
    gaps.forEach((gap, index) => {
      const previous = slots[index - 1];
      const next = slots[index];
      const opening = previous ? (previous.parenthesize ? ")" : "") : before;
      const closing = next ? (next.parenthesize ? "(" : "") : after;
      if (next) margins.push(lastIndentation(gap) ?? margins.at(-1) ?? "");
      const text = withTrivia(opening + gap + closing, expansion.trivia?.[index]);
      edits.push({
        start: previous?.end ?? start,
        end: next?.start ?? end,
        newText: lineBreak === "\n" ? text : text.replaceAll("\n", lineBreak),
        origin: start,
      });
    });
    for (let index = slots.length - 1; index >= 0; index--) {
      const { start, end } = slots[index]!;
      moved.push({ start, end, margin: margin + margins[index]! });
    }
  }
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}
