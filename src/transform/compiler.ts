// Loads TypeScript, parses one file with it, and has small helpers for syntax trees.
import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";
import type { ts as TS } from "ts-morph";
import { languageOf, type Language } from "./language.js";

export type { TS };

/** ts-morph's own TypeScript, never the user's. It is set once `loadCompiler` has run. */
export let ts: typeof TS;

function fromTsMorph(): typeof TS {
  return (createRequire(import.meta.url)("ts-morph") as typeof TsMorph).ts;
}

/** Loads TypeScript once and sets `ts`. That takes about half a second, so it is done on demand. */
export function loadCompiler(load: () => typeof TS = fromTsMorph): typeof TS {
  return (ts ??= load());
}

/** A call in either form: `f(…)` or `` f`…` ``. */
export type CallNode = TS.CallExpression | TS.TaggedTemplateExpression;

/** A syntax tree, with the means to look up names in it. */
export interface ParsedFile {
  file: TS.SourceFile;
  isJavaScript: boolean;
  syntaxErrors: readonly TS.DiagnosticWithLocation[];
  /** What `name` means as a value at `location`, if this file declares it. */
  resolve(name: string, location: TS.Node): TS.Symbol | undefined;
  namesInScope(location: TS.Node): string[];
}

/** A compiler host with no files, from which the hosts that stay off the disk are made. */
export const EMPTY_HOST: TS.CompilerHost = {
  getSourceFile: () => undefined,
  fileExists: () => false,
  readFile: () => undefined,
  writeFile() {},
  getDefaultLibFileName: () => "lib.d.ts",
  getCurrentDirectory: () => "/",
  getCanonicalFileName: (name) => name,
  useCaseSensitiveFileNames: () => true,
  getNewLine: () => "\n",
};

/**
 * This and `Binder` are undocumented members of TypeScript. The public way to either takes a whole
 * program for each file, which is much slower.
 */
interface ParserOutput {
  parseDiagnostics: TS.DiagnosticWithLocation[];
}
interface Binder {
  bindSourceFile(file: TS.SourceFile, options: TS.CompilerOptions): void;
}

const SOURCE_PHASE = /(?<=\bimport +)source +(?=[\w$]+\s+from\b)/g;

let sharedChecker: TS.TypeChecker | undefined;

/** The checker that resolves the names of each file from `parse`. */
const checkers = new WeakMap<TS.SourceFile, TS.TypeChecker>();

function bareOptions(): TS.CompilerOptions {
  return { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.ESNext };
}

function checkerOf(root: TS.SourceFile): TS.TypeChecker {
  const host = { ...EMPTY_HOST, getSourceFile: () => root };
  return ts.createProgram([root.fileName], bareOptions(), host).getTypeChecker();
}

/** Gives each node of `file` its parent, and each scope its table of names. */
export function bind(file: TS.SourceFile): void {
  (ts as unknown as Binder).bindSourceFile(file, bareOptions());
}

/** A checker with no files and no globals. It can look up the names in any module that is bound. */
export function nameResolver(): TS.TypeChecker {
  return (sharedChecker ??= checkerOf(
    ts.createSourceFile("/empty.ts", "", ts.ScriptTarget.ESNext),
  ));
}

export function syntaxErrorsOf(file: TS.SourceFile): readonly TS.DiagnosticWithLocation[] {
  return (file as TS.SourceFile & ParserOutput).parseDiagnostics;
}

/**
 * Binds `file` and returns a checker that can resolve its names. A checker is costly to create and
 * keeps only globals, so all files that declare no globals share one.
 */
function checkerFor(file: TS.SourceFile): TS.TypeChecker {
  if (!ts.isExternalModule(file) || file.statements.some(ts.isModuleDeclaration))
    return checkerOf(file);
  bind(file);
  return nameResolver();
}

/** TypeScript's codes for the octal numbers and escapes that sloppy-mode JavaScript allows. */
const LEGACY_OCTAL_CODES = [1121, 1487, 1488, 1489];

/**
 * Blanks out a byte-order mark, and a shebang after one, which TypeScript would reject. The
 * replacement has the same length, so offsets do not move.
 */
