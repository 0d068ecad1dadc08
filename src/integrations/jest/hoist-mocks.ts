// Moves `jest.mock` calls above imports, as babel-jest and ts-jest do, so that the mocks apply.
import { ts, type TS } from "../../transform/compiler.js";
import { constantsOf } from "./mock-constants.js";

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
