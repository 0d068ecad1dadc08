import type { LineIndex, Range, TextEdit } from "../text.js";

/** Stands in a template for a piece of the user's source. Generated literals never hold it raw. */
export const ARGUMENT_SLOT = "\0";

export interface ArgumentSlot extends Range {
  parenthesize: boolean;
}

/**
 * Code that replaces a range. The slots stay where they are in the source, in order,
 * so only the gaps between them are edited, and macros inside them need no special care.
 */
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

/** The file's own unit of indentation. */
export function indentUnitOf(code: string): string {
  // The first step in after a line that opens a block, or else the first step in at all.
  const inBlock = /^\ufeff?[^\s/*].*[{[(][ \t]*[\r\n]+(\t| {2,8})\S/m.exec(code);
  return (inBlock ?? /^(\t| {2}| {4})[^\s*]/m.exec(code))?.[1] ?? "  ";
}

/** Gives nothing if `text` has one line. */
function lastIndentation(text: string): string | undefined {
  const lineStart = text.lastIndexOf("\n") + 1;
  return lineStart === 0 ? undefined : /^[ \t]*/.exec(text.slice(lineStart))![0];
}

/** Puts it inside the closing bracket, where a line break cannot end a statement. */
export function withTrivia(text: string, trivia: string | undefined): string {
  return trivia ? text.replace(/(?=[)}]?$)/, () => trivia) : text;
}

/** Indents each expansion for its place, and gives edits that are in order and do not overlap. */
export function layOut(code: string, lines: LineIndex, plan: Plan): GeneratedEdit[] {
  const lineEnd = lineEndOf(code);
  const edits: GeneratedEdit[] = plan.edits.map(({ start, end, newText }) => ({
    start,
    end,
    newText,
    origin: start,
  }));
  // Holes not yet passed, the nearest last. A macro on a slot's first line moves along with it.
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
      const [previous, next] = [slots[index - 1], slots[index]];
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