export function withBlankMark(code: string): string {
  return code.replace(/^\ufeff(#!)?/, (_, shebang) => (shebang ? "// " : " "));
}

/** Parses and binds one file alone. Offsets in the tree are offsets in `code`. */
export function parse(
  code: string,
  filename: string,
  language: Language = languageOf(filename),
): ParsedFile {
  const { ESNext } = loadCompiler().ScriptTarget;
  const isJavaScript = language === "js";
  const extension =
    language === "ts" ? /(?:\.d)?\.[cm]?ts$/.exec(filename.toLowerCase())?.[0] : ".tsx";
  const name = `/file${extension ?? ".ts"}`;
  const text = withBlankMark(code);
  let file = ts.createSourceFile(name, text, ESNext);
  // TypeScript 6 lacks `import source m from "…"`. Where it fails on one, it gets a default import.
  const patched =
    syntaxErrorsOf(file).length === 0
      ? text
      : text.replace(SOURCE_PHASE, (word, at: number) =>
          syntaxErrorsOf(file).some(({ start }) => start >= at && start <= at + word.length)
            ? " ".repeat(word.length)
            : word,
        );
  if (patched !== text) file = ts.createSourceFile(name, patched, ESNext);
  const checker = checkerFor(file);
  checkers.set(file, checker);
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  return {
    file,
    isJavaScript,
    syntaxErrors: ts
      .sortAndDeduplicateDiagnostics(syntaxErrorsOf(file))
      .filter(({ code }) => !isJavaScript || !LEGACY_OCTAL_CODES.includes(code)),
    resolve: (name, location) => checker.resolveName(name, location, meaning, false),
    namesInScope: (location) =>
      checker.getSymbolsInScope(location, meaning).map(({ name }) => name),
  };
}

/** What `name` means in a type, if its file declares it. Before a `.`, that is a namespace. */
export function resolveTypeName(name: TS.Identifier): TS.Symbol | undefined {
  const { Type, Namespace, Alias } = ts.SymbolFlags;
  const meaning = (ts.isQualifiedName(name.parent) ? Namespace : Type) | Alias;
  return checkers.get(name.getSourceFile())!.resolveName(name.text, name, meaning, false);
}

/**
 * Rethrows any error but a stack overflow, and resets TypeScript's parser and binder after one. They
 * keep state between files, and clear it only when a file is parsed to its end.
 */
export function recoverFromOverflow(error: unknown): void {
  if (!(error instanceof Error) || !error.message.includes("call stack size")) throw error;
  parse("0", "empty.ts");
}

/** Returns the `x` of `((x))`. */
export function withoutParentheses(node: TS.Node): TS.Node {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** Returns the `x` of `(x as T)`, `<T>x` or `x satisfies T`, however deeply they nest. */
export function withoutCasts(node: TS.Node): TS.Node {
  while (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  )
    node = node.expression;
  return node;
}

/** Returns the `((x))` around `x`, or `x` if it has no parentheses. */
export function withParentheses(node: TS.Node): TS.Node {
  while (ts.isParenthesizedExpression(node.parent)) node = node.parent;
  return node;
}

export function hasModifier(node: TS.Node, flag: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as TS.Declaration) & flag) !== 0;
}

/** The operator of `node`, if that is a binary expression. */
export function operatorOf(node: TS.Node): TS.SyntaxKind | undefined {
  return ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
}

export function isSum(node: TS.Node): node is TS.BinaryExpression {
  return operatorOf(node) === ts.SyntaxKind.PlusToken;
}

/** The node's range, without its leading comments and spaces. */
export function rangeOf(node: TS.Node): { start: number; end: number } {
  return { start: node.getStart(), end: node.end };
}

/** Visits a tree in source order, without recursion. `false` from `visit` skips a node's children. */
export function walk(root: TS.Node, visit: (node: TS.Node) => boolean | void): void {
  const pending = [root];
  const children: TS.Node[] = [];
  const collect = (child: TS.Node): void => {
    children.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    node.forEachChild(collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
}

/** The name by which `node` refers to a declaration, if it does. */
export function referenceIn(node: TS.Node): TS.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? node : undefined;
}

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
