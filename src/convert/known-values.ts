// Tells what kind of value an expression has, from its syntax or else from the project's types.
import type { FileTypes } from "../check/file-types.js";
import { possibleTypeOf, type PossibleType } from "../check/requirements.js";
import { FixedText, partsOf } from "../transform/analyze/format-literal.js";
import type { Source } from "../transform/analyze/source.js";
import type { SyntaxValue } from "../transform/analyze/values.js";
import { isSum, rangeOf, ts, walk, withoutCasts, type TS } from "../transform/compiler.js";

/** Returns a file's types. It may have to build a program, so it is called only when needed. */
export type TypesOf = (source: Source) => FileTypes | undefined;

/** What is known of the values in one file. It looks through casts, since a cast proves nothing. */
export class KnownValues {
  readonly #source: Source;
  readonly #typesOf: TypesOf | undefined;
  #types: [FileTypes | undefined] | undefined = undefined;

  constructor(source: Source, typesOf: TypesOf | undefined) {
    this.#source = source;
    this.#typesOf = typesOf;
  }

  get types(): FileTypes | undefined {
    return (this.#types ??= [this.#typesOf?.(this.#source)])[0];
  }

  /** What the value may be: one item for each member of its type. */
  possibleTypes(expression: TS.Node): PossibleType[] {
    const node = withoutCasts(expression);
    const proven = this.#proven(node);
    if (proven) return [possibleTypeOf(proven)];
    // `toFixed` gives a string, also where the number's type is not known.
    const claimed = this.#source.scope.values.claimed(node, node);
    if (claimed?.kind === "string" && claimed.isDerived) return [{ kind: "string" }];
    // The type of a sum would trust a cast in an operand.
    if (isSum(node)) {
      if (this.is(node.right, "string") || this.is(node.left, "string"))
        return [{ kind: "string" }];
      const isNumber = this.is(node.left, "number") && this.is(node.right, "number");
      return [{ kind: isNumber ? "number" : "unknown" }];
    }
    // In JavaScript, the type of a variable or a property is only a guess from its first value.
    const isGuess = this.#source.parsed.isJavaScript && !ts.isCallExpression(node);
    const type = isGuess ? undefined : this.types?.typeAt(rangeOf(node));
    return type?.possibleTypes ?? [{ kind: "unknown" }];
  }

  /** Whether syntax alone shows what kind of value it is. A type can be untrue at run time. */
  isCertain(node: TS.Node): boolean {
    return this.#proven(node) !== undefined;
  }

  /** Whether the value is of one of these kinds, as far as its syntax or its type says. */
  is(node: TS.Node, ...kinds: PossibleType["kind"][]): boolean {
    return this.possibleTypes(node).every(({ kind }) => kinds.includes(kind));
  }

  /** Whether the value may be a number that `{}` writes otherwise than `String`, such as `1e21`. */
  mayBeOddNumber(expression: TS.Node): boolean {
    const node = withoutCasts(expression);
    if (ts.isPropertyAccessExpression(node) && node.name.text === "length") return false;
    return this.possibleTypes(node).some(
      (each) =>
        each.kind === "number" &&
        (Object.is(each.value, -0) || !/^-?[\d.]+$/.test(String(each.value))),
    );
  }

  /** Whether the value's text is sure to hold no `%`. */
  lacksPercent(node: TS.Node): boolean {
    const value = this.#source.scope.values.constantOf(withoutCasts(node));
    const parts = partsOf(value);
    if (parts?.every((part) => part instanceof FixedText))
      return parts.every(({ text }) => !text.includes("%"));
    if (ts.isConditionalExpression(node))
      return this.lacksPercent(node.whenTrue) && this.lacksPercent(node.whenFalse);
    return this.possibleTypes(node).every((each) =>
      each.kind === "string"
        ? each.text?.includes("%") === false
        : ["number", "bigint", "boolean", "nothing"].includes(each.kind),
    );
  }

  /** Whether a literal that the value may come from, or its type, has a directive such as `%s`. */
  showsDirective(node: TS.Node): boolean {
    const { scope } = this.#source;
    const value = scope.values.constantOf(withoutCasts(node));
    const origin = scope.values.variableOf(value)?.initializer ?? value;
    const texts = this.possibleTypes(node).map((each) => (each.kind === "string" ? each.text : ""));
    walk(origin, (each) => {
      if (ts.isStringLiteral(each) || ts.isTemplateLiteralToken(each)) texts.push(each.text);
    });
    return texts.some((text = "") => /%[sdifjoOc%]/.test(text));
  }

  /** Whether its type has a `valueOf` of its own. One that may have any method, as `unknown` may, does not count. */
  declaresValueOf(node: TS.Node): boolean {
    return this.possibleTypes(node).some(
      (each) => each.kind === "object" && each.hasMethod?.("valueOf") && !each.hasMethod(""),
    );
  }

  isGlobal(node: TS.Node, name: string): boolean {
    return ts.isIdentifier(node) && node.text === name && this.lacksLocal(name, node);
  }

  lacksLocal(name: string, location: TS.Node): boolean {
    return !this.#source.parsed.resolve(name, location);
  }

  #proven(node: TS.Node): SyntaxValue | undefined {
    const value = this.#source.scope.values.proven(node, node);
    return value?.mayBeMissing ? undefined : value;
  }
}
