// What a macro can read, as data. The analysis makes a `ReadType` from a type argument, and the
// checks, the editors and the expansion read it.
import type { TS } from "../compiler.js";

/** The types that are read by one fixed parser, with the runtime's export for each. */
export const SCALARS = {
  string: "asString",
  number: "asNumber",
  bigint: "asBigInt",
  boolean: "asBoolean",
  Day: "asDay",
  Date: "asDate",
  URL: "asUrl",
} as const;

export type ScalarName = keyof typeof SCALARS;

export type ReadLiteral = string | number | bigint | boolean;

/** What stands between the items of a list. `undefined` is any run of white space. */
export type ListSeparator = string | undefined;

/** How an expansion names a value of the user's: `name`, and then each of `properties`. */
export interface ValueReference {
  /** A variable in scope, or with `from`, an export of that module. */
  name: string;
  properties: string[];
  from?: string | undefined;
  /** Whether the variable is below the top level, and so may differ from run to run. */
  isLocal?: boolean | undefined;
}

/** The `name` of a reference to what a module gives by `export =`. It is TypeScript's own name for that. */
export const WHOLE_MODULE = "export=";

export interface EnumMember {
  name: string;
  value: string | number | ValueReference;
}

export interface TupleItem {
  presence: "required" | "optional" | "rest";
  type: ReadType;
}

export interface RecordField {
  name: string;
  isOptional: boolean;
  type: ReadType;
}

export type ReadType =
  | { kind: "scalar"; name: ScalarName }
  | { kind: "int"; min: number | undefined; max: number | undefined }
  | { kind: "literals"; values: ReadLiteral[] }
  | { kind: "enum"; members: EnumMember[] }
  /** `owner` has the `parse` function. */
  | { kind: "self-parsing"; name: string; owner: ValueReference }
  /** The members are in the order in which they are tried. None is a union itself. */
  | { kind: "union"; members: ReadType[] }
  | { kind: "array"; item: ReadType; separator: ListSeparator }
  | { kind: "tuple"; items: TupleItem[]; separator: ListSeparator }
  | { kind: "record"; fields: RecordField[]; separator: ListSeparator }
  /** A type that text cannot hold, in an `ask!` whose choices hold their own values. */
  | { kind: "chosen" };

/** A type of several values. It has a `separator` if it was written as a `Split`. */
export type ListType = Extract<ReadType, { separator: ListSeparator }>;

/** A field or an element of a row of CSV. Only a field has a name. */
export interface Cell extends TupleItem {
  name?: string;
  isNullable: boolean;
}

export interface RowType {
  cells: Cell[];
  /** Whether the order of the fields is not settled, and no warning has said so. A header needs none. */
  isUnordered: boolean;
}

/** A property of an object type. Its own type is described only if that is asked for. */
export interface Property {
  name: string;
  isOptional: boolean;
  /** Its name in its declaration, if that is in the macro's own file. */
  declaredName: TS.PropertyName | undefined;
  describe(): ReadType;
}

export const TEXT: ReadType = { kind: "scalar", name: "string" };

export function isScalar(type: ReadType, name: ScalarName): boolean {
  return type.kind === "scalar" && type.name === name;
}

export function isList(type: ReadType): type is ListType {
  return "separator" in type;
}

/** Whether it is a list that was not written as a `Split`. */
export function isPlainList(type: ReadType): type is ListType & { separator: undefined } {
  return isList(type) && type.separator === undefined;
}

/** The types that `type` is directly made of. */
export function partsOf(type: ReadType): ReadType[] {
  switch (type.kind) {
    case "scalar":
    case "int":
    case "literals":
    case "enum":
    case "self-parsing":
    case "chosen":
      return [];
    case "union":
      return type.members;
    case "array":
      return [type.item];
    case "tuple":
      return type.items.map((item) => item.type);
    case "record":
      return type.fields.map((field) => field.type);
  }
}

/** `type`, and all that it is made of at any depth. */
export function allPartsOf(type: ReadType): ReadType[] {
  return [type, ...partsOf(type).flatMap(allPartsOf)];
}
