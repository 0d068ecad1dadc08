// Resolves the names in a type to their declarations, within one file.
import { ts, type TS } from "../../compiler.js";
import { CORE, PACKAGE } from "../../macros.js";

function declaredBy(node: TS.Node): (TS.Node & { name?: TS.Node | undefined })[] {
  if (ts.isImportDeclaration(node)) {
    const { importClause: clause } = node;
    const names = clause?.namedBindings;
    return [
      ...(clause ? [clause] : []),
      ...(names ? (ts.isNamedImports(names) ? names.elements : [names]) : []),
    ];
  }
  const declares =
    ts.isTypeAliasDeclaration(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isImportEqualsDeclaration(node);
  return declares ? [node] : [];
}

const tables = new WeakMap<TS.Node, Map<string, TS.Node[]>>();

/** The types that a block or a generic declares, by name. Cached in `tables`. */
function typesIn(scope: TS.Node): Map<string, TS.Node[]> | undefined {
  const { typeParameters, statements } = scope as Partial<Record<string, readonly TS.Node[]>> &
    TS.Node;
  if (!typeParameters && !statements) return undefined;
  if (!tables.has(scope)) {
    const table = new Map<string, TS.Node[]>();
    for (const node of [...(typeParameters ?? []), ...(statements ?? [])].flatMap(declaredBy)) {
      const name = (node.name as TS.Identifier | undefined)?.text;
      if (name) table.set(name, [...(table.get(name) ?? []), node]);
    }
    tables.set(scope, table);
  }
  return tables.get(scope);
}

/** The nearest declarations of a type name. An enum or an interface may have several. */
export function declarationsOf(name: TS.Node): TS.Node[] {
  if (!ts.isIdentifier(name)) return [];
  const scope = ts.findAncestor(name, (node) => typesIn(node)?.has(name.text) ?? false);
  return scope ? typesIn(scope)!.get(name.text)! : [];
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
