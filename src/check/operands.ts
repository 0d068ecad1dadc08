// Lists the values that a macro call takes, each with the requirement that it must meet.
import { Path, type MacroCall, type Operand, type Placeholder } from "../transform/analyze/call.js";
import { FixedText, partsOf } from "../transform/analyze/format-literal.js";
import { rangeOf, ts, withoutParentheses } from "../transform/compiler.js";
import { parseFormat } from "../transform/format-string.js";
import { FORMAT_TYPES } from "../transform/format-types.js";
import type { Range } from "../transform/text.js";
import { REQUIREMENTS, type Requirement } from "./requirements.js";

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
