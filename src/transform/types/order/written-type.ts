// The source text behind one part of a macro's type, for what the checker forgets: the order of a
// union, and the literals that `string` or `number` absorbed.
//
// The checker orders a union by when it first met each member, which depends on the rest of the
// program. This file only ranks the members that the checker found. It never decides which they are.
import { ts, walk, type TS } from "../../compiler.js";
import { fieldsOf, symbolOf } from "../type-kinds.js";
import { orderOfFields, sortedAs, type Keys } from "./field-order.js";
import { textOf, TypeSyntax, type Mention } from "./type-syntax.js";

/** Returns the literals and the keys in all the code that `roots` lead to, apart from a library's types. */
function textsBehind(
  roots: TS.Node[],
  checker: TS.TypeChecker,
  seen: Set<TS.Node> = new Set(),
): string[] {
  const texts: string[] = [];
  const isFollowed = (node: TS.Node): boolean =>
    !ts.isSourceFile(node) &&
    (!node.getSourceFile().isDeclarationFile || ts.isVariableDeclaration(node));
  for (const root of roots) {
    walk(root, (node) => {
      if (seen.has(node)) return false;
      seen.add(node);
      const isKey =
        ts.isIdentifier(node) &&
        (ts.isObjectLiteralElement(node.parent) || ts.isTypeElement(node.parent)) &&
        node.parent.name === node;
      const text = isKey ? node.text : textOf(node);
      if (text !== undefined) texts.push(text);
      const declarations = ts.isIdentifier(node)
        ? symbolOf(node, checker)?.declarations
        : undefined;
      if (declarations) texts.push(...textsBehind(declarations.filter(isFollowed), checker, seen));
      return true;
    });
  }
  return texts;
}

export class WrittenType {
  /** All that the part stands for, in the order written. */
  readonly mentions: Mention[];
  private readonly checker: TS.TypeChecker;
  /** The mentions that are no literal or key. A wide record has many of those, and is searched for each field. */
  private readonly types: Mention[];
  private readonly roots: TS.Node[];
  private readonly outer: WrittenType | undefined;
  private foundTexts: string[] | undefined;

  constructor(checker: TS.TypeChecker, sources: Mention[], outer?: WrittenType) {
    this.checker = checker;
    this.mentions = new TypeSyntax(checker).expand(sources);
    this.types = this.mentions.filter(({ text }) => text === undefined);
    this.roots = sources.map(({ node }) => node);
    this.outer = outer;
  }

  /** The same part, starting from the first of its mentions that passes `test`, if one does. */
  narrowed(test: (node: TS.Node) => boolean): WrittenType {
    const source = this.mentions.find(({ node, text }) => text === undefined && test(node));
    return source ? new WrittenType(this.checker, [source], this) : this;
  }

  property(symbol: TS.Symbol): WrittenType {
    return new WrittenType(
      this.checker,
      new TypeSyntax(this.checker).propertyOf(this.types, symbol),
      this,
    );
  }

  /** With no `index`, it is the element of an array. */
  element(index?: number): WrittenType {
    return new WrittenType(
      this.checker,
      new TypeSyntax(this.checker).elementsOf(this.mentions, index),
      this,
    );
  }

  /** Sorts literals into the order written. What never was, such as a range of numbers, goes by its value. */
  sortValues<T>(values: T[]): T[] {
    if (values.length < 2) return values;
    return (
      sortedAs(
        this.mentions.flatMap(({ text }) => text ?? []),
        values,
      ) ??
      this.sortedByCode(values) ??
      [...values].sort((a, b) => Number(a) - Number(b) || (String(a) < String(b) ? -1 : 1))
    );
  }

  /** Returns the order of the fields of `type`, or `undefined` if no source shows any. */
  orderOf(type: TS.Type): Keys | undefined {
    return orderOfFields(type, this.checker, (mapped) => {
      const keys = new TypeSyntax(this.checker).keysOf(this.mentions, mapped);
      const names = fieldsOf(mapped).map(({ name }) => name);
      if (keys.some((each) => sortedAs(each.names, names))) return keys;
      return [{ names: this.sortedByCode(names) ?? [], isSettled: false }];
    });
  }

  /** The last resort, for what is inferred, as from `z.enum(["b", "a"])`: the nearest code that has them all. */
  private sortedByCode<T>(values: T[]): T[] | undefined {
    this.foundTexts ??= textsBehind(this.roots, this.checker);
    return sortedAs(this.foundTexts, values) ?? this.outer?.sortedByCode(values);
  }
}
