// Decides which uses of a macro's name mean the macro: those that resolve to an import from the
// package, and those that nothing declares. A user's own `print` is left alone.
import {
  rangeOf,
  ts,
  withParentheses,
  type CallNode,
  type ParsedFile,
  type TS,
} from "../compiler.js";
import type { Problem, Report } from "../diagnostic.js";
import { FOREIGN_MACROS } from "../advice/foreign-syntax.js";
import {
  consoleAsMacro,
  foreignMacro,
  HOST_FUNCTIONS,
  madeOptional,
  misplacedBang,
  missingBang,
  misspeltMacro,
  shadowedMacro,
  similarMacro,
  undeclaredWithoutBang,
  usedAsValue,
} from "../advice/macro-names.js";
import { MACROS, PACKAGE, type MacroDefinition } from "../macros.js";
import { bindingsOf, fromVariable, type Binding } from "./bindings.js";
import type { NameIndex } from "./name-index.js";

export interface CallSite {
  macro: MacroDefinition;
  node: CallNode;
  /** Absent for a macro that is used without an import. */
  binding: Binding | undefined;
}

/** A call such as `ask!(…)`, of a name that needs an import and that nothing declares. */
export interface UnimportedCall {
  name: TS.Identifier;
  /** The name with its `!`. */
  bang: TS.Node;
  node: CallNode;
}

export interface FoundMacros {
  sites: CallSite[];
  unimported: UnimportedCall[];
  bindings: Binding[];
  /** The bindings that something other than a macro call uses, so that their imports must stay. */
  keptBindings: Set<Binding>;
}

/** The call whose callee or tag is `callee`. */
function callOf(callee: TS.Node): CallNode | undefined {
  const outer = withParentheses(callee);
  const { parent } = outer;
  if (ts.isCallExpression(parent)) return parent.expression === outer ? parent : undefined;
  return ts.isTaggedTemplateExpression(parent) && parent.tag === outer ? parent : undefined;
}

/** The `name!` around `name`, which TypeScript parses as a non-null assertion. */
function bangOf(name: TS.Node): TS.Node | undefined {
  const { parent } = withParentheses(name);
  return ts.isNonNullExpression(parent) ? parent : undefined;
}

function bangCallOf(name: TS.Node): CallNode | undefined {
  const bang = bangOf(name);
  return bang && callOf(bang);
}

/** The `ns.name` or `ns["name"]` around `namespace`. */
function memberOf(namespace: TS.Node): { name: string; node: TS.Node } | undefined {
  const node = namespace.parent;
  if (ts.isPropertyAccessExpression(node)) return { name: node.name.text, node };
  const isIndexed =
    ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression);
  return isIndexed ? { name: node.argumentExpression.text, node } : undefined;
}

function isOptional(call: CallNode): boolean {
  return ts.isCallExpression(call) && call.questionDotToken !== undefined;
}

/** Whether `use` runs before `declaration` has a value, as in `const input = input!()`. */
function isInOwnInitializer(use: TS.Node, declaration: TS.Node): boolean {
  while (ts.isBindingElement(declaration)) declaration = declaration.parent.parent;
  if (!ts.isVariableDeclaration(declaration)) return false;
  const boundary = ts.findAncestor(
    use,
    (node) =>
      node === declaration.initializer?.parent || ts.isFunctionLike(node) || ts.isClassLike(node),
  );
  return boundary === declaration && use.pos >= declaration.initializer!.pos;
}

/** The problem with a call of `use` with a `!`, if nothing declares that name. */
function foreignCall(use: TS.Identifier): Problem | undefined {
  const { text, parent } = use;
  if (text === "console")
    return ts.isPropertyAccessExpression(parent) && bangCallOf(parent)
      ? consoleAsMacro(parent)
      : undefined;
  const bang = bangOf(use);
  // `vec![1]` parses as an index.
  if (!bang || !(callOf(bang) || (text === "vec" && ts.isElementAccessExpression(bang.parent))))
    return undefined;
  if (FOREIGN_MACROS.has(text)) return foreignMacro(use, FOREIGN_MACROS.get(text)!);
  const similar = similarMacro(text);
  return similar ? misspeltMacro(use, similar) : undefined;
}

class MacroFinder {
  readonly found: FoundMacros;
  private readonly parsed: ParsedFile;
  private readonly nameIndex: NameIndex;
  private readonly report: Report;

  constructor(parsed: ParsedFile, nameIndex: NameIndex, report: Report) {
    this.parsed = parsed;
    this.nameIndex = nameIndex;
    this.report = report;
    this.found = {
      sites: [],
      unimported: [],
      bindings: nameIndex.specifiers.flatMap(bindingsOf),
      keptBindings: new Set(),
    };
  }

