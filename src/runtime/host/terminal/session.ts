import { concat, toBytes } from "../../io/bytes.js";
import { LONGEST_LINE } from "../../io/reader.js";
import type { Wishes } from "../../stdio/host.js";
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

/** A line that is being edited. */
interface Line {
  editor: Editor;
  display: Display;
  isShown: boolean;
}

/** Where a person's lines come from. */
export interface LineSource {
  /** Whether a poll has left a line unfinished. */
  readonly isEditing: boolean;
  /** A prompt is about to show. */
  listen(): void;
  /** A line with its newline, or no bytes at the end of the input. Only a poll can give nothing. */
  readLine(prompt: string, wishes: Wishes, isPoll: boolean): Uint8Array | undefined;
  /** Shows the line again, below what the program has printed meanwhile. */
  redraw(): void;
  /** Gives the terminal back. A line that is not finished is dropped. */
  release(): void;
}

/** Reads edited lines from a terminal, which is in raw mode only while one is awaited. */
export class Session implements LineSource {
  private readonly device: Device;
  private readonly history: string[] = [];
  private keys: Keys = new Keys();
  /** What the terminal took, and echoed, in its own way before the read began. */
  private early: "nothing" | "part of a line" | "a line" | "a cut line" = "nothing";
  private isAheadOfPrompt: boolean = false;
  private line: Line | undefined = undefined;

  constructor(device: Device) {
    this.device = device;
  }

  /** Takes the keyboard before a prompt shows, so that not even a script can answer too soon. */
  listen(): void {
    this.take();
    this.isAheadOfPrompt = true;
  }

  get isEditing(): boolean {
    return this.line !== undefined;
  }

  release(): void {
    this.line?.display.finish(this.line.editor.line);
    this.line = undefined;
    this.device.setRaw(false);
    this.keys.endBurst();
    this.isAheadOfPrompt = false;
  }

  redraw(): void {
    this.line?.display.redrawPrompt();
  }

  readLine(prompt: string, wishes: Wishes, isPoll: boolean): Uint8Array | undefined {
    let outcome: "enter" | "end of input" | "not yet" | undefined;
    try {
      const { editor, display, isShown } = (this.line ??= this.begin(prompt, wishes));
      outcome = this.edit(editor, display, isPoll);
      if (outcome !== "enter") return outcome === "not yet" ? undefined : new Uint8Array();
      const { line } = editor;
      if (!isShown) display.finish(line);
      if (line.trim() && line !== this.history[0] && !wishes.hidden) this.history.unshift(line);
      this.history.splice(HISTORY_SIZE);
      return encodeLine(line);
    } finally {
      if (outcome !== "not yet") this.end();
    }
  }

  private begin(prompt: string, { words, hidden = false }: Wishes): Line {
    const display = new Display(this.device, prompt, hidden);
    this.take();
    const { early } = this;
    this.early = "nothing";
    if (early === "a cut line") this.device.write(`${CUT_LINE}\r\n`);
    if (early === "a cut line" || early === "part of a line") display.redrawPrompt();
    // Such a line may stand right after the prompt, where a second echo would double it.
    const isShown = early === "a line" && !this.isAheadOfPrompt;
    return { editor: new Editor(display, hidden ? [] : this.history, words), display, isShown };
  }

  private end(): void {
    this.line = undefined;
    this.release();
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

  private edit(
    editor: Editor,
    display: Display,
    isPoll: boolean,
  ): "enter" | "end of input" | "not yet" {
    for (;;) {
      for (let key; (key = this.keys.next());) {
        const outcome = editor.press(key);
        if (outcome === "enter" || outcome === "end of input") return outcome;
        if (outcome === "suspend") this.pauseFor("SIGTSTP", "^Z", editor, display);
      }
      // The reader refuses it.
      if (editor.line.length > LONGEST_LINE) return "enter";
      editor.draw();
      this.device.setRaw(true);
      const bytes = isPoll ? this.device.poll() : waitFor(() => this.device.read());
      if (bytes === undefined) return "not yet";
      if (bytes === "interrupted") this.interrupt();
      if (bytes.length === 0) return (hangUp(), "end of input");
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
    this.end();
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
