// Writes the code for one macro call, with a slot for each of the user's expressions. It takes one
// of three forms:
//
// 1. A block that locks, writes, flushes and unlocks, where the call is a statement.
// 2. The same in a function that is called at once, where the call is an expression.
// 3. A bare expression, for a call that locks no stream, such as `format!` or `read!`.
//
// Arguments run before the lock is taken, and input is read after it is released. So a throw or a
// wait never leaves half a line behind, or blocks another thread's output.
//
// In a build, a call that may repeat also keeps its format or parser in a variable. The plain form,
// which is for a person to read, does not.
import {
  isExpression,
  operandsOf,
  Path,
  rootOf,
  type MacroCall,
  type Operand,
  type Placeholder,
  type Reading,
} from "../analyze/call.js";
import { mayBeDiscarded } from "../analyze/discarded-values.js";
import type { Scope } from "../analyze/scope.js";
import { ts, withoutParentheses } from "../compiler.js";
import {
  flushMethodOf,
  iterates,
  locksStream,
  mayStayBuffered,
  type StreamMacro,
} from "../macros.js";
import type { ValueReference } from "../types/read-type.js";
import { ARGUMENT_SLOT, type Expansion } from "./layout.js";
import { stringLiteral, templateText } from "./literals.js";
import type { Names } from "./names.js";
import { isWorthKeeping, parserOf, type ParserContext } from "./parsers.js";
import { describe, fitsFormat, formatCall, isPlain, type Emitter } from "./placeholder.js";
import { mayRepeat } from "./statements.js";

export interface TemplateContext {
  names: Names;
  scope: Scope;
  /** Whether helpers come from `require`, whose names are values and not types. */
  requiresHelpers: boolean;
  /** One step of indentation. */
  indentUnit: string;
  /** Whether the expansion will be put on one line, followed by the line breaks of its call. */
  keepLines: boolean;
  /** Whether to write the plain form. */
  plain: boolean;
}

/** A `Format` with more would make a function that is too large to optimize. */
const MAX_FORMAT_SEGMENTS = 65;

/** Whether `const arg0 = operand` would set its `name`, which passing it to a call does not. */
function isNamedByAssignment(operand: Operand): boolean {
  if (!isExpression(operand)) return false;
  const node = withoutParentheses(operand);
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isClassExpression(node);
}

function startsAtArgument(operand: Operand): operand is Path {
  return operand instanceof Path && isExpression(operand.root);
}

/** A name, a number, or a string on one line. */
const SHORT_TOKEN = /^(?:[\w$.-]+|"[ -~]*"|'[ -~]*')$/;

/** The arguments that the plain form writes where they are used, in whatever order, and not in a slot. */
export function copiedArguments(call: MacroCall, { plain, scope }: TemplateContext): Set<Operand> {
  if (!plain || call.macro.kind === "dbg" || call.macro.kind === "flush") return new Set();
  const roots = call.segments
    .flatMap((each) => (isFixed(each) ? [] : operandsOf(each)))
    .filter(startsAtArgument)
    .map(rootOf);
  return new Set(
    call.expressions.filter(
      (each) =>
        each !== call.writer &&
        !roots.includes(each) &&
        scope.isStable(each, call.node) &&
        SHORT_TOKEN.test(each.getText()),
    ),
  );
}

/**
 * Returns the operands to evaluate into temporaries before any is formatted, in order. Returns none
 * if evaluating each at its place in the text behaves as a function call would. `inFunction` says
 * that the operands are used in a new function, where `await` and `yield` cannot go, or under the lock.
 */
function operandsToSave(
  call: MacroCall,
  scope: Scope,
  inFunction: boolean,
  copied: Set<Operand>,
): Operand[] {
  const uses: Operand[] = call.writer ? [call.writer] : [];
  // Formatting can run a `toString`, which must not come before an argument's own effects.
  let beforeFormatting = inFunction ? 0 : Infinity;
  for (const segment of call.segments) {
    if (typeof segment === "string") continue;
    uses.push(...operandsOf(segment));
    if (
      beforeFormatting === Infinity &&
      !(isPlain(segment) && scope.values.isString(segment.value, call.node))
    ) {
      beforeFormatting = uses.length - operandsOf(segment).length + 1;
    }
  }
  const isStable = (operand: Operand): boolean => scope.isStable(operand, call.node);
  const expressions = uses.filter((each) => isExpression(each) && !copied.has(each));
  const inSlots = call.expressions.filter((each) => !copied.has(each));
  const inPlace =
    !uses.some(startsAtArgument) &&
    expressions.length === inSlots.length &&
    expressions.every((expression, index) => expression === inSlots[index]) &&
    uses.slice(beforeFormatting).every(isStable);
  if (inPlace) return [];
  const captures = uses.filter((operand) => !isExpression(operand) && !isStable(operand));
  return [...inSlots, ...new Set(captures)];
}

