// Finds a macro whose result is used though it returns none, or dropped though it does nothing
// else.
import { doesIo, type MacroCall } from "../transform/analyze/call.js";
import { isDropped, outermostWithValue } from "../transform/analyze/discarded-values.js";
import { isFallback } from "../transform/analyze/values.js";
import { ts, type TS } from "../transform/compiler.js";
import type { Problem } from "../transform/diagnostic.js";
import { iterates, readsInput, takesFormat } from "../transform/macros.js";

/** Whether a type annotation excludes `void`. A named type might include it. */
function demandsValue(type: TS.TypeNode | undefined): boolean {
  if (!type) return false;
  if (ts.isUnionTypeNode(type)) return type.types.every(demandsValue);
  if (ts.isTypeReferenceNode(type))
    return type.typeName.getText() === "Promise" && demandsValue(type.typeArguments?.[0]);
  const { StringKeyword, NumberKeyword, BigIntKeyword, BooleanKeyword, ArrayType } = ts.SyntaxKind;
  return [StringKeyword, NumberKeyword, BigIntKeyword, BooleanKeyword, ArrayType].includes(
    type.kind,
  );
}

function isUsed(outer: TS.Node): boolean {
  const { parent } = outer;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return demandsValue(ts.findAncestor(parent, ts.isFunctionLike)?.type);
  if (ts.isVariableDeclaration(parent) && parent.type)
    return parent.type.kind !== ts.SyntaxKind.VoidKeyword;
  // `(x) => println!("{x}") || x` prints on the way, and is meant to.
  if (isFallback(parent) && ts.isArrowFunction(outermostWithValue(parent).parent)) return false;
  const isIgnored =
    ts.isVoidExpression(parent) || ts.isYieldExpression(parent) || ts.isJsxExpression(parent);
  return !isIgnored && !isDropped(outer);
}

function returnsVoid({ macro, expressions }: MacroCall): boolean {
  if (macro.kind === "dbg") return expressions.length === 0;
  // The transform itself reports `prompt!` and `eprompt!`.
  return macro.kind === "print" || macro.kind === "flush";
}

/**
 * Reports a use of a macro that returns nothing. If the call is an argument, that node is returned
 * too: the caller must check that the parameter does not accept `void`.
 */
export function missingValue(
  call: MacroCall,
): { problem: Problem; argument: TS.Node | undefined } | undefined {
  if (!returnsVoid(call)) return undefined;
  const outer = outermostWithValue(call.node);
  if (!isUsed(outer)) return undefined;
  const { parent } = outer;
  const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== outer;
  const { macro, start, end } = call;
  let help = `call it as a statement${takesFormat(macro) ? "; to get the text, use `format!`" : ""}`;
  if (isArgument) help += `; to run it later, pass \`() => ${macro.name}!(…)\``;
  const message = `\`${macro.name}!\` gives no value, but its value is used`;
  return {
    problem: { code: "no-value", severity: "warning", message, help, start, end },
    argument: isArgument ? outer : undefined,
  };
}

function isResultOfForEach({ parent }: TS.Node): boolean {
  if (!ts.isArrowFunction(parent) || !ts.isCallExpression(parent.parent)) return false;
  const callee = parent.parent.expression;
  return ts.isPropertyAccessExpression(callee) && callee.name.text === "forEach";
}

function isInTryBlock(node: TS.Node): boolean {
  const block = ts.findAncestor(node, (each) => ts.isBlock(each) && ts.isTryStatement(each.parent));
  return block !== undefined && (block.parent as TS.TryStatement).tryBlock === block;
}

/** Reports a macro with no side effect, such as `format!`, whose result is dropped. */
export function unusedValue(call: MacroCall): Problem | undefined {
  if (doesIo(call) && !iterates(call.macro)) return undefined;
  const { macro, node, start, end } = call;
  const outer = outermostWithValue(node);
  if (!isDropped(outer) && !isResultOfForEach(outer)) return undefined;
  // Inside `try`, `scan!` or `parse!` may be called only to see whether it throws.
  if (readsInput(macro) && !iterates(macro) && !macro.mayEnd && isInTryBlock(node))
    return undefined;
  return {
    code: "unused-value",
    severity: "warning",
    message: `\`${macro.name}!\` only makes a value, and that value is dropped`,
    help: readsInput(macro)
      ? "use the result, or put `void` before the call to drop it on purpose"
      : "to print the text, use `print!` or `println!`",
    start,
    end,
  };
}
