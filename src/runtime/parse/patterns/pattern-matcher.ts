// Matches one text against the parts of a pattern.
import { codePointsIn } from "../../format/layout.js";
import { isSpace, Mismatch, SPACE, type Parser } from "../parser.js";
import {
  exactSpaceOf,
  isColumn,
  matchLiteral,
  parserOf,
  searchLiteral,
  skipSpaces,
  trimmedEnd,
  trimmedSlice,
  widthEnd,
  type PatternPart,
  type SizedField,
} from "./pattern-parts.js";

const LINE_BREAKS_AT_EDGES = /^[\r\n]+|(?<![\r\n])[\r\n]+$/g;

/** Returns where a list starts after the literal `before`, which ended at `at`. */
function startAfter(
  before: PatternPart | undefined,
  text: string,
  at: number,
  separator: string,
): number {
  if (typeof before !== "string" || !before.endsWith(" ") || separator === "") return at;
  // The literal took the whole run of white space, but needs only its first space.
  const runStart = trimmedEnd(text, 0, at);
  return Math.min(at, runStart + (text.slice(runStart, at).indexOf(" ") + 1 || 1));
}

/** Returns where a list ends before the literal `after`, which starts to match at `at`. */
function endBefore(
  after: PatternPart | undefined,
  text: string,
  at: number,
  separator: string,
): number {
  const exactSpace = exactSpaceOf(after);
  if (exactSpace !== undefined) return skipSpaces(text, at, exactSpace);
  if (typeof after !== "string" || !after.startsWith(" ") || separator === "") return at;
  const run = text.slice(at, skipSpaces(text, at));
  return at + (run.includes(" ") ? run.lastIndexOf(" ") : Math.max(0, run.length - 1));
}

/**
 * Parses the list in field `index`, with all the white space between `start` and `end`, and what
 * the literals around it can spare. Other fields ignore that space, but in a list it can be data: a
 * tab encloses an empty cell, and with the separator `""` a space is an item.
 */
function parseWithEdges(
  parser: Parser<unknown>,
  parts: readonly PatternPart[],
  index: number,
  text: string,
  [start, end]: [number, number],
): unknown {
  const separator = parser.spacedSeparator!;
  const from = startAfter(parts[index - 1], text, start, separator);
  const to = endBefore(parts[index + 1], text, end, separator);
  const value = parser.parse(text.slice(from, to).replace(LINE_BREAKS_AT_EDGES, ""));
  // A space is no item of a list of digits, and a union's `string` is trimmed as any other.
  const ignoresEdges = value instanceof Mismatch ? separator === "" : typeof value === "string";
  return ignoresEdges ? parser.parse(trimmedSlice(text, start, end)) : value;
}

/**
 * How often `{:*}` may have one stretch of text read again before it moves on. Without a limit, an
 * array beside it would take quadratic time to refuse a line. It is the largest byte.
 */
const MAX_TRIES = 255;

/** Where a match failed. An `index` past the last part means that text is left over. */
interface Failure {
  index: number;
  at: number;
  /** For a field, where the refused value ends. */
  end: number;
  /** What the field's parser made of that value. */
  mismatch?: Mismatch | undefined;
  /** Whether a failure at a later part must not replace this one. */
  isFinal?: boolean;
}

/** The mismatch of a column that is not where the pattern puts it, whatever its value. */
export class ColumnMismatch extends Mismatch {}

/** Where a value's form with a space in it ends, if one starts at `start`. */
function spacedEnd(parser: Parser<unknown>, text: string, start: number): number | undefined {
  const end = parser.measureSpaced?.(text, start) ?? start;
  return end > start && end > (parser.measure?.(text, start) ?? end) ? end : undefined;
}

/**
 * A depth-first search. An ordinary field has a few possible ends, which `matchField` lists in
 * order of preference, and `{:*}` tries each occurrence of its literal from the right. The rest of
 * the pattern never fails twice from one position, so the time is linear in the text.
 */
export class Matcher {
  /** The value of each field, at the index of its part. */
  readonly values: unknown[] = [];
  /** The first failure at the furthest part that was reached. */
  failure: Failure = { index: -1, at: 0, end: 0 };
  readonly parts: readonly PatternPart[];
  readonly text: string;
  /** Where the text ends, without trailing white space. */
  private readonly textEnd: number;
  /** The same without Unicode's other spaces too, which a number ignores. */
  private readonly contentEnd: number;
  /** Where the part before each field ended, so before the white space that the field skips. */
  private readonly entries: number[] = [];
  /** For each field and each end, the failed tries. `MAX_TRIES` rules that end out. */
  private readonly tries: (Uint8Array | undefined)[] = [];
  /** Two caches for each literal, strict and not. Set once `{:*}` has had to give text back. */
  private searches: (Int32Array | undefined)[] | undefined;
  /** Whether `{:*}` ran out of tries. A shorter value might match then, but need not be the longest. */
  private hasGivenUp: boolean = false;

