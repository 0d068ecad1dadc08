// Which key does what. The keys are those of Emacs, as in GNU Readline and Node's `readline`.

/** Each command's keys: a control character, or the name that `nameOf` returns. */
const BINDINGS = {
  enter: ["\r", "\n"],
  suspend: ["ctrl-z"],
  complete: ["\t"],
  clearScreen: ["ctrl-l"],
  older: ["up", "ctrl-p"],
  newer: ["down", "ctrl-n"],
  pageUp: ["page-up"],
  pageDown: ["page-down"],
  left: ["left", "ctrl-b"],
  right: ["right", "ctrl-f"],
  wordLeft: ["ctrl-left", "alt-left", "alt-b"],
  wordRight: ["ctrl-right", "alt-right", "alt-f"],
  home: ["home", "ctrl-home", "ctrl-a"],
  end: ["end", "ctrl-end", "ctrl-e"],
  eraseLeft: ["\x7f", "\b"],
  eraseRight: ["delete"],
  eraseRightOrEnd: ["ctrl-d"],
  eraseToken: ["ctrl-w"],
  eraseWordLeft: ["alt-\x7f", "alt-\b"],
  eraseWordRight: ["ctrl-delete", "alt-delete", "alt-d"],
  cutLeft: ["ctrl-u"],
  cutRight: ["ctrl-k", "ctrl-shift-delete"],
  yank: ["ctrl-y"],
  yankOlder: ["alt-y"],
  undo: ["ctrl-_"],
  redo: ["ctrl-^"],
};

export type KeyCommand = keyof typeof BINDINGS;

/** Keys by the last letter of `ESC [ D` and `ESC O D`, or by the number of `ESC [ 3 ~`. */
// prettier-ignore
const NAMES: Record<string, string> = {
  A: "up", B: "down", C: "right", D: "left", H: "home", F: "end",
  1: "home", 3: "delete", 4: "end", 5: "page-up", 6: "page-down", 7: "home", 8: "end",
};

/** The bits of xterm's modifier parameter, which is sent plus one. */
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const META = 8;

/** A control character is its letter's code less this. */
const CTRL_OFFSET = 0x40;

function withModifiers(name: string | undefined, bits: number): string | undefined {
  if (name === undefined) return undefined;
  if (bits & CTRL) return bits & SHIFT ? `ctrl-shift-${name}` : `ctrl-${name}`;
  return bits & (ALT | META) ? `alt-${name}` : name;
}

/** Names an escape sequence of xterm, rxvt or the Linux console, given what follows its ESC. */
function nameOfSequence(sequence: string): string | undefined {
  if (sequence.length === 1) return `alt-${sequence}`;
  if (sequence.startsWith("\x1b")) return withModifiers(nameOfSequence(sequence.slice(1)), ALT);
  const numbered = /^\[(\d+)(?:;(\d+))?([~^$])$/.exec(sequence);
  if (numbered) {
    const [, number, modifier = 1, ending] = numbered;
    return withModifiers(NAMES[number!], ending === "^" ? CTRL : Number(modifier) - 1);
  }
  const lettered = /^[[O](?:1;)?(\d+)?([A-DFH])$/.exec(sequence);
  if (lettered) return withModifiers(NAMES[lettered[2]!], Number(lettered[1] ?? 1) - 1);
  // rxvt sends an arrow in lower case: after `[` with Shift, and after `O` with Ctrl.
  if (!/^[[O][a-d]$/.test(sequence)) return undefined;
  return withModifiers(NAMES[sequence[1]!.toUpperCase()], sequence[0] === "O" ? CTRL : SHIFT);
}

function nameOf(control: string): string | undefined {
  if (control.length > 1) return nameOfSequence(control.slice(1));
  if ("\r\n\t\b\x7f".includes(control)) return control;
  return `ctrl-${String.fromCharCode(control.charCodeAt(0) + CTRL_OFFSET).toLowerCase()}`;
}

/** Returns the command for a control character or an escape sequence, if it has one. */
export function commandFor(control: string): KeyCommand | undefined {
  const name = nameOf(control);
  if (name === undefined) return undefined;
  return (Object.keys(BINDINGS) as KeyCommand[]).find((command) =>
    BINDINGS[command].includes(name),
  );
}
