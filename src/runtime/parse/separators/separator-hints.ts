// Explains text whose values are separated by something that the program does not expect.
import { quote } from "../../format/quote.js";
import { Mismatch } from "../parser.js";

/** How much of a text is searched, so that a hint takes constant time. */
const SAMPLE_LENGTH = 1000;
/** Punctuation that separates any values, or that does so between two digits. */
const LIKELY_SEPARATOR = /[,;|\t，、]|(?<=\d)[-x:/ ](?=\d)/g;
const NUMBER_AFTER_CELL = /[\s,;|][+-]?[\d.]+$/;
const UNICODE_SPACE = /(?! )\p{Zs}/u;
const CODE_POINT_DIGITS = 4;
const SPACE_NAMES: Record<string, string> = {
  "\u00a0": "a no-break space",
  "\u202f": "a narrow no-break space",
  "\u3000": "a full-width space",
};

/** Names a character of `text` that looks like a space but separates nothing. */
export function unicodeSpaceHint(text: string): string | undefined {
  const [space] = UNICODE_SPACE.exec(text.slice(0, SAMPLE_LENGTH)) ?? [];
  if (space === undefined) return undefined;
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(CODE_POINT_DIGITS, "0");
  return `it holds ${SPACE_NAMES[space] ?? "a Unicode space"} (U+${code}), and only an ordinary space or a tab counts as white space`;
}

/** The mismatch of values that have `separator` between them. */
export function separatedBy(separator: string): Mismatch {
  const shown = quote(separator);
  const hint = `read such values with Split<…, ${shown}>`;
  return new Mismatch(`these values are separated by ${shown}`, undefined, hint);
}

/**
 * Whether `guess` would cut a number in two, and leave its first part with the cell before it, as
 * a comma would in `tea;2,40`.
 */
function cutsNumber(text: string, guess: string, ownSeparator: string | undefined): boolean {
  return text.split(guess).some((item, index, items) => {
    const isBetweenDigits = /\d$/.test(item) && /^\d/.test(items[index + 1] ?? "");
    const holdsTwoCells =
      NUMBER_AFTER_CELL.test(item.trim()) || (ownSeparator && item.includes(ownSeparator));
    return isBetweenDigits && holdsTwoCells;
  });
}

/** Returns a separator in `text` with which `fits` accepts it, or its start if it is long. */
export function guessSeparator(
  text: string,
  ownSeparator: string | undefined,
  fits: (sample: string, separator: string) => boolean,
): string | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const isCut = sample.length < text.length;
  return [...new Set(sample.match(LIKELY_SEPARATOR))].find(
    (separator) =>
      !cutsNumber(sample, separator, ownSeparator) &&
      fits(isCut ? sample.slice(0, sample.lastIndexOf(separator)) : sample, separator),
  );
}
