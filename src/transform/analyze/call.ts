// The description of a checked macro call: what the analysis hands to the expansion.
import type { TS } from "../compiler.js";
import type { Member, FormatFlags } from "../format-string.js";
import type { FormatType } from "../format-types.js";
import type { Range } from "../text.js";
import type { ReadType, RowType } from "../types/read-type.js";
import type { CallSite } from "./find-macros.js";

/** The properties that `{row.owner.name}` reads. The ranges are those in the source file. */
export class Path {
  /** A named argument, or the name of a captured variable. */
  readonly root: TS.Expression | string;
  readonly members: Member[];
  /** The path as it is written. */
  readonly text: string;
  readonly range: Range;

  constructor(root: TS.Expression | string, members: Member[], text: string, range: Range) {
    this.root = root;
    this.members = members;
    this.text = text;
    this.range = range;
  }
}

/** A value that a macro uses: an expression in its call, the name of a captured variable, or a path. */
export type Operand = TS.Expression | string | Path;

export function isExpression(operand: Operand): operand is TS.Expression {
  return typeof operand !== "string" && !(operand instanceof Path);
}

export function rootOf(operand: Operand): TS.Expression | string {
  return operand instanceof Path ? operand.root : operand;
}

/** A `{…}` whose arguments have been resolved. */
export interface Placeholder {
  /** As written, for errors at run time. */
  source: string;
  value: Operand;
  options: FormatFlags;
  width?: number | { from: Operand } | undefined;
  precision?: number | { from: Operand } | undefined;
  type: FormatType;
}

/** A part of a message: fixed text or a placeholder. */
export type Segment = string | Placeholder;

/** A placeholder of a pattern, with the type of its value. */
export interface PatternField {
  type: ReadType;
  /** 2, 8 or 16, for each whole number in the value. */
  base: number | undefined;
  /** `{:2}` takes at most its width, and a column such as `{:>4}` exactly that. */
  size:
    | { kind: "open" | "greedy" }
    | { kind: "at-most"; width: number }
    | { kind: "column"; width: number; gap: number };
}

export interface CheckedPattern {
  /** As written, for errors at run time. */
  source: string;
  parts: (string | PatternField)[];
  /** What to make of the values. `fields` are indexes among the placeholders, less any `{_}`. */
  result:
    | { kind: "list" | "value"; fields: number[] }
    | { kind: "record"; fields: number[]; names: string[] };
}

/** What a call takes from its text. */
export type Reading =
  /** One value, from a whole line, token or string. */
  | { kind: "value"; type: ReadType }
  /** A token for each item of a list, as many for each array as its count says. */
  | { kind: "tokens"; type: ReadType }
  | { kind: "pattern"; pattern: CheckedPattern }
  /** A cell of CSV for each field or element. */
  | { kind: "row"; row: RowType };

/** The type of each value that a call reads. */
export function typesIn(reading: Reading): ReadType[] {
  if (reading.kind === "row") return reading.row.cells.map(({ type }) => type);
  if (reading.kind !== "pattern") return [reading.type];
  return reading.pattern.parts.flatMap((part) => (typeof part === "string" ? [] : part.type));
}

/** How a call reads its value: it calls `helper` of the runtime with the parser for `reading`. */
export interface ReadPlan {
  helper: string;
  reading: Reading;
  /** The reader that a `read!` takes its tokens from, in place of stdin. */
  reader?: TS.Expression | undefined;
  /** The array lengths of a `read!`, outermost first. */
  counts: TS.Expression[];
  /** The string or the reader of `scan!`, `parse!`, `parseLines!` or `parseCsv!`. */
  source?: TS.Expression | undefined;
  /** The options of `ask!` or `parseCsv!`. */
  options?: TS.Expression | undefined;
  /** Whether those options may hold `choices`, which decide the type unless it is written. */
  mayHaveChoices?: boolean | undefined;
}

/** The text that a call prints, prompts with or returns. */
export interface Message {
  segments: Segment[];
  /** The expressions in the call that the segments use, in source order. */
  expressions: TS.Expression[];
  /** A last argument that the format has no use for, in a macro that takes options. */
  options?: TS.Expression | undefined;
}

/** A macro call that has been checked, with everything that its expansion needs. */
export interface MacroCall extends CallSite, Range, Message {
  writer: TS.Expression | undefined;
  readPlan: ReadPlan | undefined;
}

/** Whether a call does I/O, and so needs `printbang/runtime` and not just `printbang/core`. A
 * reader that `scan!` is passed does its own I/O. */
export function doesIo({ macro, readPlan }: MacroCall): boolean {
  const scansString = macro.kind === "scan" && readPlan?.source !== undefined;
  return !scansString && macro.kind !== "format" && macro.kind !== "parse";
}

/** All the expressions of a call that stay in its expansion, in source order. */
export function slotExpressionsOf({ expressions, readPlan }: MacroCall): TS.Expression[] {
  if (!readPlan) return expressions;
  const { reader, counts, source, options } = readPlan;
  return [...expressions, reader, ...counts, source, options].filter((each) => each !== undefined);
}

/** A `{}` for `value`. */
export function plainPlaceholder(value: Operand): Placeholder {
  return { source: "{}", value, options: {}, type: "" };
}

/** The operands of a placeholder, in the order that its expansion reads them. */
export function operandsOf({ value, width, precision }: Placeholder): Operand[] {
  const operands = [value];
  for (const count of [precision, width]) if (typeof count === "object") operands.push(count.from);
  return operands;
}

/** The names of the variables that a call's format reads. */
export function capturesOf({ segments }: MacroCall): string[] {
  return segments
    .flatMap((segment) => (typeof segment === "string" ? [] : operandsOf(segment)))
    .map(rootOf)
    .filter((root) => typeof root === "string");
}
