// esbuild turns each top-level `const` and `let` of a bundle into a `var`, which V8 does not treat
// as a constant. That slows buffered printing by a third, so the constants are turned back.
import ts from "typescript";

/** The names that are assigned to anywhere in `file`, whatever their scope. */
function assignedNames(file) {
  const names = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node) && ts.isAssignmentTarget(node)) names.add(node.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}

/** Returns `code` with `const` for each top-level `var` that keeps its first value. */
export function restoreConst(code) {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  const assigned = assignedNames(file);
  const isConstant = ({ name, initializer }) =>
    initializer && !(name.elements ?? [{ name }]).some((each) => assigned.has(each.name?.text));
  const starts = file.statements
    .filter((statement) => ts.isVariableStatement(statement))
    .map(({ declarationList }) => declarationList)
    .filter((list) => list.getText().startsWith("var ") && list.declarations.every(isConstant))
    .map((list) => list.getStart());
  return starts.reduceRight(
    (text, start) => `${text.slice(0, start)}const${text.slice(start + "var".length)}`,
    code,
  );
}
