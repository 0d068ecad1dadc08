// Recognises reports that other rules make only because they do not know macros.
import type { Linter } from "eslint";
import type { Source } from "../../transform/analyze/analyze.js";
import type { CallSite } from "../../transform/analyze/find-macros.js";
import { rangeOf, ts, withoutParentheses, withParentheses } from "../../transform/compiler.js";
import type { TS } from "../../transform/compiler.js";
import { takesFormat, takesWriter } from "../../transform/macros.js";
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
    const format = given && withoutParentheses(given);
    if (!format || !ts.isTemplateExpression(format)) return [];
    return format.templateSpans.map(({ pos, literal }) => ({
      start: pos - "${".length,
      end: literal.getStart() + "}".length,
    }));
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

/** Keyed by a rule's name without its prefix, which a config is free to choose. */
const FALSE_RANGES_BY_RULE: ReadonlyMap<string, FalseRanges> = new Map([
  ["no-non-null-assertion", bangs],
  ["no-unnecessary-type-assertion", bangs],
  ["no-undef", names],
  ["no-unused-expressions", taggedStatements],
  ["no-unnecessary-template-expression", substitutions],
  ["no-useless-assignment", capturedVariables],
]);

/** Drops the reports that are false for macros, and with them their fixes. */
export function withoutFalsePositives(
  messages: Linter.LintMessage[],
  source: Source,
): Linter.LintMessage[] {
  const offset = (line: number, column: number): number =>
    source.lines.range(line - 1).start + column - 1;
  const knownRanges = new Map<FalseRanges, Set<string>>();
  return messages.filter(({ ruleId, line, column, endLine = line, endColumn = column }) => {
    const falseRanges = FALSE_RANGES_BY_RULE.get(ruleId?.split("/").at(-1) ?? "");
    if (!falseRanges) return true;
    if (!knownRanges.has(falseRanges)) {
      knownRanges.set(
        falseRanges,
        new Set(falseRanges(source).map(({ start, end }) => `${start}-${end}`)),
      );
    }
    return !knownRanges
      .get(falseRanges)!
      .has(`${offset(line, column)}-${offset(endLine, endColumn)}`);
  });
}
