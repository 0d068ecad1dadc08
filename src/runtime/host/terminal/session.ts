import { concat, toBytes } from "../../io/bytes.js";
import { LONGEST_LINE } from "../../io/reader.js";
import { sleep } from "../sleep.js";
import type { Device } from "./device.js";
import { Display } from "./display.js";
import { Editor } from "./editor.js";
import { Keys, NOT_UTF8 } from "./keys.js";
import { hangUp, interrupt, sendSigint, signalJob } from "./signals.js";
import { waitFor } from "./waiting.js";

const CTRL_C = 3;
const CTRL_D = 4;
const CTRL_BACKSLASH = 28;
/** Outside raw mode, Linux drops the rest of a line that fills this, its newline included. */
const KERNEL_LINE = 4096;
const CUT_LINE =
  "the terminal cut this line short, since it came before the program was reading; enter it again";
/** No key sends this much, so it is a paste, which is over after this long a pause. */
const PASTE_BYTES = 256;
const PASTE_PAUSE_MS = 25;
const HISTORY_SIZE = 500;

function encodeLine(line: string): Uint8Array {
  const runs = line.includes(NOT_UTF8) ? `${line}\n`.split(/\p{Surrogate}/u) : [`${line}\n`];
  return concat(runs.flatMap((run) => [Uint8Array.of(0xff), toBytes(run)]).slice(1));
}

/** Reads edited lines from a terminal, which is in raw mode only while one is awaited. */
export class Session {
  private readonly device: Device;
  private readonly history: string[] = [];
  private keys: Keys = new Keys();
  /** What the terminal took, and echoed, in its own way before the read began. */
  private early: "nothing" | "part of a line" | "a line" | "a cut line" = "nothing";
  private isAheadOfPrompt: boolean = false;

  constructor(device: Device) {
    this.device = device;
  }

  /** Takes the keyboard before a prompt shows, so that not even a script can answer too soon. */
  listen(): void {
    this.take();
    this.isAheadOfPrompt = true;
  }

  release(): void {
    this.device.setRaw(false);
    this.keys.endBurst();
    this.isAheadOfPrompt = false;
  }

  /** A line with its newline, or no bytes at the end of the input. */
  readLine(prompt: string, words: readonly string[]): Uint8Array {
    const display = new Display(this.device, prompt);
    const editor = new Editor(display, this.history, words);
    try {
      this.take();
      if (this.early === "a cut line") {
        this.device.write(`${CUT_LINE}\r\n`);
        display.redrawPrompt();
      } else if (this.early === "part of a line") display.redrawPrompt();
      // Such a line may stand right after the prompt, where a second echo would double it.
      const isShown = this.early === "a line" && !this.isAheadOfPrompt;
      this.early = "nothing";
      if (!this.edit(editor, display)) return new Uint8Array();
      const { line } = editor;
      if (!isShown) display.finish(line);
      if (line.trim() && line !== this.history[0]) this.history.unshift(line);
      this.history.splice(HISTORY_SIZE);
      return encodeLine(line);
    } finally {
      this.release();
    }
  }

  private take(): void {
    const { device, keys } = this;
    if (device.isRaw || keys.holdsLine) return;
    // One line only, which leaves the rest to whoever reads next. Raw mode would lose a Ctrl-D.
    const line = device.poll();
    if (line?.length === KERNEL_LINE && line.at(-1) === 10) this.early = "a cut line";
    else if (line) this.receive(line.length > 0 ? line : Buffer.of(CTRL_D));
    if (keys.holdsLine || line?.length === 0) {
      if (/^[^\p{Cc}]*\n$/u.test(String(line))) this.early = "a line";
      return;
    }
    device.setRaw(true);
    const part = device.poll();
    if (!part?.length) return;
    if (this.early === "nothing") this.early = "part of a line";
    this.receive(part);
  }

  /** Gives false at the end of the input. */
  private edit(editor: Editor, display: Display): boolean {
    for (;;) {
      for (let key; (key = this.keys.next());) {
        const outcome = editor.press(key);
        if (outcome === "enter" || outcome === "end of input") return outcome === "enter";
        if (outcome === "suspend") this.pauseFor("SIGTSTP", "^Z", editor, display);
      }
      // The reader refuses it.
      if (editor.line.length > LONGEST_LINE) return true;
      editor.draw();
      this.device.setRaw(true);
      const bytes = waitFor(() => this.device.read());
      if (bytes === "interrupted") this.interrupt();
      if (bytes.length === 0) return (hangUp(), false);
      const signal = this.receive(bytes);
      if (signal === "SIGQUIT") this.pauseFor(signal, "^\\", editor, display);
    }
  }

  /** Takes in the whole of a paste: what came after raw mode ended would be echoed, or cut. */
  private receive(first: Buffer): "SIGQUIT" | undefined {
    const mayGoOn = first.length >= PASTE_BYTES || /[\r\n][^]/.test(first.toString("latin1"));
    let [quiet, total, patience] = [0, 0, PASTE_PAUSE_MS];
    for (let bytes: Buffer | undefined = first; total <= LONGEST_LINE; bytes = this.device.poll()) {
      // These act at once, as in a terminal, or they could wait behind a line for ever.
      if (bytes?.includes(CTRL_BACKSLASH)) return "SIGQUIT";
      if (bytes?.includes(CTRL_C)) this.interrupt(sendSigint);
      if (bytes?.length) {
        this.keys.push(bytes);
        [quiet, total] = [0, total + bytes.length];
        const stopsMidLine = bytes.length >= PASTE_BYTES && bytes.at(-1)! >= 32;
        patience = stopsMidLine ? 8 * PASTE_PAUSE_MS : PASTE_PAUSE_MS;
      } else sleep(Math.min(0.05 * 2 ** quiet++, 1));
      if (!mayGoOn || !this.device.isRaw || quiet > patience) break;
    }
    return undefined;
  }

  private interrupt(send?: () => void): never {
    this.keys = new Keys();
    this.release();
    if (send) this.device.write("^C");
    send?.();
    interrupt();
  }

  /** Sends a signal after which the process may go on. */
  private pauseFor(signal: NodeJS.Signals, echo: string, editor: Editor, display: Display): void {
    display.finish(editor.line, echo);
    this.device.setRaw(false);
    signalJob(signal);
    // Another thread may be the one to take the signal, a moment later.
    sleep(20);
    this.device.setRaw(true);
    display.redrawPrompt();
  }
}
