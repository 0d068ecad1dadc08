// Imports the runtime's helpers, in the file's own module style and below its header.
import type { Source } from "../../analyze/source.js";
import { rangeOf, specifierOf, ts, walk, type TS } from "../../compiler.js";
import { CORE } from "../../macros.js";
import type { TextEdit } from "../../text.js";
import { WHOLE_MODULE } from "../../types/read-type.js";
import { commentsIn, LINE_DIRECTIVE } from "../comments.js";
import type { Expansion } from "../layout.js";
import { propertyKey, stringLiteral } from "../literals.js";

/** How a file loads other modules, and so how it must load ours. */
export type ImportStyle = "import" | "require" | "typed-require" | "import-equals";

/** Comments that speak for the whole file, and must stay above its code. */
const FILE_PRAGMA =
  /^\/\/\/|^\/\*!|@(?:ts-nocheck|jsx|license|file|module|\w+-environment)|copyright|SPDX|eslint-disable(?!-)/i;

/** Whether a statement is an `import` or `export` that remains once types are stripped. */
export function isModuleSyntax(statement: TS.Node): boolean {
  if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
  if (ts.isImportDeclaration(statement)) return !statement.importClause?.phaseModifier;
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

/** Whether the file has `import.meta` or a top-level `await`, which CommonJS does not allow. */
function runsOnlyAsModule(file: TS.SourceFile): boolean {
  let found = false;
  walk(file, (node) => {
    if (ts.isMetaProperty(node)) found ||= node.name.text === "meta";
    else if (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword)
      found ||= !ts.findAncestor(node, ts.isFunctionLike);
    return !found;
  });
  return found;
}

/** Chooses the style from the syntax that the file already uses, and from its module format. */
export function importStyleOf({ parsed, nameIndex, module }: Source): ImportStyle {
  const { statements } = parsed.file;
  if (module === "module" || statements.some(isModuleSyntax)) return "import";
  const usesEquals = statements.some(
    (each) =>
      ts.isExportAssignment(each) ||
      (ts.isImportEqualsDeclaration(each) && ts.isExternalModuleReference(each.moduleReference)),
  );
  if (usesEquals) return "import-equals";
  const usesCommonJs = ["require", "module", "exports", "__dirname", "__filename"].some((name) =>
    nameIndex.uses.get(name)?.some((use) => !parsed.resolve(name, use)),
  );
  if (!usesCommonJs && module !== "commonjs") return "import";
  if (parsed.isJavaScript) return runsOnlyAsModule(parsed.file) ? "import" : "require";
  return usesCommonJs ? "typed-require" : "import-equals";
}

/** Source for the inside of the braces. `names` are pairs of an export and its local name. */
function listOf(style: ImportStyle, names: [string, string][]): string {
  const joiner = style === "import" ? " as " : ": ";
  const items = names.map(([name, local]) =>
    name === local ? name : propertyKey(name) + joiner + local,
  );
  return items.sort().join(", ");
}

/** Imports `names`, or if `whole` is given, all that `require` would return under that name. */
export function importStatement(
  style: ImportStyle,
  module: string,
  names: [string, string][],
  whole: string | undefined,
): string {
  const specifier = stringLiteral(module);
  const target = whole ?? `{ ${listOf(style, names)} }`;
  if (style === "import") return `import ${target} from ${specifier};`;
  if (style === "import-equals") return `import ${target} = require(${specifier});`;
  const type = style === "require" ? "" : ` as typeof import(${specifier})`;
  return `const ${target} = require(${specifier})${type};`;
}

/** Returns the statements that import `locals`, which maps each export to its local name. */
export function importsOfUserModule(
  style: ImportStyle,
  module: string,
  locals: ReadonlyMap<string, string>,
): string[] {
  const whole = locals.get(WHOLE_MODULE);
  const names = [...locals].filter(([name]) => name !== WHOLE_MODULE);
  return [
    ...(whole ? [importStatement(style, module, [], whole)] : []),
    ...(names.length > 0 ? [importStatement(style, module, names, undefined)] : []),
  ];
}

/** Adds names to a list that the file already imports from `module`, if it has one before `limit`. */
export function extendImport(
  source: Source,
  module: string,
  names: [string, string][],
  limit: number,
): TextEdit | undefined {
  const last = source.bindings.findLast(
    ({ declaration, imported, ...binding }) =>
      binding.module === module &&
      imported !== undefined &&
      declaration.end <= limit &&
      !ts.findAncestor(declaration, ts.isBlock),
  )?.declaration;
  if (!last) return undefined;
  const list = listOf(ts.isImportSpecifier(last) ? "import" : "require", names);
  return { start: last.end, end: last.end, newText: `, ${list}` };
}

function isImport(statement: TS.Node): boolean {
  return ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement);
}

