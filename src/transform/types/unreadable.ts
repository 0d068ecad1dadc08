// The error for a type that cannot be read, and the advice for the common ones.
import { SCALARS } from "./read-type.js";

export const READABLE_TYPES: string = `the types that work are ${Object.keys(SCALARS).join(", ")}, Int, literals, enums and a type with its own \`parse\`; unions, arrays, tuples and records of those; and Split`;

/** The names of types in other languages, with ours. */
const MEANT_TYPES: [written: RegExp, meant: string][] = [
  [/^(int|integer|long|[iu](8|16|32|64|size))$/i, "Int"],
  [/^(number|float|double|f32|f64)$/i, "number"],
  [/^(str|string)$/i, "string"],
  [/^bool(ean)?$/i, "boolean"],
];

/** Thrown for a type that cannot be read. It is reported at the macro's type argument. */
export class UnreadableType extends Error {
  readonly help: string;
  /** The way from the type argument to the part at fault, such as `.tags[]`. */
  path: string = "";
  /** Whether the fault may only be that some declarations were not loaded. */
  readonly isInconclusive: boolean;

  constructor(message: string, help: string, isInconclusive: boolean = false) {
    super(message);
    this.help = help;
    this.isInconclusive = isInconclusive;
  }
}

/** Runs `describe` for a part of a type, and adds `step` to the path of its error. */
export function within<T>(step: string, describe: () => T): T {
  try {
    return describe();
  } catch (error) {
    if (error instanceof UnreadableType) error.path = step + error.path;
    throw error;
  }
}

/** The error for a type, shown as `text`, that no text can stand for. */
export function cannotRead(text: string, help: string, isInconclusive?: boolean): UnreadableType {
  return new UnreadableType(`\`${text}\` cannot be read from text`, help, isInconclusive);
}

/** Returns "did you mean" for a name such as `int` or `String`. */
export function spellingHelp(name: string): string | undefined {
  const meant = MEANT_TYPES.find(([written]) => written.test(name))?.[1];
  return meant && meant !== name ? `did you mean \`${meant}\`?` : undefined;
}

export function pairsHelp(convert: string): string {
  return `read pairs, as in \`Split<Split<[string, Int], "=">[], ",">\`, and pass them to \`${convert}\``;
}

/** Says what to read in place of a class of JavaScript's own. */
export function builtInHelp(name: string): string {
  if (/^(?:Readonly)?Map$/.test(name)) return pairsHelp("new Map");
  if (/^(?:(?:Readonly)?Set|(?:Big)?(?:Int|Uint|Float)\d+Array)$/.test(name))
    return `read an array, and pass it to \`new ${name.replace("Readonly", "")}\``;
  return spellingHelp(name) ?? READABLE_TYPES;
}

export const NOTHING_HELP =
  'for a blank answer, write `""` in its place; for a field that may be absent, make it optional with `?`; for the end of the input, use `tryInput!`, `tryRead!` or `tryScan!`';
