// Matches the placeholders of a format with the arguments of its call, by Rust's rules.
//
// 1. Parse the format, and number each `{}`. That says how many positional arguments it takes.
// 2. Take named arguments, or the options of `ask!`, from the arguments beyond those.
// 3. Bind each placeholder to an argument, or else to a variable in scope.
// 4. Report the arguments that are missing or unused, unless the format itself has errors.
import { rangeOf, ts, withoutParentheses, type TS } from "../compiler.js";
import { guess, replacement, type FormatError, type Problem, type Report } from "../diagnostic.js";
import { reportFormatErrors } from "../advice/format-errors.js";
import { parseFormat, type ParsedPlaceholder, type Reference } from "../format-string.js";
import type { MacroDefinition } from "../macros.js";
import type { Range } from "../text.js";
import {
  assignsVariable,
  isAssignment,
  namedByAssignment,
  notLiteral,
  unusedArguments,
  unusedName,
  type Assignment,
} from "../advice/argument-habits.js";
import { checkContinuations, dollarBefore, moveToArgument } from "../advice/text-habits.js";
import { Path, plainPlaceholder, type Message, type Operand, type Placeholder } from "./call.js";
import { usedAsValue } from "../advice/macro-names.js";
import { FixedText, partsOf } from "./format-literal.js";
import { keyOf } from "./input/ask-options.js";
import type { Scope } from "./scope.js";

/** Fixed text, a `${…}` substitution, or a placeholder with the text that it came from. */
type MessageItem = string | TS.Expression | { placeholder: ParsedPlaceholder; text: FixedText };

function referencesOf({ value, width, precision }: ParsedPlaceholder): Reference[] {
  // `.*` takes its argument before the value does.
  return [precision, value, width].filter((each) => typeof each === "object");
}

function usedTooEarly(name: string): Omit<Problem, "start" | "end"> {
  return {
    code: "name-not-in-scope",
    severity: "warning",
    message: `\`${name}\` is used before it has a value`,
    help: "declare it above this call",
  };
}

/** Matches the placeholders of one format string with the arguments after it. */
class ArgumentMatcher {
  private readonly format: TS.Expression;
  private readonly scope: Scope;
  private readonly report: Report;
  private readonly positional: TS.Expression[];
  private readonly named: Map<string, TS.Expression> = new Map();
  private readonly used: Set<Operand> = new Set();
  /** By their text, so that a path which is used twice is read once. */
  private readonly paths: Map<string, Path> = new Map();
  /** The placeholder of each reference that takes the next argument, as `{}` and `.*` do. */
  private readonly takingNext: { placeholder: Range; text: FixedText }[] = [];
  private hasNumberedReference: boolean = false;
  private readonly formatErrors: Map<FixedText, FormatError[]> = new Map();
  /** How many positional arguments the format refers to. */
  private positionalCount: number = 0;

  constructor(format: TS.Expression, args: TS.Expression[], scope: Scope, report: Report) {
    this.format = format;
    this.positional = args;
    this.scope = scope;
    this.report = report;
  }

  read(parts: (FixedText | TS.Expression)[], macro: MacroDefinition): Message {
    const takesOptions = macro.kind === "ask";
    const items: MessageItem[] = [];
    for (const part of parts) {
      for (const item of part instanceof FixedText ? this.parse(part) : [part]) items.push(item);
    }
    const placeholders = items.filter((item) => typeof item === "object" && "placeholder" in item);
    for (const { placeholder, text } of placeholders) this.numberReferences(placeholder, text);
    const options = takesOptions ? this.takeOptions() : undefined;
    if (!takesOptions) this.takeNamedArguments();
    const assignments = this.takeAssignments();
    if (!this.isWellFormed) this.reportFormatErrors();
    const segments = items.map((item) => {
      if (typeof item === "string") return item;
      return "placeholder" in item
        ? this.bind(item.placeholder, item.text)
        : plainPlaceholder(item);
    });
    // The fix turns the assignments into an object, which must then hold every name, once.
    const canFix = !takesOptions && this.named.size === assignments.length;
    namedByAssignment(assignments, (node) => this.used.has(node), canFix).forEach(this.report);
    for (const argument of options ? [...this.positional, options] : this.positional) {
      if (isAssignment(argument)) this.report(assignsVariable(argument));
    }
    if (this.isWellFormed) {
      const unused = this.positional.filter((argument) => !this.used.has(argument));
      const texts = parts.filter((part) => part instanceof FixedText);
      const isBare = placeholders.length === 0 && this.named.size === 0;
      unusedArguments({ macro, unused, texts, isBare }, this.scope).forEach(this.report);
      for (const [name, value] of this.named) {
        if (!this.used.has(value) && !assignments.some((node) => node === value))
          this.report(unusedName(macro, name, value.parent));
      }
    }
    const substitutions = parts.filter(
      (part): part is TS.Expression => !(part instanceof FixedText),
    );
    return {
      segments,
      expressions: [...substitutions, ...this.positional, ...this.named.values()],
      options,
    };
  }

