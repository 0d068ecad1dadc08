// Splits the arguments of a `console` call into the fixed text and the values that it prints.
import { isAssignment } from "../transform/advice/argument-habits.js";
import { FixedText, partsOf } from "../transform/analyze/format-literal.js";
import { isSum, operatorOf, ts, withoutParentheses, type TS } from "../transform/compiler.js";
import type { KnownValues } from "./known-values.js";

/** The ways in which a converted call may print something else, each for values that are rare. */
export const DIFFERENCES = {
  type: "a value that is not of its declared type, as from JSON or a missing key, may print otherwise, or print where the call threw",
  number: "Infinity, -0 and a number that has an exponent are spelt otherwise",
  tie: "a tie under toFixed, such as 0.5 or 2.25, now rounds to the even digit",
  padding: "padding counts an emoji as one character, and not as two",
  colour: "a number, a boolean, null or undefined loses its colour at a terminal",
  percent: "a % in a first argument that is not a literal is no longer a directive",
  conversion:
    "String() converts the value, so + no longer calls its valueOf, and a symbol does not throw",
};
export type Difference = keyof typeof DIFFERENCES;

/** Thrown for a call that must stay as it is. The message is the reason. */
export class Unconvertible extends Error {}

interface Placed {
  /** Set if the author began a line here: a `+` with the line break and the indentation. */
  joiner?: string;
}

/** One UTF-16 code unit of fixed text. */
export interface Character extends Placed {
  text: string;
  /** The escape or the line break that the author wrote for it, if any. */
  written?: string;
}

export interface Value extends Placed {
  node: TS.Expression;
  /** What follows the colon in its placeholder. */
  spec: string;
  /** Whether it must go through `String`, since `{}` would show it otherwise. */
  needsString?: boolean;
  /** Whether the author wrote it in a `${…}`. */
  isSubstitution?: boolean;
}

export type Piece = Character | Value;

export function isValue(piece: Piece | undefined): piece is Value {
  return piece !== undefined && "node" in piece;
}

const PRIMITIVES = ["string", "number", "boolean", "nothing"] as const;
const SPACE: Character = { text: " " };

function charactersOf(fixed: FixedText): Character[] {
  const { text: code } = fixed.pieces[0]!.node.getSourceFile();
  let previous = -1;
  return fixed.text.split("").map((text, index) => {
    const range = fixed.toSource({ start: index, end: index + 1 });
    const source = code.slice(range.start, range.end);
    // Both halves of a surrogate pair may come from one escape.
    const written = range.start === previous ? "" : source;
    previous = range.start;
    const isEscape = source.startsWith("\\") && !fixed.pieceAround(range)?.isRaw;
    return isEscape || /^[\r\n]/.test(source) ? { text, written } : { text };
  });
}

/** Marks the first of the pieces of `node`, if that starts a line. */
function keepingBreak(node: TS.Node, [first, ...rest]: Piece[]): Piece[] {
  const { parent } = node;
  const start = isSum(parent) ? parent.left.end : node.pos;
  const gap = node.getSourceFile().text.slice(start, node.getStart());
  if (!first) return [];
  if (!/^[\s+]*\n[\s+]*$/.test(gap)) return [first, ...rest];
  return [{ ...first, joiner: isSum(parent) ? gap : ` +${gap}` }, ...rest];
}

/** A short quotation of an argument, for a reason. */
function quote(node: TS.Node): string {
  const text = node.getText();
  return /^.{1,30}$/.test(text) ? `\`${text}\`` : "an argument";
}

function countOf(node: TS.Node | undefined): string | undefined {
  return node && ts.isNumericLiteral(node) && /^\d{1,2}$/.test(node.text) ? node.text : undefined;
}

function argumentOf(expression: TS.Expression): TS.Expression {
  const node = withoutParentheses(expression) as TS.Expression;
  // A macro takes `a = b` for Rust's named argument, and `a, b` for two.
  if (isAssignment(node) || operatorOf(node) === ts.SyntaxKind.CommaToken)
    throw new Unconvertible(`${quote(node)} cannot be a macro's argument`);
  return node;
}

interface SplitOptions {
  /** Accepts no difference. */
  isExact: boolean;
  /** Turns calls such as `toFixed(2)` into specs. */
  usesSpecs: boolean;
}

export class Splitter {
  readonly differences: Set<Difference> = new Set();
  readonly #values: KnownValues;
  readonly #options: SplitOptions;

  constructor(values: KnownValues, options: SplitOptions) {
    this.#values = values;
    this.#options = options;
  }

