// Hover texts: when a macro flushes, the order of its fields and what it expands to, and the type of a name in a format.
import type { PathTypes } from "../check/path-types.js";
import type { Source } from "../transform/analyze/source.js";
import { doesIo, typesIn, type MacroCall } from "../transform/analyze/call.js";
import { rangeOf, ts } from "../transform/compiler.js";
import { layOut } from "../transform/expand/layout.js";
import { planExpansion } from "../transform/expand/plan.js";
import { iterates, locksStream, mayStayBuffered } from "../transform/macros.js";
import { applyEdits, type Range } from "../transform/text.js";
import { allPartsOf } from "../transform/types/read-type.js";
import type { FormatName } from "./formats/names.js";
import { touches } from "./spans.js";

/** A hover's text in both forms. The range is the macro's name. */
export interface Hover extends Range {
  markdown: string;
  plainText: string;
}

function whenItFlushes(call: MacroCall): string {
  const { macro, writer } = call;
  if (writer && macro.kind === "flush") return "Flushes the writer, and throws if that fails.";
  if (writer) return "Does not flush: the writer decides when its text goes out.";
  if (macro.kind === "ask")
    return "Flushes stdout, prompts on stderr, and reads a line while the event loop runs.";
  if (call.readPlan?.reader || iterates(macro))
    return "Flushes waiting output whenever it has to wait for the reader.";
  if ((macro.kind === "read" || macro.kind === "scan") && doesIo(call))
    return "Flushes waiting output whenever it has to wait for stdin.";
  if (macro.kind === "scan" && !ts.isStringLiteralLike(call.readPlan!.source!))
    return "Writes nothing. Given a reader, it flushes waiting output whenever it has to wait.";
  if (!locksStream(macro)) return "Writes nothing, and so never flushes.";
  if (!mayStayBuffered(macro)) {
    return `Flushes ${macro.stream} in every buffering mode${macro.kind === "input" ? ", then reads a line" : ""}.`;
  }
  return (
    "Flushes stdout before it returns, in the default `immediate` mode. " +
    "In `line` mode text waits for a newline, and in `block` mode for a full buffer, " +
    "but never past a read, other output, the event loop's next turn or exit."
  );
}

/** Says in which order the call reads the fields of each record that it reads by position. */
function fieldOrders({ readPlan }: MacroCall): string[] {
  const reading = readPlan?.reading;
  if (!reading) return [];
  const orders = typesIn(reading)
    .flatMap(allPartsOf)
    .flatMap((type) => (type.kind === "record" ? [type.fields.map(({ name }) => name)] : []));
  if (reading.kind === "pattern" && reading.pattern.result.kind === "record")
    orders.unshift(reading.pattern.result.names);
  const sentences = orders.map((names) => `Reads fields in this order: \`${names.join(", ")}\`.`);
  const columns =
    reading.kind === "row" && !reading.row.isUnordered
      ? reading.row.cells.flatMap(({ name }) => name ?? [])
      : [];
  if (columns.length > 0)
    sentences.unshift(`With no header, reads fields in this order: \`${columns.join(", ")}\`.`);
  return [...new Set(sentences)];
}

function expansionOf(source: Source, call: MacroCall): string {
  const { code, lines } = source;
  const expansions = planExpansion(source, { chosen: [call], plain: true }).expansions.slice(-1);
  const edited = applyEdits(code, layOut(code, lines, { expansions, edits: [] }));
  const text = edited.slice(call.start, edited.length - (code.length - call.end));
  return text.replace(/\r\n?/g, "\n").replaceAll(`\n${lines.indentationAt(call.start)}`, "\n");
}

function nameOf({ node }: MacroCall): Range {
  return rangeOf(ts.isCallExpression(node) ? node.expression : node.tag);
}

export function hoverAt(source: Source, offset: number): Hover | undefined {
  const call = source.calls.find((each) => touches(nameOf(each), { start: offset, end: offset }));
  if (!call) return undefined;
  const code = expansionOf(source, call);
  // The Markdown fence must be longer than any run of backticks in the code.
  const fence = (code.match(/`+/g) ?? []).reduce(
    (a, run) => (run.length < a.length ? a : `${run}\``),
    "```",
  );
  const words = [whenItFlushes(call), ...fieldOrders(call)].join("\n\n");
  return {
    ...nameOf(call),
    markdown: `${words}\n\n${fence}typescript\n${code}\n${fence}`,
    plainText: `${words.replaceAll("`", "")}\n\n${code}`,
  };
}

export function hoverOfName(name: FormatName, types: PathTypes | undefined): Hover | undefined {
  const query = name.query();
  const found = (query && types?.follow(query).types) ?? [];
  if (found.length === 0) return undefined;
  const plainText = `${name.name}: ${types!.describe(found)}`;
  return {
    start: name.start,
    end: name.end,
    plainText,
    markdown: `\`\`\`\`typescript\n${plainText}\n\`\`\`\``,
  };
}