function isDirective(statement: TS.Node): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Where a new import goes: after the shebang, directives and header, above a statement's comments. */
function topOfFile({ code, parsed }: Source): number {
  const first = parsed.file.statements.find((statement) => !isDirective(statement))!;
  const shebangEnd = /^\ufeff?#!.*/.exec(code)?.[0].length ?? 0;
  let top = first.getStart();
  const comments =
    ts.getLeadingCommentRanges(parsed.file.text, Math.max(first.pos, shebangEnd)) ?? [];
  // Nothing may come between a directive and the line that it covers.
  top = comments.find(({ pos, end }) => LINE_DIRECTIVE.test(code.slice(pos, end)))?.pos ?? top;
  for (const { pos, end } of comments.filter(({ pos }) => pos < top).reverse()) {
    const standsApart = /\n\s*\n|\r\s*\r/.test(code.slice(end, top));
    if (standsApart || FILE_PRAGMA.test(code.slice(pos, end))) break;
    top = pos;
  }
  return top;
}

/** The first import that runs the code of another module, which may print. */
export function firstOtherImport({ parsed }: Source): TS.Node | undefined {
  return parsed.file.statements.find((each) => {
    const specifier =
      (isModuleSyntax(each) || ts.isImportEqualsDeclaration(each)) && specifierOf(each);
    return specifier && !/^.(?:node:|printbang[/"'])/.test(specifier.getText());
  });
}

/** Whether an import that stays loads the whole runtime before the offset `limit`. */
export function loadsRuntimeBefore(
  { nameIndex }: Source,
  limit: number,
  unused: TS.Node[],
): boolean {
  return nameIndex.specifiers.some(
    ({ text, end, parent }) =>
      text !== CORE && end <= limit && isModuleSyntax(parent) && !unused.includes(parent),
  );
}

/**
 * Places a new import. It replaces an unused import at the top of the file and before `limit`,
 * which is then removed from `unused`. If there is none, it goes above the first statement.
 */
export function placeImport(
  source: Source,
  template: string,
  unused: TS.Node[],
  limit: number = Infinity,
): Expansion {
  const { statements } = source.parsed.file;
  const firstCode = statements.find((each) => !isDirective(each) && !isImport(each));
  const index = unused.findIndex(
    (each) =>
      each.pos <= (firstCode?.pos ?? Infinity) &&
      each.end <= limit &&
      ts.isSourceFile(each.parent) &&
      commentsIn(each).length === 0,
  );
  const expansion = {
    form: "statement",
    template,
    slots: [],
    before: "",
    after: "",
  } satisfies Partial<Expansion>;
  if (index >= 0) return { ...expansion, ...rangeOf(unused.splice(index, 1)[0]!) };
  const top = topOfFile(source);
  const hasImports = firstCode !== statements.find((each) => !isDirective(each));
  return { ...expansion, start: top, end: top, after: hasImports ? "\n" : "\n\n" };
}

/**
 * Places imports of the user's own modules after those at the top of the file, so that the modules
 * which it imports already still run in the same order.
 */
export function placeAfterImports(
  source: Source,
  statements: string[],
  keepLines: boolean,
): Expansion {
  const top = source.parsed.file.statements.filter((each) => !isDirective(each));
  const firstCode = top.findIndex((each) => !isImport(each));
  const last = top
    .slice(0, firstCode < 0 ? undefined : firstCode)
    .findLast(
      (each) => !source.nameIndex.specifiers.some(({ end }) => each.pos < end && end <= each.end),
    );
  const separator = keepLines ? " " : "\n";
  const expansion = placeImport(source, statements.join(separator), []);
  if (!last) return expansion;
  const before = (keepLines && !last.getText().endsWith(";") ? ";" : "") + separator;
  return { ...expansion, start: last.end, end: last.end, before, after: "" };
}
