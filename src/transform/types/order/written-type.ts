// The source text behind a type, for what the checker forgets: the order of a union or of a
// record's fields, and the literals that `string` or `number` absorbed.
//
// The checker orders a union by when it first met each member, which depends on the rest of the
// program. This file only ranks the members that the checker found. It never decides which they are.
import type { TS } from "../../compiler.js";
import { isMember, reachableNodes } from "./reachable-nodes.js";
import { textOf, type Key, type Mention, type TypeSyntax } from "./type-syntax.js";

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

  /** Sorts literals into the order written. What never was, such as a range of numbers, goes by its value. */
  sortValues<T>(values: T[]): T[] {
    const texts = values.map(String);
    const ranks = this.ranksIn(this.mentions, texts);
    return ranks
      ? sortedBy(ranks, values)
      : [...values].sort((a, b) => Number(a) - Number(b) || (String(a) < String(b) ? -1 : 1));
  }

  /** Sorts properties into the order written. Returns `undefined` if no source shows it. */
  sortKeys(properties: TS.Symbol[]): TS.Symbol[] | undefined {
    const names = properties.map(({ name }) => name);
    const ranks = this.ranksIn(
      this.keys,
      names,
      properties.map(({ declarations }) => declarations?.[0]),
    );
    return ranks && sortedBy(ranks, properties);
  }

  /**
   * Ranks `texts` by `mentions`, or else by the code behind the type. There a property goes by its
   * declaration, since its name may also be that of a parameter or a method.
   */
  private ranksIn(
    mentions: Mention[],
    texts: string[],
    declarations: (TS.Node | undefined)[] = [],
  ): number[] | undefined {
    if (texts.length === 1) return [0];
    const written = mentions.flatMap((each) => this.syntax.valueOf(each) ?? []);
    const ranks = ranksOf(texts, written);
    if (ranks) return ranks;
    const files = [...this.nodes, ...declarations].flatMap((node) => node?.getSourceFile() ?? []);
    const nodes = reachableNodes(this.nodes, new Set(files), this.syntax);
    const wanted = texts.map((text, index) => declarations[index] ?? text);
    return ranksOf(wanted, [...written, ...nodes.flatMap((node) => [node, nameOrTextOf(node)])]);
  }
}

function nameOrTextOf(node: TS.Node): string | undefined {
  return isMember(node) ? (node.name as TS.Identifier | undefined)?.text : textOf(node);
}

function sortedBy<T>(ranks: number[], items: T[]): T[] {
  return [...items.keys()].sort((a, b) => ranks[a]! - ranks[b]!).map((index) => items[index]!);
}

/** Returns where each of `wanted` first stands in `written`, in any letter case, unless one does not. */
function ranksOf(wanted: unknown[], written: unknown[]): number[] | undefined {
  const fold = (each: unknown): unknown => (typeof each === "string" ? each.toLowerCase() : each);
  const firstPlaces = (all: unknown[]): Map<unknown, number> =>
    new Map(all.map((each, index) => [each, index] as const).reverse());
  const [exact, folded] = [firstPlaces(written), firstPlaces(written.map(fold))];
  const ranks = wanted.map((each) => exact.get(each) ?? folded.get(fold(each)));
  return ranks.every((rank) => rank !== undefined) ? ranks : undefined;
}
