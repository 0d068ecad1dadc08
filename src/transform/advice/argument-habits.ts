// Advice for arguments that are passed as in another language: ones that no placeholder uses, a
// format that is not a literal, and `name = value`.
import type { FixedText } from "../analyze/format-literal.js";
import { OPTIONS } from "../analyze/input/ask-options.js";
import type { Scope } from "../analyze/scope.js";
import { rangeOf, ts, walk, withoutParentheses, type TS } from "../compiler.js";
import { guess, insertion, type Fix, type Problem } from "../diagnostic.js";
import { parseFormat } from "../format-string.js";
import type { MacroDefinition } from "../macros.js";
import { hasDirective, printfAdvice } from "./printf.js";

interface UnusedArguments {
  macro: MacroDefinition;
  unused: TS.Expression[];
  texts: FixedText[];
  /**
   * Whether the call has no placeholder and no named argument, so that a fix can match by order.
   */
  isBare: boolean;
}

const DEFAULT_ANSWER =
  'for a default answer, import `ask` and write `await ask!("…", { default: value })`';

/** Whether a second argument may be meant as the default of a browser's `prompt`. */
function asksUser({ kind }: MacroDefinition): boolean {
  return kind === "prompt" || kind === "input" || kind === "ask";
}

/** Advice for the habit that most likely caused these unused positional arguments. */
function adviceForUnused(
  { macro, unused, texts, isBare }: UnusedArguments,
  scope: Scope,
): Pick<Problem, "help" | "fix"> {
  const printf = printfAdvice(texts, isBare ? unused : [], scope);
  if (printf) return printf;
  if (asksUser(macro)) return { help: `${DEFAULT_ANSWER}; to show a value, give it a \`{}\`` };
  const help = "arguments are not appended as by `console.log`; give each one a `{}` in the format";
  if (!isBare || texts.some(({ text }) => hasDirective(text))) return { help };
  const added = " {}".repeat(unused.length);
  return { help, fix: insertion("Add a `{}` for each argument", texts.at(-1)!.body.end, added) };
}

/** The errors for arguments that no placeholder uses, a habit from `console.log`, printf or `prompt`. */
export function unusedArguments(call: UnusedArguments, scope: Scope): Problem[] {
  if (call.unused.length === 0) return [];
  const { help, fix } = adviceForUnused(call, scope);
  return call.unused.map((argument, index) => ({
    code: "unused-argument",
    message: "this argument is never used",
    help,
    fix: index === 0 ? fix : undefined,
    ...rangeOf(argument),
  }));
}

export function unusedName(macro: MacroDefinition, name: string, property: TS.Node): Problem {
  const isOption = asksUser(macro) && OPTIONS.includes(name);
  return {
    code: "unused-argument",
    message: `the named argument \`${name}\` is never used`,
    help: isOption
      ? `only \`ask!\` takes options: import \`ask\` and write \`await ask!("…", { ${name}: … })\``
      : `use it as \`{${name}}\`, or add a \`{:?}\` to print the whole object`,
    ...rangeOf(property),
  };
}

/** Another language's way to build a format, and what to write for it. */
const HABITS: [(node: TS.Node) => boolean, string][] = [
  [
    (node) =>
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.PercentToken &&
      ts.isStringLiteralLike(node.left),
    'Python\'s `"%s" % x` is `"{}", x` here',
  ],
  [
    (node) =>
      ts.isPropertyAccessExpression(node) &&
      node.name.text === "format" &&
      ts.isStringLiteralLike(node.expression),
    'Python\'s `"{}".format(x)` is `"{}", x` here',
  ],
  [
    (node) => ts.isNonNullExpression(node) && node.expression.getText() === "concat",
    "join the literals with `+`: they are then one format",
  ],
];

/** How many variables to follow. Without a limit, each faulty call could search the whole file. */
const MAX_INITIALIZERS = 16;

function isFormatText(node: TS.Node, hasArguments: boolean): boolean {
  if (!ts.isStringLiteral(node) && !ts.isTemplateLiteralToken(node)) return false;
  if (hasArguments && hasDirective(node.text)) return true;
  return parseFormat(node.text).items.some((item) => typeof item !== "string");
}

/**
 * Help for an expression that seems meant as a format, or `undefined` if it seems to be a value.
 */
function helpForFormat(format: TS.Node, hasArguments: boolean, scope: Scope): string | undefined {
  let habit: string | undefined;
  let holdsFormat = false;
  // The set grows during the loop, by the initializer of each variable that is met.
  const sources = new Set([format]);
  for (const source of sources) {
    walk(source, (node) => {
      // The format of an inner macro is its own.
      if (scope.values.macroOf(node)) return false;
      habit ??= HABITS.find(([matches]) => matches(node))?.[1];
      holdsFormat ||= isFormatText(node, hasArguments);
      const initializer =
        sources.size < MAX_INITIALIZERS && scope.values.variableOf(node)?.initializer;
      if (initializer) sources.add(initializer);
      return true;
    });
  }
  const inPlace =
    "placeholders are filled at build time: write the format in the call, with a `{}` for each value";
  return habit ?? (holdsFormat ? inPlace : undefined);
}

