import { HOT_AFTER } from "../../format/generate.js";
import { excerpt } from "../excerpt.js";
import { Mismatch, type Parser } from "../parser.js";
import { compilePattern, type CompiledPattern } from "../compilers/pattern-compiler.js";
import { Matcher } from "./pattern-matcher.js";
import { mismatchOf } from "./pattern-mismatch.js";
import { parserOf, skipSpaces, type BuildValue, type PatternPart } from "./pattern-parts.js";

/**
 * The parser of a `scan!` pattern. `Matcher` interprets it. After `HOT_AFTER` matches it is also
 * compiled, and `Matcher` sees only the texts that the compiled function is not sure of.
 */
class PatternParser<T> implements Parser<T> {
  private readonly source: string;
  private readonly parts: readonly PatternPart[];
  private readonly build: BuildValue<T> | undefined;
  private lineBreaks: number | undefined = undefined;
  private matchCount: number = 0;
  private compiled: CompiledPattern<T> | undefined = undefined;

  constructor(source: string, parts: readonly PatternPart[], build: BuildValue<T> | undefined) {
    this.source = source;
    this.parts = parts;
    this.build = build;
  }

  get expected(): string {
    return this.onlyField?.expected ?? `text like ${excerpt(this.source)}`;
  }

  get words(): string[] {
    return this.parts.flatMap((part) =>
      typeof part === "string" ? [] : (parserOf(part).words ?? []),
    );
  }

  get namesEmptyText(): boolean {
    return this.onlyField?.namesEmptyText ?? false;
  }

  linesAfter(): number {
    return (this.lineBreaks ??=
      this.parts
        .filter((part) => typeof part === "string")
        .join("")
        .split("\n").length - 1);
  }

  parse(text: string): T | Mismatch {
    return this.compiled?.(text) ?? this.interpret(text);
  }

  /** The parser of a pattern that is just `{}`. A mismatch is then the value's, not the pattern's. */
  private get onlyField(): Parser<unknown> | undefined {
    const [part, other] = this.parts;
    return other === undefined && typeof part === "object" && !("kind" in part) ? part : undefined;
  }

  private mismatchOf(matcher: Matcher): Mismatch {
    const value = this.onlyField?.parse(matcher.text);
    if (!(value instanceof Mismatch)) return mismatchOf(this.source, matcher);
    return new Mismatch(value.detail, value.column ?? skipSpaces(matcher.text, 0) + 1, value.hint);
  }

  private interpret(text: string): T | Mismatch {
    const { parts, build } = this;
    const matcher = new Matcher(parts, text);
    if (!matcher.matches()) return this.mismatchOf(matcher);
    if (++this.matchCount === HOT_AFTER) this.compiled = compilePattern(parts, build);
    const values = matcher.values.filter((_, index) => typeof parts[index] !== "string");
    return build ? build(values as never) : (values as T);
  }
}

/**
 * Returns the parser of a `scan!` pattern. `parts` are its literals and values, `source` is for
 * messages, and `build` makes the result from the values. A parser that is kept and used often
 * compiles itself, so make it outside a loop.
 */
export function pattern<T>(
  source: string,
  parts: readonly PatternPart[],
  build?: BuildValue<T>,
): Parser<T> {
  return new PatternParser(source, parts, build);
}
