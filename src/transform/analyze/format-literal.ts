// Reads the text of a format out of its literals, and maps offsets in that text back to the source,
// so that a diagnostic can point inside a string.
import { isSum, ts, withoutParentheses, type TS } from "../compiler.js";
import type { Range } from "../text.js";

/** The largest code point that needs no surrogate pair. */
const MAX_SINGLE_UNIT = 0xffff;

/** One escape sequence, line break or code unit of a literal's source. */
const SOURCE_UNIT = /\\(?:u\{([0-9a-fA-F]+)\}|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|\r\n|[^])|\r\n|[^]/g;

/** How many UTF-16 code units a match adds to the text. A line continuation adds none. */
function unitsMadeBy([source, codePoint]: RegExpExecArray): number {
  if (codePoint) return Number.parseInt(codePoint, 16) > MAX_SINGLE_UNIT ? 2 : 1;
  return /^\\[\r\n\u2028\u2029]/.test(source) ? 0 : 1;
}

/** Like `SOURCE_UNIT`, for `String.raw`, where a backslash is text. */
const RAW_UNIT = /\r\n|[^]/g;

/** The part of a fixed text that one token holds. */
export interface LiteralPiece extends Range {
  node: TS.LiteralLikeNode;
  isRaw: boolean;
}

/** A stretch of fixed text: a string literal, a part of a template, or several joined by `+`. */
export class FixedText {
  text: string = "";
  /** From the first opening delimiter to the last closing one, without those two. */
  readonly body: Range;
  readonly pieces: LiteralPiece[] = [];
  private units: Range[] | undefined;

  constructor(node: TS.LiteralLikeNode, isRaw: boolean = false) {
    this.body = { start: node.getStart() + 1, end: node.end };
    this.append(node, isRaw);
  }

  append(node: TS.LiteralLikeNode, isRaw: boolean): void {
    const opensSubstitution = ts.isTemplateHead(node) || ts.isTemplateMiddle(node);
    const start = node.getStart() + 1;
    const end = node.end - (opensSubstitution ? "${" : "`").length;
    this.pieces.push({ node, isRaw, start, end });
    this.body.end = end;
    this.text += isRaw
      ? node.getSourceFile().text.slice(start, end).replace(/\r\n?/g, "\n")
      : node.text;
  }

  /** Where a range of `text` stands in the source, whatever escapes come before it. */
  toSource({ start, end }: Range): Range {
    this.units ??= this.findUnits();
    const from = this.units[start]?.start ?? this.body.end;
    return { start: from, end: end > start ? (this.units[end - 1]?.end ?? this.body.end) : from };
  }

  /** The piece that holds all of a range of the source. An edit across two would remove quotes. */
  pieceAround({ start, end }: Range): LiteralPiece | undefined {
    return this.pieces.find((piece) => piece.start <= start && end <= piece.end);
  }

  /** Returns the source range of each code unit of `text`. */
  private findUnits(): Range[] {
    const units: Range[] = [];
    for (const piece of this.pieces) {
      const source = piece.node.getSourceFile().text.slice(piece.start, piece.end);
      for (const match of source.matchAll(piece.isRaw ? RAW_UNIT : SOURCE_UNIT)) {
        const start = piece.start + match.index;
        const unit = { start, end: start + match[0].length };
        for (let count = unitsMadeBy(match); count > 0; count--) units.push(unit);
      }
    }
    return units;
  }
}

function rawTemplateOf(node: TS.Node): TS.TemplateLiteral | undefined {
  const isRaw = ts.isTaggedTemplateExpression(node) && node.tag.getText() === "String.raw";
  return isRaw ? node.template : undefined;
}

/**
 * Returns the fixed text and the substitutions, in source order, of a literal or of literals joined
 * by `+`. Returns `undefined` for any other expression.
 */
export function partsOf(node: TS.Node): (FixedText | TS.Expression)[] | undefined {
  const parts: (FixedText | TS.Expression)[] = [];
  const addText = (token: TS.LiteralLikeNode, isRaw: boolean): void => {
    const last = parts.at(-1);
    if (last instanceof FixedText) last.append(token, isRaw);
    else parts.push(new FixedText(token, isRaw));
  };
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const raw = rawTemplateOf(next);
    const each = raw ?? next;
    if (ts.isStringLiteralLike(each)) addText(each, raw !== undefined);
    else if (ts.isTemplateExpression(each)) {
      addText(each.head, raw !== undefined);
      for (const span of each.templateSpans) {
        parts.push(span.expression);
        addText(span.literal, raw !== undefined);
      }
    } else if (isSum(each)) {
      pending.push(withoutParentheses(each.right), withoutParentheses(each.left));
    } else return undefined;
  }
  return parts;
}
