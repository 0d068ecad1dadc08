// Advice for a reader that is passed where its macro takes a prompt or a pattern, as in
// `input!(file)` and `scan!(file, "{}")`.
import type { CallSite } from "../analyze/find-macros.js";
import { FixedText, partsOf } from "../analyze/format-literal.js";
import type { Source } from "../analyze/source.js";
import { rangeOf, ts, withoutParentheses, type TS } from "../compiler.js";
import { replacement, type Problem } from "../diagnostic.js";
import { importMacros } from "../expand/imports/import-macros.js";
import { PACKAGE, type InputMacro } from "../macros.js";

const READER_TYPE = /^(?:\w+\.)?(?:String)?Reader$/;
/** How many variables to follow. The limit also ends a cycle. */
const MAX_DEPTH = 8;

/** The export of the package that `node` names, as `stdin` and `printbang.stdin` do. */
function exportNamedBy(node: TS.Node, { bindings, scope }: Source): string | undefined {
  const isMember = ts.isPropertyAccessExpression(node);
  const name = (isMember ? node.expression : node).getText();
  const binding = bindings.find(
    ({ module, local, declaration }) =>
      module === PACKAGE && local === name && scope.reaches(local, declaration, node),
  );
  if (!isMember) return binding?.imported;
  return binding && binding.imported === undefined ? node.name.text : undefined;
}

/** Whether the syntax shows that `value` is a reader. */
function isReader(value: TS.Node, source: Source, depthLeft: number = MAX_DEPTH): boolean {
  const node = withoutParentheses(value);
  if (ts.isCallExpression(node)) return exportNamedBy(node.expression, source) === "openReader";
  if (ts.isNewExpression(node)) return exportNamedBy(node.expression, source) === "StringReader";
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((each) => isReader(each, source, depthLeft));
  if (exportNamedBy(node, source) === "stdin") return true;
  if (!ts.isIdentifier(node) || depthLeft === 0) return false;
  const declaration = source.scope.values.declarationOf(node, node);
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
    return false;
  const { type, initializer } = declaration;
  if (type) return READER_TYPE.test(type.getText());
  return initializer !== undefined && isReader(initializer, source, depthLeft - 1);
}

function isPattern(node: TS.Node): boolean {
  const parts = partsOf(withoutParentheses(node)) ?? [];
  return parts.some((part) => part instanceof FixedText && part.text.includes("{"));
}

/** The problem of `scan!(file, "{}")`, whose two arguments are the wrong way round. */
function patternSecond(
  macro: InputMacro,
  node: TS.CallExpression,
  { scope }: Source,
): Problem | undefined {
  const [first, second] = node.arguments;
  if (!first || !second || ts.isSpreadElement(first)) return undefined;
  if (!isPattern(second) || isPattern(scope.values.constantOf(first))) return undefined;
  const type = node.typeArguments?.[0];
  const callee = `${node.expression.getText()}${type ? `<${type.getText()}>` : ""}`;
  const args = [second, first, ...node.arguments.slice(2)].map((each) => each.getText());
  const edits = [
    { ...rangeOf(first), newText: second.getText() },
    { ...rangeOf(second), newText: first.getText() },
  ];
  return {
    code: "wrong-arguments",
    message: `\`${macro.name}!\` takes its pattern first`,
    help: `write \`${callee}(${args.join(", ")})\``,
    fix: { title: "Swap the arguments", edits },
    ...rangeOf(first),
  };
}

/** The advice to call `scan!` or `tryScan!`, with the import that it needs. */
function scanAdvice(
  macro: InputMacro,
  node: TS.CallExpression,
  type: TS.Node,
  reader: TS.Node,
  source: Source,
): Pick<Problem, "help" | "fix"> {
  const name = macro.mayEnd ? "tryScan" : "scan";
  const imported = source.bindings.find(
    (each) =>
      each.module === PACKAGE &&
      each.imported === name &&
      source.scope.reaches(each.local, each.declaration, node),
  );
  const call = `${imported?.local ?? name}!<${type.getText()}>("{}", ${reader.getText()})`;
  const help = `to read its next line, write \`${call}\``;
  // The name is the program's own, so an import of it would clash.
  if (!imported && source.parsed.resolve(name, node)) return { help };
  const imports = imported ? [] : importMacros(source, [[name, name]], node.getStart());
  const edits = [...imports, { ...rangeOf(node), newText: call }];
  return { help, fix: { title: `Use \`${name}!\``, edits } };
}

function readLineAdvice(node: TS.CallExpression, reader: TS.Node): Pick<Problem, "help" | "fix"> {
  const owner = ts.isConditionalExpression(reader) ? `(${reader.getText()})` : reader.getText();
  const call = `${owner}.readLine()`;
  return {
    help: `to read its next line, write \`${call}\`, which returns \`undefined\` at the end`,
    fix: replacement("Use `readLine`", rangeOf(node), call),
  };
}

/** The problem of `input!(file)`. */
function readerAsPrompt(
  macro: InputMacro,
  node: TS.CallExpression,
  source: Source,
): Problem | undefined {
  const [reader, extra] = node.arguments;
  if (!reader || extra || !isReader(reader, source)) return undefined;
  const type = node.typeArguments?.[0];
  return {
    code: "wrong-arguments",
    message: `\`${macro.name}!\` takes a prompt, and reads only stdin`,
    ...(type ? scanAdvice(macro, node, type, reader, source) : readLineAdvice(node, reader)),
    ...rangeOf(reader),
  };
}

/** Returns the problem, if a call has a reader in the place of its prompt or its pattern. */
export function misplacedReader({ macro, node }: CallSite, source: Source): Problem | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  if (macro.kind === "input") return readerAsPrompt(macro, node, source);
  const takesPattern = macro.kind === "scan" || macro.kind === "lines";
  return takesPattern ? patternSecond(macro, node, source) : undefined;
}
