// Errors and warnings: their codes, their types, and helpers that build their fixes.
import type { LineIndex, Range, TextEdit } from "./text.js";

/**
 * Every diagnostic's code. Tools match on these, so one is never renamed or reused. Add a new code
 * at the end: the tsserver plugin numbers them by position.
 */
export const DIAGNOSTIC_CODES = [
  "syntax-error",
  "invalid-encoding",
  "file-too-large",
  "nesting-too-deep",
  "missing-bang",
  "macro-as-value",
  "shadowed-macro",
  "wrong-arguments",
  "spread-argument",
  "missing-format",
  "format-not-literal",
  "unmatched-brace",
  "invalid-placeholder",
  "unknown-format-type",
  "count-too-large",
  "missing-argument",
  "unused-argument",
  "invalid-named-argument",
  "name-not-in-scope",
  "unsupported-type",
  "invalid-pattern",
  "invalid-option",
  "missing-import",
  "mismatched-type",
  "missing-await",
  "no-value",
  "unused-value",
  "foreign-syntax",
  "line-continuation",
  "foreign-macro",
  "missing-property",
  "cut-by-precision",
  "field-order",
  "import-cycle",
] as const;

/**
 * The stable name of a kind of diagnostic.
 *
 * @example
 * ```ts
 * import { type DiagnosticCode } from "printbang/transform";
 *
 * const ignored: DiagnosticCode[] = ["foreign-syntax", "line-continuation"];
 * ```
 */
export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

/**
 * Edits that resolve a diagnostic. They are in source order and do not overlap.
 *
 * @example
 * ```ts
 * import { type Fix } from "printbang/transform";
 *
 * const fix: Fix = { title: "Add the missing `!`", edits: [{ start: 7, end: 7, newText: "!" }] };
 * ```
 */
export interface Fix {
  /** What the fix does, for a menu. */
  title: string;
  /** The changes to make. */
  edits: TextEdit[];
  /** Whether the fix only guesses at what was meant, and so must not be applied automatically. */
  isGuess?: boolean;
}

/** An error or a warning with offsets only. `locate` makes a `Diagnostic` of it. */
export interface Problem extends Range {
  /** The kind of problem. */
  code: DiagnosticCode;
  /** Default: `"error"`. */
  severity?: "error" | "warning";
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  help?: string | undefined;
  /** Edits that resolve it. */
  fix?: Fix | undefined;
}

/** An error in a format string. Its range is in the format's text, not in the source file. */
export interface FormatError extends Range {
  code: DiagnosticCode;
  message: string;
  help: string;
  /** The text that a fix puts in the range. */
  replacement?: string;
  /** Whether `replacement` is only one of the things that may be meant. */
  isGuess?: boolean;
  /** The whole placeholder, if the error is in its argument, which may be an expression. */
  placeholder?: Range;
}

export type Report = (problem: Problem) => void;

/**
 * An error or a warning. Lines and columns count from 1, and columns count UTF-16 code units.
 *
 * @example
 * ```ts
 * import { transform, type Diagnostic } from "printbang/transform";
 *
 * const [first]: Diagnostic[] = transform('println!("{}");').diagnostics;
 * console.log(first?.code, first?.line); // missing-argument 1
 * ```
 */
export interface Diagnostic extends Problem {
  /** An error keeps the file from being expanded. A warning does not. */
  severity: "error" | "warning";
  /** The name of the file. */
  file: string;
  /** The line on which the problem starts. */
  line: number;
  /** The column at which it starts. */
  column: number;
  /** The line on which it ends. */
  endLine: number;
  /** The column just after its end. */
  endColumn: number;
}

/** Adds the file name, lines and columns to a problem. */
export function locate(problem: Problem, file: string, lines: LineIndex): Diagnostic {
  const start = lines.position(problem.start);
  const end = lines.position(problem.end);
  return {
    file,
    severity: "error",
    ...problem,
    line: start.line + 1,
    column: start.column + 1,
    endLine: end.line + 1,
    endColumn: end.column + 1,
  };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

export function replacement(title: string, range: Range, newText: string): Fix {
  return { title, edits: [{ start: range.start, end: range.end, newText }] };
}

export function insertion(title: string, offset: number, newText: string): Fix {
  return replacement(title, { start: offset, end: offset }, newText);
}

/** Marks a fix as one that a person has to choose. */
export function guess(fix: Fix): Fix {
  return { ...fix, isGuess: true };
}

/** The message and its help as one text, for an editor. */
export function messageWithHelp({ message, help }: Problem): string {
  return help ? `${message}\nhelp: ${help}` : message;
}

/** The number of our first diagnostic, which is far above TypeScript's own. */
const FIRST_NUMBER = 238_180;

/** Returns a diagnostic's code as a number, which tsc and tsserver need. */
export function numberOf({ code }: Pick<Diagnostic, "code">): number {
  return FIRST_NUMBER + DIAGNOSTIC_CODES.indexOf(code);
}
