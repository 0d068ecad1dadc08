// Adds our diagnostics, findings and quick fixes to tsserver.
import { FileTypes } from "../../check/file-types.js";
import { Findings } from "../../check/findings.js";
import { ProjectChecker, withModuleFormat } from "../../check/project-checker.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import {
  DIAGNOSTIC_CODES,
  messageWithHelp,
  numberOf,
  type Diagnostic,
  type Fix,
} from "../../transform/diagnostic.js";
import { importFixes } from "../formats/import-fixes.js";
import { toChanges, toSpan, touches } from "../spans.js";
import type { PluginContext } from "./plugin.js";

/** Returns a function that computes a file's findings with the editor's own checker. */
function typedFindings(context: PluginContext): (file: string) => Diagnostic[] {
  let program: TS.Program | undefined;
  // Remember the latest program, which tsserver requests whenever the project changes.
  context.decorate("getProgram", (original) => (program = original));
  const projects = new ProjectChecker();
  return (file) => {
    const source = context.documentOf(file).source();
    if (!source) return [];
    // Use our own program here: in JavaScript, the editor parses `input!<number>("")` as two
    // comparisons.
    if (source.parsed.isJavaScript && source.sites.some(({ node }) => node.typeArguments)) {
      projects.refresh();
      return projects.check([{ file, source }])[0]!;
    }
    const tree = program?.getSourceFile(file);
    const isCurrent = tree !== undefined && tree === context.sourceFileOf(file);
    const types = isCurrent ? new FileTypes(program!, tree) : undefined;
    return new Findings(withModuleFormat({ file, source })).diagnostics(types);
  };
}

function toCodeFix(file: string, { title, edits }: Fix): TS.CodeFixAction {
  return { fixName: "printbang", description: title, changes: toChanges(file, edits) };
}

function report(context: PluginContext, diagnosticsOf: (file: string) => Diagnostic[]): void {
  context.decorate("getSemanticDiagnostics", (original, file) => [
    ...original,
    ...diagnosticsOf(file).map((diagnostic) => {
      const { severity } = diagnostic;
      return {
        ...toSpan(diagnostic),
        file: context.sourceFileOf(file),
        source: "printbang",
        code: numberOf(diagnostic),
        category: loadCompiler().DiagnosticCategory[severity === "error" ? "Error" : "Warning"],
        messageText: messageWithHelp(diagnostic),
      };
    }),
  ]);
  context.decorate("getCodeFixesAtPosition", (original, file, start, end) => [
    ...original,
    ...diagnosticsOf(file)
      .filter((each) => each.fix && touches(each, { start, end }))
      .map(({ fix }) => toCodeFix(file, fix!)),
  ]);
}

export function addDiagnostics(context: PluginContext): void {
  context.decorate("getSemanticDiagnostics", (original, file) =>
    original.filter((each) => !context.documentOf(file).repeatsMissingBang(each)),
  );
  context.decorate("getCodeFixesAtPosition", (original, file, start, end) => [
    ...original,
    ...importFixes(
      context.documentOf(file),
      file,
      { start, end },
      (name) =>
        context.workspace.filesWith(name).map((each) => [each, context.documentOf(each).code]),
      context.host,
    ).map((fix) => toCodeFix(file, fix)),
  ]);
  // Report the two separately, so that an exception in the editor's checker loses only the
  // findings.
  report(context, (file) => context.documentOf(file).diagnostics());
  report(context, typedFindings(context));
  context.decorate("getSupportedCodeFixes", (original) => [
    ...original,
    ...DIAGNOSTIC_CODES.map((code) => String(numberOf({ code }))),
  ]);
}