  /** Finds the uses of imported macros, by name or through a namespace. */
  findImported(): void {
    // The list grows when a namespace is destructured.
    for (const binding of this.found.bindings) {
      const macro = MACROS.get(binding.imported ?? "");
      if (binding.module !== PACKAGE || (binding.imported !== undefined && !macro)) continue;
      for (const use of this.nameIndex.uses.get(binding.local) ?? []) {
        const declarations = this.parsed.resolve(use.text, use)?.declarations;
        if (!declarations?.some((node) => node === binding.declaration)) {
          if (macro && use.text !== macro.name) this.checkShadowing(use, declarations);
        } else if (macro) this.macroUse(use, macro, binding);
        else this.namespaceUse(use, binding);
      }
    }
  }

  /** Finds the macros that are used as globals, with no import. */
  findUndeclared(globals: boolean): void {
    const bangless: [name: string, problem: Problem][] = [];
    const siteCount = this.found.sites.length;
    for (const macro of MACROS.values()) {
      const isImported = this.found.bindings.some(({ local }) => local === macro.name);
      if (!globals && !isImported) continue;
      for (const use of this.nameIndex.uses.get(macro.name) ?? []) {
        const symbol = this.parsed.resolve(use.text, use);
        const call = callOf(use);
        if (symbol) {
          if (isImported || !macro.needsImport) this.checkShadowing(use, symbol.declarations);
        } else if (macro.needsImport) this.unimportedUse(use);
        else if (!globals) continue;
        else if (bangOf(use)) this.macroUse(use, macro, undefined);
        else if (call && isOptional(call)) this.report(madeOptional(use, call));
        else if (call) bangless.push([use.text, undeclaredWithoutBang(use, call)]);
        else {
          const misplaced = misplacedBang(use);
          if (misplaced) this.report({ ...misplaced, severity: "warning" });
        }
      }
    }
    // Unless the file uses macros with no import, `print()` is likely the host's own.
    const usesGlobals = this.found.sites.length > siteCount;
    for (const [name, problem] of bangless)
      if (usesGlobals || !HOST_FUNCTIONS.includes(name)) this.report(problem);
  }

  /** Warns about what is called as a macro and is none: `panic!`, `printn!` or `console.log!`. */
  findForeign(): void {
    for (const [name, uses] of this.nameIndex.uses) {
      for (const use of uses) {
        const problem = foreignCall(use);
        if (problem && !this.parsed.resolve(name, use)) this.report(problem);
      }
    }
  }

  /** Reports `export { print } from "printbang"`: a macro has no value to export. */
  findReExports(): void {
    for (const { parent, text } of this.nameIndex.specifiers) {
      if (text !== PACKAGE || !ts.isExportDeclaration(parent) || parent.isTypeOnly) continue;
      if (!parent.exportClause || !ts.isNamedExports(parent.exportClause)) continue;
      for (const element of parent.exportClause.elements) {
        const name = (element.propertyName ?? element.name).text;
        if (MACROS.has(name) && !element.isTypeOnly) {
          this.report({ ...usedAsValue(name), ...rangeOf(element) });
        }
      }
    }
  }

  private unimportedUse(name: TS.Identifier): void {
    const bang = bangOf(name);
    const node = bang && callOf(bang);
    if (node) this.found.unimported.push({ name, bang, node });
  }

  private namespaceUse(use: TS.Identifier, binding: Binding): void {
    const member = memberOf(use);
    const macro = MACROS.get(member?.name ?? "");
    if (member && macro) return this.macroUse(member.node, macro, binding);
    this.found.keptBindings.add(binding);
    if (
      ts.isVariableDeclaration(use.parent) &&
      use.parent.name.kind === ts.SyntaxKind.ObjectBindingPattern
    ) {
      this.found.bindings.push(...fromVariable(use, binding.module));
    }
  }

  private macroUse(name: TS.Node, macro: MacroDefinition, binding: Binding | undefined): void {
    const node = bangCallOf(name);
    const bangless = callOf(name);
    if (node) this.found.sites.push({ macro, node, binding });
    else if (bangless) this.report(missingBang(name, bangless));
    else if (!ts.isTypeNode(name.parent))
      this.report(misplacedBang(name) ?? { ...usedAsValue(macro.name), ...rangeOf(name) });
    if (!node && binding) this.found.keptBindings.add(binding);
  }

  private checkShadowing(use: TS.Identifier, declarations: TS.Node[] = []): void {
    const [declaration] = declarations;
    if (!declaration || declarations.length > 1) return;
    if (!bangCallOf(use) || !isInOwnInitializer(use, declaration)) return;
    this.report(shadowedMacro(use));
  }
}

/** Finds every call site in a file, and reports the names that are misused. */
export function findMacros(
  parsed: ParsedFile,
  nameIndex: NameIndex,
  globals: boolean,
  report: Report,
): FoundMacros {
  const finder = new MacroFinder(parsed, nameIndex, report);
  finder.findImported();
  finder.findUndeclared(globals);
  finder.findForeign();
  finder.findReExports();
  // Outer calls come before the calls in their arguments.
  finder.found.sites.sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
  return finder.found;
}
