// Computes one file's findings: the warnings about the types of macros' operands and results.
import { awaitFix } from "../transform/advice/missing-await.js";
import type { Source } from "../transform/analyze/source.js";
import type { Scope } from "../transform/analyze/scope.js";
import { isExpression, Path, rootOf, type MacroCall } from "../transform/analyze/call.js";
import {
  rangeOf,
  recoverFromOverflow,
  ts,
  withoutParentheses,
  type TS,
} from "../transform/compiler.js";
import { locate, type Diagnostic, type Fix, type Problem } from "../transform/diagnostic.js";
import type { FileTypes } from "./file-types.js";
import {
  cannotBePromise,
  operandUsesOf,
  typeFromSyntax,
  unreliableTypeTest,
  type OperandUse,
} from "./operands.js";
import { maySatisfy, REQUIREMENTS, type ValueType } from "./requirements.js";
import { pathQuery, type PathQuery } from "./path-query.js";
import type { PathTypes } from "./path-types.js";
import { cutNumberText, surprise } from "./surprises.js";
import { missingValue, unusedValue } from "./result-usage.js";

/** Returns a problem if no member of the operand's type meets its requirement. */
function checkOperand(
  use: OperandUse,
  value: ValueType,
  fix: () => Fix | undefined,
): Problem | undefined {
  const { operand, requirement, requiredBy, start, end } = use;
  if (maySatisfy(value, requirement)) return undefined;
  const common = { severity: "warning", start, end } as const;
  const name = operand instanceof Path ? operand.text : typeof operand === "string" && operand;
  const subject = name ? `\`${name}\`` : "this";
  if (maySatisfy(value, REQUIREMENTS.printable)) {
    const message = `${requiredBy} needs ${requirement.expected}, but ${subject} is \`${value.describe()}\``;
    return { code: "mismatched-type", message, help: requirement.help, ...common };
  }
  const found = fix();
  let help = "put `await` before it";
  if (name) help = `pass \`await ${name}\` as an argument`;
  else if (!found) help += ", in an `async` function and while no lock is held";
  const message = `${subject} is a promise, and is used without \`await\``;
  return { code: "missing-await", message, help, ...common, ...(found && { fix: found }) };
}

/**
 * Returns an operand's type from the checker. A variable that may be reassigned has its declared
 * type, since TypeScript's narrowing ignores assignments in callbacks. So has a variable captured
 * by a format, which TypeScript cannot see.
 */
function typeOfOperand(
  types: FileTypes,
  use: OperandUse,
  declaration: TS.Declaration | undefined,
  scope: Scope,
): ValueType | undefined {
  const { operand } = use;
  const name = ts.getNameOfDeclaration(declaration);
  if (!isExpression(operand)) return name && types.typeAt(rangeOf(name));
  const node = withoutParentheses(operand);
  if (name && !scope.isStable(node, node)) return types.typeAt(rangeOf(name));
  const value = types.typeAt(use);
  const isUnset = value?.possibleTypes.every(({ kind }) => kind === "nothing");
  return isUnset && ts.isPropertyAccessExpression(node) ? undefined : value;
}

function queryOf(path: Path, { node }: MacroCall, source: Source): PathQuery | undefined {
  return pathQuery(
    path.root,
    path.members.map(({ name }) => name),
    node,
    source,
  );
}

/** The findings that need only a `PathTypes`, and so can run inside tsc too. */
export function pathFindings(source: Source): ((types: PathTypes) => Problem | undefined)[] {
  const hasUnreliableType = unreliableTypeTest(source);
  return source.calls.flatMap((call) =>
    operandUsesOf(call).flatMap(({ operand, start, end }) => {
      const root = rootOf(operand);
      const declaration = source.scope.values.declarationOf(root, call.node);
      const checks: ReturnType<typeof pathFindings> = [];
      if (
        typeof root === "string" &&
        declaration &&
        ts.findAncestor(declaration, ts.isImportDeclaration)
      ) {
        const message = `\`${root}\` is a type, and has no value to print`;
        const problem = {
          code: "name-not-in-scope",
          severity: "warning",
          message,
          start,
          end,
        } as const;
        const name = rangeOf(ts.getNameOfDeclaration(declaration)!);
        checks.push((types) => (types.importsOnlyType(name) ? problem : undefined));
      }
      const query =
        operand instanceof Path &&
        !hasUnreliableType(operand, declaration) &&
        queryOf(operand, call, source);
      if (query) checks.push((types) => types.missingProperty(operand, query));
      return checks;
    }),
  );
}

