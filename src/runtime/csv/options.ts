// What `parseCsv!` is given: the type of a row, as an expansion describes it, and the options, with
// the checks that they are what a program means. Expansions live on in users' files, so the names of
// the members are fixed.
import { debug } from "../format/debug.js";
import type { ParseError } from "../parse/parse-error.js";
import type { Parser } from "../parse/parser.js";

/** A field of a record, or an element of a tuple. An array is one element that is the `rest`. */
export interface RowField {
  /** Present in a record. */
  readonly name?: string;
  readonly parser: Parser<unknown>;
  /** Absent if it is required. */
  readonly presence?: "optional" | "rest";
  readonly isNullable?: boolean;
}

export interface RowShape {
  readonly fields: readonly RowField[];
  /** Whether no declaration settles the order of the fields, so that only a header can place them. */
  readonly isUnordered?: boolean;
}

export function isRecord({ fields }: RowShape): boolean {
  return fields[0]?.name !== undefined;
}

export function isRequired({ presence }: RowField): boolean {
  return presence === undefined;
}

/**
 * The options of `parseCsv!`, for rows of the type `Row`.
 *
 * @example
 * ```ts
 * import { type CsvOptions } from "printbang";
 *
 * const options: CsvOptions<{ amount: number }> = { columns: { amount: "Betrag" }, locale: "de" };
 * ```
 */
export interface CsvOptions<Row = Record<string, unknown>> {
  /** Gives a field one or more other names that its column may have. */
  columns?: { readonly [Field in keyof Row]?: string | readonly string[] | undefined } | undefined;
  /** The one character between cells. By default the header shows it, and without a header it is `,`. */
  separator?: string | undefined;
  /** With `false`, a record is read by position, from the first row on. */
  header?: boolean | undefined;
  /** Settles the decimal mark and the order of day and month, where a column does not show them. */
  locale?: string | undefined;
  /** With `false`, a string that is not in quotes keeps the spaces around it. */
  trim?: boolean | undefined;
  /** Is called for a bad row, which is then skipped. A missing header or an open quote still throws. */
  onError?: ((error: ParseError) => void) | undefined;
}

type Rule = [wanted: string, accepts: (value: unknown) => boolean];

const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];

export const SEPARATOR: Rule = [
  "one character other than a quote or a line break",
  (value) => typeof value === "string" && /^[^"\r\n]$/.test(value),
];

const RULES: Record<keyof CsvOptions, Rule> = {
  columns: ["an object with a name or a list of names for each field", isNameTable],
  separator: SEPARATOR,
  header: BOOLEAN,
  locale: ['a locale that Intl knows, such as "en-US"', isKnownLocale],
  trim: BOOLEAN,
  onError: ["a function", (value) => typeof value === "function"],
};

function isNameTable(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const names: unknown[] = Object.values(value).flat();
  return names.every((name) => name === undefined || typeof name === "string");
}

/** `Intl` would take the machine's own locale in the place of one that it does not know. */
function isKnownLocale(value: unknown): boolean {
  try {
    return typeof value === "string" && Intl.NumberFormat.supportedLocalesOf(value).length > 0;
  } catch {
    return false;
  }
}

/** Returns why the options do not fit the type of the rows, if they do not. */
function conflictOf({ columns, header }: CsvOptions, shape: RowShape): string | undefined {
  if (!isRecord(shape) && (header || columns))
    return "reads a tuple or an array by position; to go by a header, give it a record";
  if (header === false && columns) return "has no use for `columns` where there is no header";
  if (header === false && shape.isUnordered)
    return "cannot read this type without a header, since no declaration settles the order of its fields";
  const names = shape.fields.map(({ name }) => name);
  const stranger = Object.keys(columns ?? {}).find((name) => !names.includes(name));
  return stranger === undefined ? undefined : `has no field ${debug(stranger)}, as in \`columns\``;
}

/** Returns `options`, or throws a `TypeError`. */
export function checkOptions(options: unknown, shape: RowShape): CsvOptions {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`parseCsv! takes an object of options, not ${debug(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(", ");
      throw new TypeError(`parseCsv! has no option ${debug(name)}; its options are ${known}`);
    }
    const [wanted, accepts] = RULES[name as keyof CsvOptions];
    if (value !== undefined && !accepts(value))
      throw new TypeError(`the ${name} of parseCsv! must be ${wanted}, not ${debug(value)}`);
  }
  const conflict = conflictOf(options, shape);
  if (conflict) throw new TypeError(`parseCsv! ${conflict}`);
  return options;
}
