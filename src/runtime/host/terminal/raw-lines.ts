import { concat, toBytes } from "../../io/bytes.js";
import { LONGEST_LINE } from "../../io/input-buffer.js";
import { ParseError } from "../../parse/parse-error.js";
import { wasCut } from "../platform/limits.js";
import { sleep } from "../platform/process.js";
import type { Device } from "./device.js";
import { Display } from "../../editor/display.js";
import { Editor } from "../../editor/editor.js";
import type { Widget } from "../../editor/widget.js";
import { KeyDecoder, NOT_UTF8, REFUSED_PASTE, type Key } from "../../editor/keys.js";
import type { LineRequest, LineSource } from "./line-source.js";
import { deferRawMode, outsideRawMode } from "./polling.js";
import { hangUp, interrupt, sendSigint, SIGNAL_DELAY_MS, signalJob, waitFor } from "./signals.js";

const CTRL_C = 3;
const CTRL_D = 4;
const CTRL_Z = 26;
const CTRL_BACKSLASH = 28;
const SPACE = 0x20;
/** A byte that is never valid in UTF-8. */
const INVALID_BYTE = 0xff;
const CUT_LINE =
  "the terminal cut this line short, since it came before the program was reading; enter it again";
/** No key sends this much, so it is a paste, which is over after this long a pause. */
const PASTE_BYTES = 256;
const PASTE_PAUSE_MS = 25;
/** The same pause, for a paste that has stopped in the middle of a line. */
const MID_LINE_PAUSE_MS = 200;
/** The sleep between polls doubles up to 1 ms, so a count of quiet polls is about a time in ms. */
const [FIRST_POLL_MS, LONGEST_POLL_MS] = [0.05, 1];
/** No program can run `stty` between two reads that are closer than this. */
const SETTINGS_UNCHANGED_MS = 0.5;
/** One whole line that the terminal has echoed as it stands. */
const ECHOED_LINE = /^[^\p{Cc}]*\n$/u;
const HISTORY_SIZE = 500;
const [BRACKETED_PASTE_ON, BRACKETED_PASTE_OFF] = ["\x1b[?2004h", "\x1b[?2004l"];
const SEVERAL_LINES = "that paste has several lines, so none of it was used; enter one line";

/**
 * Encodes a line with its newline. `NOT_UTF8` becomes an invalid byte, for the reader to report.
 */
function encodeLine(line: string): Uint8Array {
  const runs = line.includes(NOT_UTF8) ? `${line}\n`.split(/\p{Surrogate}/u) : [`${line}\n`];
  return concat(runs.flatMap((run) => [Uint8Array.of(INVALID_BYTE), toBytes(run)]).slice(1));
}

type Outcome = "enter" | "end of input" | "refused paste" | "not yet";

export interface RawLinesOptions {
  /** Whether the terminal is also the one behind `process.stdin`. */
  isStdin: boolean;
  /** Whether it can be asked to mark a paste. */
  marksPastes: boolean;
}

/**
 * Reads lines in raw mode, and passes their keys to our line editor. One line takes these steps:
 *
 * 1. `enterRawMode` collects what was typed ahead in cooked mode, and then switches, unless that
 *    holds a whole line. `listen` does this before the prompt shows.
 * 2. `begin` creates the `Widget`: the line editor, unless the request brings another.
 * 3. `edit` applies keys until Enter or Ctrl-D. A poll returns when the keys run out, and the next
 *    one continues the same line. Ctrl-C, Ctrl-Z and Ctrl-\ are turned into their signals.
 * 4. `release` restores cooked mode. That follows each line, except in a hidden question, where the
 *    echo stays off until the caller releases it.
 */
export class RawLines implements LineSource {
  wasEchoedEarly: boolean = false;
  beforeInterrupt: (() => void) | undefined = undefined;
  readonly drawsWidgets: boolean = true;
  readonly #device: Device;
  readonly #options: RawLinesOptions;
  readonly #history: string[] = [];
  #keys: KeyDecoder = new KeyDecoder();
  /** What the terminal received and echoed in cooked mode, before the read began. */
  #typedAhead: "nothing" | "part of a line" | "a line" | "a cut line" = "nothing";
  /** Whether `listen` ran before the prompt, so that no echo can stand after that prompt. */
  #isAheadOfPrompt: boolean = false;
  #isHiding: boolean = false;
  /** Whether the terminal's own echo is off, so that ours must be too, and when that was last sure. */
  #isEchoOff: boolean = false;
  #echoKnownAt: number = -Infinity;
  /** Holds the line that is being edited. */
  #widget: Widget | undefined = undefined;
  /** Applies other code's deferred `setRawMode` calls. Set while they are being deferred. */
  #applyRawMode: (() => void) | undefined = undefined;

  constructor(device: Device, options: RawLinesOptions) {
    this.#device = device;
    this.#options = options;
  }

