// Recognises reports that other rules make only because they do not know macros.
import type { Linter } from "eslint";
import type { Source } from "../../transform/analyze/source.js";
import { capturesOf, operandsOf, Path } from "../../transform/analyze/call.js";
import type { CallSite } from "../../transform/analyze/find-macros.js";
import { FixedText, partsOf } from "../../transform/analyze/format-literal.js";
import { classMembersNamed } from "../../transform/analyze/scope.js";
import {
  rangeOf,
  ts,
  withoutParentheses,
  withParentheses,
  referenceIn,
  resolveTypeName,
  walk,
  type TS,
} from "../../transform/compiler.js";
import { takesFormat, takesWriter, readsInput } from "../../transform/macros.js";
import type { Range } from "../../transform/text.js";

/** Returns the ranges at which a rule's reports are false. */
type FalseRanges = (source: Source) => Range[];

function calleeOf({ node }: CallSite): TS.NonNullExpression {
  const callee = ts.isCallExpression(node) ? node.expression : node.tag;
  return withoutParentheses(callee) as TS.NonNullExpression;
}

/** Each `println!`, which looks like a non-null assertion. */
const bangs: FalseRanges = ({ sites }) => sites.map((site) => rangeOf(calleeOf(site)));

/** Each macro's name, which needs no declaration. */
const names: FalseRanges = ({ sites }) =>
  sites.map((site) => rangeOf(withoutParentheses(calleeOf(site).expression)));

/** Each statement that is a macro. A tagged template looks like an unused expression. */
const taggedStatements: FalseRanges = ({ sites }) =>
  sites
    .map(({ node }) => withParentheses(node).parent)
    .filter(ts.isExpressionStatement)
    .map(rangeOf);

/** Each `${…}` in a format. Unwrapping it would leave a format that is not a literal. */
const substitutions: FalseRanges = ({ sites }) =>
  sites.flatMap(({ macro, node }) => {
    const given =
      takesFormat(macro) && ts.isCallExpression(node) && node.arguments[takesWriter(macro) ? 1 : 0];
    const parts = (given && partsOf(withoutParentheses(given))) || [];
    return parts.flatMap((part) => {
      if (part instanceof FixedText) return [];
      const { pos, literal } = part.parent as TS.TemplateSpan;
      return { start: pos - "${".length, end: literal.getStart() + "}".length };
    });
  });

/** Every mention of a variable that a format reads at a point which ESLint cannot see. */
const capturedVariables: FalseRanges = ({ scope, nameIndex }) =>
  [...scope.captured].flatMap((declaration) => {
    const { name } = declaration as TS.NamedDeclaration;
    if (!name || !ts.isIdentifier(name)) return [];
    const uses = nameIndex.uses.get(name.text) ?? [];
    const own = uses.filter((use) => scope.reaches(name.text, declaration, use));
    // To ESLint, a type annotation is part of the name.
    const { end } = (declaration as TS.VariableDeclaration).type ?? name;
    return [{ start: name.getStart(), end }, ...own.map(rangeOf)];
  });

/** Returns each input macro's type argument, and the aliases and interfaces that those lead to. */
function readTypesOf({ sites }: Source): TS.Node[] {
  const found = new Set<TS.Node>(
    sites.flatMap(({ macro, node }) => (readsInput(macro) && node.typeArguments) || []),
  );
  // The loop also visits what it adds.
  for (const type of found) {
    walk(type, (node) => {
      const name = referenceIn(node);
      const symbol = name && ts.isTypeNode(node) && ts.isIdentifier(name) && resolveTypeName(name);
      for (const each of (symbol && symbol.declarations) || [])
        if (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)) found.add(each);
    });
  }
  return [...found];
}

/**
 * Each type that a macro reads. To TypeScript, `Int<1, 6>` is `number` and a union has
 * no order, but the bounds, the separators and the order all decide what is read.
 */
const readTypes: FalseRanges = (source) => readTypesOf(source).map(rangeOf);

/** The name of each read interface that extends another. As an alias it would be an intersection. */
const extendingInterfaces: FalseRanges = (source) =>
  readTypesOf(source)
    .filter(ts.isInterfaceDeclaration)
    .filter(({ heritageClauses }) => heritageClauses)
    .map(({ name }) => rangeOf(name));