  private get isWellFormed(): boolean {
    return this.formatErrors.size === 0;
  }

  private reportFormatErrors(): void {
    const mayLackPlaceholder =
      this.positional.length > this.positionalCount ||
      [...this.formatErrors.values()].flat().some((each) => each.replacement === undefined);
    for (const [text, errors] of this.formatErrors) {
      reportFormatErrors(errors, text, this.report, mayLackPlaceholder, (placeholder) =>
        moveToArgument(placeholder, text, (taken) =>
          this.argumentBefore(text.toSource(placeholder), taken),
        ),
      );
    }
  }

  /** The node after which the argument for a new `{}` at `place` goes, unless that would renumber others. */
  private argumentBefore(place: Range, taken: number): TS.Node | undefined {
    if (this.hasNumberedReference) return undefined;
    const earlier = this.takingNext.filter(
      ({ placeholder, text }) => text.toSource(placeholder).start < place.start,
    );
    return [this.format, ...this.positional][earlier.length + taken];
  }

  private parse(text: FixedText): MessageItem[] {
    const { items, errors } = parseFormat(text.text);
    checkContinuations(text, this.report);
    if (errors.length > 0) this.formatErrors.set(text, errors);
    return items.map((item) => (typeof item === "string" ? item : { placeholder: item, text }));
  }

  private numberReferences(placeholder: ParsedPlaceholder, text: FixedText): void {
    for (const reference of referencesOf(placeholder)) {
      this.hasNumberedReference ||= typeof reference.key === "number";
      reference.key ??= this.takingNext.push({ placeholder, text }) - 1;
      if (typeof reference.key === "number")
        this.positionalCount = Math.max(this.positionalCount, reference.key + 1);
    }
  }

  /** Removes and returns the options of `ask!`: a surplus last argument that is not a literal. */
  private takeOptions(): TS.Expression | undefined {
    const last = this.positional.at(-1);
    if (!last || this.positional.length <= this.positionalCount) return undefined;
    const node = withoutParentheses(last);
    return ts.isLiteralExpression(node) || ts.isTemplateExpression(node)
      ? undefined
      : this.positional.pop();
  }

  /** Moves the properties of a last object literal to `named`, unless a `{}` takes the object. */
  private takeNamedArguments(): void {
    const last = this.positional.at(-1);
    if (!last || this.positional.length <= this.positionalCount) return;
    const object = withoutParentheses(last);
    if (!ts.isObjectLiteralExpression(object) || object.properties.length === 0) return;
    this.positional.pop();
    for (const property of object.properties) {
      const key = keyOf(property);
      let value: TS.Expression | undefined;
      if (ts.isPropertyAssignment(property)) value = property.initializer;
      else if (ts.isShorthandPropertyAssignment(property)) value = property.name;
      if (key !== undefined && value && !this.named.has(key)) {
        this.named.set(key, value);
      } else if (this.isWellFormed) {
        this.report({
          code: "invalid-named-argument",
          message: value && key ? `\`${key}\` is given twice` : "this is not a named argument",
          help: "names are matched at build time: write each once, as `name: value`",
          ...rangeOf(property),
        });
      }
    }
  }

  /** Reads a trailing `name = value` as Rust does, so that it causes one error and no more. */
  private takeAssignments(): Assignment[] {
    const taken: Assignment[] = [];
    while (this.positional.length > this.positionalCount) {
      const last = this.positional.at(-1)!;
      if (!isAssignment(last)) break;
      this.positional.pop();
      this.named.set(last.left.text, last);
      taken.push(last);
    }
    return taken.reverse();
  }

