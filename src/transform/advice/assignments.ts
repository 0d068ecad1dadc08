// Advice for `name = value` among the arguments. Rust and Python name an argument so; JavaScript
// assigns.
import { rangeOf, ts, type TS } from "../compiler.js";
import type { Fix, Problem } from "../diagnostic.js";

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
  const [start, end] = [nodes[0]!.getStart(), nodes.at(-1)!.end];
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
