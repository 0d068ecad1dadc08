// The values that syntax alone gives: those of literals, and of the properties of an object literal.
import { ts, type TS } from "../../compiler.js";

/** Stands for a value that is known only at run time. */
export const UNKNOWN = Symbol("unknown");

/** A property's name, unless it is computed or a number. */
export function keyOf({ name }: { name?: TS.PropertyName | undefined }): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

/** Looks through parentheses, `as` and `satisfies`. */
export function bare(node: TS.Expression): TS.Expression {
  while (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  )
    node = node.expression;
  return node;
}

/** Returns the primitive that `source` spells, unless that is a string, or else `UNKNOWN`. */
function primitiveIn(source: string): unknown {
  const words: Record<string, unknown> = { true: true, false: false, null: null, undefined };
  if (Object.hasOwn(words, source)) return words[source];
  const [, minus, digits, n] =
    /^(-?)([\d.][\da-fox.+-]*)(n?)$/i.exec(source.replace(/[_\s]/g, "")) ?? [];
  if (!/^[-\d.]/.test(source) || Number.isNaN(Number(digits))) return UNKNOWN;
  const size = n ? BigInt(digits!) : Number(digits);
  return minus ? -size : size;
}

/** Returns the primitive that `node` writes out, or `UNKNOWN`. With no node, it is `undefined`. */
export function literalOf(node: TS.Expression | undefined): unknown {
  if (!node) return undefined;
  const value = bare(node);
  return ts.isStringLiteralLike(value) ? value.text : primitiveIn(value.getText());
}

/** Returns the elements of an array literal, or `undefined` for anything else. */
export function elementsOf(node: TS.Expression | undefined): readonly TS.Expression[] | undefined {
  const array = node && bare(node);
  return array && ts.isArrayLiteralExpression(array) ? array.elements : undefined;
}

export interface Properties {
  /** The value of each property that nothing later can replace. For a method, it is the name. */
  values: Map<string, TS.Expression>;
  /** Whether there are no others, as from a spread or a computed name. */
  isComplete: boolean;
}

export function propertiesOf(object: TS.ObjectLiteralExpression): Properties {
  const values = new Map<string, TS.Expression>();
  let isComplete = true;
  for (const property of object.properties) {
    const key = keyOf(property);
    if (key === undefined) {
      values.clear();
      isComplete = false;
    } else if (ts.isPropertyAssignment(property)) values.set(key, property.initializer);
    else values.set(key, property.name as TS.Identifier);
  }
  return { values, isComplete };
}
