import { toBytesStrictly } from "../../io/bytes.js";
import { LONGEST_LINE } from "../../io/input-buffer.js";
import { ParseError } from "../../parse/parse-error.js";
import { sleep } from "../platform/process.js";
import { Display } from "../../editor/display.js";
import { Editor } from "../../editor/editor.js";
import type { Widget } from "../../editor/widget.js";
import { KeyDecoder, REFUSED_PASTE, type Key } from "../../editor/keys.js";
import type { Device } from "./device.js";
import type { LineRequest, LineSource } from "./line-source.js";
import { TerminalMode, type ModeOptions } from "./mode.js";
import { withRestOfPaste } from "./paste.js";
import { outsideRawMode } from "./polling.js";
import { hangUp, interrupt, sendSigint, SIGNAL_DELAY_MS, signalJob, waitFor } from "./signals.js";
import { TypedAhead } from "./typed-ahead.js";

const CTRL_C = 3;
const CTRL_Z = 26;
const CTRL_BACKSLASH = 28;

const HISTORY_SIZE = 500;
const CUT_LINE =
  "the terminal cut this line short, since it came before the program was reading; enter it again";
const SEVERAL_LINES = "that paste has several lines, so none of it was used; enter one line";

type LineOutcome = "enter" | "end of input" | "refused paste" | "not yet";

/**
 * Reads lines in raw mode, and passes their keys to a `Widget`: the line editor, unless the request
 * brings another. A poll returns when the keys run out, and the next one continues the same line.
 * Ctrl-C, Ctrl-Z and Ctrl-\ are turned into their signals.
 */
export class RawLines implements LineSource {
  readonly drawsWidgets: boolean = true;
  widget: Widget | undefined = undefined;
  wasEchoedEarly: boolean = false;
  listener: LineSource["listener"] = undefined;
  readonly #device: Device;
  readonly #isStdin: boolean;
  readonly #mode: TerminalMode;
  readonly #ahead: TypedAhead;
  readonly #history: string[] = [];

  constructor(device: Device, options: ModeOptions) {
    this.#device = device;
    this.#isStdin = options.isStdin;
    this.#mode = new TerminalMode(device, options, () => this.listener?.afterResume());
    this.#ahead = new TypedAhead(device, this.#mode, (bytes) => this.#receive(bytes));
  }

  get isEditing(): boolean {
    return this.widget !== undefined;
  }

  get hasEchoedPart(): boolean {
    return this.#ahead.echo === "part of a line";
  }

