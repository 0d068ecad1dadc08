import type { Source } from "../transform/analyze/analyze.js";
import type { Scope } from "../transform/analyze/scope.js";
import { rangeOf, ts, withoutParentheses, type TS } from "../transform/compiler.js";
import { locate, type Diagnostic, type Fix, type Problem } from "../transform/diagnostic.js";
import { awaitFix } from "./await-fix.js";
import { Evidence, guessedTypes } from "./syntax-types.js";
import type { FileTypes } from "./file-types.js";
import { maySuit, NEEDS, type Value } from "./requirements.js";
import { missingValue, unusedValue } from "./result-usage.js";
import { usesOf, type Use } from "./operands.js";

function judge(
  use: Use,
  value: Value | undefined,
  fix: () => Fix | undefined,
): Problem | undefined {
  const { operand, need, user, start, end } = use;
  if (!value || maySuit(value, need)) return undefined;
  const common = { severity: "warning", start, end } as const;
  const subject = typeof operand === "string" ? `\`${operand}\`` : "this";
  if (maySuit(value, NEEDS.printable)) {
    const message = `${user} needs ${need.wanted}, but ${subject} is \`${value.describe()}\``;
    return { code: "mismatched-type", message, help: need.help, ...common };
  }
  const found = fix();
  let help = "put `await` before it";
  if (typeof operand === "string") help = `pass \`await ${operand}\` as an argument`;
  else if (!found) help += ", in an `async` function and while no lock is held";
  const message = `${subject} is a promise, and is used without \`await\``;
  return { code: "missing-await", message, help, ...common, ...(found && { fix: found }) };
}

/**
 * The type of an operand. TypeScript goes on seeing a first value after a callback has replaced
 * it, so what may have changed is not narrowed. Nor is a name in a format, which it cannot see.
 */
function lookUp(
  types: FileTypes,
  use: Use,
  declaration: TS.Declaration | undefined,
  scope: Scope,
): Value | undefined {
  const { operand } = use;
  const name = ts.getNameOfDeclaration(declaration);
  if (typeof operand === "string") return name && types.valueAt(rangeOf(name));
  const node = withoutParentheses(operand);
  if (name && !scope.isStable(node, node)) return types.valueAt(rangeOf(name));
  const value = types.valueAt(use);
  const isUnset = value?.candidates.every(({ kind }) => kind === "nothing");
  return isUnset && ts.isPropertyAccessExpression(node) ? undefined : value;
}

/** The findings of one file: those that its syntax shows, and those that wait for its types. */
export class Findings {
  private readonly source: Source;
  private readonly known: (Problem | undefined)[] = [];
  private readonly open: ((types: FileTypes) => Problem | undefined)[] = [];

  constructor(source: Source) {
    this.source = source;
    const evidence = new Evidence(source);
    const isGuessed = guessedTypes(source);
    for (const call of source.calls) {
      this.known.push(unusedValue(call));
      const { problem, argument } = missingValue(call) ?? {};
      if (!argument) this.known.push(problem);
      else this.open.push((types) => (types.expectsVoid(rangeOf(argument)) ? undefined : problem));
      for (const use of usesOf(call)) {
        const { operand, need } = use;
        if (need === NEEDS.printable && evidence.isSettled(operand)) continue;
        const fix = (): Fix | undefined => awaitFix(source, call, operand);
        const evident = evidence.valueOf(operand, call.node);
        const declaration = evident ? undefined : evidence.declarationOf(operand, call.node);
        if (evident) this.known.push(judge(use, evident, fix));
        else if (!isGuessed(operand, declaration)) {
          this.open.push((types) => judge(use, lookUp(types, use, declaration, source.scope), fix));
        }
      }
    }
  }

  /** False if syntax has settled everything. */
  get needsTypes(): boolean {
    return this.open.length > 0;
  }

  /** Without `types`, only what syntax shows. */
  diagnostics(types: FileTypes | undefined): Diagnostic[] {
    const { filename, lines } = this.source;
    // Several placeholders may take one argument.
    const unique = new Map<string, Problem>();
    for (const problem of [...this.known, ...(types ? this.answers(types) : [])]) {
      if (problem) unique.set(`${problem.code} ${problem.start} ${problem.end}`, problem);
    }
    return [...unique.values()]
      .sort((a, b) => a.start - b.start)
      .map((problem) => locate(problem, filename, lines));
  }

  private answers(types: FileTypes): (Problem | undefined)[] {
    try {
      return this.open.map((ask) => ask(types));
    } catch (error) {
      ignoreOverflow(error);
      return [];
    }
  }
}

/** Code that is too deep for the checker still builds, so it only goes without these findings. */
export function ignoreOverflow(error: unknown): void {
  if (!(error instanceof Error) || !error.message.includes("call stack size")) throw error;
}
