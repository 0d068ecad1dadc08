// Writes the runtime parser for what a call reads: `number[]` becomes `arrayOf(asNumber)`.
import { typesIn, type CheckedPattern, type PatternField, type Reading } from "../analyze/call.js";
import {
  allPartsOf,
  isList,
  isPlainList,
  SCALARS,
  type EnumMember,
  type ListType,
  type ReadLiteral,
  type ReadType,
  type RowType,
  type ValueReference,
} from "../types/read-type.js";
import { ARGUMENT_SLOT } from "./layout.js";
import { propertyAccess, propertyKey, stringLiteral } from "./literals.js";

/** What a parser needs of the file that it is written into. */
export interface ParserContext {
  /** Source for an export of the runtime. */
  helper(name: string): string;
  /** Source for a variable of the user's, or for an export of one of their modules. */
  variable(reference: ValueReference): string;
  /** `syntax` in a TypeScript file, and nothing in a JavaScript one. */
  ifTyped(syntax: string): string;
}

function literal(value: ReadLiteral): string {
  if (typeof value === "string") return stringLiteral(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

function list(items: string[]): string {
  return `[${items.join(", ")}]`;
}

class ParserWriter {
  private readonly context: ParserContext;

  constructor(context: ParserContext) {
    this.context = context;
  }

  /** With `base`, each whole number is read in that base. */
  value(type: ReadType, base?: number): string {
    const inBase = (parser: string): string =>
      base ? this.call("inBase", String(base), parser) : parser;
    switch (type.kind) {
      case "scalar":
        return inBase(this.context.helper(SCALARS[type.name]));
      case "int": {
        const { min = Number.MIN_SAFE_INTEGER, max } = type;
        if (min === Number.MIN_SAFE_INTEGER && max === undefined)
          return inBase(this.context.helper("asInt"));
        return inBase(this.call("intIn", ...(max === undefined ? [min] : [min, max]).map(String)));
      }
      case "literals":
        return this.call("oneOf", ...type.values.map(literal));
      case "enum":
        return this.enum(type.members);
      case "self-parsing":
        return this.call(
          "parsedBy",
          stringLiteral(type.name),
          `() => ${this.reference(type.owner)}`,
        );
      case "union":
        return this.call("anyOf", ...type.members.map((member) => this.value(member)));
      case "array":
      case "tuple":
      case "record":
        return this.list(type, base);
      case "chosen":
        return this.context.helper("chosenOnly");
    }
  }

  /** The shape of a `read!`, with a slot for the count of each array. */
  tokens(type: ReadType): string {
    if (!isPlainList(type)) return this.value(type);
    if (type.kind === "array") return this.call("times", ARGUMENT_SLOT, this.tokens(type.item));
    if (type.kind === "tuple") return list(type.items.map((item) => this.tokens(item.type)));
    const fields = type.fields.map((field) =>
      list([stringLiteral(field.name), this.tokens(field.type)]),
    );
    return this.call("fieldsOf", list(fields));
  }

  pattern({ source, parts, result }: CheckedPattern): string {
    const args = [
      stringLiteral(source),
      list(
        parts.map((part) => (typeof part === "string" ? stringLiteral(part) : this.field(part))),
      ),
    ];
    const values = result.fields.map((index) => `values[${index}]`);
    const keepsAll = values.length === parts.filter((part) => typeof part !== "string").length;
    if (result.kind === "record") {
      const entries = result.names.map((name, index) => `${propertyKey(name)}: ${values[index]!}`);
      args.push(`(values) => ({ ${entries.join(", ")} })`);
    } else if (result.kind === "value") args.push(`(values) => ${values[0]!}`);
    else if (!keepsAll) args.push(`(${values.length > 0 ? "values" : ""}) => ${list(values)}`);
    return this.call("pattern", ...args);
  }

  /** The `Shape` of a row of CSV. */
  row({ cells, isUnordered }: RowType): string {
    const fields = cells.map(({ name, type, presence, isNullable }) => {
      const entries = [`parser: ${this.value(type)}`];
      if (name !== undefined) entries.unshift(`name: ${stringLiteral(name)}`);
      if (presence !== "required") entries.push(`presence: ${stringLiteral(presence)}`);
      if (isNullable) entries.push("isNullable: true");
      return `{ ${entries.join(", ")} }`;
    });
    return `{ fields: ${list(fields)}${isUnordered ? ", isUnordered: true" : ""} }`;
  }

  private field({ type, base, size }: PatternField): string {
    const parser = this.value(type, base);
    switch (size.kind) {
      case "open":
        return parser;
      case "greedy":
        return this.call("greedy", parser);
      case "at-most":
        return this.call("atMost", String(size.width), parser);
      case "column":
        return this.call(
          "column",
          String(size.width),
          parser,
          ...(size.gap > 0 ? [String(size.gap)] : []),
        );
    }
  }

  private list(type: ListType, base: number | undefined): string {
    const separator = type.separator === undefined ? [] : [stringLiteral(type.separator)];
    const element = (presence: string, item: ReadType): string =>
      presence === "required"
        ? this.value(item, base)
        : this.call(presence, this.value(item, base));
    if (type.kind === "record") {
      const fields = type.fields.map(({ name, isOptional, type: field }) =>
        list([stringLiteral(name), element(isOptional ? "optional" : "required", field)]),
      );
      return this.call("recordOf", list(fields), ...separator);
    }
    if (type.kind === "array" && isPlainList(type))
      return this.call("arrayOf", this.value(type.item, base));
    const elements =
      type.kind === "array"
        ? [element("rest", type.item)]
        : type.items.map((item) => element(item.presence, item.type));
    return this.call(separator.length > 0 ? "splitOf" : "tupleOf", ...separator, ...elements);
  }

  private enum(members: EnumMember[]): string {
    const entries = members.map(({ name, value }) => {
      const source = typeof value === "object" ? this.reference(value) : literal(value);
      return `${propertyKey(name)}: ${source}`;
    });
    return `${this.context.helper("enumOf")}${this.context.ifTyped("<never>")}({ ${entries.join(", ")} })`;
  }

  private reference(reference: ValueReference): string {
    return this.context.variable(reference) + reference.properties.map(propertyAccess).join("");
  }

  private call(helper: string, ...args: string[]): string {
    return `${this.context.helper(helper)}(${args.join(", ")})`;
  }
}

/** Source for the parser, or for the shape of a `read!` of several tokens. */
export function parserOf(reading: Reading, context: ParserContext): string {
  const writer = new ParserWriter(context);
  if (reading.kind === "row") return writer.row(reading.row);
  if (reading.kind === "pattern") return writer.pattern(reading.pattern);
  return writer[reading.kind](reading.type);
}

function namesLocalValue(type: ReadType): boolean {
  if (type.kind === "self-parsing") return type.owner.isLocal ?? false;
  return (
    type.kind === "enum" &&
    type.members.some(({ value }) => typeof value === "object" && value.isLocal)
  );
}

/**
 * Whether a call should build its parser once. A pattern or a `Split` must live on to become hot,
 * but it cannot if it names a local value, which may differ from run to run.
 */
export function isWorthKeeping(reading: Reading): boolean {
  if (reading.kind === "row") return false;
  const compilesItself =
    reading.kind === "pattern" || (isList(reading.type) && !isPlainList(reading.type));
  return compilesItself && !typesIn(reading).flatMap(allPartsOf).some(namesLocalValue);
}
