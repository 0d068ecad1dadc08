// Decides how an expansion names a value of the user's: a `parse`, or an enum with computed members.
import { specifierOf, ts, type TS } from "../compiler.js";
import { isInstalled, isRelative, relativePath } from "../project/paths.js";
import { WHOLE_MODULE, type ValueReference } from "./read-type.js";
import type { TypeProgram } from "./type-program.js";
import { resolveAlias } from "./type-kinds.js";
import { UnreadableType } from "./unreadable.js";

const SOURCE_EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

/** Returns the relative specifier of `file`, with an extension like those that the project writes. */
function relativeSpecifier(file: string, { root, resolver }: TypeProgram): string {
  const { options, resolved, configPath } = resolver;
  const path = relativePath(root.fileName, file);
  const [extension = "", isDeclaration, format = ""] = SOURCE_EXTENSION.exec(path) ?? [];
  const imports = root.statements.filter(ts.isImportDeclaration);
  const sampleOf = (statements: TS.Node[]): string | undefined =>
    statements
      .map((each) => specifierOf(each)?.text ?? "")
      .find((text) => isRelative(text) && (SOURCE_EXTENSION.test(text) || !/\.\w+$/.test(text)));
  const ofValue = sampleOf(imports.filter(({ importClause }) => !importClause?.phaseModifier));
  const style =
    ofValue ?? sampleOf(imports) ?? resolved.map(({ specifier }) => specifier).find(isRelative);
  const base = path.slice(0, path.length - extension.length);
  // tsc lets `import type` name a `.ts` file even where an import of a value may not.
  const mayNameSource =
    ofValue ??
    (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions || !configPath);
  if (style && /\.[cm]?tsx?$/.test(style) && mayNameSource && !isDeclaration) return path;
  const { Bundler, Node10 } = ts.ModuleResolutionKind;
  const omitsExtension = style
    ? !SOURCE_EXTENSION.test(style)
    : options.moduleResolution === Bundler || options.moduleResolution === Node10;
  if (omitsExtension && !format) return base;
  return extension === ".jsx" ? path : `${base}.${format}js`;
}

/** Whether `symbol` exists at run time: no import or export on the way to it says `type`. */
function isValue(symbol: TS.Symbol, checker: TS.TypeChecker): boolean {
  const chain = new Set([symbol]);
  for (const each of chain) {
    if (each.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
    const next = each.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(each);
    if (next) chain.add(next);
  }
  return true;
}

/** Returns the name under which `module` exports the value that `declaration` declares. */
function exportName(
  module: TS.Node,
  declaration: TS.Node,
  checker: TS.TypeChecker,
): string | undefined {
  const symbol = checker.getSymbolAtLocation(module);
  const whole = symbol?.exports?.get(ts.InternalSymbolName.ExportEquals);
  if (whole && declares(whole, declaration, checker) && isValue(whole, checker))
    return WHOLE_MODULE;
  const isAtRunTime = ({ name }: TS.Symbol): boolean =>
    checker.getPropertyOfType(checker.getTypeOfSymbol(symbol!), name) !== undefined;
  return (symbol && checker.getExportsOfModule(symbol))?.find(
    (each) => declares(each, declaration, checker) && isValue(each, checker) && isAtRunTime(each),
  )?.name;
}

function declares(
  symbol: TS.Symbol | undefined,
  declaration: TS.Node,
  checker: TS.TypeChecker,
): boolean {
  return (
    symbol !== undefined &&
    (resolveAlias(checker, symbol).declarations ?? []).some((each) => each === declaration)
  );
}

/** The modules to import `file`'s exports from, the best first. Another package goes by its name. */
function modulesFor(
  file: TS.SourceFile,
  program: TypeProgram,
): [specifier: string, module: TS.Node][] {
  const { reader, resolver, root } = program;
  const byPath = (): [string, TS.Node][] =>
    isInstalled(file.fileName) ? [] : [[relativeSpecifier(file.fileName, program), file]];
  const packageOf = ({ fileName }: TS.SourceFile): string | undefined =>
    reader.findUp(fileName, "package.json");
  const isInPackage = packageOf(file) === packageOf(root) && !isInstalled(file.fileName);
  if (isInPackage) return byPath();
  const byName = [...resolver.resolved].flatMap(
    ({ specifier, file: path }): [string, TS.Node][] => {
      const module = program.sourceFile(path);
      const isReachable =
        !isRelative(specifier) &&
        resolver.resolve(specifier, root.fileName)?.resolvedFileName === path;
      return module && isReachable ? [[specifier, module]] : [];
    },
  );
  return [...byName, ...byPath()];
}

/** Returns the variable by which `call` already reaches `declaration`. */
function variableFor(
  declaration: TS.NamedDeclaration,
  call: TS.Node,
  { checker }: TypeProgram,
): ValueReference | undefined {
  const name = declaration.name?.getText() ?? "";
  const symbol = checker.resolveName(
    name,
    call,
    ts.SymbolFlags.Value | ts.SymbolFlags.Alias,
    false,
  );
  if (!symbol || !declares(symbol, declaration, checker) || !isValue(symbol, checker))
    return undefined;
  const [own] = symbol.declarations!;
  const module = specifierOf(own!);
  if (module && exportName(module, declaration, checker) === undefined) return undefined;
  const isLocal = ts.findAncestor(
    own,
    (node) =>
      ts.isBlock(node) ||
      ts.isModuleBlock(node) ||
      ts.isCaseBlock(node) ||
      (ts.isFunctionLike(node) && node !== own),
  );
  return { name, properties: [], isLocal: isLocal !== undefined };
}

/** Returns how `call` can name the value that `declaration` declares, or throws if it cannot. */
export function referenceTo(
  declaration: TS.NamedDeclaration,
  call: TS.Node,
  program: TypeProgram,
): ValueReference {
  const { checker, root } = program;
  const inScope = variableFor(declaration, call, program);
  if (inScope) return inScope;
  const name = declaration.name?.getText() ?? "default";
  const file = declaration.getSourceFile();
  const outer = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
  const notExported = (): UnreadableType =>
    new UnreadableType(
      `\`${name}\` is needed at run time, and ${file.fileName} does not export it as a value`,
      `export \`${name}\` there, with no \`type\` in the export`,
    );
  if (outer) {
    const exported = exportName(outer.name, declaration, checker);
    if (exported === undefined) throw notExported();
    if (ts.isStringLiteral(outer.name))
      return { name: exported, properties: [], from: outer.name.text };
    const namespace = referenceTo(outer, call, program);
    return { ...namespace, properties: [...namespace.properties, exported] };
  }
  if (file === root)
    throw new UnreadableType(`a variable hides \`${name}\` here`, "give the variable another name");
  for (const [from, module] of modulesFor(file, program)) {
    const exported = exportName(module, declaration, checker);
    if (exported !== undefined) return { name: exported, properties: [], from };
  }
  if (!isInstalled(file.fileName)) throw notExported();
  throw new UnreadableType(
    `\`${name}\` is needed at run time, and no package that this file can import exports it as a value`,
    `import \`${name}\` in this file, from ${file.fileName}'s package`,
  );
}
