// What syntax tells of an enum: whether it exists when a call runs, and the values of its members.
import { ts, type TS } from "../../compiler.js";

function hasModifier(declaration: TS.Declaration, flag: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flag) !== 0;
}

/** Whether it is a `declare enum`, for which no code is emitted. */
export function isAmbient(declaration: TS.EnumDeclaration): boolean {
  return hasModifier(declaration, ts.ModifierFlags.Ambient);
}

/** Whether the enum's object has been made by the time that `call` runs. */
export function existsAt(declaration: TS.EnumDeclaration, call: TS.Node): "yes" | "no" | "maybe" {
  if (isAmbient(declaration)) return "no";
  const { parent } = declaration;
  // A `switch` can jump over the `case` that holds the enum.
  const isInCase = ts.isCaseClause(parent) || ts.isDefaultClause(parent);
  if (isInCase && parent.end <= call.pos) return "maybe";
  const isAbove = declaration.end <= call.pos;
  for (let node = call; node && node !== declaration.parent; node = node.parent) {
    // A function declaration is hoisted, so it can be called above the enum wherever it stands.
    const isHoisted = ts.isFunctionDeclaration(node) && node.parent === declaration.parent;
    if (isAbove ? isHoisted : ts.isFunctionLike(node) || ts.isClassLike(node)) return "maybe";
  }
  return isAbove ? "yes" : "no";
}

function literalValue(node: TS.Expression): string | number | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const isNegative =
    ts.isPrefixUnaryExpression(node) &&
    node.operator === ts.SyntaxKind.MinusToken &&
    ts.isNumericLiteral(node.operand);
  return isNegative ? -Number(node.operand.getText().replaceAll("_", "")) : undefined;
}

/** Returns a member's value if it is a literal, or is counted up from one. */
export function constantValueOf(member: TS.EnumMember): string | number | undefined {
  if (member.initializer) return literalValue(member.initializer);
  const { parent } = member;
  // TypeScript does not number the members of a `declare enum`, unless it is `const`.
  if (isAmbient(parent) && !hasModifier(parent, ts.ModifierFlags.Const)) return undefined;
  const index = parent.members.indexOf(member);
  let base = index;
  while (base >= 0 && !parent.members[base]!.initializer) base--;
  if (base < 0) return index;
  const value = literalValue(parent.members[base]!.initializer!);
  return typeof value === "number" ? value + index - base : undefined;
}