  /** Resolves a placeholder's value, width and precision. */
  private bind(parsed: ParsedPlaceholder, text: FixedText): Placeholder {
    const { key } = parsed.value;
    // With a named argument, the `$` of `${name}` is taken as meant.
    const dollar = typeof key === "string" && !this.named.has(key) && dollarBefore(parsed, text);
    if (dollar) this.report(dollar);
    const count = (given: ParsedPlaceholder["width"]): Placeholder["width"] =>
      typeof given === "object" ? { from: this.operand(given, text) } : given;
    return {
      source: text.text.slice(parsed.start, parsed.end),
      value: parsed.members.length > 0 ? this.path(parsed, text) : this.operand(parsed.value, text),
      options: parsed.options,
      width: count(parsed.width),
      precision: count(parsed.precision),
      type: parsed.type,
    };
  }

  private path({ value, members }: ParsedPlaceholder, text: FixedText): Path {
    const range = { start: value.start, end: members.at(-1)!.end };
    const written = text.text.slice(range.start, range.end);
    if (!this.paths.has(written)) {
      const root = this.operand(value, text, true);
      const located = members.map((member) => ({ ...member, ...text.toSource(member) }));
      this.paths.set(written, new Path(root, located, written, text.toSource(range)));
    }
    return this.paths.get(written)!;
  }

  private operand(
    reference: Reference,
    text: FixedText,
    startsPath: boolean = false,
  ): TS.Expression | string {
    const key = reference.key!;
    const given = typeof key === "number" ? this.positional[key] : this.named.get(key);
    if (given) {
      this.used.add(given);
      return given;
    }
    if (typeof key === "string") this.capture(key, reference, text, startsPath);
    else if (this.isWellFormed) this.reportMissing(key, reference, text);
    return String(key);
  }

  /** Looks up the `name` of `{name}` in the scope, and reports it if it is not a value. */
  private capture(name: string, reference: Reference, text: FixedText, startsPath: boolean): void {
    const meaning = this.scope.capture(name, this.format, startsPath);
    if (meaning === "uninitialized")
      this.report({ ...usedTooEarly(name), ...text.toSource(reference) });
    if (meaning === "macro") this.report({ ...usedAsValue(name), ...text.toSource(reference) });
    if (meaning !== "unknown") return;
    const range = text.toSource(reference);
    const similar = this.scope.similarName(name, this.format);
    this.report({
      code: "name-not-in-scope",
      message: `cannot find \`${name}\` in this scope`,
      help: similar
        ? `did you mean \`${similar}\`?`
        : `declare or import it in this file, or pass it as a last argument: \`{ ${name}: value }\``,
      fix: similar ? guess(replacement(`Change to \`${similar}\``, range, similar)) : undefined,
      ...range,
    });
  }

  private reportMissing(index: number, reference: Reference, text: FixedText): void {
    const { length } = this.positional;
    const given = length === 1 ? "1 is" : `${length || "none"} ${length ? "are" : "is"}`;
    const wanted = `${this.positionalCount} ${this.positionalCount === 1 ? "argument" : "arguments"}`;
    const isNumbered = /\d/.test(text.text[reference.start] ?? "");
    this.report({
      code: "missing-argument",
      message: `the format needs ${wanted}, but ${given} given`,
      help: isNumbered
        ? `arguments are numbered from 0, so there is no argument ${index}`
        : "pass a value for it, or write `{{}}` to print the braces",
      ...text.toSource(reference),
    });
  }
}

/** Builds the message of the call form, `print!("…", x)`, whose format is in Rust's grammar. */
export function formatMessage(
  format: TS.Expression,
  args: TS.Expression[],
  scope: Scope,
  report: Report,
  macro: MacroDefinition,
): Message {
  const parts = partsOf(withoutParentheses(format));
  if (parts) return new ArgumentMatcher(format, args, scope, report).read(parts, macro);
  const problem = notLiteral(
    macro,
    format,
    args.filter((node) => !isAssignment(node)),
    scope,
  );
  const assignments = namedByAssignment(args.filter(isAssignment), () => false, false);
  report(assignments.length > 0 ? { ...problem, fix: undefined } : problem);
  assignments.forEach(report);
  return { segments: [], expressions: [] };
}

/** Builds the message of the tagged form, `` print!`…` ``, where braces are plain text. */
export function taggedMessage(template: TS.TemplateLiteral): Message {
  const parts = partsOf(template) ?? [];
  return {
    segments: parts.map((part) => (part instanceof FixedText ? part.text : plainPlaceholder(part))),
    expressions: parts.filter((part): part is TS.Expression => !(part instanceof FixedText)),
  };
}