/** Each import of a value that a format uses, though the rest of the file may use only its type. */
const capturedImports: FalseRanges = ({ scope }) =>
  [...scope.captured]
    .flatMap((each) => ts.findAncestor(each, ts.isImportDeclaration) ?? [])
    .map(rangeOf);

/** Each function whose `this` a format uses, and the `bind` after it. */
const functionsUsingThis: FalseRanges = ({ calls }) =>
  calls.flatMap((call) => {
    if (!capturesOf(call).includes("this")) return [];
    const owner = ts.findAncestor(call.node, ts.isFunctionExpression);
    if (!owner) return [];
    const { parent } = withParentheses(owner);
    return [owner, ...(ts.isPropertyAccessExpression(parent) ? [parent.name] : [])].map(rangeOf);
  });

/** The name of each member of a class that a path in that class reads, as `{this.#total}` does. */
const membersInPaths: FalseRanges = ({ calls }) =>
  calls.flatMap(({ node, segments }) => {
    const names = segments
      .flatMap((each) => (typeof each === "string" ? [] : operandsOf(each)))
      .flatMap((operand) => (operand instanceof Path ? operand.members : []));
    return names.flatMap(({ name }) => classMembersNamed(name, node)).map(rangeOf);
  });

/** Each `var` that a format uses outside its block, where a `let` would be out of scope. */
const varsUsedOutside: FalseRanges = ({ scope, calls }) =>
  [...scope.captured].flatMap((declaration) => {
    const list = ts.findAncestor(declaration, ts.isVariableDeclarationList);
    if (!list) return [];
    const statement = ts.isVariableStatement(list.parent) ? list.parent : list;
    const name = (declaration as TS.NamedDeclaration).name!.getText();
    const isUsedOutside = calls.some(
      (call) =>
        !ts.findAncestor(call.node, (each) => each === statement.parent) &&
        capturesOf(call).includes(name) &&
        scope.reaches(name, declaration, call.node),
    );
    return isUsedOutside ? [rangeOf(statement)] : [];
  });

/** Keyed by a rule's name without its prefix, which a config is free to choose. */
const FALSE_RANGES_BY_RULE: ReadonlyMap<string, FalseRanges> = new Map([
  ["no-non-null-assertion", bangs],
  ["no-unnecessary-type-assertion", bangs],
  ["no-undef", names],
  ["no-unused-expressions", taggedStatements],
  ["no-unnecessary-template-expression", substitutions],
  ["no-useless-assignment", capturedVariables],
  ["no-duplicate-type-constituents", readTypes],
  ["no-redundant-type-constituents", readTypes],
  ["no-unnecessary-type-arguments", readTypes],
  ["sort-type-constituents", readTypes],
  ["consistent-type-definitions", extendingInterfaces],
  ["consistent-type-imports", capturedImports],
  ["prefer-arrow-callback", functionsUsingThis],
  ["no-extra-bind", functionsUsingThis],
  ["no-unused-private-class-members", membersInPaths],
  ["no-var", varsUsedOutside],
]);

/** Drops the reports that are false for macros, and with them their fixes. */
export function withoutFalsePositives(
  messages: Linter.LintMessage[],
  source: Source,
): Linter.LintMessage[] {
  const offset = (line: number, column: number): number =>
    source.lines.range(line - 1).start + column - 1;
  const knownRanges = new Map<FalseRanges, Range[]>();
  return messages.filter(({ ruleId, line, column, endLine = line, endColumn = column }) => {
    const falseRanges = FALSE_RANGES_BY_RULE.get(ruleId?.split("/").at(-1) ?? "");
    if (!falseRanges) return true;
    if (!knownRanges.has(falseRanges)) knownRanges.set(falseRanges, falseRanges(source));
    const from = offset(line, column);
    const to = offset(endLine, endColumn);
    // A report may be on any part of a type. Other ranges can hold code whose reports are true.
    return !knownRanges
      .get(falseRanges)!
      .some(({ start, end }) =>
        falseRanges === readTypes ? start <= from && to <= end : start === from && to === end,
      );
  });
}