  /** @throws Unconvertible if no format prints the same. */
  consoleArguments([first, ...rest]: readonly TS.Expression[]): Piece[] {
    if (!first) return [];
    let pieces = this.#inspected(first);
    // The console reads directives only if there is a second argument.
    if (rest.length > 0) pieces = this.#withDirectives(pieces, rest);
    const others = rest.flatMap((each) => [SPACE, ...keepingBreak(each, this.#inspected(each))]);
    return [...pieces, ...others];
  }

  /** @throws Unconvertible */
  writeArgument(node: TS.Expression): Piece[] {
    if (ts.isSpreadElement(node) || !this.#values.is(node, "string"))
      throw new Unconvertible(`${quote(node)} may not be a string`);
    return this.#string(node);
  }

  #accept(difference: Difference): void {
    if (this.#options.isExact)
      throw new Unconvertible(`--exact refuses a difference: ${DIFFERENCES[difference]}`);
    this.differences.add(difference);
  }

  /** An argument that the console inspects, unless it is a string. */
  #inspected(node: TS.Expression, isColoured: boolean = true): Piece[] {
    if (ts.isSpreadElement(node)) throw new Unconvertible("it spreads its arguments");
    const values = this.#values;
    if (values.is(node, "string")) return this.#string(node);
    if (!values.is(node, ...PRIMITIVES)) {
      const isUnknown = values.possibleTypes(node).some(({ kind }) => kind === "unknown");
      throw new Unconvertible(
        isUnknown
          ? `the type of ${quote(node)} is not known`
          : `the console inspects ${quote(node)}`,
      );
    }
    if (isColoured) this.#accept("colour");
    if (values.mayBeOddNumber(node)) this.#accept("number");
    return [this.#value(node)];
  }

  /** Fills the directives of a first argument, and takes the arguments that they use out of `rest`. */
  #withDirectives(pieces: Piece[], rest: TS.Expression[]): Piece[] {
    const hasValues = pieces.some(isValue);
    const result: Piece[] = [];
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index]!;
      const next = pieces[index + 1];
      if (isValue(piece) && this.#values.showsDirective(piece.node))
        throw new Unconvertible(`${quote(piece.node)} holds a directive, such as %s`);
      if (
        isValue(piece)
          ? !this.#values.lacksPercent(piece.node) || piece.spec.startsWith("%")
          : piece.text === "%" && isValue(next)
      )
        this.#accept("percent");
      const letter =
        !isValue(piece) && piece.text === "%" && !isValue(next) ? next?.text : undefined;
      if (letter === "%") result.push(pieces[++index]!);
      else if (!letter || !"sdifjoOc".includes(letter) || rest.length === 0) result.push(piece);
      else {
        const argument = rest.shift()!;
        if (letter !== "s" && !(letter === "d" && this.#values.is(argument, "number")))
          throw new Unconvertible(`no placeholder prints as %${letter} does`);
        // The argument would be evaluated before a value that came first.
        if (hasValues) throw new Unconvertible("its first argument has both directives and values");
        result.push(...this.#inspected(argument, false));
        index++;
      }
    }
    return result;
  }

  /** An argument that is a string. Under `--exact`, it stays whole if a part of it could differ. */
  #string(node: TS.Expression): Piece[] {
    try {
      return this.#text(node);
    } catch (error) {
      if (this.#options.isExact && error instanceof Unconvertible) return [this.#value(node)];
      throw error;
    }
  }

  /** An expression that is a string, or that a template or `+` turns into one. */
  #text(expression: TS.Expression, isOperand: boolean = false): Piece[] {
    const node = withoutParentheses(expression) as TS.Expression;
    const values = this.#values;
    if (isSum(node) && values.is(node, "string"))
      return [
        ...this.#text(node.left, true),
        ...keepingBreak(node.right, this.#text(node.right, true)),
      ];
    const parts = partsOf(node);
    if (parts)
      return parts.flatMap((part): Piece[] =>
        part instanceof FixedText
          ? charactersOf(part)
          : this.#text(part).map((each) => ({ ...each, isSubstitution: true })),
      );
    const formatted = this.#options.usesSpecs ? this.#formatted(node) : undefined;
    if (formatted) return [formatted];
    if (values.is(node, ...PRIMITIVES, "bigint")) {
      if (values.mayBeOddNumber(node)) this.#accept("number");
      return [this.#value(node)];
    }
    if (!values.lacksLocal("String", node))
      throw new Unconvertible("the file has its own `String`");
    if (isOperand && values.declaresValueOf(node))
      throw new Unconvertible(`+ calls the valueOf of ${quote(node)}`);
    this.#accept("conversion");
    return [{ node: argumentOf(node), spec: "", needsString: true }];
  }

  /** The placeholder for a chain of calls such as `price.toFixed(2).padStart(8)`. */
  #formatted(node: TS.Node): Value | undefined {
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
    const values = this.#values;
    const [first, second] = node.arguments;
    const callee = node.expression;
    const number = (value: TS.Expression, spec: string): Value | undefined => {
      if (ts.isSpreadElement(value) || !values.is(value, "number")) return undefined;
      if (values.mayBeOddNumber(value)) this.#accept("number");
      if (spec) this.#accept("tie");
      return { ...this.#value(value), spec };
    };
    if (values.isGlobal(callee, "String")) return first && !second ? number(first, "") : undefined;
    if (!ts.isPropertyAccessExpression(callee)) return undefined;
    const method = callee.name.text;
    const count = countOf(first);
    if (method === "toString" && !first) return number(callee.expression, "");
    if (method === "toFixed" && count) return number(callee.expression, `.${count}`);
    const fill = !second ? " " : ts.isStringLiteral(second) ? second.text : "";
    const pads =
      /^pad(?:Start|End)$/.test(method) && Number(count) > 0 && /^[\w .*=#+-]$/.test(fill);
    if (!pads || !values.is(callee.expression, "string")) return undefined;
    const inner = this.#formatted(withoutParentheses(callee.expression));
    const value = inner && !/[<>]/.test(inner.spec) ? inner : this.#value(callee.expression);
    if (value !== inner) this.#accept("padding");
    return {
      ...value,
      spec: `${fill.trim()}${method === "padEnd" ? "<" : ">"}${count}${value.spec}`,
    };
  }

  /** A value that a placeholder prints as the call did, provided that its type is true. */
  #value(expression: TS.Expression): Value {
    if (!this.#values.isCertain(expression)) this.#accept("type");
    return { node: argumentOf(expression), spec: "" };
  }
}
