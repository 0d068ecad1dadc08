// Finds which imports and globals some types depend on, by following names from file to file.
//
// A type checker wants a whole program, and a file's imports soon reach thousands of files. Only a
// few hold what its types are made of. This search may find too many, which only costs time. If it
// finds too few, the checker reports a name that it cannot resolve, and is then given everything.
// No name leads to a file that adds to a module, so `addAugmentations` looks for those.
import { roleOf } from "../analyze/name-index.js";
import { hasModifier, nameResolver, specifierOf, ts, walk, type TS } from "../compiler.js";
import { CORE, PACKAGE } from "../macros.js";
import { isRelative } from "../project/paths.js";
import { MINIMAL_NAMES } from "./built-in-declarations.js";
import type { ModuleResolver } from "../project/module-resolver.js";
import type { SourceFiles } from "./source-files.js";

/** The modules that built-in-declarations.ts declares. */
const BUILT_IN_MODULES = [PACKAGE, CORE, "node:url"];
/** Stands for every export of a module. */
const ALL = "*";

/** The export that an import or a re-export takes from its module, unless it takes them all. */
export function importedName(declaration: TS.Node): string | undefined {
  if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration))
    return (declaration.propertyName ?? declaration.name).text;
  return ts.isImportClause(declaration) ? "default" : undefined;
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

/** Whether a `declare module` in another file could add to `declaration`. */
function canBeAugmented(declaration: TS.Node): boolean {
  const canMerge =
    ts.isInterfaceDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration) ||
    ts.isClassDeclaration(declaration) ||
    ts.isModuleDeclaration(declaration);
  if (!canMerge) return false;
  const file = declaration.getSourceFile();
  const exportsByName = (statement: TS.Statement): boolean =>
    ts.isExportAssignment(statement) ||
    (ts.isExportDeclaration(statement) && statement.exportClause?.getText() !== "{}");
  return (
    file.isDeclarationFile ||
    hasModifier(declaration, ts.ModifierFlags.Export) ||
    file.statements.some(exportsByName)
  );
}

function isBody(node: TS.Node): boolean {
  return ts.isFunctionLike(node.parent) && "body" in node.parent && node.parent.body === node;
}

export class NeededImports {
  /** The global names that the types use. */
  readonly globals: Map<string, TS.SymbolFlags> = new Map();
  /** Whether the types may depend on more of TypeScript's library than the minimal one has. */
  needsLibrary: boolean = false;
  /** Whether an import resolves to no file, or a `declare module` takes that file's place. */
  needsAmbientModule: boolean = false;
  /** Whether a file that no import leads to could change the types. */
  isOpen: boolean = false;
  /** The files that add to a needed module. */
  readonly augmenters: Set<TS.SourceFile> = new Set();
  private readonly files: SourceFiles;
  private readonly resolver: ModuleResolver;
  private readonly specifiers: Map<TS.SourceFile, Set<string>> = new Map();
  /** The declarations to search. The loop in `searchAll` also visits those that it adds. */
  private readonly nodes: Set<TS.Node>;
  private readonly searched: Set<TS.Node> = new Set();
  private readonly visitedExports: Set<string> = new Set();

  constructor(types: TS.Node[], files: SourceFiles, resolver: ModuleResolver) {
    this.files = files;
    this.resolver = resolver;
    this.nodes = new Set(types);
    this.enter(files.root);
    this.searchAll();
  }

  /** Takes in each `declare module` among `candidates` that bears on a needed module. */
  addAugmentations(candidates: TS.SourceFile[]): void {
    for (;;) {
      const found = candidates.filter((file) => !this.augmenters.has(file) && this.augments(file));
      if (found.length === 0) return;
      for (const file of found) {
        this.augmenters.add(file);
        this.enter(file);
      }
      this.searchAll();
    }
  }

  has(importer: TS.SourceFile, specifier: string): boolean {
    return isJavaScript(importer) || (this.specifiers.get(importer)?.has(specifier) ?? false);
  }

  private augments(file: TS.SourceFile): boolean {
    return file.statements.filter(ts.isModuleDeclaration).some(({ name }) => {
      if (!ts.isStringLiteral(name)) return false;
      if (ts.isExternalModule(file)) {
        const path = this.resolver.resolve(name.text, file.fileName, name)?.resolvedFileName;
        return [...this.specifiers.keys()].some(({ fileName }) => fileName === path);
      }
      this.needsAmbientModule ||= [...this.specifiers.values()].some((all) => all.has(name.text));
      return false;
    });
  }

  private searchAll(): void {
    for (const node of this.nodes) {
      if (this.searched.has(node)) continue;
      this.searched.add(node);
      this.search(node);
    }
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
        // A type that uses another file's global gets the whole project.
        if (file === this.files.root) this.nodes.add(statement);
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
    const path = this.resolver.resolve(
      specifier.text,
      importer.fileName,
      specifier,
    )?.resolvedFileName;
    const file = path === undefined ? undefined : this.files.get(path);
    if (file) this.enter(file);
    return file;
  }

  private followExport(specifier: TS.StringLiteralLike, name: string): void {
    const file = this.load(specifier);
    if (BUILT_IN_MODULES.includes(specifier.text)) return;
    this.needsAmbientModule ||= !file;
    this.isOpen ||= name === ALL || !isRelative(specifier.text);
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
      this.isOpen ||= canBeAugmented(node);
    }
  }

  private search(declaration: TS.Node): void {
    const specifier = ts.isImportTypeNode(declaration) ? undefined : specifierOf(declaration);
    if (specifier) return this.followExport(specifier, importedName(declaration) ?? ALL);
    walk(declaration, (node) => {
      if (node !== declaration && isIrrelevant(node)) return false;
      if (ts.isIdentifier(node) && roleOf(node) === "use") this.followName(node);
      else if (ts.isImportTypeNode(node)) {
        const module = specifierOf(node);
        const name = node.qualifier?.getFirstToken() ?? node.qualifier;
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
    const type = resolve(Type | Namespace);
    const value = resolve(Value);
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
    this.isOpen = true;
    this.globals.set(name.text, isType ? Type | Namespace : Value);
  }
}

function isJavaScript(file: TS.SourceFile): boolean {
  return (file.flags & ts.NodeFlags.JavaScriptFile) !== 0 && !file.fileName.endsWith(".json");
}
