// Moves `jest.mock` calls above imports, as babel-jest and ts-jest do, so that the mocks apply. As in
// babel-jest, a variable moves too if a factory names it and its value is the same wherever it stands.
import { ts, withoutCasts, type TS } from "../../transform/compiler.js";

const GLOBALS = "@jest/globals";

/** The order of statements after hoisting. A directive is a string such as "use strict". */
const RANK = { directive: 0, jestImport: 1, constant: 2, mock: 3, other: 4 };

/** The methods that babel-jest and ts-jest hoist. */
const HOISTED_METHODS = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

function importsJest(node: TS.Node): node is TS.ImportDeclaration {
  return (
    ts.isImportDeclaration(node) && (node.moduleSpecifier as TS.StringLiteral).text === GLOBALS
  );
}

function requiresJest(node: TS.Node): boolean {
  if (!ts.isVariableStatement(node)) return false;
  return node.declarationList.declarations.some(({ initializer }) => {
    const name = initializer && ts.isCallExpression(initializer) && initializer.arguments[0];
    return name && ts.isStringLiteral(name) && name.text === GLOBALS;
  });
}

/** Returns the names by which a file can refer to the `jest` object. */
function namesOfJest({ statements }: TS.SourceFile): string[] {
  const imported = statements.filter(importsJest).flatMap(({ importClause }) => {
    const names = importClause?.namedBindings;
    if (!names) return [];
    if (ts.isNamespaceImport(names)) return [`${names.name.text}.jest`];
    return names.elements
      .filter(({ propertyName, name }) => (propertyName ?? name).text === "jest")
      .map(({ name }) => name.text);
  });
  return ["jest", ...imported];
}

function dottedNameOf(node: TS.Node): string {
  if (ts.isPropertyAccessExpression(node))
    return `${dottedNameOf(node.expression)}.${node.name.text}`;
  return ts.isIdentifier(node) ? node.text : "";
}

/** Whether `node` is a call such as `jest.mock(…)`, or a chain of them. */
function isMocking(node: TS.Node, names: string[]): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: object, name } = node.expression;
  if (!HOISTED_METHODS.includes(name.text)) return false;
  return ts.isCallExpression(object)
    ? isMocking(object, names)
    : names.includes(dottedNameOf(object));
}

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
function constantsOf(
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

/** Gives each variable a statement of its own, if `statement` declares several and one is to move. */
function splitVariables(
  statement: TS.Statement,
  moving: Set<TS.Node>,
  factory: TS.NodeFactory,
): TS.Statement[] {
  if (!ts.isVariableStatement(statement)) return [statement];
  const { modifiers, declarationList: list } = statement;
  if (!list.declarations.some((each) => moving.has(each))) return [statement];
  return list.declarations.map((each) =>
    factory.updateVariableStatement(
      statement,
      modifiers,
      factory.updateVariableDeclarationList(list, [each]),
    ),
  );
}

/**
 * Moves `jest.mock` and the constants that it uses to the top of their block, and so above the
 * imports that become `require`.
 */
export const hoistMocks: TS.TransformerFactory<TS.SourceFile> = (context) => (file) => {
  const { factory } = context;
  const names = namesOfJest(file);
  const rank = (statement: TS.Statement): number => {
    if (importsJest(statement) || requiresJest(statement)) return RANK.jestImport;
    if (!ts.isExpressionStatement(statement)) return RANK.other;
    if (ts.isStringLiteral(statement.expression)) return RANK.directive;
    return isMocking(statement.expression, names) ? RANK.mock : RANK.other;
  };
  const visit = (original: TS.Node): TS.Node => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isBlock(node) && !ts.isSourceFile(node)) return node;
    const mocks = node.statements.filter((each) => rank(each) === RANK.mock);
    if (mocks.length === 0) return node;
    const constants = constantsOf(mocks, node.statements);
    const place = (each: TS.Statement): number =>
      ts.isVariableStatement(each) && constants.has(each.declarationList.declarations[0]!)
        ? RANK.constant
        : rank(each);
    const sorted = node.statements
      .flatMap((each) => splitVariables(each, constants, factory))
      .sort((a, b) => place(a) - place(b));
    return ts.isBlock(node)
      ? factory.updateBlock(node, sorted)
      : factory.updateSourceFile(node, sorted);
  };
  return visit(file) as TS.SourceFile;
};
