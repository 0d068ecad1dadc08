// Decides how an input macro reads: which runtime function it calls, and with which parser.
import { rangeOf, type CallNode, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import type { InputMacro } from "../../macros.js";
import { mayHaveChoices } from "./ask-choices.js";
import { checkOptions } from "./ask-options.js";
import type { ParserExpression, ReadPlan } from "../call.js";
import { checkCounts, readerAmong, tokenLayoutOf } from "./counts.js";
import { lineBreakWarning, patternOf } from "./pattern.js";
import type { Scope } from "../scope.js";
import { ParserBuilder, UnsupportedTypeError } from "./input-types.js";

/** The types of input-types.ts, as the help for an unsupported type lists them. */
const SCALARS =
  "string, number, Int, bigint, boolean, literals, this file's enums, Split, a union of these";
const TEXT: ParserExpression = { helper: "asString" };

/** The names of types in other languages, with ours. */
const MEANT_TYPES: [written: RegExp, meant: string][] = [
  [/^(int|integer|long|[iu](8|16|32|64|size))$/i, "Int"],
  [/^(number|float|double|f32|f64)$/i, "number"],
  [/^(str|string)$/i, "string"],
  [/^bool(ean)?$/i, "boolean"],
];

const COMPOUNDS: Record<InputMacro["kind"], string> = {
  input: "an array or tuple of those",
  ask: "an array or tuple of those",
  read: "arrays and fixed tuples of those",
  scan: "a fixed tuple or an object of those or of arrays",
};

function planForKind(
  macro: InputMacro,
  node: CallNode,
  args: TS.Expression[],
  scope: Scope,
  report: Report,
): ReadPlan | undefined {
  const builder = new ParserBuilder(scope, node, report);
  const { helper, kind } = macro;
  const name = `\`${macro.name}!\``;
  const type = node.typeArguments?.[0];
  if (kind === "read") {
    const shape = type && tokenLayoutOf(type, builder);
    const parser = shape ?? (type ? builder.scalar(type) : TEXT);
    const reader = readerAmong(args, parser, scope);
    const counts = reader ? args.slice(1) : args;
    checkCounts(name, node, parser, counts, report);
    if (reader) return { helper: `${macro.name}From`, parser, reader, counts };
    // `readToken` reads one value, and `readTokens` an array or a tuple.
    return { helper: shape ? `${helper}s` : helper, parser, counts };
  }
  if (kind === "scan") {
    const [source, text, extra] = args;
    if (!source || extra) {
      const message = `${name} takes a pattern, and may take a string to match or a reader`;
      const help = 'the values are its result: `const [x, y] = scan!<[Int, Int]>("{},{}")`';
      return void report({ code: "wrong-arguments", message, help, ...rangeOf(extra ?? node) });
    }
    // With a string or a reader, the helper is `scanText` or `tryScanText`.
    const parser = patternOf(source, type, builder, report);
    // Only types tell a reader from a string, so `check` warns where there is a second argument.
    const warning = text ? undefined : lineBreakWarning(source);
    if (warning) report(warning);
    return (
      parser && {
        helper: text ? `${macro.name}Text` : helper,
        parser,
        counts: [],
        extraArgument: text,
      }
    );
  }
  const parser = type ? builder.line(type) : TEXT;
  if (args[0]) checkOptions(args[0], parser, type !== undefined, report);
  return {
    helper,
    parser,
    counts: [],
    extraArgument: args[0],
    mayHaveChoices: args[0] && mayHaveChoices(args[0]),
  };
}

/** Returns how a call reads, or reports why it cannot. `args` are those that its prompt leaves. */
export function planRead(
  macro: InputMacro,
  node: CallNode,
  args: TS.Expression[],
  scope: Scope,
  report: Report,
): ReadPlan | undefined {
  try {
    return planForKind(macro, node, args, scope, report);
  } catch (error) {
    if (!(error instanceof UnsupportedTypeError)) throw error;
    if (error.problem) return void report(error.problem);
    const type = node.typeArguments![0]!;
    const meant = MEANT_TYPES.find(([written]) => written.test(type.getText()))?.[1];
    report({
      code: "unsupported-type",
      message: `\`${macro.name}!\` cannot read \`${type.getText().replace(/\s+/g, " ")}\``,
      help:
        meant && meant !== type.getText()
          ? `did you mean \`${meant}\`?`
          : `the types that work are ${SCALARS}, ${COMPOUNDS[macro.kind]}, or an alias in this file`,
      ...rangeOf(type),
    });
    return undefined;
  }
}
