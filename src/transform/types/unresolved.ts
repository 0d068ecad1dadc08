// Explains a type that the checker could not work out. It says only that the type is an error.
import { referenceIn, specifierOf, syntaxErrorsOf, ts, walk, type TS } from "../compiler.js";
import type { TypeProgram } from "./type-program.js";
import type { Mention } from "./order/type-syntax.js";
import { READABLE_TYPES, spellingHelp, UnreadableType } from "./unreadable.js";
import type { WrittenType } from "./order/written-type.js";

export const MAX_UNION_MEMBERS = 10_000;

const ARGUMENT_ERRORS: Record<string, [message: string, help: string]> = {
  Int: ["`Int` takes at most two bounds", "write `Int<MIN>` or `Int<MIN, MAX>`"],
  Split: ["`Split` takes a list and a separator", 'write both, as in `Split<Int[], ",">`'],
};

export function tooLarge(): UnreadableType {
  return new UnreadableType(
    "this union has over 10,000 members",
    "read a `string`, or give the type a `parse` of its own",
  );
}

/** Whether the checker gave up on a type. It then calls it `any`, but not the usual one. */
export function isErrorType(type: TS.Type, checker: TS.TypeChecker): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && type !== checker.getAnyType();
}

/** The import or re-export at which a chain of them ends in nothing. */
function brokenImportOf(symbol: TS.Symbol, checker: TS.TypeChecker): TS.Node | undefined {
  const chain = new Set([symbol]);
  for (const each of chain) {
    if (!(each.flags & ts.SymbolFlags.Alias)) return undefined;
    const next = checker.getImmediateAliasedSymbol(each);
    if (next && !checker.isUnknownSymbol(next)) chain.add(next);
  }
  return [...chain].at(-1)!.declarations?.[0];
}

function importError(
  declaration: TS.Node,
  name: string,
  program: TypeProgram,
): UnreadableType | undefined {
  const specifier = specifierOf(declaration);
  if (!specifier) return undefined;
  const module = specifier.getText();
  const { fileName } = specifier.getSourceFile();
  const place = fileName === program.root.fileName ? "" : ` in ${fileName}`;
  if (program.checker.getSymbolAtLocation(specifier))
    return new UnreadableType(
      `${module} does not export \`${name}\``,
      `check the import${place}`,
      true,
    );
  if (!program.reader.canRead) {
    return new UnreadableType(
      `\`${name}\` is imported from ${module}, and this transform has no way to read other files`,
      "pass `files` to `transform`, or declare the type in this file",
    );
  }
  return new UnreadableType(
    `\`${name}\` is imported from ${module}${place}, which does not resolve to a file with types`,
    "check the path and the `paths` of tsconfig.json; a package must be installed and built",
    true,
  );
}

/** Returns the error for a reference whose name, or whose first name before a dot, means nothing. */
function nameError(reference: TS.Node, program: TypeProgram): UnreadableType | undefined {
  const { checker } = program;
  const name = referenceIn(reference);
  if (!name) return undefined;
  const text = name.getText();
  const found = checker.getSymbolAtLocation(name);
  if (found?.declarations && !brokenImportOf(found, checker)) return undefined;
  if (ts.isImportTypeNode(reference)) return importError(reference, text, program);
  const first = name.getFirstToken() ?? name;
  const { Type, Value, Namespace, Alias } = ts.SymbolFlags;
  const head = checker.resolveName(first.getText(), first, Type | Value | Namespace | Alias, false);
  const broken = head && brokenImportOf(head, checker);
  const isValue = head !== undefined && first === name && (head.flags & Value) !== 0;
  return (
    (broken && importError(broken, text, program)) ??
    new UnreadableType(
      `there is no ${ts.isTypeQueryNode(reference) ? "value" : "type"} \`${text}\``,
      spellingHelp(text) ??
        (isValue ? `that is a value; its type is \`typeof ${text}\`` : "declare it or import it"),
      true,
    )
  );
}

/** Returns the error for the first name in `mentions` that the checker cannot resolve, if any. */
export function unresolvedName(
  mentions: Mention[],
  program: TypeProgram,
): UnreadableType | undefined {
  for (const { node, text } of mentions) {
    if (text !== undefined || !ts.isTypeNode(node)) continue;
    let error: UnreadableType | undefined;
    walk(node, (part) => {
      if (ts.isTypeNode(part)) error ??= nameError(part, program);
      // A property is checked when it is read.
      return !error && !ts.isTypeLiteralNode(part);
    });
    if (error) return error;
  }
  return undefined;
}

/** Returns the error for a declaration in `mentions` that does not parse. It may have lost a part. */
function syntaxError(mentions: Mention[]): UnreadableType | undefined {
  for (const { node } of mentions) {
    const file = node.getSourceFile();
    const errors = syntaxErrorsOf(file);
    if (errors.length === 0) continue;
    const { pos, end } = ts.findAncestor(node, ts.isStatement) ?? node;
    // The parser may end a declaration early, and report the token that follows.
    const next = end + file.text.slice(end).search(/\S|$/);
    const error = errors.find(
      ({ start }) => pos < start && start <= next && start >= node.getStart(),
    );
    if (!error) continue;
    const { line } = file.getLineAndCharacterOfPosition(error.start);
    return new UnreadableType(
      `its declaration has a syntax error, in ${file.fileName} on line ${line + 1}`,
      ts.flattenDiagnosticMessageText(error.messageText, " "),
    );
  }
  return undefined;
}

/** Returns the error for a type of which the checker would leave out a part, without a word. */
export function missingPart(
  { mentions }: WrittenType,
  program: TypeProgram,
): UnreadableType | undefined {
  const inherited = mentions.filter(
    ({ node }) => ts.isExpressionWithTypeArguments(node) || ts.isTypeQueryNode(node),
  );
  return syntaxError(mentions) ?? unresolvedName(inherited, program);
}

/** Returns why the type that is written as `written` is an error to the checker. */
export function explainError(written: WrittenType, program: TypeProgram): UnreadableType {
  const { checker } = program;
  const unresolved = unresolvedName(written.mentions, program);
  if (unresolved) return unresolved;
  const culprit = written.mentions.findLast(
    ({ node, text }) =>
      text === undefined &&
      ts.isTypeNode(node) &&
      isErrorType(checker.getTypeFromTypeNode(node), checker),
  );
  const misused = written.mentions
    .map(({ node }) => node)
    .filter(ts.isTypeReferenceNode)
    .find(({ typeName, typeArguments: { length } = [] }) =>
      typeName.getText() === "Int" ? length > 2 : typeName.getText() === "Split" && length !== 2,
    );
  if (misused) return new UnreadableType(...ARGUMENT_ERRORS[misused.typeName.getText()]!);
  if (culprit && ts.isTemplateLiteralTypeNode(culprit.node)) return tooLarge();
  return new UnreadableType(
    `TypeScript cannot work out ${culprit ? `\`${culprit.node.getText().replace(/\s+/g, " ")}\`` : "this type"}`,
    `it may refer to itself, or have the wrong type arguments, which tsc will show; ${READABLE_TYPES}`,
    true,
  );
}
