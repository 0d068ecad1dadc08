// Renders diagnostics for a terminal, as rustc does: message, source line, carets and help.
import pc from "picocolors";
import stringWidth from "string-width";
import type { Diagnostic } from "./diagnostic.js";
import { LineIndex } from "./text.js";

/** How many characters of a long line are shown on each side of the marked range. */
const CONTEXT_LENGTH = 100;

/**
 * Expands tabs and replaces control characters, so that source text cannot control the terminal.
 */
function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

/** Splits the diagnostic's first line into the text before, in and after the marked range. */
function sourceParts(diagnostic: Diagnostic, code: string, lines: LineIndex): string[] {
  const line = lines.range(diagnostic.line - 1);
  const start = Math.min(Math.max(diagnostic.start, line.start), line.end);
  const end = Math.max(start, Math.min(diagnostic.end, line.end, start + CONTEXT_LENGTH));
  const from = Math.max(line.start, start - CONTEXT_LENGTH);
  const to = Math.min(line.end, end + CONTEXT_LENGTH);
  return [
    (from > line.start ? "…" : "") + code.slice(from, start),
    code.slice(start, end),
    code.slice(end, to) + (to < line.end ? "…" : ""),
  ].map(printable);
}

/** The diagnostics of one file as a terminal shows them. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  code: string,
  colour: boolean = false,
): string {
  if (diagnostics.length === 0) return "";
  const { bold, blue, red, yellow } = pc.createColors(colour);
  const lines = new LineIndex(code);
  const render = (diagnostic: Diagnostic): string => {
    const { file, line, column, severity, help } = diagnostic;
    const paint = severity === "error" ? red : yellow;
    const [before = "", marked = "", after = ""] = sourceParts(diagnostic, code, lines);
    const margin = " ".repeat(String(line).length);
    const carets = "^".repeat(Math.max(1, stringWidth(marked)));
    const label = paint(`${severity}[${diagnostic.code}]`);
    const rows = [bold(`${file}:${line}:${column}: ${label}: ${printable(diagnostic.message)}`)];
    if (diagnostic.end > 0) {
      rows.push(`${blue(` ${line} |`)} ${before}${marked}${after}`);
      rows.push(`${blue(` ${margin} |`)} ${" ".repeat(stringWidth(before))}${paint(carets)}`);
    }
    if (help) rows.push(`${blue(` ${margin} =`)} ${bold("help")}: ${printable(help)}`);
    return `${rows.join("\n")}\n`;
  };
  return diagnostics.map(render).join("\n");
}
