// Finds the local names that a file gives to our modules and their exports.
import { ts, withParentheses, type ParsedFile, type TS } from "../compiler.js";

/** A local name for one of our modules, or for one of its exports. */
export interface Binding {
  module: string;
  /** The export's name, or `undefined` for the whole module. */
  imported: string | undefined;
  local: string;
  declaration: TS.Node;
}

function fromImport(statement: TS.ImportDeclaration, module: string): Binding[] {
  const clause = statement.importClause;
  const names =
    clause?.phaseModifier === ts.SyntaxKind.TypeKeyword ? undefined : clause?.namedBindings;
  if (!names) return [];
  if (ts.isNamespaceImport(names)) {
    return [{ module, imported: undefined, local: names.name.text, declaration: names }];
  }
  return names.elements
    .filter((element) => !element.isTypeOnly)
    .map((element) => ({
      module,
      imported: (element.propertyName ?? element.name).text,
      local: element.name.text,
      declaration: element,
    }));
}

/** The variables that `value`, an expression for a whole module, is assigned to. */
export function fromVariable(value: TS.Node, module: string): Binding[] {
  let outer = withParentheses(value);
  while (ts.isAwaitExpression(outer.parent) || ts.isAsExpression(outer.parent)) {
    outer = withParentheses(outer.parent);
  }
  const declaration = outer.parent;
  if (!ts.isVariableDeclaration(declaration) || declaration.initializer !== outer) return [];
  const { name } = declaration;
  if (ts.isIdentifier(name))
    return [{ module, imported: undefined, local: name.text, declaration }];
  if (!ts.isObjectBindingPattern(name)) return [];
  return name.elements.flatMap((element) => {
    const key = element.propertyName ?? element.name;
    const isPlain = (ts.isIdentifier(key) || ts.isStringLiteral(key)) && !element.dotDotDotToken;
    return isPlain && ts.isIdentifier(element.name)
      ? [{ module, imported: key.text, local: element.name.text, declaration: element }]
      : [];
  });
}

/** The names that an `import`, an `import()` or a `require()` of `specifier` declares. */
export function bindingsOf(specifier: TS.StringLiteralLike): Binding[] {
  const { parent, text: module } = specifier;
  if (ts.isImportDeclaration(parent)) return fromImport(parent, module);
  if (ts.isExternalModuleReference(parent)) {
    const declaration = parent.parent;
    return [{ module, imported: undefined, local: declaration.name.text, declaration }];
  }
  const loads =
    ts.isCallExpression(parent) && /^(?:require|import)$/.test(parent.expression.getText());
  return loads ? fromVariable(parent, module) : [];
}

/**
 * Returns source for the export `name` through a binding, such as `stdout` or `pb.stdout`. Returns
 * `undefined` if the binding is for another export, or is shadowed at `location`.
 */
export function referenceThrough(
  { imported, local, declaration }: Binding,
  name: string,
  location: TS.Node,
  parsed: ParsedFile,
): string | undefined {
  if ((imported ?? name) !== name) return undefined;
  if (parsed.resolve(local, location)?.declarations?.[0] !== declaration) return undefined;
  return imported ? local : `${local}.${name}`;
}