class TemplateWriter implements Emitter, ParserContext {
  private readonly call: MacroCall;
  private readonly context: TemplateContext;
  private readonly temporary: (wanted: string) => string;
  private readonly copied: Set<Operand>;
  private readonly saved: Map<Operand, string> = new Map();

  constructor(call: MacroCall, context: TemplateContext) {
    this.call = call;
    this.context = context;
    this.temporary = context.names.temporaries(call);
    this.copied = copiedArguments(call, context);
  }

  helper(name: string): string {
    return this.context.names.helper(name, this.call.node);
  }

  variable(reference: ValueReference): string {
    return this.context.names.variable(reference);
  }

  ifTyped(syntax: string): string {
    return this.context.scope.ifTyped(syntax);
  }

  operand(operand: Operand): string {
    return this.saved.get(operand) ?? this.sourceOf(operand);
  }

  /**
   * The lock, the write and the flush as a block, or `undefined` if that would change behaviour.
   */
  block(macro: StreamMacro): string | undefined {
    // A `Format` takes its values under the lock, so they are evaluated before it.
    const operands = this.toSave(this.usesFormat());
    if (operands.some(isNamedByAssignment)) return undefined;
    const declarations = this.save(operands).map(
      ([declared, value]) => `const ${declared} = ${value};`,
    );
    const lines = [...declarations, ...this.lockWriteFlush(macro)];
    if (this.call.readPlan) lines.push(`${this.read()};`);
    return this.braced(lines);
  }

  /** Like `block`, in a function that is called at once. The arguments are evaluated outside it. */
  iife(macro: StreamMacro): string {
    const { readPlan, expressions, node } = this.call;
    const [shown] = macro.kind === "dbg" ? expressions : [];
    if (shown) {
      const value = this.temporary("value");
      this.saved.set(shown, value);
      const body = this.braced([...this.lockWriteFlush(macro), `return ${value};`]);
      const signature = this.ifTyped(`<T,>(${value}: T): T`) || `(${value})`;
      return `(${signature} => ${body})${this.ifTyped(typeArgumentOf(node, this.context))}(${ARGUMENT_SLOT})`;
    }
    const operands = this.toSave(true);
    const wrap = this.saveAsParameters(operands);
    const lines = this.lockWriteFlush(macro);
    if (readPlan) lines.push(`return ${this.read()};`);
    return wrap(this.braced(lines));
  }

  /** The expansion of a call that locks no stream. */
  bareExpression(): string {
    const { macro, readPlan } = this.call;
    if (readPlan) return this.read();
    return macro.kind === "flush" ? `${ARGUMENT_SLOT}.flush()` : this.formatted();
  }

  /** The message as a string, or written to the call's writer. */
  private formatted(): string {
    const { writer, segments, readPlan } = this.call;
    const operands = this.toSave(false);
    const wrap = this.saveAsParameters(operands);
    let body: string;
    if (writer) {
      body = this.usesFormat()
        ? `${this.helper("tryWriteFormat")}(${this.operand(writer)}, (${this.format().definition}), ${this.values()})`
        : `${this.helper("tryWrite")}(${this.operand(writer)}, ${this.text(true)})`;
      if (mayBeDiscarded(this.call.node)) body = `${this.helper("mustUse")}(${body})`;
    } else {
      // The result's type must be `string`, where a constant would have a literal type.
      body = this.text(false);
      if (segments.every(isFixed) && !readPlan) body = `${this.helper("display")}(${body})`;
    }
    return operands.length === 0 ? body : wrap(body);
  }

  private toSave(inFunction: boolean): Operand[] {
    return operandsToSave(this.call, this.context.scope, inFunction, this.copied);
  }

  /** Whether the call keeps what it builds at its first run. */
  private isHot(): boolean {
    return !this.context.plain && mayRepeat(this.call.node);
  }

  private sourceOf(operand: Operand): string {
    if (isExpression(operand) && this.copied.has(operand)) return operand.getText();
    if (!(operand instanceof Path)) return typeof operand === "string" ? operand : ARGUMENT_SLOT;
    const { root, members, text } = operand;
    return isExpression(root)
      ? [this.operand(root), ...members.map(({ name }) => name)].join(".")
      : text;
  }