  /** Takes the keyboard before a prompt shows, so that not even a script can answer too soon. */
  listen(hidden: boolean): void {
    this.#ahead.collect();
    // That echo stands above the prompt, so the line is to be shown again after it.
    if (this.#ahead.echo === "a line") this.#ahead.echo = "nothing";
    if (!hidden) return;
    this.#ahead.keys.checkPastes(true);
    this.#mode.moveTo("hiding");
  }

  dropBlankLines(): void {
    this.#ahead.dropBlankLines();
  }

  readLine(request: LineRequest, isPoll: boolean): Uint8Array | undefined {
    let outcome: LineOutcome | undefined;
    try {
      const widget = (this.widget ??= this.#begin(request));
      outcome = this.#edit(widget, isPoll);
      if (outcome !== "not yet") return this.#finish(widget, outcome);
      this.#mode.guard();
      return undefined;
    } finally {
      if (outcome !== "not yet") this.widget = undefined;
      if (outcome !== "not yet" && this.#mode.state !== "hiding") this.release();
    }
  }

  watchKeys(): "SIGTSTP" | "SIGQUIT" | undefined {
    // A spinner or a prompt that a `check` has started takes the keys itself.
    if (this.#isStdin && process.stdin.readableFlowing) return undefined;
    this.#ahead.collect();
    if (!this.#device.isRaw) return undefined;
    this.#mode.guard();
    const bytes = this.#device.poll();
    if (bytes?.includes(CTRL_Z)) return "SIGTSTP";
    return bytes?.length ? this.#receive(bytes) : undefined;
  }

  suspend(): () => void {
    const { widget } = this;
    this.widget = undefined;
    return () => {
      this.widget = widget;
    };
  }

  release(): void {
    this.widget?.finish();
    this.widget = undefined;
    this.#mode.moveTo("cooked");
    this.#ahead.keys.checkPastes(false);
    this.#ahead.keys.endBurst();
  }

  #begin({ createWidget, ...request }: LineRequest): Widget {
    this.#ahead.collect();
    const { keys, echo } = this.#ahead;
    this.#ahead.echo = "nothing";
    const output = this.#device;
    const history = this.#history;
    const hidden = request.hidden || output.isEchoOff;
    const context = { ...request, hidden, output, history, hasLineAhead: keys.holdsLine };
    const widget =
      createWidget?.(context) ??
      new Editor(new Display(output, request.prompt, hidden, request.isPromptUncertain), context);
    if (echo === "a cut line") output.write(`${CUT_LINE}\r\n`);
    if (echo === "a cut line" || echo === "part of a line") widget.redrawPrompt();
    // Such a line may stand right after the prompt, where a second echo would double it.
    this.wasEchoedEarly = echo === "a line" && !output.isEchoOff;
    return widget;
  }

  #edit(widget: Widget, isPoll: boolean): LineOutcome {
    const { keys } = this.#ahead;
    let escape: Key | undefined;
    for (;;) {
      for (let key; (key = keys.next() ?? escape);) {
        escape = undefined;
        if (this.#mode.state === "hiding" && "control" in key && key.control === REFUSED_PASTE)
          return "refused paste";
        const outcome = widget.press(key);
        if (outcome === "enter" || outcome === "end of input") return outcome;
        if (outcome === "suspend") this.#pauseFor("SIGTSTP", "^Z");
      }
      // End an overlong line here, so that the reader can report it.
      if (widget.line.length > LONGEST_LINE) return "enter";
      widget.draw();
      this.#mode.moveTo("editing");
      const bytes = isPoll ? this.#device.poll() : waitFor(() => this.#device.read());
      if (bytes === undefined) {
        if ((escape = keys.takeEscape())) continue;
        return "not yet";
      }
      if (bytes === "interrupted") this.#interrupt();
      if (bytes.length === 0) {
        hangUp();
        return "end of input";
      }
      if (this.#receive(bytes) === "SIGQUIT") this.#pauseFor("SIGQUIT", "^\\");
    }
  }

  #finish(widget: Widget, outcome: LineOutcome): Uint8Array {
    if (outcome === "end of input") {
      widget.finish("");
      return new Uint8Array();
    }
    const { line } = widget;
    if (!this.wasEchoedEarly) widget.finish();
    if (outcome === "refused paste")
      throw new ParseError(SEVERAL_LINES, { line: 0, text: "", expected: "one line" });
    if (line.trim() && line !== this.#history[0] && widget.isRemembered)
      this.#history.unshift(line);
    this.#history.splice(HISTORY_SIZE);
    // `NOT_UTF8` becomes an invalid byte, for the reader to report.
    return toBytesStrictly(`${line}\n`);
  }

  /** Queues `first` as keys, with the rest of its paste. Returns "SIGQUIT" on Ctrl-\, and throws on Ctrl-C. */
  #receive(first: Buffer): "SIGQUIT" | undefined {
    for (const bytes of withRestOfPaste(first, this.#device)) {
      // Act on signal keys at once, as a terminal does. In the queue they might never be reached.
      if (bytes.includes(CTRL_BACKSLASH)) return "SIGQUIT";
      if (bytes.includes(CTRL_C)) this.#interrupt(sendSigint);
      this.#ahead.keys.push(bytes);
    }
    return undefined;
  }

  /** Drops the line and the queued keys, restores the terminal, and throws `InterruptedError`. */
  #interrupt(send?: () => void): never {
    this.#ahead.keys = new KeyDecoder();
    this.#ahead.echo = "nothing";
    this.widget?.finish("");
    this.widget = undefined;
    this.release();
    if (send) this.#device.write("^C");
    this.listener?.beforeInterrupt();
    const signal = (): never => {
      send?.();
      interrupt();
    };
    return this.#isStdin ? outsideRawMode(signal) : signal();
  }

  /** Sends a signal in cooked mode, and goes on with the line if the process continues. */
  #pauseFor(signal: NodeJS.Signals, echo: string): void {
    const { state } = this.#mode;
    this.widget!.finish(echo);
    this.#mode.moveTo("cooked");
    signalJob(signal);
    sleep(SIGNAL_DELAY_MS);
    this.#mode.moveTo(state === "hiding" ? state : "editing");
    this.widget!.redrawPrompt();
  }
}
