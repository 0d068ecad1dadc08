// Tells what an expression prints, from its syntax or else from the editor's types.
import type { FileTypes } from "../../check/file-types.js";
import type { PossibleType } from "../../check/requirements.js";
import type { Source } from "../../transform/analyze/source.js";
import { FixedText, partsOf } from "../../transform/analyze/format-literal.js";
import { rangeOf, ts, withoutCasts, type TS } from "../../transform/compiler.js";

/** Returns a file's types. It may have to build a program, so it is called only when needed. */
export type TypesOf = (source: Source) => FileTypes | undefined;

type Kind = PossibleType["kind"];

/** The kinds that `{}` shows as `String` does. It differs on numbers such as `1e21`. */
const PLAIN_KINDS: Kind[] = ["string", "boolean", "bigint", "nothing"];

/** The methods that return a string when called on one. */
const STRING_METHOD = /^(?:repeat|pad(?:Start|End)|trim(?:Start|End)?|to(?:Upp|Low)erCase|slice)$/;

function isSum(node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

/** What is known of the values in one file. It looks through casts, since a cast proves nothing. */
export class KnownValues {
  private readonly source: Source;
  private readonly typesOf: TypesOf | undefined;
  private types: [FileTypes | undefined] | undefined;

  constructor(source: Source, typesOf: TypesOf | undefined) {
    this.source = source;
    // In JavaScript, a type is only a guess from the first value.
    this.typesOf = source.parsed.isJavaScript ? undefined : typesOf;
  }

  isString(node: TS.Node): boolean {
    if (this.isStringBySyntax(node)) return true;
    const value = withoutCasts(node);
    // The type of a sum would trust a cast in an operand.
    if (isSum(value)) return this.isString(value.right) || this.isString(value.left);
    return this.hasTypeAmong(value, ["string"]);
  }

  /** Whether `{}` gives the text that `+` or a template gives. */
  isPlain(node: TS.Node): boolean {
    return (
      this.isString(node) || (!isSum(withoutCasts(node)) && this.hasTypeAmong(node, PLAIN_KINDS))
    );
  }

  /** Whether the text of `node` is sure to hold no `%`. */
  lacksPercent(node: TS.Node): boolean {
    const value = this.source.scope.constantOf(withoutCasts(node));
    // Another constant's parts are not followed, since they may lead back here.
    const lacks = (part: FixedText | TS.Node): boolean =>
      part instanceof FixedText
        ? !part.text.includes("%")
        : value === withoutCasts(node) && this.lacksPercent(part);
    if (isSum(value)) return [value.left, value.right].every(lacks);
    if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].every(lacks);
    return (
      partsOf(value)?.every(lacks) ??
      this.hasTypeAmong(node, ["number", "bigint", "boolean", "nothing"])
    );
  }

  /** The operands that a concatenation joins. The `1 + 2` of `1 + 2 + "a"` is one operand. */
  operandsOf(node: TS.Expression): TS.Expression[] {
    return isSum(node) && this.isString(node)
      ? [...this.operandsOf(node.left), ...this.operandsOf(node.right)]
      : [node];
  }

  private isStringBySyntax(expression: TS.Node): boolean {
    const node = withoutCasts(expression);
    if (isSum(node)) return this.isStringBySyntax(node.right) || this.isStringBySyntax(node.left);
    if (ts.isConditionalExpression(node))
      return this.isStringBySyntax(node.whenTrue) && this.isStringBySyntax(node.whenFalse);
    if (ts.isTypeOfExpression(node) || this.source.scope.isString(node, node)) return true;
    if (!ts.isCallExpression(node)) return false;
    const { expression: callee } = node;
    if (ts.isIdentifier(callee))
      return callee.text === "String" && !this.source.parsed.resolve("String", node);
    return (
      ts.isPropertyAccessExpression(callee) &&
      STRING_METHOD.test(callee.name.text) &&
      this.isStringBySyntax(callee.expression)
    );
  }

  private hasTypeAmong(node: TS.Node, kinds: Kind[]): boolean {
    // The checker gives a spread the type of one element.
    if (ts.isSpreadElement(node)) return false;
    const [types] = (this.types ??= [this.typesOf?.(this.source)]);
    const type = types?.typeAt(rangeOf(withoutCasts(node)));
    return type?.possibleTypes.every(({ kind }) => kinds.includes(kind)) ?? false;
  }
}
