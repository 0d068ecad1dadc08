import { cut } from "../format/layout.js";
import { lazyPattern } from "../format/lazy-pattern.js";
import { quote } from "../format/quote.js";

const MAX_CODE_POINTS = 60;
const MAX_REASON_CODE_POINTS = 1000;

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
 * Cuts a reason short and escapes its control characters, since it may repeat `input`. Colour codes,
 * line breaks, tabs and joiners stay if the input has none of their kind: they are the program's own.
 */
export function escapeReason(reason: string, input: string): string {
  const isInInput = new Map<string, boolean>();
  const kept = cut(reason, MAX_REASON_CODE_POINTS);
  const shown = kept.length < reason.length ? `${kept}…` : reason;
  return shown.replace(INVISIBLE(), (found) => {
    const [first = ""] = found;
    if (!isInInput.has(first)) isInInput.set(first, input.includes(first));
    return FORMATTING().test(found) && !isInInput.get(first) ? found : quote(found).slice(1, -1);
  });
}
