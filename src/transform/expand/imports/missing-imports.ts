// Guards calls such as `ask!(…)` that lack their import. The name may be a global of the program's
// own, which only shows at run time, so the check is emitted as code.
import type { Source } from "../../analyze/source.js";
import { missingImport } from "../../advice/macro-names.js";
import type { UnimportedCall } from "../../analyze/find-macros.js";
import { rangeOf, ts, type TS } from "../../compiler.js";
import type { TextEdit } from "../../text.js";
import { stringLiteral } from "../literals.js";
import { isOpenEnded, previousStatement } from "../statements.js";

/**
 * Source for the global `name`, which throws with the warning's text if there is no such global.
 */
function checkedGlobal(name: TS.Identifier, { nameIndex }: Source): string {
  const { message, help } = missingImport(name, []);
  const type = nameIndex.names.has("ReferenceError")
    ? "globalThis.ReferenceError"
    : "ReferenceError";
  const fail = `(() => { throw new ${type}(${stringLiteral(`${message}: ${help}`)}); })()`;
  return `(typeof ${name.text} === "undefined" ? ${fail} : ${name.text})`;
}

/** Whether a `(` in place of `name` could continue the statement before it. */
function needsSemicolon(name: TS.Identifier, removed: readonly TS.Node[]): boolean {
  const statement = ts.findAncestor(name, ts.isExpressionStatement);
  const previous = statement?.getStart() === name.getStart() && previousStatement(statement);
  return previous ? isOpenEnded(previous) || removed.includes(previous) : false;
}

/** Removes the `!` and the type arguments, which JavaScript cannot parse. */
function removeTypeSyntax({ bang, node }: UnimportedCall): TextEdit[] {
  const edits = [{ start: bang.end - 1, end: bang.end, newText: "" }];
  const children = node.getChildren();
  const open = children.find(({ kind }) => kind === ts.SyntaxKind.LessThanToken);
  const close = children.find(({ kind }) => kind === ts.SyntaxKind.GreaterThanToken);
  if (open && close) edits.push({ start: open.getStart(), end: close.end, newText: "" });
  return edits;
}

/** Edits that make each such call name its import. `removed` are the statements that other edits remove. */
export function checkUnimportedCalls(source: Source, removed: readonly TS.Node[]): TextEdit[] {
  return source.unimported.flatMap((call) => {
    const { name } = call;
    const newText = (needsSemicolon(name, removed) ? ";" : "") + checkedGlobal(name, source);
    return [
      { ...rangeOf(name), newText },
      ...(source.parsed.isJavaScript ? removeTypeSyntax(call) : []),
    ];
  });
}
