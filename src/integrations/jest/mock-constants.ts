// Finds the variables that can move up with `jest.mock`: those that its factory names, and whose
// value is the same wherever they stand. babel-jest hoists these too.
import { ts, withoutCasts, type TS } from "../../transform/compiler.js";

/** `primitive` can be an operand. An `object` cannot, since it may have changed by then. */
type Purity = "primitive" | "object" | "impure";

const PRIMITIVE_GLOBALS = ["undefined", "NaN", "Infinity"];

function purityOf(expression: TS.Node, known: Map<string, Purity>): Purity {
  const node = withoutCasts(expression);
  const { SyntaxKind: Kind } = ts;
  const isPure = (part: TS.Node): boolean => purityOf(part, known) !== "impure";
  const computedFrom = (...operands: TS.Node[]): Purity =>
    operands.every((each) => purityOf(each, known) === "primitive") ? "primitive" : "impure";
  const isPureMember = (member: TS.ObjectLiteralElementLike): boolean => {
    if (ts.isSpreadAssignment(member)) return false;
    const { name } = member;
    if (ts.isComputedPropertyName(name) && computedFrom(name.expression) === "impure") return false;
    if (ts.isShorthandPropertyAssignment(member)) return isPure(name);
    return !ts.isPropertyAssignment(member) || isPure(member.initializer);
  };

  if (ts.isFunctionLike(node) || ts.isRegularExpressionLiteral(node)) return "object";
  if (ts.isLiteralExpression(node)) return "primitive";
  if ([Kind.TrueKeyword, Kind.FalseKeyword, Kind.NullKeyword].includes(node.kind))
    return "primitive";
  if (ts.isIdentifier(node))
    return known.get(node.text) ?? (PRIMITIVE_GLOBALS.includes(node.text) ? "primitive" : "impure");
  if (ts.isPrefixUnaryExpression(node)) return computedFrom(node.operand);
  if (ts.isBinaryExpression(node)) return computedFrom(node.left, node.right);
  if (ts.isTemplateExpression(node))
    return computedFrom(...node.templateSpans.map((span) => span.expression));
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPure) ? "object" : "impure";
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(isPureMember) ? "object" : "impure";
  return "impure";
}

/** Returns the variables of a block that have a pure initializer, by name. */
function pureVariables(statements: readonly TS.Statement[]): Map<string, TS.VariableDeclaration> {
  const variables = new Map<string, TS.VariableDeclaration>();
  const constants = new Map<string, Purity>();
  for (const { declarationList: list } of statements.filter(ts.isVariableStatement)) {
    if (list.flags & ts.NodeFlags.Using) continue;
    for (const declaration of list.declarations) {
      const { name, initializer } = declaration;
      if (!ts.isIdentifier(name) || !initializer || variables.has(name.text)) continue;
      const purity = purityOf(initializer, constants);
      if (purity === "impure") continue;
      variables.set(name.text, declaration);
      if (list.flags & ts.NodeFlags.Const) constants.set(name.text, purity);
    }
  }
  return variables;
}

/** Returns the pure variables among `statements` that `mocks` name, directly or through another. */
export function constantsOf(
  mocks: TS.Statement[],
  statements: readonly TS.Statement[],
): Set<TS.VariableDeclaration> {
  const variables = pureVariables(statements);
  const used = new Set<TS.VariableDeclaration>();
  const visit = (node: TS.Node): void => {
    const variable = ts.isIdentifier(node) ? variables.get(node.text) : undefined;
    if (!variable || used.has(variable)) return ts.forEachChild(node, visit);
    used.add(variable);
    visit(variable.initializer!);
  };
  mocks.forEach(visit);
  return used;
}
