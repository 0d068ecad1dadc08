// What syntax says of a value, with no type checker. The expansion, the advice, `check` and `convert`
// all ask here.
//
// There are two questions. `proven` holds at run time, so generated code may rely on it. `claimed`
// takes the program at its word, as TypeScript does, which is enough for a warning: `any` gets past
// an annotation, and any object may have a `length`.
import {
  isSum,
  operatorOf,
  ts,
  withoutCasts,
  withoutParentheses,
  type ParsedFile,
  type TS,
} from "../compiler.js";
import { iterates, readsInput, type MacroDefinition } from "../macros.js";
import { Path, type Operand } from "./call.js";

export interface SyntaxValue {
  kind: "string" | "number" | "bigint" | "boolean" | "nothing" | "promise";
  literal?: string | number | bigint;
  /** Whether it is an integer of unknown size. */
  isWhole?: boolean;
  /** Whether it may be `undefined` instead, as the result of `tryInput!` may. */
  mayBeMissing?: boolean;
  /** Whether it comes from an operator, a method or a cast. The checker may then know a narrower type. */
  isDerived?: boolean;
}

/** How many constants and operators to follow. The limit also ends a cycle. */
const MAX_DEPTH = 8;

/** The methods that return a string when called on one. */
const STRING_METHOD = /^(?:repeat|pad(?:Start|End)|trim(?:Start|End)?|to(?:Upp|Low)erCase|slice)$/;
const ROUNDING = /^Math\.(?:floor|ceil|round|trunc)$/;

