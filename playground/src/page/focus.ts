// Gets the keys that are meant for the program to the terminal.
import type { Terminal } from "@xterm/xterm";

const BROWSING_KEY = /^(Arrow|Page|Home|End)/;

let isBrowsing = false;

/** Whether the present change of a control comes from a key that steps through its choices. */
export function isBrowsingByKey(): boolean {
  return isBrowsing;
}

/** While `isRunning`, a character that is typed outside the editor moves the focus to `terminal`. */
export function watchFocus(terminal: Terminal, isRunning: () => boolean): void {
  addEventListener("pointerdown", () => (isBrowsing = false));
  addEventListener("keyup", () => (isBrowsing = false));
  addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey) return;
    isBrowsing = BROWSING_KEY.test(key);
    // Space is how a keyboard presses a button.
    const isCharacter = /^\S$/u.test(key);
    if (isCharacter && isRunning() && !(target as Element).closest("#source")) terminal.focus();
  });
}
