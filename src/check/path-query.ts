// Says where a checker has to look to type a path such as `{row.name}`. It cannot see into a string,
// so it is pointed at the root's declaration, and at the tests that may have narrowed its type.
import type { Source } from "../transform/analyze/source.js";
import { hasModifier, rangeOf, ts, walk, withParentheses, type TS } from "../transform/compiler.js";
import type { Range } from "../transform/text.js";

/** A test of the value at `depth` members from the root. The range is the class, or the whole call. */
export interface Narrowing extends Range {
  kind: "instanceof" | "call" | "in";
  depth: number;
}

export interface PathQuery {
  /** What has the root's type. For a class, the root is an instance unless `isStatic`. */
  root: Range & { classSide?: "instance" | "static" };
  names: string[];
  narrowings: Narrowing[];
}

type Outline = Pick<Source, "parsed" | "scope">;

/** The function or member that gives `this` its meaning at `location`. */
function thisContainer(location: TS.Node): TS.Node | undefined {
  return ts.findAncestor(
    location,
    (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
  );
}

function rootOfThis(container: TS.Node): PathQuery["root"] | undefined {
  const [first] = ts.isFunctionLike(container) ? container.parameters : [];
  if (first?.name.getText() === "this") return rangeOf(first.name);
  const { parent } = container;
  if (ts.isObjectLiteralExpression(parent)) return rangeOf(parent);
  if (!ts.isClassLike(parent)) return undefined;
  const isStatic =
    ts.isClassStaticBlockDeclaration(container) || hasModifier(container, ts.ModifierFlags.Static);
  return { ...rangeOf(parent), classSide: isStatic ? "static" : "instance" };
}

function usesOfRoot(name: string, location: TS.Node, { scope }: Outline): TS.Node[] {
  if (name !== "this") return scope.usesOf(name, location);
  const uses: TS.Node[] = [];
  const container = thisContainer(location);
  if (!container) return uses;
  walk(container, (node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword) uses.push(node);
  });
  return uses;
}

/** The code before `location` that reads the start of a path, with how many of its members. */
export function earlierReads(
  root: string,
  names: string[],
  location: TS.Node,
  outline: Outline,
): { node: TS.Node; depth: number }[] {
  return usesOfRoot(root, location, outline)
    .filter(({ end }) => end <= location.pos)
    .map((use) => {
      let node = withParentheses(use);
      let depth = 0;
      while (ts.isPropertyAccessExpression(node.parent) && node.parent.name.text === names[depth]) {
        node = withParentheses(node.parent);
        depth++;
      }
      return { node, depth };
    });
}

function narrowingOf({ parent }: TS.Node, depth: number): Narrowing[] {
  // A method's result may narrow its object, as in `shape.isCircle()`.
  const call = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
  if (ts.isCallExpression(call)) return [{ kind: "call", depth, ...rangeOf(call) }];
  if (!ts.isBinaryExpression(parent)) return [];
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.InKeyword) return [{ kind: "in", depth, ...rangeOf(parent) }];
  return kind === ts.SyntaxKind.InstanceOfKeyword
    ? [{ kind: "instanceof", depth, ...rangeOf(parent.right) }]
    : [];
}

/** `root` is a named argument or a variable. Returns undefined if this file does not declare it. */
export function pathQuery(
  root: TS.Node | string,
  names: string[],
  location: TS.Node,
  outline: Outline,
): PathQuery | undefined {
  if (typeof root !== "string") return { root: rangeOf(root), names, narrowings: [] };
  const container = root === "this" ? thisContainer(location) : undefined;
  const symbol = outline.parsed.resolve(root, location);
  const name = ts.getNameOfDeclaration(symbol?.valueDeclaration ?? symbol?.declarations?.[0]);
  const range = container ? rootOfThis(container) : name && rangeOf(name);
  const reads = earlierReads(root, names, location, outline);
  return (
    range && {
      root: range,
      names,
      narrowings: reads.flatMap(({ node, depth }) => narrowingOf(node, depth)),
    }
  );
}
