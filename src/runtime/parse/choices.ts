import { excerpt } from "./excerpt.js";
import { Mismatch, type ItemTest, type Parser } from "./parser.js";
import { asBoolean, INTEGER, measureInteger, measureNumber, readNumber } from "./scalars.js";

type Primitive = string | number | bigint | boolean;

/**
 * Whether a trimmed text spells `literal`. It does not ask `asNumber` or `asBigInt`, whose advice on
 * a wrong number would then be bundled with every menu.
 */
function spells(text: string, literal: Exclude<Primitive, string>): boolean {
  if (typeof literal === "number") return readNumber(text) === literal;
  if (typeof literal === "bigint") return INTEGER.test(text) && BigInt(text) === literal;
  return asBoolean.parse(text) === literal;
}

/** Returns where a value of the kind of `literal` ends. */
function measureLike(literal: Exclude<Primitive, string>, text: string, start: number): number {
  if (typeof literal === "number") return measureNumber(text, start);
  if (typeof literal === "bigint") return measureInteger(text, start);
  return asBoolean.measure!(text, start)!;
}

function wordOf(literal: Primitive): string {
  return asBoolean.show!(literal) ?? String(literal);
}

/** A longer list is searched through an index, so that many searches take linear time. */
const MAX_UNINDEXED = 64;

/** For each long list, its indexes by their trimmed, lower-case text. Other literals are under `undefined`. */
const indexes = /* @__PURE__ */ new WeakMap<
  readonly Primitive[],
  Map<string | undefined, number[]>
>();

function candidatesFor(literals: readonly Primitive[], text: string): number[] {
  let byText = indexes.get(literals);
  if (!byText) {
    indexes.set(literals, (byText = new Map<string | undefined, number[]>()));
    for (const [index, each] of literals.entries()) {
      const key = typeof each === "string" ? each.trim().toLowerCase() : undefined;
      if (!byText.get(key)?.push(index)) byText.set(key, [index]);
    }
  }
  return [text.trim().toLowerCase(), undefined].flatMap((key) => byText.get(key) ?? []);
}

/**
 * The index of the literal that `text` stands for, or -1. Letter case is ignored unless that leaves
 * literals with different `results`.
 */
export function findLiteral(
  literals: readonly Primitive[],
  text: string,
  results: readonly Primitive[] = literals,
): number {
  if (literals.length <= MAX_UNINDEXED) return search(literals, text, results);
  const candidates = candidatesFor(literals, text);
  const pick = (all: readonly Primitive[]): Primitive[] => candidates.map((index) => all[index]!);
  return candidates[search(pick(literals), text, pick(results))] ?? -1;
}

function search(
  literals: readonly Primitive[],
  text: string,
  results: readonly Primitive[],
): number {
  // An exact word wins, so that "no" stays a string beside `false`.
  let index = literals.indexOf(text);
  if (index < 0) index = literals.indexOf(text.trim());
  if (index < 0)
    index = literals.findIndex((each) => typeof each !== "string" && spells(text.trim(), each));
  if (index >= 0) return index;
  const folded = text.trim().toLowerCase();
  const fits = (each: Primitive): boolean =>
    typeof each === "string" && each.toLowerCase() === folded;
  const rivals = new Set(results.filter((_, index) => fits(literals[index]!)));
  return rivals.size === 1 ? literals.findIndex(fits) : -1;
}

export function describeLiterals(literals: readonly Primitive[]): string {
  const names = literals.map((each) =>
    each === "" ? "nothing" : typeof each === "string" ? excerpt(each) : wordOf(each),
  );
  if (names.length === 1) return names[0]!;
  if (!literals.some((each) => each === "" || typeof each === "boolean"))
    return `one of ${names.join(", ")}`;
  return `${names.slice(0, -1).join(", ")}${names.length > 2 ? "," : ""} or ${names.at(-1)}`;
}

/** Each of `values` is chosen by itself, or by its entry in `names`. */
class Choices<T extends Primitive> implements Parser<T> {
  readonly #values: readonly T[];
  readonly #names: readonly string[];
  /** The values and then the names, and the value that each of those chooses. */
  readonly #spellings: readonly Primitive[];
  readonly #results: readonly T[];

  constructor(values: readonly T[], names: readonly string[]) {
    this.#values = values;
    this.#names = names;
    this.#spellings = names.length > 0 ? [...values, ...names] : values;
    this.#results = names.length > 0 ? [...values, ...values] : values;
  }

