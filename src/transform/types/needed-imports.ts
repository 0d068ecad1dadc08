// Finds which imports and globals some types depend on, by following names from file to file.
//
// A type checker wants a whole program, and a file's imports soon reach thousands of files. Only a
// few hold what its types are made of. This search may find too many, which only costs time. If it
// finds too few, the checker reports a name that it cannot resolve, and is then given everything.
import { roleOf } from "../analyze/name-index.js";
import { nameResolver, ts, walk, type TS } from "../compiler.js";
import { CORE, PACKAGE } from "../macros.js";
import { MINIMAL_NAMES } from "./built-in-declarations.js";
import type { ModuleResolver } from "./module-resolver.js";
import type { SourceFiles } from "./source-files.js";

/** The modules that built-in-declarations.ts declares. */
const BUILT_IN_MODULES = [PACKAGE, CORE, "node:url"];
/** Stands for every export of a module. */
const ALL = "*";

/** The string that names the module of an import, a re-export or a part of either. */
export function specifierOf(declaration: TS.Node): TS.StringLiteralLike | undefined {
  for (let node = declaration; node.parent; node = node.parent) {
    let specifier: TS.Node | undefined;
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      specifier = node.moduleSpecifier;
    else if (
      ts.isImportEqualsDeclaration(node) &&
      ts.isExternalModuleReference(node.moduleReference)
    )
      specifier = node.moduleReference.expression;
    else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
      specifier = node.argument.literal;
    if (specifier) return ts.isStringLiteralLike(specifier) ? specifier : undefined;
  }
  return undefined;
}

/** The export that an import or a re-export takes from its module. */
function importedName(declaration: TS.Node): string {
  if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration))
    return (declaration.propertyName ?? declaration.name).text;
  return ts.isImportClause(declaration) ? "default" : ALL;
}

function isInType({ parent }: TS.Node): boolean {
  while (ts.isQualifiedName(parent)) parent = parent.parent;
  if (ts.isExpressionWithTypeArguments(parent)) return !ts.isClassLike(parent.parent.parent);
  return ts.isTypeReferenceNode(parent);
}

/** Whether `node` is code that has no say in any type that can be read. */
function isIrrelevant(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node)) return true;
  if (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isParameter(parent)
  )
    return node === parent.initializer && parent.type !== undefined;
  if (!isBody(node)) return false;
  const { type, name } = parent as TS.FunctionLikeDeclaration;
  return type !== undefined || (ts.isClassLike(parent.parent) && name?.getText() !== "parse");
}

function isBody(node: TS.Node): boolean {
  return ts.isFunctionLike(node.parent) && "body" in node.parent && node.parent.body === node;
}

export class NeededImports {
  /** The global names that the types use. */
  readonly globals: Map<string, TS.SymbolFlags> = new Map();
  /** Whether the types may depend on more of TypeScript's library than the minimal one has. */
  needsLibrary: boolean = false;
  /** Whether an import resolves to no file. An ambient declaration may still provide it. */
  hasUnresolvedImport: boolean = false;
  private readonly files: SourceFiles;
  private readonly resolver: ModuleResolver;
  private readonly specifiers: Map<TS.SourceFile, Set<string>> = new Map();
  /** The declarations to search. The loop in the constructor also visits those that it adds. */
  private readonly nodes: Set<TS.Node>;
  private readonly visitedExports: Set<string> = new Set();

  constructor(types: TS.Node[], files: SourceFiles, resolver: ModuleResolver) {
    this.files = files;
    this.resolver = resolver;
    this.nodes = new Set(types);
    this.enter(files.root);
    for (const node of this.nodes) this.search(node);
  }

  has(importer: TS.SourceFile, specifier: string): boolean {
    return isJavaScript(importer) || (this.specifiers.get(importer)?.has(specifier) ?? false);
  }

  /** Notes that `file` is in the program, where it may add to the declarations of others. */
  private enter(file: TS.SourceFile): void {
    if (this.specifiers.has(file)) return;
    this.specifiers.set(file, new Set());
    // JavaScript has its types in comments and assignments, which this search does not follow.
    if (isJavaScript(file)) this.needsLibrary = true;
    for (const statement of file.statements) {
      if (ts.isModuleDeclaration(statement) && ts.isStringLiteral(statement.name)) {
        this.nodes.add(statement);
        this.load(statement.name);
      } else if (ts.isModuleDeclaration(statement) && statement.name.text === "global") {
        this.nodes.add(statement);
      } else if (ts.isImportDeclaration(statement) && !statement.importClause) {
        const specifier = specifierOf(statement);
        if (specifier && /^\..*\/[^.]*(?:\.[cm]?[jt]s)?$/.test(specifier.text))
          this.load(specifier);
      }
    }
  }

