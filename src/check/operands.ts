// Lists the values that a macro call takes, each with the requirement that it must meet, and says
// which of them need the checker.
import {
  isExpression,
  Path,
  type MacroCall,
  type Operand,
  type Placeholder,
} from "../transform/analyze/call.js";
import { FixedText, partsOf } from "../transform/analyze/format-literal.js";
import type { Source } from "../transform/analyze/source.js";
import { isCalculation } from "../transform/analyze/values.js";
import { rangeOf, ts, walk, withoutParentheses, type TS } from "../transform/compiler.js";
import { parseFormat } from "../transform/format-string.js";
import { FORMAT_TYPES } from "../transform/format-types.js";
import type { Range } from "../transform/text.js";
import { possibleTypeOf, REQUIREMENTS, type Requirement, type ValueType } from "./requirements.js";

/** One value that a macro takes, its source range, and what it must be. */
export interface OperandUse extends Range {
  operand: Operand;
  requirement: Requirement;
  /** The placeholder or macro that requires it, worded for a message: "`{:x}`". */
  requiredBy: string;
  /** The placeholder that prints it. */
  placeholder?: Placeholder;
}

type Role = "value" | "width" | "precision";

/**
 * Returns a function that finds the source range of a variable captured by the format, such as the
 * `n` of `"{n}"`. Each call returns the next occurrence, so call it in source order.
 */
function captureFinder(call: MacroCall): (name: string, role: Role) => Range {
  const format = ts.isCallExpression(call.node) && call.node.arguments[call.writer ? 1 : 0];
  const places = new Map<string, Range[]>();
  for (const text of (format && partsOf(withoutParentheses(format))) || []) {
    if (!(text instanceof FixedText)) continue;
    for (const item of parseFormat(text.text).items) {
      if (typeof item === "string") continue;
      for (const role of ["value", "width", "precision"] as const) {
        const reference = item[role];
        if (typeof reference !== "object" || typeof reference.key !== "string") continue;
        if (role === "value" && item.members.length > 0) continue;
        const key = `${role} ${reference.key}`;
        if (!places.has(key)) places.set(key, []);
        places.get(key)!.push(text.toSource(reference));
      }
    }
  }
  return (name, role) => places.get(`${role} ${name}`)?.shift() ?? rangeOf(format || call.node);
}

/** What each kind of macro can take its text from. */
const SOURCES: Partial<Record<MacroCall["macro"]["kind"], Requirement>> = {
  scan: REQUIREMENTS.text,
  parse: REQUIREMENTS.string,
  lines: REQUIREMENTS.rows,
  csv: REQUIREMENTS.rows,
};

function requirementOf({ type, options }: Placeholder): Requirement {
  if (type === "" && options.group) return REQUIREMENTS.grouped;
  return REQUIREMENTS[FORMAT_TYPES[type].takes];
}

/** Returns the writer, values, widths, precisions, reader, counts and scanned text of a call. */
export function operandUsesOf(call: MacroCall): OperandUse[] {
  const { macro, writer, readPlan } = call;
  // `dbg!` returns its argument, perhaps to an `await`, so a promise is no mistake there.
  if (macro.kind === "dbg" && !ts.isExpressionStatement(call.node.parent)) return [];
  const uses: OperandUse[] = [];
  let findCapture: ReturnType<typeof captureFinder> | undefined;
  const add = (
    operand: Operand,
    requirement: Requirement,
    requiredBy: string,
    role: Role = "value",
  ): OperandUse => {
    const range =
      typeof operand === "string"
        ? (findCapture ??= captureFinder(call))(operand, role)
        : operand instanceof Path
          ? operand.range
          : rangeOf(operand);
    uses.push({ operand, requirement, requiredBy, ...range });
    return uses.at(-1)!;
  };
  const name = `\`${macro.name}!\``;
  if (writer) add(writer, macro.kind === "flush" ? REQUIREMENTS.flush : REQUIREMENTS.write, name);
  for (const segment of call.segments) {
    if (typeof segment === "string") continue;
    add(segment.value, requirementOf(segment), `\`${segment.source}\``).placeholder = segment;
    for (const role of ["width", "precision"] as const) {
      const size = segment[role];
      if (typeof size === "object")
        add(size.from, REQUIREMENTS.size, `the ${role} of \`${segment.source}\``, role);
    }
  }
  if (readPlan?.reader) add(readPlan.reader, REQUIREMENTS.reader, `this argument of ${name}`);
  for (const count of readPlan?.counts ?? []) add(count, REQUIREMENTS.count, `a count of ${name}`);
  const source = SOURCES[macro.kind];
  if (source && readPlan?.source) add(readPlan.source, source, name);
  return uses;
}

/** Returns the operand's type, or undefined if the checker has to tell it. Each answer can save building a program. */
export function typeFromSyntax(
  operand: Operand,
  location: TS.Node,
  { scope }: Source,
): ValueType | undefined {
  const value = scope.values.claimed(operand, location);
  if (!value || value.isDerived) return undefined;
  const { kind, literal = kind } = value;
  let shown = kind === "string" ? kind : String(literal);
  if (typeof literal === "bigint") shown += "n";
  if (kind === "nothing") shown = "null";
  return { possibleTypes: [possibleTypeOf(value)], describe: () => shown };
}

/** Whether the form of `operand` rules out a promise, as `a + b` and `await x` do. */
export function cannotBePromise(operand: Operand): boolean {
  if (!isExpression(operand)) return false;
  const node = withoutParentheses(operand);
  return (
    isCalculation(node) ||
    ts.isAwaitExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node)
  );
}

function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const operators = [EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken];
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

/** The variables and properties that a file assigns to, by name. */
function assignedNames(file: TS.SourceFile): Set<string> {
  const names = new Set<string>();
  walk(file, (node) => {
    if (!isAssignment(node)) return;
    const target = ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
    walk(target, (part) => {
      if (ts.isMemberName(part)) names.add(part.text);
    });
  });
  return names;
}

/**
 * Returns a test for operands whose inferred type cannot be trusted. In JavaScript, TypeScript
 * infers a type from an initial or default value, but the program may assign or pass any other.
 */
export function unreliableTypeTest({
  parsed,
}: Source): (operand: Operand, declaration: TS.Declaration | undefined) => boolean {
  if (!parsed.isJavaScript) return () => false;
  const assigned = assignedNames(parsed.file);
  return (operand, declaration) => {
    if (declaration && ts.getJSDocType(declaration)) return false;
    if (declaration && ts.isParameter(ts.findAncestor(declaration, isBindingRoot)!)) return true;
    if (operand instanceof Path) return operand.text.split(".").some((name) => assigned.has(name));
    if (typeof operand === "string") return assigned.has(operand);
    const node = withoutParentheses(operand);
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    return ts.isMemberName(name) && assigned.has(name.text);
  };
}

/** Whether `node` is outside any destructuring pattern. */
function isBindingRoot(node: TS.Node): boolean {
  return (
    !ts.isBindingElement(node) &&
    !ts.isObjectBindingPattern(node) &&
    !ts.isArrayBindingPattern(node)
  );
}