  constructor(parts: readonly PatternPart[], text: string) {
    this.parts = parts;
    this.text = text;
    this.textEnd = trimmedEnd(text, 0, text.length);
    this.contentEnd = text.trimEnd().length;
  }

  /** Whether the parts from `index` on match all the text from `at` on. */
  matches(index: number = 0, at: number = 0): boolean {
    const { parts, text } = this;
    const part = parts[index];
    if (part === undefined) return at >= this.textEnd || this.fail(index, skipSpaces(text, at));
    if (typeof part === "string") {
      const start = isSpace(part.charCodeAt(0)) ? at : skipSpaces(text, at);
      // A last space would take the padding of a column too, so the column counts its own gap.
      const literal = isColumn(parts[index + 1]) ? part.replace(/ $/, "") : part;
      const end = matchLiteral(literal, text, start, false, exactSpaceOf(parts[index + 2]));
      return end < 0 ? this.fail(index, ~end) : this.matches(index + 1, end);
    }
    if ("kind" in part && part.kind === "column") return this.matchColumn(index, part, at);
    this.entries[index] = at;
    const start = skipSpaces(text, at, exactSpaceOf(parts[index + 1]));
    if (!("kind" in part)) return this.matchField(index, part, start, text.length);
    // Even `{:*}` takes a form with a space only after the short one has failed.
    const isGreedy = part.kind === "greedy" && spacedEnd(part.parser, text, start) === undefined;
    if (isGreedy && this.matchGreedy(index, start)) return true;
    if (this.hasGivenUp) return false;
    return this.matchField(index, part.parser, start, widthEnd(text, start, part.width));
  }

  /**
   * Where the literal after field `index` next stands, or -1. A pattern's last literal must also
   * end the text. If no literal follows, this is the end of the text.
   */
  nextLiteral(index: number, start: number, isStrict: boolean): number {
    const { parts, text, searches } = this;
    const literal = parts[index + 1];
    if (literal === undefined) return text.length;
    if (typeof literal !== "string") return Math.max(start, this.contentEnd);
    const minEnd = index + 2 === parts.length ? this.textEnd : 0;
    const cache =
      searches && (searches[2 * index + Number(isStrict)] ??= new Int32Array(text.length));
    return searchLiteral(literal, text, start, minEnd, isStrict, cache);
  }

  /** Matches a field of a fixed width. Only the last one of a line may be short. */
  private matchColumn(index: number, { parser, width, gap = 0 }: SizedField, at: number): boolean {
    const { parts, text } = this;
    const next = parts[index + 1];
    const [taken = ""] = text.slice(at, widthEnd(text, at, gap + width)).split(/[\r\n]/, 1);
    const start = at + Math.min(gap, taken.length);
    const end = at + taken.length;
    const mayBeShort = next === undefined || (typeof next === "string" && next.startsWith("\n"));
    let fault: string | undefined;
    if (!mayBeShort && codePointsIn(taken) < gap + width)
      fault = `the line ends in a column of ${width} characters`;
    else if (/[^ ]/.test(taken.slice(0, gap))) fault = "the space before a column is missing";
    if (fault) return this.fail(index, at, at, new ColumnMismatch(fault));
    const cell = text.slice(start, end);
    const value = (this.values[index] = parser.parse(
      parser.spacedSeparator === undefined ? trimmedSlice(cell, 0, cell.length) : cell,
    ));
    if (value instanceof Mismatch) return this.fail(index, start, end, value);
    return this.matches(index + 1, end);
  }

  /** Tries each possible end of a field that may reach as far as `limit`. */
  private matchField(
    index: number,
    parser: Parser<unknown>,
    start: number,
    limit: number,
  ): boolean {
    const { text } = this;
    const endsAt = (end: number): boolean =>
      end >= 0 && this.tryEnd(index, start, Math.min(end, limit));
    // While `{:*}` retries, a long run of digits is not measured again from each of its positions.
    const reach = this.searches ? Math.min(limit, start + MAX_TRIES) : limit;
    const measured = parser.measure?.(text.slice(0, reach), start);
    const from = measured ?? start;
    // 1. The longest form of a number or a word.
    if (measured !== undefined && !this.runsOn(index, measured) && endsAt(measured)) return true;
    // 2. A longer form with a space in it: "{} {}" on "2024-03-01 14:24 7".
    const spaced = spacedEnd(parser, text.slice(0, reach), start);
    if (spaced !== undefined && !this.runsOn(index, spaced)) {
      // A failure inside this form shows only that the short one was not meant.
      if (this.failure.at < spaced && !this.failure.isFinal)
        this.failure = { index, at: start, end: spaced };
      if (endsAt(spaced)) return true;
    }
    // 3. The next literal with its spaces, so that "{} - {}" passes the dash in "well-known - a".
    if (endsAt(this.nextLiteral(index, from, true))) return true;
    // 4. The next literal without its optional spaces: "{}, {}, {}" on "a,1, b".
    const literalAt = this.nextLiteral(index, from, false);
    if (endsAt(literalAt)) return true;
    // 5. A literal inside the longest form: "{}.{}" on "1.5".
    if (from > start && endsAt(this.nextLiteral(index, start + 1, false))) return true;
    // 6. Nothing, where the space that was skipped belongs to the next literal.
    if (this.mayBeEmpty(index, start) && endsAt(start - 1)) return true;
    // With no literal ahead this cannot match, but it records whether the value is at fault too.
    if (literalAt >= 0) return false;
    return measured === undefined ? this.fail(index + 1, limit) : endsAt(measured);
  }

