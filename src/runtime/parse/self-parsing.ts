// Types that the program parses itself, by a `parse` function of its own.
import { display, ownText } from "../format/display.js";
import { escapeReason } from "./excerpt.js";
import { ParseError } from "./parse-error.js";
import { Mismatch, Refusal, type Parser } from "./parser.js";

/** A class with a static `parse`, or an object that has one. */
interface HasParse<T> {
  parse(text: string): T | null | undefined;
}

/** Turns what `parse` threw into a mismatch. The message may repeat `text`, so it is escaped. */
function mismatchOf(thrown: unknown, text: string): Mismatch {
  const { message = thrown, issues } = Object(thrown) as { message?: unknown; issues?: unknown };
  // The message of a Zod error is the JSON of its issues.
  const messages = Array.isArray(issues) ? issues.map((each: Error) => each?.message) : [message];
  const reason =
    escapeReason(messages.map((each) => display(each ?? "")).join("; "), text) || undefined;
  if (!(thrown instanceof ParseError)) return new Refusal(reason);
  // A `ParseError`, as from `scan!`, is in our words and not the program's.
  return new Mismatch(reason, undefined, thrown.hint && escapeReason(thrown.hint, text));
}

class SelfParsing<T> implements Parser<T> {
  private readonly name: string;
  private readonly findOwner: () => HasParse<T>;

  constructor(name: string, findOwner: () => HasParse<T>) {
    this.name = name;
    this.findOwner = findOwner;
  }

  get expected(): string {
    return `a valid ${this.name}`;
  }

  parse(input: string): T | Mismatch {
    // Outside the `try`, since a class that does not exist yet is no fault of the input.
    const owner = this.findOwner();
    if (typeof (owner as Partial<HasParse<T>> | undefined)?.parse !== "function")
      throw new TypeError(`${this.name}.parse is not a function at the time of this read`);
    const text = input.trim();
    try {
      return owner.parse(text) ?? new Mismatch();
    } catch (thrown) {
      return mismatchOf(thrown, text);
    }
  }

  show(value: unknown): string {
    return display(value);
  }

  /** Only `parse` can tell, so the value's text must read back as a value like it. */
  allows(value: unknown): boolean {
    if (Object(value) !== value) return this.parse(display(value)) === value;
    const text = ownText(value as object);
    if (text === undefined) return false;
    const parsed = this.parse(text);
    const isOfClass = Object.getPrototypeOf(parsed) === Object.getPrototypeOf(value);
    return isOfClass && ownText(parsed as object) === text;
  }
}

/**
 * Returns the parser of a type that has its own `parse`, which gets the trimmed text. It refuses
 * by throwing, or by returning `undefined` or `null`. `findOwner` is called at each read.
 */
export function parsedBy<T>(name: string, findOwner: () => HasParse<T>): Parser<T> {
  return new SelfParsing(name, findOwner);
}
