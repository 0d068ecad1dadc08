import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import pty from "@lydell/node-pty";
import unicode from "@xterm/addon-unicode11";
import xterm from "@xterm/headless";
import { expect, onTestFinished, vi } from "vitest";
import type { RunOptions } from "./process.js";

// prettier-ignore
export const KEYS = {
  left: "\x1b[D", right: "\x1b[C", up: "\x1b[A", down: "\x1b[B",
  home: "\x1b[H", end: "\x1b[F", delete: "\x1b[3~", backspace: "\x7f",
};

const PATIENCE = { timeout: 30_000, interval: 10 };

/** How an emulator measures text: a family emoji takes 6 columns in the first, and 2 in the second. */
export const WIDTHS = ["code points", "graphemes"] as const;
type Widths = (typeof WIDTHS)[number];

/** The addon misreads its table from a pooled `Buffer`, and then finds every emoji narrow. */
function graphemesAddon() {
  const { poolSize } = Buffer;
  Buffer.poolSize = 0;
  try {
    const addon = createRequire(import.meta.url)("@xterm/addon-unicode-graphemes");
    return new addon.UnicodeGraphemesAddon();
  } finally {
    Buffer.poolSize = poolSize;
  }
}

export function createEmulator(cols: number, rows: number, widths: Widths = "code points") {
  const emulator = new xterm.Terminal({ cols, rows, scrollback: 20_000, allowProposedApi: true });
  emulator.loadAddon(widths === "graphemes" ? graphemesAddon() : new unicode.Unicode11Addon());
  if (widths === "code points") emulator.unicode.activeVersion = "11";
  return emulator;
}

export interface TerminalOptions extends RunOptions {
  cols?: number;
  rows?: number;
  widths?: Widths;
}

/** The text that an emulator holds, with wrapped rows joined. The cursor's line keeps its spaces. */
export function textOf({ buffer: { active } }: xterm.Terminal) {
  const cursorRow = active.baseY + active.cursorY;
  let text = "";
  let length = 0;
  for (let row = 0; row < active.length; row++) {
    const line = active.getLine(row)!;
    const content = line.translateToString(true);
    text += (row === 0 || line.isWrapped ? "" : "\n") + content;
    if (content || row === cursorRow) length = text.length;
  }
  return text.slice(0, length);
}

/** Runs a command on a real pseudo-terminal, and draws its output in a terminal emulator. */
export function atTerminal([command, ...args]: string[], options: TerminalOptions = {}) {
  const { cwd, env, cols = 80, rows = 24 } = options;
  const child = pty.spawn(command, args, {
    cwd,
    cols,
    rows,
    // node-pty would pass `undefined` on as text, and spinners stand still wherever CI is set.
    env: JSON.parse(
      JSON.stringify({ ...process.env, TERM: "xterm", NO_COLOR: "", CI: undefined, ...env }),
    ),
  });
  // Once nobody has the terminal open, node-pty drops the output that it has not read yet.
  const device = fs.openSync(child._pty, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
  const emulator = createEmulator(cols, rows, options.widths);
  let raw = "";
  let answered = 0;
  let ended = false;
  const screen = () => textOf(emulator);
  child.onData((text) => {
    raw += text;
    emulator.write(text);
  });
  const done = new Promise<{ screen: string; raw: string; status: number; signal?: number }>(
    (resolve) =>
      child.onExit(({ exitCode, signal }) => {
        ended = true;
        fs.closeSync(device);
        emulator.write("", () => resolve({ screen: screen(), raw, status: exitCode, signal }));
      }),
  );
  onTestFinished(() => {
    if (!ended) child.kill("SIGKILL");
  });
  const shows = (text: string) =>
    vi.waitFor(() => expect(screen().slice(answered)).toContain(text), PATIENCE);
  return {
    child,
    emulator,
    done,
    screen,
    shows,
    /** As `shows`, but also before the last answer, for a program that redraws. */
    showsAnywhere: (text: string) => vi.waitFor(() => expect(screen()).toContain(text), PATIENCE),
    showsOnly: (text: string) => vi.waitFor(() => expect(screen()).toBe(text), PATIENCE),
    type: (keys: string | Buffer) => child.write(keys),
    /** Types only once `prompt` has shown, as a person would. */
    async answer(prompt: string, keys: string | Buffer) {
      await shows(prompt);
      answered = screen().length;
      child.write(keys);
    },
    /** Waits until the program has taken the keyboard, which it shows in no other way. */
    async listens() {
      const settings = () => execFileSync("stty", ["-F", child._pty], { encoding: "utf8" });
      await vi.waitFor(() => expect(settings()).toContain("-icanon"), PATIENCE);
    },
  };
}

/** Runs `command` in a shell that then shows its status, and whether the settings are as before. */
export function inShell(command: string[], script = '"$@"') {
  const report = `s=$?; [ "$before" = "$(stty -g)" ] && echo "[$s, same]" || echo "[$s, changed]"`;
  const all = `trap : INT QUIT; ulimit -c 0; before=$(stty -g); ${script}; ${report}`;
  return ["bash", "-c", all, "bash", ...command];
}
