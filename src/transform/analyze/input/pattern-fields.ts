// The options of a pattern's placeholder: a width, a column, a base or `*`. Checks each field
// against its type and against what follows it.
import type { Problem } from "../../diagnostic.js";
import { MAX_COUNT } from "../../format-string.js";
import type { Range } from "../../text.js";
import { allPartsOf, isList, isScalar, type ReadType } from "../../types/read-type.js";
import type { PatternField } from "../call.js";

/** A placeholder of a pattern, before it has a type. */
export interface UntypedField extends Range, Pick<PatternField, "size"> {
  name: string | undefined;
  /** The letter of its base. */
  base: string | undefined;
}

const BASES: Record<string, number> = { x: 16, o: 8, b: 2 };
const OPTIONS = /^(?:(\*)|(?:([<^>])?(\d+))?([xob])?)$/;

export const PLACEHOLDER_HELP =
  "write `{}` or `{name}`, and after a colon a width, a column such as `>4`, a base (`x`, `o` or `b`) or `*`: the type argument says what it takes";

export class InvalidPattern extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function reject({ start, end }: Range, message: string, help: string): never {
  throw new InvalidPattern({ code: "invalid-pattern", message, help, start, end });
}

function helpForOptions(options: string): string {
  if (/^\d*X$/.test(options)) return `write \`:${options.toLowerCase()}\`, which takes either case`;
  if (/^#\d*[xob]$/.test(options))
    return `write the prefix as text: \`0${options.at(-1)}{:${options.slice(1)}}\``;
  return options.includes("*") ? "`*` stands alone: write `{:*}`" : PLACEHOLDER_HELP;
}

/** Returns the field of a placeholder that has `options` after its colon, and `gap` spaces before it. */
export function fieldOf(
  name: string | undefined,
  options: string,
  gap: number,
  range: Range,
): UntypedField {
  const [, star, alignment, digits, base] =
    OPTIONS.exec(options) ??
    reject(range, `a pattern has no option \`${options}\``, helpForOptions(options));
  const field = { ...range, name, base };
  if (digits === undefined) return { ...field, size: { kind: star ? "greedy" : "open" } };
  const width = Number(digits);
  if (width === 0 || width > MAX_COUNT) {
    reject(
      range,
      `a width in a pattern is from 1 to ${MAX_COUNT}`,
      "it is the most characters that the value takes; leave it out for no limit",
    );
  }
  return {
    ...field,
    size: alignment ? { kind: "column", width, gap } : { kind: "at-most", width },
  };
}

/** Rejects a base on a value that is neither a whole number nor a list of them. */
function checkBase(field: UntypedField, type: ReadType): void {
  const other = allPartsOf(type).find(
    (part) => !isList(part) && part.kind !== "int" && !isScalar(part, "bigint"),
  );
  if (!other) return;
  reject(
    field,
    `\`:${field.base}\` reads an \`Int\` or a \`bigint\`, and this value has another type`,
    isScalar(other, "number")
      ? "write `Int` in place of `number`"
      : `make its type \`Int\` or \`bigint\`, or take out the \`${field.base}\``,
  );
}

/** Whether a value would consume the next field too, if no text stood between them. */
function hasNoFixedEnd(type: ReadType): boolean {
  return allPartsOf(type).some(
    (part) =>
      isList(part) ||
      part.kind === "self-parsing" ||
      isScalar(part, "string") ||
      isScalar(part, "URL"),
  );
}

/** The separators of every `Split` in a type. */
function separatorsOf(type: ReadType): string[] {
  return allPartsOf(type).flatMap((part) => (isList(part) ? (part.separator ?? []) : []));
}

/** Whether a pattern's `literal` matches inside `separator`. */
function swallows(literal: string, separator: string): boolean {
  if (literal === " ") return /[ \t-\r]/.test(separator);
  return separator.includes(literal.replace(/^ | $/g, ""));
}

/** Rejects a field whose end the parts after it cannot show. */
function checkEnd(field: UntypedField, type: ReadType, after: (string | UntypedField)[]): void {
  const [next] = after;
  if (field.size.kind === "column") return;
  if (field.size.kind === "greedy") {
    if (typeof next !== "string") {
      reject(
        field,
        "`{:*}` needs text after it, to show where it ends",
        next
          ? "put a space or other text between the two placeholders"
          : "write `{}`: at the end of a pattern it takes all the rest",
      );
    }
    const second = after.find((part) => typeof part !== "string" && part.size.kind === "greedy");
    if (second)
      reject(
        second as UntypedField,
        "a pattern can have only one `{:*}`",
        "write `{}` for one of them",
      );
  } else if (typeof next === "object") {
    if (field.size.kind === "open" && hasNoFixedEnd(type)) {
      reject(
        field,
        "nothing shows where this value ends",
        "put a space or other text between the two placeholders, or give it a width, as in `{:2}`",
      );
    }
  } else if (next !== undefined && after.length > 1) {
    // A pattern's last literal must end the text, so only an earlier one can stop a `Split` short.
    const separator = separatorsOf(type).find((each) => swallows(next, each));
    if (separator !== undefined) {
      reject(
        field,
        `the ${JSON.stringify(next)} after this value would end it at its first separator, ${JSON.stringify(separator)}`,
        `write \`{${field.name ?? ""}:*}\` to end it at the last one`,
      );
    }
  }
}

/** Checks a field against its `type` and the parts `after` it, and joins it with that type. */
export function typedField(
  field: UntypedField,
  type: ReadType,
  after: (string | UntypedField)[],
): PatternField {
  checkEnd(field, type, after);
  if (field.base) checkBase(field, type);
  return { type, size: field.size, base: field.base ? BASES[field.base] : undefined };
}