export function isConstant(declaration: TS.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** Whether `node` is `a || b` or `a ?? b`. */
export function isFallback(node: TS.Node): node is TS.BinaryExpression {
  const operator = operatorOf(node);
  return operator === ts.SyntaxKind.BarBarToken || operator === ts.SyntaxKind.QuestionQuestionToken;
}

/** Whether `node` applies an operator whose result is never an object, as `a + b` and `-a` do. */
export function isCalculation(node: TS.Node): boolean {
  const operator = operatorOf(node);
  if (operator === undefined) return ts.isPrefixUnaryExpression(node);
  // This range holds the comparison, arithmetic, shift and bitwise operators.
  return operator >= ts.SyntaxKind.LessThanToken && operator <= ts.SyntaxKind.CaretToken;
}

/** The value of a keyword, which may be a type or an expression. */
function ofKeyword({ kind }: TS.Node): SyntaxValue | undefined {
  const { SyntaxKind: Kind } = ts;
  if (kind === Kind.StringKeyword) return { kind: "string" };
  if (kind === Kind.NumberKeyword) return { kind: "number" };
  if (kind === Kind.BigIntKeyword) return { kind: "bigint" };
  if (kind === Kind.NullKeyword) return { kind: "nothing" };
  const booleans = [Kind.BooleanKeyword, Kind.TrueKeyword, Kind.FalseKeyword];
  return booleans.includes(kind) ? { kind: "boolean" } : undefined;
}

function ofLiteral(node: TS.Node): SyntaxValue | undefined {
  if (ts.isStringLiteralLike(node)) return { kind: "string", literal: node.text };
  if (ts.isTemplateExpression(node)) return { kind: "string" };
  const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  const digits = isNegated ? withoutCasts(node.operand) : node;
  if (!ts.isNumericLiteral(digits) && !ts.isBigIntLiteral(digits)) return ofKeyword(node);
  const size = ts.isNumericLiteral(digits) ? Number(digits.text) : BigInt(digits.text.slice(0, -1));
  const kind = typeof size === "number" ? "number" : "bigint";
  return { kind, literal: isNegated ? -size : size };
}

/** A macro's type argument is proof, since it chooses the parser. */
function ofMacro(macro: MacroDefinition, call: TS.CallExpression): SyntaxValue | undefined {
  if (macro.kind === "ask") return { kind: "promise" };
  if (macro.kind === "format") return { kind: "string" };
  if (!readsInput(macro) || macro.kind === "scan" || iterates(macro)) return undefined;
  const [type] = call.typeArguments ?? [];
  const value: SyntaxValue | undefined = type ? ofKeyword(type) : { kind: "string" };
  return value && { ...value, mayBeMissing: macro.mayEnd ?? false };
}

/** What a well-known name usually gives, whatever its owner is. */
function ofUsualName(node: TS.Node): SyntaxValue | undefined {
  const callee = ts.isCallExpression(node) ? node.expression.getText() : "";
  if (callee.endsWith(".toFixed")) return { kind: "string", isDerived: true };
  const isCount = ts.isPropertyAccessExpression(node) && node.name.text === "length";
  if (isCount || ROUNDING.test(callee)) return { kind: "number", isWhole: true, isDerived: true };
  return undefined;
}

function isPresentString(value: SyntaxValue | undefined): boolean {
  return value?.kind === "string" && !value.mayBeMissing;
}

/** The values in one file. `location` is where a name that is no node, as in `"{name}"`, is looked up. */
export class SyntaxValues {
  private readonly parsed: ParsedFile;
  private readonly macroAt: ReadonlyMap<TS.Node, MacroDefinition>;

  constructor(parsed: ParsedFile, macroAt: ReadonlyMap<TS.Node, MacroDefinition>) {
    this.parsed = parsed;
    this.macroAt = macroAt;
  }

  /** What `value` is sure to be at run time. Annotations and casts have no say. */
  proven(value: TS.Node | Operand, location: TS.Node): SyntaxValue | undefined {
    return this.infer(value, location, "proof", MAX_DEPTH);
  }

  /** What the program says that `value` is. */
  claimed(value: TS.Node | Operand, location: TS.Node): SyntaxValue | undefined {
    return this.infer(value, location, "claim", MAX_DEPTH);
  }

  /**
   * Whether `value` is proven to be a string that a literal or a macro gives. Build errors rest on
   * this, so a new way to derive a string cannot fail a build that passed.
   */
  isString(value: TS.Node | Operand, location: TS.Node): boolean {
    const proven = this.proven(value, location);
    return isPresentString(proven) && !proven?.isDerived;
  }

  macroOf(node: TS.Node): MacroDefinition | undefined {
    return this.macroAt.get(node);
  }

  /** The declaration in this file of what `value` names. */
  declarationOf(value: TS.Node | Operand, location: TS.Node): TS.Declaration | undefined {
    if (value instanceof Path) return undefined;
    const node = typeof value === "string" ? undefined : withoutParentheses(value);
    if (node && !ts.isIdentifier(node)) return undefined;
    const symbol = this.parsed.resolve(node?.text ?? (value as string), location);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** The declaration of the variable that `node` names. */
  variableOf(node: TS.Node): TS.VariableDeclaration | undefined {
    const declaration = this.declarationOf(node, node);
    return declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  }

  /** The expression that `value` stands for, through any constants that name it. */
  constantOf(value: TS.Node, depthLeft: number = MAX_DEPTH): TS.Node {
    const variable = depthLeft > 0 ? this.variableOf(value) : undefined;
    return variable?.initializer && isConstant(variable)
      ? this.constantOf(variable.initializer, depthLeft - 1)
      : withoutParentheses(value);
  }

  private infer(
    value: TS.Node | Operand,
    location: TS.Node,
    evidence: "proof" | "claim",
    depthLeft: number,
  ): SyntaxValue | undefined {
    if (value instanceof Path || depthLeft < 0) return undefined;
    const follow = (node: TS.Node): SyntaxValue | undefined =>
      this.infer(node, node, evidence, depthLeft - 1);
    const declaration = this.declarationOf(value, location);
    if (declaration && (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration))) {
      const { type, initializer } = declaration;
      // In JavaScript, the annotation is a JSDoc `@type`.
      const annotation = evidence === "claim" && (type ?? ts.getJSDocType(declaration));
      if (annotation) return ofKeyword(annotation);
      return initializer && isConstant(declaration) ? follow(initializer) : undefined;
    }
    if (typeof value === "string") return undefined;
    const node = withoutParentheses(value);
    const macro = this.macroOf(node);
    if (macro) return ofMacro(macro, node as TS.CallExpression);
    if (node !== withoutCasts(node)) {
      const inner = follow(withoutCasts(node));
      return inner && { ...inner, isDerived: true };
    }
    if (isFallback(node)) {
      const right = follow(node.right);
      const left = isPresentString(right) ? follow(node.left) : undefined;
      if (left?.kind !== "string") return undefined;
      return { kind: "string", isDerived: Boolean(left.isDerived || right?.isDerived) };
    }
    if (this.makesString(node, (operand) => isPresentString(follow(operand))))
      return { kind: "string", isDerived: true };
    return ofLiteral(node) ?? (evidence === "claim" ? ofUsualName(node) : undefined);
  }

  /** Whether `node` is an operator or a call that gives a string, given which of its operands are. */
  private makesString(node: TS.Node, isString: (operand: TS.Node) => boolean): boolean {
    if (isSum(node)) return isString(node.right) || isString(node.left);
    if (ts.isConditionalExpression(node))
      return isString(node.whenTrue) && isString(node.whenFalse);
    if (!ts.isCallExpression(node)) return ts.isTypeOfExpression(node);
    const callee = node.expression;
    if (ts.isPropertyAccessExpression(callee))
      return STRING_METHOD.test(callee.name.text) && isString(callee.expression);
    const isConversion = ts.isIdentifier(callee) && callee.text === "String";
    return isConversion && !this.parsed.resolve("String", node);
  }
}