  get isEditing(): boolean {
    return this.#widget !== undefined;
  }

  get hasEchoedPart(): boolean {
    return this.#typedAhead === "part of a line";
  }

  get widget(): Widget | undefined {
    return this.#widget;
  }

  /** Takes the keyboard before a prompt shows, so that not even a script can answer too soon. */
  listen(hidden: boolean): void {
    this.#enterRawMode();
    this.#isAheadOfPrompt = true;
    if (hidden) this.#setHiding(true);
  }

  dropBlankLines(): void {
    const device = this.#device;
    for (;;) {
      this.#keys.dropBlankLines();
      if (this.#keys.holdsLine) return;
      if (this.#typedAhead === "a line") this.#typedAhead = "nothing";
      const bytes = device.isRaw ? device.poll() : undefined;
      if (bytes?.length) this.#receive(bytes);
      else this.#enterRawMode();
      if (!this.#keys.holdsLine) return;
    }
  }

  readLine(request: LineRequest, isPoll: boolean): Uint8Array | undefined {
    let outcome: Outcome | undefined;
    try {
      const widget = (this.#widget ??= this.#begin(request));
      outcome = this.#edit(widget, isPoll);
      if (outcome === "not yet") return void this.#protectRawMode();
      if (outcome === "end of input") return (widget.finish(""), new Uint8Array());
      const { line } = widget;
      if (!this.wasEchoedEarly) widget.finish();
      if (outcome === "refused paste")
        throw new ParseError(SEVERAL_LINES, { line: 0, text: "", expected: "one line" });
      if (line.trim() && line !== this.#history[0] && widget.isRemembered)
        this.#history.unshift(line);
      this.#history.splice(HISTORY_SIZE);
      return encodeLine(line);
    } finally {
      if (outcome !== "not yet") this.#widget = undefined;
      if (outcome !== "not yet" && !this.#isHiding) this.release();
    }
  }

  watchKeys(): "SIGTSTP" | "SIGQUIT" | undefined {
    // A spinner or a prompt that a `check` has started takes the keys itself.
    if (this.#options.isStdin && process.stdin.readableFlowing) return undefined;
    this.#enterRawMode();
    if (!this.#device.isRaw) return undefined;
    this.#protectRawMode();
    const bytes = this.#device.poll();
    if (bytes?.includes(CTRL_Z)) return "SIGTSTP";
    return bytes?.length ? this.#receive(bytes) : undefined;
  }

  suspend(): () => void {
    const widget = this.#widget;
    this.#widget = undefined;
    return () => void (this.#widget = widget);
  }

  release(): void {
    this.#widget?.finish();
    this.#widget = undefined;
    this.#setHiding(false);
    if (this.#device.isRaw) this.#echoKnownAt = performance.now();
    this.#device.setRaw(false);
    this.#applyRawMode?.();
    this.#applyRawMode = undefined;
    this.#keys.endBurst();
    this.#isAheadOfPrompt = false;
  }

  #setHiding(isHiding: boolean): void {
    if (isHiding === this.#isHiding) return;
    this.#isHiding = isHiding;
    this.#keys.checkPastes(isHiding);
    if (this.#options.marksPastes)
      this.#device.write(isHiding ? BRACKETED_PASTE_ON : BRACKETED_PASTE_OFF);
    if (!isHiding) return;
    this.#device.setRaw(true);
    this.#protectRawMode();
  }

  /** Keeps other code from changing the mode. Call before it gets to run during raw mode. */
  #protectRawMode(): void {
    if (this.#options.isStdin) this.#applyRawMode ??= deferRawMode();
  }

  #begin({ createWidget, ...request }: LineRequest): Widget {
    this.#enterRawMode();
    const output = this.#device;
    const history = this.#history;
    const keys = this.#keys;
    const { prompt, isPromptUncertain } = request;
    const hidden = request.hidden || this.#isEchoOff;
    const context = { ...request, hidden, output, history, hasLineAhead: keys.holdsLine };
    const widget =
      createWidget?.(context) ??
      new Editor(new Display(output, prompt, hidden, isPromptUncertain), context);
    const typedAhead = this.#typedAhead;
    this.#typedAhead = "nothing";
    if (typedAhead === "a cut line") this.#device.write(`${CUT_LINE}\r\n`);
    if (typedAhead === "a cut line" || typedAhead === "part of a line") widget.redrawPrompt();
    // Such a line may stand right after the prompt, where a second echo would double it.
    this.wasEchoedEarly = typedAhead === "a line" && !this.#isAheadOfPrompt && !this.#isEchoOff;
    return widget;
  }

  #enterRawMode(): void {
    const device = this.#device;
    const keys = this.#keys;
    if (device.isRaw || keys.holdsLine) return;
    // Opened first: a line that came between the poll and raw mode would be echoed twice.
    void device.stream;
    if (performance.now() - this.#echoKnownAt > SETTINGS_UNCHANGED_MS)
      this.#isEchoOff = device.isEchoOff();
    this.#echoKnownAt = performance.now();
    // One line only, which leaves the rest to whoever reads next. Raw mode would lose a Ctrl-D.
    const line = device.poll();
    if (line && wasCut(line)) this.#typedAhead = "a cut line";
    else if (line) this.#receive(line.length > 0 ? line : Buffer.of(CTRL_D));
    if (keys.holdsLine || line?.length === 0) {
      if (ECHOED_LINE.test(String(line))) this.#typedAhead = "a line";
      return;
    }
    device.setRaw(true);
    const part = device.poll();
    if (!part?.length) return;
    if (wasCut(part)) return void (this.#typedAhead = "a cut line");
    // Raw mode leaves Enter a CR, so a line that ends in LF came just before it, and was echoed.
    if (this.#typedAhead === "nothing")
      this.#typedAhead = ECHOED_LINE.test(String(part)) ? "a line" : "part of a line";
    this.#receive(part);
  }

  #edit(widget: Widget, isPoll: boolean): Outcome {
    const pauseFor = (signal: NodeJS.Signals, echo: string): void => {
      widget.finish(echo);
      this.#pauseFor(signal);
      widget.redrawPrompt();
    };
    let escape: Key | undefined;
    for (;;) {
      for (let key; (key = this.#keys.next() ?? escape);) {
        escape = undefined;
        if (this.#isHiding && "control" in key && key.control === REFUSED_PASTE)
          return "refused paste";
        const outcome = widget.press(key);
        if (outcome === "enter" || outcome === "end of input") return outcome;
        if (outcome === "suspend") pauseFor("SIGTSTP", "^Z");
      }
      // End an overlong line here, so that the reader can report it.
      if (widget.line.length > LONGEST_LINE) return "enter";
      widget.draw();
      this.#device.setRaw(true);
      const bytes = isPoll ? this.#device.poll() : waitFor(() => this.#device.read());
      if (bytes === undefined) {
        if ((escape = this.#keys.takeEscape())) continue;
        return "not yet";
      }
      if (bytes === "interrupted") this.#interrupt();
      if (bytes.length === 0) return (hangUp(), "end of input");
      if (this.#receive(bytes) === "SIGQUIT") pauseFor("SIGQUIT", "^\\");
    }
  }

  /**
   * Queues `first` as keys, and the rest of the paste if it starts one: what arrived after raw mode
   * ended would be echoed, or truncated. Returns "SIGQUIT" on Ctrl-\, and throws on Ctrl-C.
   */
  #receive(first: Buffer): "SIGQUIT" | undefined {
    const mayGoOn = first.length >= PASTE_BYTES || /[\r\n][^]/.test(first.toString("latin1"));
    let [quietPolls, total, maxQuietPolls] = [0, 0, PASTE_PAUSE_MS];
    for (
      let bytes: Buffer | undefined = first;
      total <= LONGEST_LINE;
      bytes = this.#device.poll()
    ) {
      // Act on signal keys at once, as a terminal does. In the queue they might never be reached.
      if (bytes?.includes(CTRL_BACKSLASH)) return "SIGQUIT";
      if (bytes?.includes(CTRL_C)) this.#interrupt(sendSigint);
      if (bytes?.length) {
        this.#keys.push(bytes);
        [quietPolls, total] = [0, total + bytes.length];
        const stopsMidLine = bytes.length >= PASTE_BYTES && bytes.at(-1)! >= SPACE;
        maxQuietPolls = stopsMidLine ? MID_LINE_PAUSE_MS : PASTE_PAUSE_MS;
      } else sleep(Math.min(FIRST_POLL_MS * 2 ** quietPolls++, LONGEST_POLL_MS));
      if (!mayGoOn || !this.#device.isRaw || quietPolls > maxQuietPolls) break;
    }
    return undefined;
  }

  /** Drops the line and the queued keys, restores the terminal, and throws `InterruptedError`. */
  #interrupt(send?: () => void): never {
    this.#keys = new KeyDecoder();
    this.#widget?.finish("");
    this.#widget = undefined;
    this.release();
    if (send) this.#device.write("^C");
    this.beforeInterrupt?.();
    const signal = (): never => (send?.(), interrupt());
    return this.#options.isStdin ? outsideRawMode(signal) : signal();
  }

  /** Sends a signal in cooked mode, and returns to raw mode if the process continues. */
  #pauseFor(signal: NodeJS.Signals): void {
    const isHiding = this.#isHiding;
    this.#setHiding(false);
    this.#device.setRaw(false);
    signalJob(signal);
    sleep(SIGNAL_DELAY_MS);
    this.#device.setRaw(true);
    this.#setHiding(isHiding);
  }
}