  get expected(): string {
    return describeLiterals(this.#labels());
  }

  get words(): string[] {
    return this.#labels().map(wordOf);
  }

  get namesEmptyText(): boolean {
    return this.#spellings.includes("");
  }

  get menuLabels(): string[] | undefined {
    return this.#labels().every((label) => typeof label === "string") ? this.words : undefined;
  }

  parse(text: string): T | Mismatch {
    return this.#results[findLiteral(this.#spellings, text, this.#results)] ?? new Mismatch();
  }

  measure(text: string, start: number): number {
    let end = start;
    for (const literal of this.#spellings) {
      if (typeof literal !== "string") end = Math.max(end, measureLike(literal, text, start));
      else if (text.slice(start, start + literal.length).toLowerCase() === literal.toLowerCase()) {
        end = Math.max(end, start + literal.length);
      }
    }
    return end;
  }

  show(value: unknown): string | undefined {
    const index = this.#values.indexOf(value as T);
    return index < 0 ? undefined : wordOf(this.#labelAt(index));
  }

  #labels(): Primitive[] {
    return this.#values.map((_, index) => this.#labelAt(index));
  }

  /** What messages call a value. A numeric enum member goes by name, since its number means little. */
  #labelAt(index: number): Primitive {
    const value = this.#values[index]!;
    return typeof value === "string" ? value : (this.#names[index] ?? value);
  }
}

/** Returns the parser of a union of literals. Letter case is ignored where that is unambiguous. */
export function oneOf<T extends Primitive>(...choices: T[]): Parser<T>;
export function oneOf<T extends Primitive[]>(...choices: T): Parser<T[number]>;
export function oneOf(...choices: Primitive[]): Parser<Primitive> {
  return new Choices(choices, []);
}

/** Returns the parser of an enum, which accepts a member's name or its value. */
export function enumOf<T extends string | number>(members: Record<string, T>): Parser<T>;
/** Expanded code passes `never`, so that plain literals can stand for the members of any enum. */
export function enumOf<T extends never>(members: Record<string, string | number>): Parser<T>;
export function enumOf(members: Record<string, string | number>): Parser<string | number> {
  return new Choices(Object.values(members), Object.keys(members));
}

class Union<T> implements Parser<T> {
  readonly members: Parser<T>[];

  constructor(members: Parser<T>[]) {
    this.members = members;
  }

  get expected(): string {
    return this.members.map((each) => each.expected).join(", or ");
  }

  get words(): string[] {
    return this.members.flatMap((each) => each.words ?? []);
  }

  get namesEmptyText(): boolean {
    return this.members.some((each) => each.namesEmptyText);
  }

  get spacedSeparator(): string | undefined {
    return this.members.find((each) => each.spacedSeparator !== undefined)?.spacedSeparator;
  }

  parse(text: string): T | Mismatch {
    let explained: Mismatch | undefined;
    for (const member of this.members) {
      const value = member.parse(text);
      if (!(value instanceof Mismatch)) return value;
      if (value.detail !== undefined) explained ??= value;
    }
    return explained ?? new Mismatch();
  }

  measure(text: string, start: number): number | undefined {
    const ends = this.members.map((each) => each.measure?.(text, start));
    return ends.includes(undefined) ? undefined : Math.max(...(ends as number[]));
  }

  measureSpaced(text: string, start: number): number {
    return Math.max(...this.members.map((each) => each.measureSpaced?.(text, start) ?? start));
  }

  show(value: unknown): string | undefined {
    // Every list can show any array, so a member must also accept what it shows.
    for (const member of this.members) {
      const shown = member.show?.(value);
      if (shown !== undefined && !(member.parse(shown) instanceof Mismatch)) return shown;
    }
    return undefined;
  }

  allowsList(list: readonly unknown[], allowsItem: ItemTest): boolean {
    return this.members.some((each) => each.allowsList?.(list, allowsItem));
  }

  allows(value: unknown, allowsItem: ItemTest): boolean {
    return this.members.some((each) => each.allows?.(value, allowsItem));
  }
}

/** Returns the parser of a union. The first member that accepts the text decides the value. */
export function anyOf<T>(...members: Parser<unknown>[]): Parser<T> {
  return new Union(members as Parser<T>[]);
}

/** The parsers that `parser` tries in turn: the members of a union, or else itself alone. */
export function membersOf(parser: Parser<unknown>): readonly Parser<unknown>[] {
  return parser instanceof Union ? parser.members : [parser];
}
