import { brand } from "./brand.js";

/** The input was not of the type that the program asked for. */
class ParseError extends Error {
  /** The line of the input, counted from 1. */
  readonly line: number;
  /** The line or token that was read, in full. */
  readonly text: string;
  /** The type that was asked for, in words. */
  readonly expected: string;
  /** Where a pattern stopped matching, counted from 1 in code points. */
  declare readonly column?: number;

  constructor(
    message: string,
    details: { line: number; text: string; expected: string; column?: number | undefined },
  ) {
    super(message);
    this.line = details.line;
    this.text = details.text;
    this.expected = details.expected;
    if (details.column !== undefined) this.column = details.column;
  }
}

// As a pure call, so that a bundle that only formats can leave the class out.
const Branded: typeof ParseError = /* @__PURE__ */ brand(ParseError, "ParseError");
type Branded = ParseError;
export { Branded as ParseError };
