import { FitAddon } from "@xterm/addon-fit";
import { Unicode11Addon } from "@xterm/addon-unicode11";
import { Terminal } from "@xterm/xterm";
import { byId } from "./dom.js";

const OSC_HYPERLINK = 8;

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
  // These are the page's: Tab to leave, Run, and paste.
  terminal.attachCustomKeyEventHandler(
    ({ key, ctrlKey, metaKey }) =>
      !(key === "Tab" || ((ctrlKey || metaKey) && ["Enter", "v"].includes(key))),
  );
  terminal.open(parent);
  new ResizeObserver(() => fit.fit()).observe(parent);
  return terminal;
}
