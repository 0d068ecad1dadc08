import { quote } from "../format/quote.js";

const LONGEST = 60;

/** Input as a message shows it: quoted, short, and safe to send to a terminal. */
export function excerpt(text: string): string {
  const shown = [...text.slice(0, 2 * LONGEST)].slice(0, LONGEST).join("");
  return shown.length < text.length ? `${quote(shown)}…` : quote(text);
}
