import { FitAddon } from "@xterm/addon-fit";
import { Unicode11Addon } from "@xterm/addon-unicode11";
import { Terminal } from "@xterm/xterm";
import { byId, element } from "./dom.js";

const OSC_HYPERLINK = 8;

/** The keys that a phone's keyboard lacks: a label, a name, and what a terminal sends. */
const KEYS = [
  ["↑", "Up", "\x1b[A"],
  ["↓", "Down", "\x1b[B"],
  ["←", "Left", "\x1b[D"],
  ["→", "Right", "\x1b[C"],
  ["⏎", "Enter", "\r"],
  ["Esc", "Escape", "\x1b"],
  ["^D", "Ctrl-D", "\x04"],
  ["^C", "Ctrl-C", "\x03"],
] as const;

function addKeyButtons(terminal: Terminal): void {
  for (const [label, name, keys] of KEYS) {
    const button = Object.assign(element("button", "", label), { ariaLabel: name });
    // The focus stays where it is, so that the phone's keyboard neither opens nor closes.
    button.onmousedown = (event) => event.preventDefault();
    button.onclick = () => terminal.input(keys);
    byId("keys").append(button);
  }
}

export function openTerminal(): Terminal {
  const parent = byId("terminal");
  const style = getComputedStyle(parent);
  const terminal = new Terminal({
    allowProposedApi: true,
    convertEol: true,
    cursorBlink: !matchMedia("(prefers-reduced-motion)").matches,
    fontFamily: style.fontFamily,
    fontSize: 14,
    lineHeight: 1.2,
    minimumContrastRatio: 7,
    scrollback: 2000,
    theme: { background: style.backgroundColor, foreground: style.color, cursor: style.caretColor },
  });
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  // A program's output is text, and not a link.
  terminal.parser.registerOscHandler(OSC_HYPERLINK, () => true);
  // These are the page's: Tab to leave, Run, paste, and copy while text is selected.
  terminal.attachCustomKeyEventHandler(({ type, key, ctrlKey, metaKey }) => {
    // The text has been copied by now, and the next Ctrl-C is for the program.
    if (type === "keyup" && key === "c") terminal.clearSelection();
    const shortcuts = ["Enter", "v", ...(terminal.hasSelection() ? ["c"] : [])];
    return !(key === "Tab" || ((ctrlKey || metaKey) && shortcuts.includes(key)));
  });
  addKeyButtons(terminal);
  terminal.open(parent);
  new ResizeObserver(() => fit.fit()).observe(parent);
  return terminal;
}
