// Questions about a statement's place: whether it repeats, and what its neighbours are, for files
// that rely on automatic semicolon insertion.
import { ts, walk, type TS } from "../compiler.js";
import { countLeading } from "../text.js";

/** Whether `node` is in a loop, a function or a class, and so may run more than once. */
export function mayRepeat(node: TS.Node): boolean {
  const repeats = (each: TS.Node): boolean =>
    ts.isIterationStatement(each, false) || ts.isFunctionLike(each) || ts.isClassLike(each);
  return ts.findAncestor(node, repeats) !== undefined;
}

/** The statement before `statement`, if both are in a list. */
export function previousStatement(statement: TS.Node): TS.Node | undefined {
  const list: readonly TS.Node[] = (statement.parent as Partial<TS.Block>).statements ?? [];
  return list[countLeading(list, ({ pos }) => pos < statement.pos) - 1];
}

export function endsInSemicolon(statement: TS.Node): boolean {
  return statement.getSourceFile().text[statement.end - 1] === ";";
}

/** Whether most of the file's statements that may end in a semicolon do. */
export function usesSemicolons(file: TS.SourceFile): boolean {
  let lead = 0;
  walk(file, (node) => {
    if (
      ts.isExpressionStatement(node) ||
      ts.isVariableStatement(node) ||
      ts.isImportDeclaration(node)
    )
      lead += endsInSemicolon(node) ? 1 : -1;
  });
  return lead >= 0;
}

/** Whether a `(` or a backtick on the next line would continue the statement. */
export function isOpenEnded(statement: TS.Node | undefined): boolean {
  if (!statement || endsInSemicolon(statement)) return false;
  if (ts.isIfStatement(statement))
    return isOpenEnded(statement.elseStatement ?? statement.thenStatement);
  if (ts.isIterationStatement(statement, false)) return isOpenEnded(statement.statement);
  const kind = ts.SyntaxKind;
  const closed = [
    kind.Block,
    kind.TryStatement,
    kind.SwitchStatement,
    kind.ClassDeclaration,
    kind.InterfaceDeclaration,
  ];
  return (
    !closed.includes(statement.kind) && !(ts.isFunctionDeclaration(statement) && statement.body)
  );
}

/** Whether a block on the next line would become the statement's body. */
export function lacksBody(statement: TS.Node | undefined): boolean {
  if (!statement || endsInSemicolon(statement)) return false;
  return (
    (ts.isFunctionDeclaration(statement) || ts.isModuleDeclaration(statement)) && !statement.body
  );
}
