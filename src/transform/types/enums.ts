// Describes the members of an enum: each by its value, or by its name where the enum's object exists.
import { hasModifier, rangeOf, ts, type TS } from "../compiler.js";
import type { Report } from "../diagnostic.js";
import type { EnumMember, ReadType } from "./read-type.js";
import type { TypeProgram } from "./type-program.js";
import { UnreadableType } from "./unreadable.js";
import { referenceTo } from "./value-reference.js";

/** Whether it is a `declare enum`, for which no code is emitted. */
function isAmbient(declaration: TS.EnumDeclaration): boolean {
  return hasModifier(declaration, ts.ModifierFlags.Ambient);
}

/** Whether the object of an enum in the file of `call` has been made by the time that it runs. */
function existsAt(declaration: TS.EnumDeclaration, call: TS.Node): "yes" | "no" | "maybe" {
  if (isAmbient(declaration)) return "no";
  const { parent } = declaration;
  // A `switch` can jump over the `case` that holds the enum.
  const isInCase = ts.isCaseClause(parent) || ts.isDefaultClause(parent);
  if (isInCase && parent.end <= call.pos) return "maybe";
  const isAbove = declaration.end <= call.pos;
  for (let node = call; node && node !== declaration.parent; node = node.parent) {
    // A function declaration is hoisted, so it can be called above the enum wherever it stands.
    const isHoisted = ts.isFunctionDeclaration(node) && node.parent === declaration.parent;
    if (isAbove ? isHoisted : ts.isFunctionLike(node) || ts.isClassLike(node)) return "maybe";
  }
  return isAbove ? "yes" : "no";
}

function warnOfMissingEnum(declaration: TS.EnumDeclaration, call: TS.Node, report: Report): void {
  const [message, help] = isAmbient(declaration)
    ? [
        "is only declared, so it may not exist at run time",
        "remove `declare`, or give each member a literal value",
      ]
    : [
        "has computed values, and does not exist yet when this runs",
        "move the enum above this call",
      ];
  report({
    code: "unsupported-type",
    severity: "warning",
    message: `the enum \`${declaration.name.text}\` ${message}`,
    help,
    ...rangeOf(call),
  });
}

/** Describes `members`, which are of one enum. A constant from another file is written out. */
export function describeEnum(
  members: TS.EnumMember[],
  call: TS.Node,
  program: TypeProgram,
  report: Report,
): ReadType {
  let missing: TS.EnumDeclaration | undefined;
  const describe = (member: TS.EnumMember): EnumMember => {
    const { parent } = member;
    const { name } = program.checker.getSymbolAtLocation(member.name)!;
    const constant = program.checker.getConstantValue(member);
    const exists = parent.getSourceFile() === program.root ? existsAt(parent, call) : "maybe";
    if (constant !== undefined && exists !== "yes") return { name, value: constant };
    if (exists === "no") missing = parent;
    try {
      const owner = referenceTo(parent, call, program);
      return { name, value: { ...owner, properties: [...owner.properties, name] } };
    } catch (error) {
      if (constant === undefined || !(error instanceof UnreadableType)) throw error;
      return { name, value: constant };
    }
  };
  const described = members.map(describe);
  if (missing) warnOfMissingEnum(missing, call, report);
  return { kind: "enum", members: described };
}
