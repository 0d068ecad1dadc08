// The source text behind a type, for what the checker forgets: the order of a union or of a
// record's fields, and the literals that `string` or `number` absorbed.
//
// The checker orders a union by when it first met each member, which depends on the rest of the
// program. This file only ranks the members that the checker found. It never decides which they are.
import type { TS } from "../compiler.js";
import type { Key, Mention, TypeSyntax } from "./type-syntax.js";

/** The source text behind one part of a macro's type. */
export class WrittenType {
  private readonly syntax: TypeSyntax;
  private readonly sources: Mention[];
  /** The nodes of this part and of those around it, the nearest first. */
  private readonly nodes: TS.Node[];
  private expanded: Mention[] | undefined;
  private foundKeys: Mention[] | undefined;

  private constructor(syntax: TypeSyntax, sources: Mention[], outerNodes: TS.Node[]) {
    this.syntax = syntax;
    this.sources = sources;
    this.nodes = [...sources.map(({ node }) => node), ...outerNodes];
  }

  static of(node: TS.TypeNode, syntax: TypeSyntax): WrittenType {
    return new WrittenType(syntax, [{ node, bindings: new Map(), isCertain: true }], []);
  }

  /** All that the part stands for, in the order written. */
  get mentions(): Mention[] {
    return (this.expanded ??= this.sources.flatMap((each) => this.syntax.expand(each)));
  }

  /** The names of its properties, and its bases. */
  get keys(): Mention[] {
    return (this.foundKeys ??= this.syntax.keysOf(this.mentions));
  }

  /** The same part, starting from those of its mentions that pass `test`, if any do. */
  narrowed(test: (node: TS.Node) => boolean): WrittenType {
    const sources = this.mentions.filter(({ node, text }) => text === undefined && test(node));
    return sources.length > 0
      ? new WrittenType(this.syntax, sources.slice(0, 1), this.nodes)
      : this;
  }

  /** A property or an element. The checker's `declarations` of it serve where the syntax is lost. */
  part(key: Key, declarations: readonly TS.Node[] = []): WrittenType {
    const found = this.syntax.partsOf(this.mentions, key);
    const declared = declarations.map((node) => ({ node, bindings: new Map(), isCertain: false }));
    return new WrittenType(this.syntax, found.length > 0 ? found : declared, this.nodes);
  }

  /** Sorts literals, by their `text`, into the order written. */
  sortValues<T>(items: T[], text: (item: T) => string): T[] {
    return this.sort(items, text, this.mentions);
  }

  /** Sorts properties, by their `name`, into the order written. */
  sortKeys<T extends { name: string }>(items: T[]): T[] {
    return this.sort(items, ({ name }) => name, this.keys);
  }

  private sort<T>(items: T[], text: (item: T) => string, mentions: Mention[]): T[] {
    const written = mentions.flatMap((each) => this.syntax.valueOf(each) ?? []);
    const ranks =
      ranksOf(items.map(text), written) ??
      ranksOf(items.map(text), [...written, ...this.syntax.reachableTexts(this.nodes)]);
    // What was computed and never written, such as a range of numbers, goes by its value.
    const compare = (a: string, b: string): number =>
      ranks ? ranks.get(a)! - ranks.get(b)! : Number(a) - Number(b) || (a < b ? -1 : 1);
    return [...items].sort((a, b) => compare(text(a), text(b)));
  }
}

/** Returns where each of `texts` first stands in `written`, in any letter case, unless one does not. */
function ranksOf(texts: string[], written: string[]): Map<string, number> | undefined {
  const firstPlaces = (all: string[]): Map<string, number> =>
    new Map(all.map((text, index) => [text, index] as const).reverse());
  const [exact, folded] = [
    firstPlaces(written),
    firstPlaces(written.map((each) => each.toLowerCase())),
  ];
  const ranks = texts.map(
    (text) => [text, exact.get(text) ?? folded.get(text.toLowerCase())] as const,
  );
  return ranks.every(([, rank]) => rank !== undefined)
    ? new Map(ranks as [string, number][])
    : undefined;
}
