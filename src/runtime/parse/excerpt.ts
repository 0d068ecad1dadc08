import { lazyPattern } from "../format/lazy-pattern.js";
import { quote } from "../format/quote.js";

const MAX_CODE_POINTS = 60;

/** Input as a message shows it: quoted, short, and safe to send to a terminal. */
export function excerpt(text: string): string {
  const shown = [...text.slice(0, 2 * MAX_CODE_POINTS)].slice(0, MAX_CODE_POINTS).join("");
  return shown.length < text.length ? `${quote(shown)}…` : quote(text);
}

/** A colour code, or one character that does not show as itself. */
const INVISIBLE = /* @__PURE__ */ lazyPattern(
  "\\x1b\\[[\\d;:]*m|[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]",
  "gu",
);
/** Those of them that a program may use in its own words. */
const FORMATTING = /* @__PURE__ */ lazyPattern(
  "^(?:\\x1b.+|[\\n\\t]|(?!\\p{Bidi_Control})\\p{Cf})$",
);

/**
 * Escapes the control characters in a reason, which may repeat `input`. Colour codes, line breaks,
 * tabs and joiners stay if the input has none of their kind, since they are then the program's own.
 */
export function escapeReason(reason: string, input: string): string {
  const isInInput = new Map<string, boolean>();
  return reason.replace(INVISIBLE(), (found) => {
    const [first = ""] = found;
    if (!isInInput.has(first)) isInInput.set(first, input.includes(first));
    return FORMATTING().test(found) && !isInInput.get(first) ? found : quote(found).slice(1, -1);
  });
}