/**
 * The findings of one file, in two steps. The constructor checks what syntax can decide, and defers
 * the rest. `diagnostics` runs the deferred checks, if it is given types.
 */
export class Findings {
  private readonly source: Source;
  private readonly fromSyntax: (Problem | undefined)[] = [];
  private readonly deferred: ((types: FileTypes) => Problem | undefined)[] = [];

  constructor(source: Source) {
    this.source = source;
    const hasUnreliableType = unreliableTypeTest(source);
    for (const call of source.calls) {
      this.checkUnusedValue(call);
      const { problem, argument } = missingValue(call) ?? {};
      if (!argument) this.fromSyntax.push(problem);
      else
        this.deferred.push((types) => (types.expectsVoid(rangeOf(argument)) ? undefined : problem));
      for (const use of operandUsesOf(call)) {
        const { operand, requirement } = use;
        if (requirement === REQUIREMENTS.printable && cannotBePromise(operand)) continue;
        this.fromSyntax.push(cutNumberText(use, call.node, source));
        const check = (value: ValueType | undefined): Problem | undefined =>
          value &&
          (checkOperand(use, value, () => awaitFix(source, call, operand)) ??
            surprise(use, value, call.node, source));
        const syntaxType = typeFromSyntax(operand, call.node, source);
        const declaration = source.scope.values.declarationOf(rootOf(operand), call.node);
        if (syntaxType) this.fromSyntax.push(check(syntaxType));
        else if (hasUnreliableType(operand, declaration)) continue;
        else if (operand instanceof Path) {
          const query = queryOf(operand, call, source);
          if (query) this.deferred.push((types) => check(types.typeOfPath(query)));
        } else
          this.deferred.push((types) =>
            check(typeOfOperand(types, use, declaration, source.scope)),
          );
      }
    }
    for (const check of pathFindings(source)) this.deferred.push((types) => check(types.paths));
  }

  /** Whether any check was deferred until types are available. */
  get needsTypes(): boolean {
    return this.deferred.length > 0;
  }

  /** Returns the findings in source order. Without `types`, the deferred checks are skipped. */
  diagnostics(types: FileTypes | undefined): Diagnostic[] {
    const { filename, lines } = this.source;
    // Remove duplicates, since several placeholders may use one argument.
    const unique = new Map<string, Problem>();
    for (const problem of [...this.fromSyntax, ...(types ? this.runDeferred(types) : [])]) {
      if (problem) unique.set(`${problem.code} ${problem.start} ${problem.end}`, problem);
    }
    return [...unique.values()]
      .sort((a, b) => a.start - b.start)
      .map((problem) => locate(problem, filename, lines));
  }

  /** A dropped `scan!` of a reader skips a line, so it is a finding only for what is no reader. */
  private checkUnusedValue(call: MacroCall): void {
    const problem = unusedValue(call);
    const scanned = problem && call.macro.kind === "scan" ? call.readPlan?.source : undefined;
    if (!scanned || typeFromSyntax(scanned, call.node, this.source)) this.fromSyntax.push(problem);
    else {
      this.deferred.push((types) => {
        const type = types.typeAt(rangeOf(scanned));
        return type && !maySatisfy(type, REQUIREMENTS.reader) ? problem : undefined;
      });
    }
  }

  private runDeferred(types: FileTypes): (Problem | undefined)[] {
    try {
      return this.deferred.map((check) => check(types));
    } catch (error) {
      // Code too deep for the checker still builds, so it only loses these findings.
      recoverFromOverflow(error);
      return [];
    }
  }
}