  private load(specifier: TS.StringLiteralLike): TS.SourceFile | undefined {
    if (BUILT_IN_MODULES.includes(specifier.text)) return undefined;
    const importer = specifier.getSourceFile();
    this.specifiers.get(importer)!.add(specifier.text);
    const path = this.resolver.resolve(specifier.text, importer.fileName)?.resolvedFileName;
    const file = path === undefined ? undefined : this.files.get(path);
    if (file) this.enter(file);
    return file;
  }

  private followExport(specifier: TS.StringLiteralLike, name: string): void {
    const file = this.load(specifier);
    if (!file) this.hasUnresolvedImport ||= !BUILT_IN_MODULES.includes(specifier.text);
    const key = `${file?.fileName}\0${name}`;
    if (!file || isJavaScript(file) || this.visitedExports.has(key)) return;
    this.visitedExports.add(key);
    const exports = nameResolver().getSymbolAtLocation(file)?.exports;
    const own = exports?.get(ts.escapeLeadingUnderscores(name));
    if (own) return this.add(own);
    exports?.forEach((symbol, exported) => {
      if (exported === ts.InternalSymbolName.ExportStar)
        for (const star of symbol.declarations ?? []) this.followExport(specifierOf(star)!, name);
      else if (name === ALL || exported === ts.InternalSymbolName.ExportEquals) this.add(symbol);
    });
  }

  private add(symbol: TS.Symbol | undefined): void {
    for (const declaration of symbol?.declarations ?? []) {
      // A name in a pattern has the type of a part of the whole initializer.
      let node: TS.Node = declaration;
      while (ts.isBindingElement(node)) node = node.parent.parent;
      this.nodes.add(node);
    }
  }

  private search(declaration: TS.Node): void {
    const specifier = ts.isImportTypeNode(declaration) ? undefined : specifierOf(declaration);
    if (specifier) return this.followExport(specifier, importedName(declaration));
    walk(declaration, (node) => {
      if (node !== declaration && isIrrelevant(node)) return false;
      if (ts.isIdentifier(node) && roleOf(node) === "use") this.followName(node);
      else if (ts.isImportTypeNode(node)) {
        const [module, name] = [
          specifierOf(node),
          node.qualifier?.getFirstToken() ?? node.qualifier,
        ];
        if (module) this.followExport(module, name?.getText() ?? ALL);
      } else if (ts.isConditionalTypeNode(node)) this.needsLibrary = true;
      return true;
    });
  }

  private followName(name: TS.Identifier): void {
    const { Type, Namespace, Value, Alias } = ts.SymbolFlags;
    const resolve = (meaning: TS.SymbolFlags): TS.Symbol | undefined =>
      nameResolver().resolveName(name.text, name, meaning | Alias, true);
    // Both are followed, since a type's `parse` is in the value of the same name.
    const [type, value] = [resolve(Type | Namespace), resolve(Value)];
    // Of `import * as all`, `all.Name` needs only one export.
    const module = (type ?? value)?.declarations?.find(ts.isNamespaceImport);
    const { parent } = name;
    const member = ts.isQualifiedName(parent)
      ? parent.right
      : ts.isPropertyAccessExpression(parent) && parent.name;
    if (module && member) return this.followExport(specifierOf(module)!, member.text);
    this.add(type);
    this.add(value);
    const isType = isInType(name);
    if (isType ? type : (value ?? type)) return;
    if (isType ? MINIMAL_NAMES.has(name.text) || name.text === "const" : name.text === "undefined")
      return;
    // What a function's body gets from a missing global is `any`, which is never read by mistake.
    if (ts.findAncestor(name, (node) => node.parent && isBody(node))) return;
    this.needsLibrary = true;
    this.globals.set(name.text, isType ? Type | Namespace : Value);
  }
}

function isJavaScript(file: TS.SourceFile): boolean {
  return (file.flags & ts.NodeFlags.JavaScriptFile) !== 0 && !file.fileName.endsWith(".json");
}
