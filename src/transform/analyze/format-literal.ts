import { ts, type TS } from "../compiler.js";
import { replacement, type Report } from "../diagnostic.js";
import type { FormatError } from "../format-string.js";
import type { Range } from "../text.js";

/** One escape sequence, line break or code unit of a literal's source. */
const SOURCE_UNIT = /\\(?:u\{([0-9a-fA-F]+)\}|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|\r\n|[^])|\r\n|[^]/g;

function unitsMadeBy([source, codePoint]: RegExpExecArray): number {
  if (codePoint) return Number.parseInt(codePoint, 16) > 0xffff ? 2 : 1;
  return /^\\[\r\n\u2028\u2029]/.test(source) ? 0 : 1;
}

/** A string literal, or one stretch of fixed text in a template. */
export class FixedText {
  readonly text: string;
  /** The text between the delimiters. */
  readonly body: Range;
  private readonly node: TS.LiteralLikeNode;
  private units: Range[] | undefined;

  constructor(node: TS.LiteralLikeNode) {
    this.node = node;
    this.text = node.text;
    const opensSubstitution = ts.isTemplateHead(node) || ts.isTemplateMiddle(node);
    this.body = { start: node.getStart() + 1, end: node.end - (opensSubstitution ? 2 : 1) };
  }

  /** Where a range of `text` stands in the source, whatever escapes come before it. */
  toSource({ start, end }: Range): Range {
    this.units ??= this.findUnits();
    const from = this.units[start]?.start ?? this.body.end;
    return { start: from, end: end > start ? (this.units[end - 1]?.end ?? this.body.end) : from };
  }

  private findUnits(): Range[] {
    const units: Range[] = [];
    const source = this.node.getSourceFile().text.slice(this.body.start, this.body.end);
    for (const match of source.matchAll(SOURCE_UNIT)) {
      const start = this.body.start + match.index;
      const unit = { start, end: start + match[0].length };
      for (let count = unitsMadeBy(match); count > 0; count--) units.push(unit);
    }
    return units;
  }
}

export function reportFormatErrors(errors: FormatError[], text: FixedText, report: Report): void {
  for (const { replacement: mended, ...error } of errors) {
    const range = text.toSource(error);
    const title = mended ? `Replace with \`${mended}\`` : "Remove it";
    const fix = mended === undefined ? undefined : replacement(title, range, mended);
    report({ ...error, ...range, fix });
  }
}

/** A literal's fixed text and substitutions in source order, or nothing if it is no literal. */
export function partsOf(node: TS.Node): (FixedText | TS.Expression)[] | undefined {
  if (ts.isStringLiteralLike(node)) return [new FixedText(node)];
  if (!ts.isTemplateExpression(node)) return undefined;
  const spans = node.templateSpans.flatMap((span) => [
    span.expression,
    new FixedText(span.literal),
  ]);
  return [new FixedText(node.head), ...spans];
}
