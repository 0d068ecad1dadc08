// Advice for printf's directives, such as `%5d`, with a fix where a placeholder prints the same.
import { withoutParentheses, type TS } from "../compiler.js";
import { guess, type Problem } from "../diagnostic.js";
import type { FormatType } from "../format-types.js";
import type { FixedText } from "../analyze/format-literal.js";
import type { Scope } from "../analyze/scope.js";

const DIRECTIVE =
  /%%|%(?<key>\d+\$|\(\w+\))?(?<flags>[-+#0]*)(?<width>[1-9]\d*|\*)?(?<precision>\.(?:\d+|\*)?)?(?:hh?|ll?|z)?(?<letter>[sdiufFxXoeEgGcjO])/g;

/** How many directives the help quotes. */
const MAX_DIRECTIVES_SHOWN = 5;

/** Whether a placeholder prints what its directive does. */
type Equivalence = "yes" | "maybe" | "no";

interface Conversion {
  placeholder: string;
  same: Equivalence;
  note?: string | undefined;
}

/** How to convert the directives of one conversion letter, such as the `d` of `%5d`. */
interface Letter {
  type: FormatType;
  /** The precision that it has when none is written. */
  precision?: string;
  same(value: TS.Node, precision: string, scope: Scope): Equivalence;
  /** Shown unless the two are sure to be the same. */
  note?: string;
}

/** Whether `value` is an integer, as far as syntax shows. */
function isWhole(value: TS.Node, scope: Scope): Equivalence {
  const known = scope.values.proven(value, value) ?? scope.values.claimed(value, value);
  if (known?.kind === "string") return "no";
  if (known?.literal !== undefined) return Number.isInteger(Number(known.literal)) ? "yes" : "no";
  return known?.isWhole ? "yes" : "maybe";
}

const decimal: Letter = {
  type: "",
  same: (value, precision, scope) => (precision ? "no" : isWhole(value, scope)),
  note: "`{}` keeps a fraction, so pass `Math.trunc(n)` to drop it",
};
const fixed: Letter = {
  type: "",
  precision: ".6",
  // `console.log` takes a bare `%f` too, and prints the shortest digits.
  same: (value, precision, scope) =>
    scope.values.isString(value, value) ? "no" : precision ? "yes" : "maybe",
};
const differs = (type: FormatType, note: string): Letter => ({ type, same: () => "no", note });
const hex = (type: FormatType): Letter => ({
  type,
  same: (value, precision, scope) => {
    const text = scope.values.constantOf(value).getText();
    if (precision || text.startsWith("-") || isWhole(value, scope) === "no") return "no";
    return /^\d/.test(text) && !Number.isNaN(Number(text)) ? "yes" : "maybe";
  },
  note: "a negative number keeps its sign",
});
const exponent = (type: FormatType): Letter => ({
  ...differs(type, "the exponent has no `+` and no padding"),
  precision: ".6",
});
const character: Letter = {
  type: "c",
  // To `console.log`, `%c` takes a style, and C's takes a byte.
  same: (value, precision, scope) => (precision || isWhole(value, scope) === "no" ? "no" : "maybe"),
  note: "`{:c}` takes a code point, and `{}` a string",
};
const general = differs("", "for significant digits, pass `n.toPrecision(6)`");

const LETTERS: Record<string, Letter> = {
  s: {
    type: "",
    same: (value, precision, scope) =>
      !precision || scope.values.isString(value, value) ? "yes" : "maybe",
    note: "a precision cuts only a string",
  },
  d: decimal,
  i: decimal,
  u: decimal,
  f: fixed,
  F: fixed,
  x: hex("x"),
  X: hex("X"),
  e: exponent("e"),
  E: exponent("E"),
  g: general,
  G: general,
  o: differs("o", "that is octal, and `{:?}` shows an object"),
  O: differs("?", "`{:#?}` puts each part on its own line"),
  j: differs("", "pass `JSON.stringify(value)`"),
  c: character,
};

/** Returns the placeholder for one match of `DIRECTIVE`. */
function convert(match: RegExpExecArray, value: TS.Node | undefined, scope: Scope): Conversion {
  const { key, flags = "", width = "", precision = "", letter = "" } = match.groups!;
  const rule = LETTERS[letter]!;
  const isText = letter === "s" || letter === "c";
  const isLeft = flags.includes("-");
  const spec = [
    width && (isLeft ? "<" : isText ? ">" : ""),
    flags.includes("+") ? "+" : "",
    flags.includes("#") ? "#" : "",
    flags.includes("0") && width && !isLeft ? "0" : "",
    width === "*" ? "width$" : width,
    precision === "." ? ".0" : precision || rule.precision,
    rule.type,
  ].join("");
  const isPlain = !key && !/[*#]/.test(match[0]) && !(isText && /[+0]/.test(flags));
  const same = value && isPlain ? rule.same(withoutParentheses(value), precision, scope) : "no";
  const note = same === "yes" ? undefined : rule.note;
  return { placeholder: spec ? `{:${spec}}` : "{}", same, note };
}

export function hasDirective(text: string): boolean {
  return text.search(DIRECTIVE) >= 0;
}

/** Advice on the directives in `texts`, if there are any. A fix needs one of `values` for each. */
export function printfAdvice(
  texts: FixedText[],
  values: TS.Expression[],
  scope: Scope,
): Pick<Problem, "help" | "fix"> | undefined {
  let count = 0;
  const found = texts.flatMap((text) =>
    [...text.text.matchAll(DIRECTIVE)].map((match) => {
      const range = text.toSource({ start: match.index, end: match.index + match[0].length });
      const conversion: Conversion =
        match[0] === "%%"
          ? { placeholder: "%", same: "yes" }
          : convert(match, values[count++], scope);
      if (!text.pieceAround(range)) conversion.same = "no";
      return { ...conversion, source: match[0], range };
    }),
  );
  if (count === 0) return undefined;
  const shown = found.slice(0, MAX_DIRECTIVES_SHOWN);
  const wrong = shown.map(({ source }) => source).join(" ");
  const right = shown.map(({ placeholder }) => placeholder).join(" ");
  const notes = new Set(shown.flatMap(({ note }) => note ?? []));
  const help = [`\`${wrong}\` is printf's syntax; here it is \`${right}\``, ...notes].join("; ");
  if (count !== values.length || found.some(({ same }) => same === "no")) return { help };
  const edits = found.map(({ range, placeholder }) => ({ ...range, newText: placeholder }));
  const fix = { title: "Use `{}` placeholders", edits };
  return { help, fix: found.some(({ same }) => same === "maybe") ? guess(fix) : fix };
}
