// Gets the keys that are meant for the program to the terminal.
import type { Terminal } from "@xterm/xterm";
import { byId } from "./dom.js";

const BROWSING_KEY = /^(Arrow|Page|Home|End)/;

let isBrowsing = false;

/** Whether the present change of a control comes from a key that steps through its choices. */
export function isBrowsingByKey(): boolean {
  return isBrowsing;
}

/** While `isRunning`, a character that is typed outside the editor and the list moves the focus to `terminal`. */
export function watchFocus(terminal: Terminal, isRunning: () => boolean): void {
  addEventListener("pointerdown", () => (isBrowsing = false));
  addEventListener("keyup", () => (isBrowsing = false));
  addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey) return;
    // Space is how a keyboard presses a button.
    const isCharacter = /^\S$/u.test(key);
    // In the list, characters spell the name of an entry.
    isBrowsing = BROWSING_KEY.test(key) || (isCharacter && target === byId("examples"));
    if (isCharacter && !isBrowsing && isRunning() && !(target as Element).closest("#source"))
      terminal.focus();
  });
  // After a click on a switch, the arrows are meant for the program. A key's click has no `detail`.
  byId("settings").addEventListener(
    "click",
    ({ detail }) => detail > 0 && setTimeout(() => terminal.focus()),
  );
}
