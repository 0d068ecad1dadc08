// Advice for a format that is not a literal, as in `println!(name)` or `println!("%s" % x)`.
import { rangeOf, ts, walk, withoutParentheses, type TS } from "../compiler.js";
import { guess, insertion, type Problem } from "../diagnostic.js";
import { parseFormat } from "../format-string.js";
import type { Macro } from "../macros.js";
import { hasDirective } from "./printf.js";
import type { Scope } from "../analyze/scope.js";
import { asksUser, DEFAULT_ANSWER } from "./unused-arguments.js";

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
      if (scope.isMacroCall(node)) return false;
      habit ??= HABITS.find(([matches]) => matches(node))?.[1];
      holdsFormat ||= isFormatText(node, hasArguments);
      const initializer = sources.size < MAX_INITIALIZERS && scope.variableOf(node)?.initializer;
      if (initializer) sources.add(initializer);
      return true;
    });
  }
  const inPlace =
    "placeholders are filled at build time: write the format in the call, with a `{}` for each value";
  return habit ?? (holdsFormat ? inPlace : undefined);
}

function adviceFor(
  macro: Macro,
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

export function notLiteral(
  macro: Macro,
  format: TS.Expression,
  args: TS.Expression[],
  scope: Scope,
): Problem {
  return {
    code: "format-not-literal",
    message: "the format must be a string literal",
    ...adviceFor(macro, format, args, scope),
    ...rangeOf(format),
  };
}
