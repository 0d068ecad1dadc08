// Decides how an input macro reads: which runtime function it calls, and what that takes from text.
import { rangeOf, ts, withoutParentheses, type CallNode, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import { readsInput, type InputMacro } from "../../macros.js";
import {
  allPartsOf,
  isList,
  isPlainList,
  partsOf,
  TEXT,
  type ReadType,
  type RowType,
} from "../../types/read-type.js";
import type { TypeArgument } from "../../types/type-arguments.js";
import { UnreadableType, within } from "../../types/unreadable.js";
import type { Reading, ReadPlan } from "../call.js";
import type { Scope } from "../scope.js";
import { checkOptions, mayChooseObjects, mayHaveChoices } from "./ask-options.js";
import { InvalidPattern } from "./pattern-fields.js";
import { patternOf } from "./pattern.js";
import { checkSeparators, forEachItem, type Warn } from "./separators.js";
import { isCalculation } from "../values.js";

/** Checks a type that is read a token at a time. Only a count can say where a list of them ends. */
function checkTokens(type: ReadType, warn: Warn): void {
  if (!isPlainList(type)) return checkSeparators(type, [undefined], warn);
  const isOpen =
    (type.kind === "tuple" && type.items.some(({ presence }) => presence !== "required")) ||
    (type.kind === "record" && type.fields.some(({ isOptional }) => isOptional));
  if (isOpen) {
    throw new UnreadableType(
      "`read!` takes tokens across lines, so it cannot tell whether an optional or a rest element is there",
      "read a whole line with `input!` or `parseLines!`",
    );
  }
  forEachItem(type, (item) => checkTokens(item, warn));
}

/** `read!` takes one count for each array in its type, as in `read!<Int[][]>(rows, columns)`. */
function countsNeeded(type: ReadType): number {
  if (!isPlainList(type)) return 0;
  return partsOf(type).reduce(
    (sum, part) => sum + countsNeeded(part),
    Number(type.kind === "array"),
  );
}

function hasSplit(type: ReadType): boolean {
  return allPartsOf(type).some((part) => isList(part) && part.separator !== undefined);
}

function cannotBeCount(count: TS.Node): boolean {
  const node = withoutParentheses(count);
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return true;
  const value = Number(node.getText());
  return !Number.isNaN(value) && !(Number.isInteger(value) && value >= 0);
}

/** Whether the syntax shows that `value` is no reader, such as `3`, `n - 1` or a `const` of those. */
function cannotBeReader(value: TS.Expression, scope: Scope): boolean {
  const node = scope.values.constantOf(value);
  const macro = scope.values.macroOf(node);
  if (macro && readsInput(macro)) return true;
  return ts.isLiteralExpression(node) || isCalculation(node) || scope.values.isString(node, node);
}

/** Returns the first argument if it stands for a reader: there are more arguments than counts. */
function readerAmong(
  args: TS.Expression[],
  type: ReadType,
  scope: Scope,
): TS.Expression | undefined {
  return args.length > countsNeeded(type) && !cannotBeReader(args[0]!, scope) ? args[0] : undefined;
}

/** Reports a wrong number of counts, or one that cannot be a whole number. */
function checkCounts(
  name: string,
  call: TS.Node,
  type: ReadType,
  counts: TS.Expression[],
  report: Report,
): void {
  const needed = countsNeeded(type);
  const wrong = counts.find(cannotBeCount);
  if (needed === counts.length && !wrong) return;
  let message = `${name} takes ${needed || "no"} ${needed === 1 ? "count" : "counts"} for this type, and is given ${counts.length || "none"}`;
  let help =
    "pass one count for each `[]`, outermost first; for all the values on a line, use `input!`";
  if (needed === counts.length) message = "a count is a whole number from 0 up";
  if (counts.length > needed && hasSplit(type))
    help = "a `Split` takes no count: it reads all the items of one token";
  if (needed === 0 && wrong) {
    message = `${name} takes no prompt`;
    help = "show a prompt with `prompt!` first, or read a whole line with `input!`";
  }
  report({ code: "wrong-arguments", message, help, ...rangeOf(counts[needed] ?? wrong ?? call) });
}

const TEXT_ROW: RowType = {
  cells: [{ presence: "rest", isNullable: false, type: TEXT }],
  isUnordered: false,
};
const READER_HELP =
  "to read a file, pass `openReader(path)`, and for a string, `new StringReader(text)`";

/** Plans one call. There is a method for each kind of macro. */
class Planner {
  private readonly macro: InputMacro;
  private readonly node: CallNode;
  private readonly scope: Scope;
  private readonly report: Report;

  constructor(macro: InputMacro, node: CallNode, scope: Scope, report: Report) {
    this.macro = macro;
    this.node = node;
    this.scope = scope;
    this.report = report;
  }

  input(): ReadPlan {
    return { helper: this.macro.helper, reading: this.line(), counts: [] };
  }

  ask([options]: TS.Expression[]): ReadPlan {
    const { node, scope, report } = this;
    let type: ReadType;
    try {
      ({ type } = this.line());
    } catch (error) {
      if (!(error instanceof UnreadableType && options && mayChooseObjects(options, scope)))
        throw error;
      type = { kind: "chosen" };
    }
    if (options) checkOptions(options, type, node.typeArguments !== undefined, scope, report);
    return {
      helper: this.macro.helper,
      reading: { kind: "value", type },
      counts: [],
      options,
      mayHaveChoices: options && mayHaveChoices(options),
    };
  }

  read(args: TS.Expression[]): ReadPlan {
    const { macro, node, scope, report } = this;
    const type = this.withType((argument, warn) => {
      const described = argument?.describe() ?? TEXT;
      checkTokens(described, this.typeWarning(warn));
      return described;
    });
    const reading = { kind: isPlainList(type) ? "tokens" : "value", type } as const;
    const reader = readerAmong(args, type, scope);
    const counts = reader ? args.slice(1) : args;
    checkCounts(`\`${macro.name}!\``, node, type, counts, report);
    if (reader) return { helper: `${macro.name}From`, reading, reader, counts };
    // `readToken` reads one value, and `readTokens` a list.
    return { helper: macro.helper + (reading.kind === "tokens" ? "s" : ""), reading, counts };
  }

  scan([source, text, extra]: TS.Expression[]): ReadPlan | undefined {
    if (!source || extra) {
      return this.wrongArguments(
        extra,
        "takes a pattern, and may take a string to match or a reader",
        'the values are its result: `const [x, y] = scan!<[Int, Int]>("{},{}")`',
      );
    }
    const reading = this.pattern(source);
    // With a string or a reader, the helper is `scanText` or `tryScanText`.
    const helper = text ? `${this.macro.name}Text` : this.macro.helper;
    return reading && { helper, reading, counts: [], source: text };
  }

  parse([text, extra]: TS.Expression[]): ReadPlan | undefined {
    if (text && !extra) return { ...this.input(), source: text };
    const help = 'write `parse!<Int>(text)`; for a pattern, `scan!<Int>("#{}", text)`';
    return this.wrongArguments(extra, "takes one string", help);
  }

  lines(args: TS.Expression[]): ReadPlan | undefined {
    const hasPattern = args.length > 2 || args.some((each) => cannotBeReader(each, this.scope));
    const [source, reader, options, extra] = hasPattern ? args : [undefined, ...args];
    const literal = source && withoutParentheses(source);
    if (extra || (literal && ts.isStringLiteralLike(literal) && !literal.text.includes("{"))) {
      return this.wrongArguments(
        extra ?? source,
        "may take a pattern with placeholders, then a reader, and then options",
        READER_HELP,
      );
    }
    const reading = source ? this.pattern(source) : this.line();
    return reading && { helper: this.macro.helper, reading, counts: [], source: reader, options };
  }

  csv([source, options, extra]: TS.Expression[]): ReadPlan | undefined {
    if (extra || (source && cannotBeReader(source, this.scope)))
      return this.wrongArguments(
        extra ?? source,
        "may take a reader, and then options",
        READER_HELP,
      );
    const row = this.withType((argument, report) => {
      const described = argument?.row(this.saysNoHeader(options ?? source)) ?? TEXT_ROW;
      for (const [index, { name, type }] of described.cells.entries()) {
        const step = name === undefined ? `[${index}]` : `.${name}`;
        within(step, () => checkSeparators(type, [], this.typeWarning(report)));
      }
      return described;
    });
    return {
      helper: this.macro.helper,
      reading: { kind: "row", row },
      counts: [],
      source,
      options,
    };
  }

  /** Whether the options of `parseCsv!` can be seen to give `header` a value other than `true`. */
  private saysNoHeader(options: TS.Expression | undefined): boolean {
    const literal = options && this.scope.values.constantOf(options);
    if (!literal || !ts.isObjectLiteralExpression(literal)) return false;
    const header = literal.properties.find(
      ({ name }) => name && ts.isIdentifier(name) && name.text === "header",
    );
    const isTrue =
      header && ts.isPropertyAssignment(header) && header.initializer.getText() === "true";
    return header !== undefined && !isTrue;
  }

  private line(): Reading & { kind: "value" } {
    return this.withType((argument, report) => {
      const type = argument?.describe() ?? TEXT;
      checkSeparators(type, [], this.typeWarning(report));
      return { kind: "value", type };
    });
  }

  private pattern(source: TS.Expression): Reading | undefined {
    const pattern = this.withType((argument, report) =>
      patternOf(source, argument, report, this.typeWarning(report)),
    );
    return pattern && { kind: "pattern", pattern };
  }

  private withType<Result>(
    use: (argument: TypeArgument | undefined, report: Report) => Result,
  ): Result {
    const [type] = this.node.typeArguments ?? [];
    return type ? this.scope.types.with(type, this.report, use) : use(undefined, this.report);
  }

  private typeWarning(report: Report): (message: string, help: string) => void {
    const range = rangeOf(this.node.typeArguments?.[0] ?? this.node);
    return (message, help) =>
      report({ code: "unsupported-type", severity: "warning", message, help, ...range });
  }

  private wrongArguments(at: TS.Node | undefined, rule: string, help: string): undefined {
    const message = `\`${this.macro.name}!\` ${rule}`;
    this.report({ code: "wrong-arguments", message, help, ...rangeOf(at ?? this.node) });
    return undefined;
  }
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
    return new Planner(macro, node, scope, report)[macro.kind](args);
  } catch (error) {
    if (error instanceof InvalidPattern) {
      report(error.problem);
      return undefined;
    }
    if (!(error instanceof UnreadableType)) throw error;
    const type = node.typeArguments![0]!;
    const name =
      ts.isTypeReferenceNode(type) && !type.typeArguments ? type.typeName.getText() : "T";
    const message = error.path ? `in \`${name}${error.path}\`: ${error.message}` : error.message;
    report({ code: "unsupported-type", message, help: error.help, ...rangeOf(type) });
    return undefined;
  }
}