  /** Names a temporary for each operand. Returns the declaration of each, without `const`, and its value. */
  private save(operands: Operand[]): [declared: string, value: string][] {
    const roots = operands.filter(startsAtArgument).map(rootOf);
    let index = 0;
    return operands.map((operand) => {
      const isWriter = operand === this.call.writer;
      const name = this.temporary(
        isWriter ? "writer" : this.context.plain ? `value${++index}` : `arg${index++}`,
      );
      const value = this.sourceOf(operand);
      this.saved.set(operand, name);
      // In a loop, an inferred type can depend on itself, which would fail a build that has no error.
      const type = roots.some((root) => root === operand) ? ": any" : ": unknown";
      return [isWriter || this.context.plain ? name : name + this.ifTyped(type), value];
    });
  }

  /** As `save`. Returns a function that wraps a body in an arrow function, and calls that with the values. */
  private saveAsParameters(operands: Operand[]): (body: string) => string {
    const saved = this.save(operands);
    // A path from an argument reads an earlier parameter, so from there on the values are defaults.
    const firstDefault = operands.some(startsAtArgument)
      ? operands.findIndex(startsAtArgument)
      : Infinity;
    const parameters = saved.map((each, index) =>
      index < firstDefault ? each[0] : each.join(" = "),
    );
    const values = saved.slice(0, firstDefault).map(([, value]) => value);
    return (body) => `((${parameters.join(", ")}) => ${body})(${values.join(", ")})`;
  }

  private lockWriteFlush(macro: StreamMacro): string[] {
    const { indentUnit } = this.context;
    const out = this.temporary("out");
    const [declarations, writes] = this.writes(out);
    // Where a print may repeat, a guard for each would take as long as a short line does.
    const needsNoGuard = mayStayBuffered(macro) && this.isHot();
    return [
      ...declarations,
      ...(macro.kind === "input" && writes.length > 0 ? [`${this.helper("expectInput")}();`] : []),
      `const ${out} = ${needsNoGuard ? this.helper("lockStdout") : `${this.helper(macro.stream)}.lock`}();`,
      "try {",
      ...writes.map((call) => `${indentUnit}${call};`),
      `${indentUnit}${out}.${flushMethodOf(macro)}();`,
      "} finally {",
      `${indentUnit}${out}.unlock();`,
      "}",
    ];
  }

  /** Returns the declarations that format before the lock, and the calls that write to `out`. */
  private writes(out: string): [declarations: string[], calls: string[]] {
    const { segments, macro } = this.call;
    if (segments.length === 0) return [[], []];
    if (segments.every(isFixed) && macro.kind !== "input")
      return [[], [`${out}.write(${this.text(true)})`]];
    if (this.usesFormat()) {
      const { name, definition } = this.format();
      return [[`${definition};`], [`${name}.write(${out}, ${this.values()})`]];
    }
    const text = this.temporary("text");
    return [[`const ${text} = ${this.text(true)};`], [`${out}.write(${text})`]];
  }

  /**
   * Whether the call describes its format once, so that values need not become strings. That pays
   * only if it runs many times and its text goes to a buffer.
   */
  private usesFormat(): boolean {
    const { macro, segments, writer } = this.call;
    const placeholders = segments.filter((each) => !isFixed(each)) as Placeholder[];
    return (
      (writer !== undefined || mayStayBuffered(macro)) &&
      segments.length <= MAX_FORMAT_SEGMENTS &&
      placeholders.every(fitsFormat) &&
      placeholders.some((each) => !isPlain(each) || !this.isString(each)) &&
      this.isHot()
    );
  }

  /** A new variable, and the expression that fills it with the call's `Format` at the first run. */
  private format(): { name: string; definition: string } {
    const { names, requiresHelpers } = this.context;
    const type = this.helper("Format");
    const name = names.cacheVariable(
      "format",
      requiresHelpers ? `InstanceType<typeof ${type}>` : type,
    );
    const parts = this.call.segments.map((each) =>
      isFixed(each) ? stringLiteral(each) : describe(each),
    );
    return { name, definition: `${name} ??= new ${type}(${parts.join(", ")})` };
  }

  /** The arguments for the call's `Format`. */
  private values(): string {
    const operands = this.call.segments.flatMap((each) => (isFixed(each) ? [] : operandsOf(each)));
    return operands.map((each) => this.operand(each)).join(", ");
  }