  /** Whether other text touches the value that ends at `end`, as ".5" does in "2.5" for an `Int`. */
  private runsOn(index: number, end: number): boolean {
    const { text } = this;
    if (end === text.length || isSpace(text.charCodeAt(end))) return false;
    const next = this.parts[index + 1];
    return typeof next === "string" ? text[end] !== next[next[0] === " " ? 1 : 0] : !next;
  }

  /**
   * Whether the text has the spaces that an empty field leaves: one in "1 file changed" for
   * "{} file{} changed", and two if the pattern has a space on each side. Between bare spaces, as
   * in "{} {} {}", a field is never empty.
   */
  private mayBeEmpty(index: number, start: number): boolean {
    const { parts, text } = this;
    const previous = parts[index - 1];
    const next = parts[index + 1];
    if (typeof next !== "string" || next[0] !== " " || !isSpace(text.charCodeAt(start - 1)))
      return false;
    if (typeof previous === "string" ? !previous.endsWith(" ") : previous) return true;
    return next !== " " && (!previous || isSpace(text.charCodeAt(start - 2)));
  }

  /** Whether the field can take the text from `start` to `end`, and the rest then matches. */
  private tryEnd(index: number, start: number, end: number): boolean {
    const tries = this.tries[index]?.[end] ?? 0;
    if (tries === MAX_TRIES) return false;
    const isValue = this.parseValue(index, start, end);
    if (isValue && this.matches(index + 1, end)) return true;
    (this.tries[index] ??= new Uint8Array(this.text.length + 1))[end] = isValue
      ? MAX_TRIES
      : tries + 1;
    return false;
  }

  /** Tries each occurrence of the next literal from the right, first those with all its spaces. */
  private matchGreedy(index: number, start: number): boolean {
    const { text } = this;
    const literal = this.parts[index + 1] as string;
    const first = literal.charCodeAt(0);
    const last = (first === SPACE ? this.textEnd : text.length) - 1;
    for (const isStrict of [true, false]) {
      let refusedValues = 0;
      let triesInSpaces = 0;
      for (let at = last; at >= start; at--) {
        const unit = text.charCodeAt(at);
        if (!isSpace(unit)) triesInSpaces = 0;
        // A literal that starts with a space is tried at the start of a run of spaces only.
        if (first === SPACE ? isSpace(text.charCodeAt(at - 1)) : unit !== first) continue;
        if (triesInSpaces++ > MAX_TRIES || matchLiteral(literal, text, at, isStrict) < 0) continue;
        // The rest comes first, since the value is the longer text to read.
        if (this.matches(index + 1, at)) {
          if (this.parseValue(index, start, at)) return true;
          // The rest matched, so the value is at fault, however far other tries came.
          if (refusedValues++ === 0) this.failure = { index, at: start, end: at, isFinal: true };
          if (refusedValues === MAX_TRIES) {
            this.hasGivenUp = true;
            return false;
          }
        }
        this.searches ??= [];
      }
    }
    return false;
  }

  /** Parses the value of a field into `values`, and returns whether its parser accepted it. */
  private parseValue(index: number, start: number, end: number): boolean {
    const { parts, text } = this;
    const field = parts[index] as Exclude<PatternPart, string>;
    const parser = parserOf(field);
    const hasWidth = "kind" in field && field.kind === "width";
    const value =
      parser.spacedSeparator === undefined || hasWidth
        ? parser.parse(trimmedSlice(text, start, end))
        : parseWithEdges(parser, parts, index, text, [this.entries[index]!, end]);
    this.values[index] = value;
    return !(value instanceof Mismatch) || this.fail(index, start, end, value);
  }

  private fail(index: number, at: number, end: number = at, mismatch?: Mismatch): false {
    if (index > this.failure.index && !this.failure.isFinal)
      this.failure = { index, at, end, mismatch };
    return false;
  }
}
