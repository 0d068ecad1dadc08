// Finds the exports of CommonJS that Node's lexer misses, and tells when the text cannot show them.
import { loadWithCodeCache } from "../project/code-cache.js";
import { loadCompiler, parse, ts, walk, type TS } from "../transform/compiler.js";

/** Text without this only ever sets `exports.name`, all of which the lexer finds. */
const USES_WHOLE_OBJECT = /\bexports\b(?!\.|, ?["'])/;

function isExportsObject(node: TS.Node): boolean {
  if (ts.isPropertyAccessExpression(node))
    return node.name.text === "exports" && node.expression.getText() === "module";
  if (!ts.isIdentifier(node) || node.text !== "exports") return false;
  return !ts.isPropertyAccessExpression(node.parent) || node.parent.name !== node;
}

/** The lexer lists these as re-exports. */
function isRequire(node: TS.Node): boolean {
  if (!ts.isCallExpression(node) || node.expression.getText() !== "require") return false;
  return node.arguments.every(ts.isStringLiteral);
}

function keysOf(value: TS.Expression): string[] | undefined {
  if (isRequire(value)) return [];
  if (!ts.isObjectLiteralExpression(value)) return undefined;
  const keys: string[] = [];
  for (const property of value.properties) {
    if (ts.isSpreadAssignment(property)) {
      if (!isRequire(property.expression)) return undefined;
    } else if (ts.isComputedPropertyName(property.name)) return undefined;
    else keys.push(property.name.text);
  }
  return keys;
}

/** Returns the names that one use of the exports object adds, or undefined if they are unknown. */
function namesAddedAt(use: TS.Node): string[] | undefined {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) return [];
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return parent.left === use ? keysOf(parent.right) : undefined;
  if (!ts.isCallExpression(parent)) return undefined;
  const [first, second] = parent.arguments;
  if (!first || !second || parent.arguments.length > 3) return undefined;
  // TypeScript's `__exportStar(require("x"), exports)`.
  if (isRequire(first)) return [];
  if (ts.isStringLiteral(second)) return [second.text];
  return parent.arguments.length === 2 && first === use ? keysOf(second) : undefined;
}

/**
 * Returns the names that `code` exports through the whole object, as by `module.exports = { a: 1 }`.
 * Returns undefined if only running it would show them, as for `module.exports = create()`.
 */
export function wholeObjectExports(code: string): string[] | undefined {
  // esbuild's output lists its names in this dead code, for the lexer.
  if (!USES_WHOLE_OBJECT.test(code) || code.includes("0 && (module.exports = {")) return [];
  loadCompiler(loadWithCodeCache);
  const uses: TS.Node[] = [];
  const { file } = parse(code, "plain.js");
  walk(file, (node) => {
    if (isExportsObject(node)) uses.push(node);
  });
  const names = uses.map(namesAddedAt);
  return names.includes(undefined) ? undefined : (names as string[][]).flat();
}