function adviceForValue(
  macro: MacroDefinition,
  format: TS.Expression,
  args: TS.Expression[],
  scope: Scope,
): Pick<Problem, "help" | "fix"> {
  if (asksUser(macro) && ts.isObjectLiteralExpression(withoutParentheses(format)))
    return {
      help: `the prompt comes first, as in \`${macro.name}!("Name: "${macro.kind === "ask" ? ", { …options }" : ""})\``,
    };
  const last = args.at(-1);
  const endsInObject = last && ts.isObjectLiteralExpression(withoutParentheses(last));
  const count = args.length - (macro.kind === "ask" && endsInObject ? 1 : 0);
  const meant = helpForFormat(format, count > 0, scope);
  if (meant) return { help: meant };
  if (count > 0 && asksUser(macro))
    return { help: `put \`"{}"\` before the prompt; ${DEFAULT_ANSWER}` };
  const literal = `"{}${" {}".repeat(count)}"`;
  const fix = insertion(`Add ${literal} as the format`, format.getStart(), `${literal}, `);
  // With arguments after it, the value may be a format that is made elsewhere.
  return {
    help: `to print a value, put \`${literal}\` before it`,
    fix: count > 0 ? guess(fix) : fix,
  };
}

/** The error for a format that is not a literal, as in `println!(name)` or `println!("%s" % x)`. */
export function notLiteral(
  macro: MacroDefinition,
  format: TS.Expression,
  args: TS.Expression[],
  scope: Scope,
): Problem {
  return {
    code: "format-not-literal",
    message: "the format must be a string literal",
    ...adviceForValue(macro, format, args, scope),
    ...rangeOf(format),
  };
}

/** `name = value`. Rust and Python name an argument so; JavaScript assigns. */
export type Assignment = TS.BinaryExpression & { left: TS.Identifier };

/** The keyword arguments of Python's `print`, and what to write for each. */
const KEYWORDS = new Map([
  ["end", "`print!` adds no line break: write the ending in its format"],
  ["sep", "write the separator between the placeholders, or pass `values.join(separator)`"],
  ["file", "use `eprintln!` for stderr, or `writeln!(writer, …)`"],
  ["flush", "use `prompt!`, which flushes, or call `flush!()` afterwards"],
]);

/** Whether `node` is `name = value`. One in parentheses is taken as meant, and does not count. */
export function isAssignment(node: TS.Node): node is Assignment {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isIdentifier(node.left)
  );
}

/**
 * The warning for an assignment that a placeholder prints. The call is valid, so it is no error.
 */
export function assignsVariable(node: Assignment): Problem {
  const name = node.left.text;
  return {
    code: "foreign-syntax",
    severity: "warning",
    message: `this assigns to the variable \`${name}\`, and does not name an argument`,
    help:
      KEYWORDS.get(name) ??
      `pass the value alone, or name it as \`{ ${name}: value }\`; to assign, add parentheses`,
    ...rangeOf(node),
  };
}

/** Rewrites `a = 1, b = 2` as `{ a: 1, b: 2 }`. */
function toObject(nodes: Assignment[]): Fix {
  const edits = nodes.flatMap(({ left, operatorToken, right }) => {
    const gap = left.getSourceFile().text.slice(left.end, right.getStart());
    // Anything else in the gap is a comment, which stays.
    return gap.trim() === "="
      ? { start: left.end, end: right.getStart(), newText: ": " }
      : { ...rangeOf(operatorToken), newText: ":" };
  });
  const start = nodes[0]!.getStart();
  const end = nodes.at(-1)!.end;
  return {
    title: "Pass the names in an object",
    edits: [{ start, end: start, newText: "{ " }, ...edits, { start: end, end, newText: " }" }],
  };
}

/** The errors for trailing assignments that no positional placeholder takes. */
export function namedByAssignment(
  nodes: Assignment[],
  isUsed: (node: Assignment) => boolean,
  canFix: boolean,
): Problem[] {
  return nodes.map((node, index) => {
    const name = node.left.text;
    const keyword = isUsed(node) ? undefined : KEYWORDS.get(name);
    return {
      code: "foreign-syntax",
      message: `\`${name} = …\` is an assignment here, not a named argument`,
      help: keyword ?? `named arguments go in a last object: \`{ ${name}: value }\``,
      fix: index === 0 && canFix && nodes.every(isUsed) ? toObject(nodes) : undefined,
      ...rangeOf(node),
    };
  });
}
