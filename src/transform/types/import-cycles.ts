// Warns where an import that the expansion adds makes a cycle that crashes: it runs another module
// first, and that module needs a value of the macro's file while it loads.
import { roleOf } from "../analyze/name-index.js";
import { hasModifier, nameResolver, rangeOf, specifierOf, ts, walk, type TS } from "../compiler.js";
import type { Report } from "../diagnostic.js";
import { isInstalled, relativePath } from "../project/paths.js";
import { importedName } from "./needed-imports.js";
import { allPartsOf, type ReadType, type ValueReference } from "./read-type.js";
import { SourceFiles } from "./source-files.js";
import type { TypeProgram } from "./type-program.js";

interface Crash {
  /** The modules from the added import to the one that crashes. */
  chain: TS.SourceFile[];
  /** What that one uses too early. */
  name: string;
}

/** A use of an imported name as a value. */
interface Use {
  node: TS.Identifier;
  declaration: TS.Node;
  specifier: TS.StringLiteralLike;
}

function referencesOf(type: ReadType): ValueReference[] {
  if (type.kind === "self-parsing") return [type.owner];
  if (type.kind !== "enum") return [];
  return type.members.flatMap(({ value }) => (typeof value === "object" ? [value] : []));
}

function isErased(node: TS.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  return ts.isInterfaceDeclaration(node) || ts.isTypeOnlyImportOrExportDeclaration(node);
}

function usesOfImports(file: TS.SourceFile): Use[] {
  const uses: Use[] = [];
  walk(file, (node) => {
    if (isErased(node)) return false;
    if (!ts.isIdentifier(node) || roleOf(node) !== "use") return true;
    const { Value, Alias } = ts.SymbolFlags;
    const symbol = nameResolver().resolveName(node.text, node, Value | Alias, true);
    const declaration = symbol?.declarations?.[0];
    const specifier = declaration && specifierOf(declaration);
    if (specifier && !isErased(declaration)) uses.push({ node, declaration, specifier });
    return true;
  });
  return uses;
}

/** Whether a name is evaluated as its module loads, and not later by a call or by `new`. */
function isUsedOnLoad(name: TS.Identifier): boolean {
  const isDeferred = (node: TS.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isExportSpecifier(node) ||
    (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.ModifierFlags.Static));
  return !ts.findAncestor(name, isDeferred);
}

/** The export that `declaration` takes from another module. Of a whole module, `use` picks one. */
function usedExport(declaration: TS.Node, use?: TS.Identifier): string {
  const member = use && ts.isPropertyAccessExpression(use.parent) ? use.parent.name.text : "";
  return importedName(declaration) ?? member;
}

/** Whether a symbol has its value only once its module has run. A function has it from the start. */
function isSetLate({ flags }: TS.Symbol): boolean {
  return (flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias) & ~ts.SymbolFlags.Function) !== 0;
}

export class ImportCycles {
  private readonly program: TypeProgram;
  private readonly crashes: Map<string, Crash | undefined> = new Map();
  private files: SourceFiles | undefined;

  constructor(program: TypeProgram) {
    this.program = program;
  }

  /** Reports at `argument` if `type` needs an import that would crash. */
  check(type: ReadType, argument: TS.Node, report: Report): void {
    const { root } = this.program;
    const shown = ({ fileName }: TS.SourceFile): string => relativePath(root.fileName, fileName);
    const references = allPartsOf(type).flatMap(referencesOf);
    for (const from of new Set(references.flatMap((each) => each.from ?? []))) {
      if (!this.crashes.has(from)) this.crashes.set(from, this.crashOf(from));
      const crash = this.crashes.get(from);
      if (!crash) continue;
      const cycle = [root, ...crash.chain, root].map(shown).join(" -> ");
      const user = shown(crash.chain.at(-1)!);
      report({
        ...rangeOf(argument),
        code: "import-cycle",
        severity: "warning",
        message: `reading this type imports "${from}" at run time, which makes the cycle ${cycle}`,
        help: `if this file is loaded first, ${user} uses \`${crash.name}\` before it is defined; move \`${crash.name}\` or this macro to another file`,
      });
    }
  }

