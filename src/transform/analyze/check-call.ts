// Checks the arguments of one call against its macro's row, and describes it as a `MacroCall`.
import { rangeOf, ts, type TS } from "../compiler.js";
import type { Report } from "../diagnostic.js";
import { readsInput, takesFormat, takesWriter } from "../macros.js";
import type { Range } from "../text.js";
import type { MacroCall, Message, Segment } from "./call.js";
import type { CallSite } from "./find-macros.js";
import { planRead } from "./input/read-plan.js";
import { formatMessage, taggedMessage } from "./message.js";
import type { Scope } from "./scope.js";

export interface CallContext {
  scope: Scope;
  report: Report;
  /** `file:line:column`, for `dbg!`. */
  describePosition(offset: number): string;
}

const NO_MESSAGE: Message = { segments: [], expressions: [] };

function wrongArguments(range: Range, message: string, help: string, report: Report): Message {
  report({ code: "wrong-arguments", message, help, ...range });
  return NO_MESSAGE;
}

/** Builds the message of a `dbg!`: `[file:line:column] source = value`. */
function debugMessage(site: CallSite, args: TS.Expression[], context: CallContext): Message {
  const [value, extra] = args;
  const position = `[${context.describePosition(site.node.getStart())}]`;
  if (extra) {
    const help = "to show several, pass them in an array or an object";
    return wrongArguments(rangeOf(extra), "`dbg!` takes one value", help, context.report);
  }
  if (!value) return { segments: [position], expressions: [] };
  const label = value
    .getText()
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(" ");
  const placeholder = { source: "{:#?}", value, options: { alternate: true }, type: "?" } as const;
  return { segments: [`${position} ${label} = `, placeholder], expressions: [value] };
}

/** Builds the message from the arguments after the writer, if the macro has one. */
function messageOf(
  site: CallSite,
  args: TS.Expression[],
  context: CallContext,
  report: Report,
): Message {
  const { macro, node } = site;
  const name = `\`${macro.name}!\``;
  if (ts.isTaggedTemplateExpression(node)) {
    if (takesFormat(macro) && !takesWriter(macro)) return taggedMessage(node.template);
    const help = `call it with parentheses: \`${macro.name}!(…)\``;
    return wrongArguments(rangeOf(node.template), `${name} has no tagged form`, help, report);
  }
  if (macro.kind === "dbg") return debugMessage(site, args, { ...context, report });
  const [format, ...rest] = args;
  if (!format && macro.needsFormat) {
    const help = takesWriter(macro)
      ? `write \`${macro.name}!(writer, "…")\``
      : `write \`${macro.name}!("…")\``;
    report({
      code: "missing-format",
      message: `${name} needs a format string`,
      help,
      ...rangeOf(node),
    });
  }
  if (!format) return NO_MESSAGE;
  if (takesFormat(macro)) return formatMessage(format, rest, context.scope, report, macro);
  if (readsInput(macro)) return NO_MESSAGE;
  const help = "flush each writer with a call of its own";
  return wrongArguments(rangeOf(format), `${name} takes at most one writer`, help, report);
}

/** Removes the writer from the front of `args` and returns it, for a macro that takes one. */
function takeWriter(
  { macro, node }: CallSite,
  args: TS.Expression[],
  report: Report,
): TS.Expression | undefined {
  if (!takesWriter(macro) || !ts.isCallExpression(node)) return undefined;
  const [first] = args;
  const isText = first !== undefined && (ts.isStringLiteral(first) || ts.isTemplateLiteral(first));
  if (!isText && (first || macro.kind === "flush")) return args.shift();
  report({
    code: "wrong-arguments",
    message: `\`${macro.name}!\` takes a writer first`,
    help: "pass `stdout`, a guard, a `StringWriter` or any object with `write` and `flush`",
    ...rangeOf(first ?? node),
  });
  return undefined;
}

function checkTypeArguments({ macro, node }: CallSite, report: Report): void {
  const allowed = readsInput(macro) || macro.kind === "dbg" ? 1 : 0;
  const extra = node.typeArguments?.[allowed];
  if (!extra) return;
  const message = `\`${macro.name}!\` takes ${allowed ? "one type argument" : "no type argument"}`;
  const help = readsInput(macro) ? "for several values, use a tuple: `<[A, B]>`" : "remove it";
  wrongArguments(rangeOf(extra), message, help, report);
}

/** Merges neighbouring strings, and drops empty ones. */
function joinText(segments: Segment[]): Segment[] {
  const joined: Segment[] = [];
  for (const segment of segments) {
    const last = joined.at(-1);
    if (typeof segment === "string" && typeof last === "string")
      joined[joined.length - 1] = last + segment;
    else if (segment !== "") joined.push(segment);
  }
  return joined;
}

/** Reports the problems of one call. Returns its description, or `undefined` after an error. */
export function checkCall(site: CallSite, context: CallContext): MacroCall | undefined {
  const { macro, node } = site;
  let isValid = true;
  const report: Report = (problem) => {
    if (problem.severity !== "warning") isValid = false;
    context.report(problem);
  };
  const args = ts.isCallExpression(node) ? [...node.arguments] : [];
  for (const spread of args.filter(ts.isSpreadElement)) {
    report({
      code: "spread-argument",
      message: "a macro cannot take a spread argument",
      help: "arguments are counted at build time: list them, or print the array with `{:?}`",
      ...rangeOf(spread),
    });
  }
  if (!isValid) return undefined;
  const writer = takeWriter(site, args, report);
  const { segments, expressions, options } = isValid
    ? messageOf(site, args, context, report)
    : NO_MESSAGE;
  checkTypeArguments(site, report);
  const rest = !takesFormat(macro) ? args : options ? [options] : [];
  const readPlan = readsInput(macro)
    ? planRead(macro, node, rest, context.scope, report)
    : undefined;
  if (!isValid) return undefined;
  return {
    macro,
    node,
    binding: site.binding,
    start: node.getStart(),
    end: node.end,
    writer,
    readPlan,
    segments: joinText(macro.newline ? [...segments, "\n"] : segments),
    expressions: writer ? [writer, ...expressions] : expressions,
  };
}
