// Says that a value does not suit its placeholder.
import { debug } from "./debug.js";

/** How much of a wrong value an error shows. */
const MAX_SHOWN_LENGTH = 80;

export function mismatchMessage(
  placeholder: string | undefined,
  wanted: string,
  value: unknown,
): string {
  const shown = debug(value);
  const short = shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH)}…` : shown;
  return `${placeholder ?? "the placeholder"} needs ${wanted}, got ${short}`;
}