  private crashOf(specifier: string): Crash | undefined {
    const { root } = this.program;
    // Most files with a macro export no such value, and then no other file need be read.
    const exported = nameResolver().getSymbolAtLocation(root)?.exports?.values() ?? [];
    const first = [...exported].some(isSetLate) && this.load(specifier, root);
    if (!first) return undefined;
    let loaded: Map<TS.SourceFile, unknown> | undefined;
    for (const [file, chain] of this.chainsFrom(first)) {
      const use = usesOfImports(file).find(
        ({ node, declaration, specifier: { text } }) =>
          isUsedOnLoad(node) &&
          this.isLateValueOfRoot(this.load(text, file), usedExport(declaration, node)),
      );
      // What the file's own imports load runs before it anyway. That can be the whole project, so it is asked last.
      if (use && !(loaded ??= this.chainsFrom(root)).has(file))
        return { chain, name: usedExport(use.declaration, use.node) || use.node.text };
    }
    return undefined;
  }

  /** Returns each module that loading `first` runs, with the shortest chain of imports to it. */
  private chainsFrom(first: TS.SourceFile): Map<TS.SourceFile, TS.SourceFile[]> {
    const chains = new Map([[first, [first]]]);
    // The loop also visits what it adds.
    for (const [file, chain] of chains) {
      for (const specifier of this.runTimeImportsOf(file)) {
        const next = this.load(specifier, file);
        if (next && !chains.has(next)) chains.set(next, [...chain, next]);
      }
    }
    return chains;
  }

  private runTimeImportsOf(file: TS.SourceFile): string[] {
    const keepsUnused = this.program.resolver.options.verbatimModuleSyntax;
    const kept = file.statements.filter((each) => {
      if (ts.isExportDeclaration(each)) return !each.isTypeOnly;
      if (!ts.isImportDeclaration(each)) return false;
      return !each.importClause || (keepsUnused && !each.importClause.phaseModifier);
    });
    const used = usesOfImports(file).map(({ specifier }) => specifier.text);
    return [...new Set([...kept.flatMap((each) => specifierOf(each)?.text ?? []), ...used])];
  }

  /** Whether the export `name` of `file` is, through any re-exports, such a value of the macro's file. */
  private isLateValueOfRoot(
    file: TS.SourceFile | undefined,
    name: string,
    visited: TS.SourceFile[] = [],
  ): boolean {
    if (!file || visited.includes(file)) return false;
    const { ExportEquals, ExportStar } = ts.InternalSymbolName;
    const exports = nameResolver().getSymbolAtLocation(file)?.exports;
    const own = exports?.get(ts.escapeLeadingUnderscores(name)) ?? exports?.get(ExportEquals);
    return ((own ?? exports?.get(ExportStar))?.declarations ?? []).some((each) => {
      const local =
        ts.isExportSpecifier(each) && !specifierOf(each)
          ? nameResolver().getExportSpecifierLocalTargetSymbol(each)
          : undefined;
      const declaration = local?.declarations?.[0] ?? each;
      const specifier = specifierOf(declaration);
      if (!specifier) return file === this.program.root && isSetLate(local ?? own!);
      const next = this.load(specifier.text, file);
      const nameThere = own ? usedExport(declaration) : name;
      return this.isLateValueOfRoot(next, nameThere, [...visited, file]);
    });
  }

  /** Returns the project's module that `specifier` names. An installed package cannot import it back. */
  private load(specifier: string, importer: TS.SourceFile): TS.SourceFile | undefined {
    const { reader, resolver, root } = this.program;
    const path = resolver.resolve(specifier, importer.fileName)?.resolvedFileName;
    if (path === root.fileName) return root;
    if (path === undefined || isInstalled(path)) return undefined;
    return (this.files ??= new SourceFiles(reader, resolver, root.fileName, root)).get(path);
  }
}
