// Adds the errors in macros to a program's diagnostics, and drops those that macros cause falsely.
import { pathFindings } from "../../check/findings.js";
import { PathTypes } from "../../check/path-types.js";
import type { Document } from "../../editor/document.js";
import { usesColour } from "../../project/source-problems.js";
import { ts, type TS } from "../../transform/compiler.js";
import {
  locate,
  messageWithHelp,
  numberOf,
  type Diagnostic,
  type Problem,
} from "../../transform/diagnostic.js";
import { renderDiagnostics } from "../../transform/render.js";
import { err } from "../output.js";
import type { Tsc } from "./load-tsc.js";
import type { MacroFiles } from "./macro-files.js";

/** The methods that give a file's diagnostics. The builder calls the last, which is undocumented. */
type DiagnosticsMethod =
  "getSyntacticDiagnostics" | "getSemanticDiagnostics" | "getBindAndCheckDiagnostics";
type Getter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];

/** Returns the errors that keep a file's macros from being expanded. */
export function errorsIn(document: Document, options: TS.CompilerOptions): Diagnostic[] {
  const { source, diagnostics } = document.analyzed();
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const site = source?.sites[0]?.node;
  // The import of the runtime would make the script a module, which the bundle omits or never runs.
  if (site && options.outFile && !ts.isExternalModule(site.getSourceFile())) {
    const problem = {
      code: "missing-import",
      message: "a macro imports the runtime, which a script in an `outFile` cannot do",
      help: "use `outDir`, or a bundler",
      start: site.getStart(),
      end: site.end,
    } as const;
    errors.push(locate(problem, source.filename, source.lines));
  }
  return errors;
}

const warned = new WeakSet<Document>();

/** Prints a file's warnings, those of its syntax only once. As tsc's diagnostics they would fail the build. */
export function showWarnings(document: Document, findings: Problem[]): void {
  const warnings = warned.has(document)
    ? []
    : document.diagnostics().filter(({ severity }) => severity === "warning");
  warned.add(document);
  const source = document.source();
  warnings.push(...findings.map((problem) => locate(problem, source!.filename, source!.lines)));
  if (warnings.length > 0)
    err.write(`${renderDiagnostics(warnings, document.code, usesColour(2))}\n`);
}

/** Changes `program`, so that tsc's reports, its status and `noEmitOnError` all know of macros. */
export function addDiagnostics(tsc: Tsc, program: TS.Program, macroFiles: MacroFiles): void {
  const options = program.getCompilerOptions();
  const seen = new Set<TS.SourceFile>();

  const findingsIn = (document: Document, file: TS.SourceFile): Problem[] => {
    const source = options.noCheck ? undefined : document.source();
    return (source ? pathFindings(source) : []).flatMap(
      (check) => check(new PathTypes(program.getTypeChecker(), file, tsc.forEachChild)) ?? [],
    );
  };

  const ownErrors = (file: TS.SourceFile): TS.Diagnostic[] => {
    const document = macroFiles.of(program, file);
    if (!document) return [];
    if (!seen.has(file)) showWarnings(document, findingsIn(document, file));
    seen.add(file);
    return errorsIn(document, options).map((error) => ({
      file,
      start: error.start,
      length: error.end - error.start,
      category: ts.DiagnosticCategory.Error,
      code: numberOf(error),
      messageText: messageWithHelp(error).replaceAll("\n", "\n  "),
    }));
  };

  const isFalse = (diagnostic: TS.Diagnostic): boolean =>
    (diagnostic.file && macroFiles.of(program, diagnostic.file)?.isFalse(diagnostic)) ?? false;

  const decorate = (method: DiagnosticsMethod, addsOwn: boolean): void => {
    const methods = program as unknown as Record<DiagnosticsMethod, Getter>;
    const original = methods[method];
    methods[method] = (file, ...rest) => [
      ...original(file, ...rest).filter((each) => !isFalse(each)),
      ...(addsOwn ? (file ? [file] : program.getSourceFiles()).flatMap(ownErrors) : []),
    ];
  };

  // With `noCheck`, the builder asks only for syntax errors.
  const checks = !options.noCheck;
  decorate("getSyntacticDiagnostics", !checks);
  decorate("getSemanticDiagnostics", checks);
  decorate("getBindAndCheckDiagnostics", checks);
}