  /** The whole message as one string. With `trustStrings`, known strings skip `display`. */
  private text(trustStrings: boolean): string {
    const { segments } = this.call;
    if (segments.every(isFixed)) return stringLiteral(segments.join(""));
    const valueOf = (placeholder: Placeholder): string => {
      const { value } = placeholder;
      // A linter would have a literal merged into the template.
      const isLiteral = this.context.plain && isExpression(value) && !ts.isIdentifier(value);
      const isText =
        trustStrings && isPlain(placeholder) && this.isString(placeholder) && !isLiteral;
      return isText ? this.operand(value) : formatCall(placeholder, this);
    };
    if (this.context.plain && segments.length === 1) return valueOf(segments[0] as Placeholder);
    const parts = segments.map((each) =>
      isFixed(each) ? templateText(each) : `\${${valueOf(each)}}`,
    );
    return `\`${parts.join("")}\``;
  }

  private isString({ value }: Placeholder): boolean {
    return this.context.scope.values.isString(value, this.call.node);
  }

  /** The call of the runtime function that reads. */
  private read(): string {
    const { macro, node, readPlan, segments } = this.call;
    const { helper, reading, source, options, reader, mayHaveChoices } = readPlan!;
    const args = [this.parser(reading)];
    if (reader) args.unshift(ARGUMENT_SLOT);
    if (macro.kind === "ask") args.push(this.formatted());
    else if (segments.length > 0) args.push(this.temporary("text"));
    if (source) args.push(ARGUMENT_SLOT);
    if (options) args.push(ARGUMENT_SLOT);
    // Drops a keyword type, which the parser implies. Others are kept, or their names would be unused.
    const isList = reading.kind === "pattern" || reading.kind === "row";
    let type = typeArgumentOf(node, this.context) || (isList ? "<string[]>" : "");
    if (reader) type ||= "<string>";
    const isImplied = !isList && !reader && !mayHaveChoices;
    if (isImplied && /^<(?:string|number|bigint|boolean)>$/.test(type)) type = "";
    return `${this.helper(helper)}${this.ifTyped(type)}(${args.join(", ")})`;
  }

  /**
   * The call's parser. One that is kept is built at the first run, in a top-level variable. That
   * cannot name the result's type, which may be local, so a cast leaves the type to the read.
   */
  private parser(reading: Reading): string {
    const parser = parserOf(reading, this);
    // An iterator uses one parser for all its values as it is.
    if (iterates(this.call.macro) || !this.isHot() || !isWorthKeeping(reading)) return parser;
    const prefix = reading.kind === "pattern" ? "pattern" : "parser";
    const variable = this.context.names.cacheVariable(prefix, "object");
    return `(${variable} ??= ${parser})${this.ifTyped(" as never")}`;
  }

  private braced(lines: string[]): string {
    const { indentUnit } = this.context;
    return `{\n${indentUnit}${lines.join(`\n${indentUnit}`)}\n}`;
  }
}

function isFixed(segment: string | Placeholder): segment is string {
  return typeof segment === "string";
}

/** Source for the call's `<T>`, or an empty string. */
function typeArgumentOf(
  { typeArguments }: MacroCall["node"],
  { keepLines }: TemplateContext,
): string {
  const [node] = typeArguments ?? [];
  if (!node) return "";
  // Reprints the type to drop its comments, which are kept with the call's others, and to put
  // semicolons between its members, which they need on one line.
  const type = (keepLines ? /\/[/*]|[\r\n]/ : /\/[/*]/).test(node.getText())
    ? ts
        .createPrinter({ removeComments: true })
        .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    : node.getText();
  return `<${type.replaceAll(ARGUMENT_SLOT, "\\x00").replace(/\r\n?/g, "\n")}>`;
}

/** Returns a call's template. `mayBeBlock` says that a block can stand in the call's place. */
export function templateOf(
  call: MacroCall,
  mayBeBlock: boolean,
  context: TemplateContext,
): Pick<Expansion, "form" | "template"> {
  const writer = new TemplateWriter(call, context);
  const { macro } = call;
  if (!locksStream(macro) || call.writer)
    return { form: "expression", template: writer.bareExpression() };
  const block = mayBeBlock ? writer.block(macro) : undefined;
  if (block !== undefined) return { form: "statement", template: block };
  return { form: "expression", template: writer.iife(macro) };
}
