// Resolves the names in a type to their declarations, within one file.
import { resolveTypeName, ts, type TS } from "../../compiler.js";
import { CORE, PACKAGE } from "../../macros.js";

/** Whether `node` declares only a value, which may share its name with a type. */
function declaresValue(node: TS.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isModuleDeclaration(node)
  );
}

/** The declarations of a type name, by TypeScript's scopes. An enum or an interface may have several. */
function declarationsOf(name: TS.Node): TS.Node[] {
  if (!ts.isIdentifier(name)) return [];
  return resolveTypeName(name)?.declarations?.filter((each) => !declaresValue(each)) ?? [];
}

/** The declarations that `type` refers to, if it is a plain name, as a type or after `extends`. */
export function declarationsOfType(type: TS.Node): TS.Node[] {
  if (ts.isTypeReferenceNode(type)) return declarationsOf(type.typeName);
  return ts.isExpressionWithTypeArguments(type) ? declarationsOf(type.expression) : [];
}

/** Whether a declaration is part of an import from this package. */
function isOurs(declaration: TS.Node | undefined): boolean {
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node),
  );
  const source =
    statement &&
    (ts.isImportDeclaration(statement) ? statement.moduleSpecifier : statement.moduleReference);
  return [PACKAGE, CORE].includes(/["'](.*)["']/.exec(source?.getText() ?? "")?.[1] ?? "");
}

/** Whether `type` is that export of the package. A file that declares none need not import it. */
export function isPackageType(
  type: TS.TypeNode,
  exported: "Int" | "Split",
): type is TS.TypeReferenceNode | TS.ImportTypeNode {
  if (ts.isImportTypeNode(type)) {
    return (
      type.qualifier?.getText() === exported &&
      [PACKAGE, CORE].includes(type.argument.getText().slice(1, -1))
    );
  }
  if (!ts.isTypeReferenceNode(type)) return false;
  const name = type.typeName;
  if (ts.isQualifiedName(name))
    return name.right.text === exported && isOurs(declarationsOf(name.left)[0]);
  const [declaration] = declarationsOf(name);
  if (!declaration) return name.text === exported;
  return (
    ts.isImportSpecifier(declaration) &&
    (declaration.propertyName ?? declaration.name).text === exported &&
    isOurs(declaration)
  );
}

/** The members that `type` stands for, if it is an enum of this file, or one member of one. */
export function enumMembersOf(type: TS.TypeNode): TS.EnumMember[] | undefined {
  if (!ts.isTypeReferenceNode(type)) return undefined;
  const name = type.typeName;
  const members = declarationsOf(ts.isQualifiedName(name) ? name.left : name)
    .filter(ts.isEnumDeclaration)
    .flatMap((each) => each.members)
    .filter((member) => !ts.isQualifiedName(name) || keyOf(member) === name.right.text);
  return members.length > 0 ? members : undefined;
}

/** A property's name, unless it is computed or a number. */
export function keyOf({ name }: { name?: TS.PropertyName | undefined }): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}
