import type { CreateWidget } from "../../editor/widget.js";
import { InterruptedError, IoError } from "../../io/errors.js";
import { writeAll } from "../../stdio/descriptor.js";
import type { QuestionStart, Terminal } from "../../stdio/host.js";
import { openTerminal } from "../select/terminal.js";
import { CookedLines } from "./cooked-lines.js";
import { DEFAULT_SIZE, type TerminalOutput } from "../../editor/display.js";
import { isBlankLine, type LineSource } from "./line-source.js";
import { Polling } from "./polling.js";
import { lastFrameOf, TerminalScreen, type HostWithScreen } from "./screen.js";
import { catchSignals, releaseSignals, SIGNAL_DELAY_MS, signalJob } from "./signals.js";
import type { UnfinishedLines } from "../output/unfinished-lines.js";

/** What a terminal is read and written through. Made at the first read. */
interface Connection {
  screen: TerminalScreen;
  /** False if only the standard streams lead to the terminal. */
  hasDevice: boolean;
  lines: LineSource;
  /** Absent where the echo cannot be turned off. */
  hiddenLines: LineSource | undefined;
}

/** Stands in for a terminal that cannot be opened. */
const STDERR: TerminalOutput = {
  write(text) {
    const bytes = Buffer.from(text);
    writeAll(2, bytes, bytes.length);
  },
  size: () => DEFAULT_SIZE,
};

/** One call of a macro that reads, from before its prompt shows until it has its value. */
interface TerminalRead {
  /** `expected` until its prompt is written, `open` while that is unanswered, then `answered`. */
  state: "expected" | "open" | "answered";
  readonly outer: TerminalRead | undefined;
  readonly source: LineSource;
  readonly options: QuestionStart;
  readonly isQuestion: boolean;
  /** All that is shown again when it asks again. */
  prompt: string;
  /** The finished lines that belong to the prompt, and stand above its row. */
  heading: string;
  /** The prompt, if it was written to a file or a pipe and not to the screen. */
  redirectedPrompt?: string;
  /** Whether the macro has a prompt of its own, as opposed to text that was printed before it. */
  hasOwnPrompt?: boolean;
  /** The prompt's row, if the last line was blank: a token is then still to come. */
  rowToRepeat?: string;
  createWidget?: CreateWidget | undefined;
  polling?: Polling | undefined;
  /** Brings back the question that this read has interrupted, from a timer or a listener. */
  resumeOuter?: () => void;
}

/**
 * Runs the reads at a terminal: their prompts, their retries and the lines that are typed.
 *
 * A read is announced by `expectRead` or `expectQuestion`, opened by `beginRead` once its prompt is
 * written, fed by `read` or `poll`, and closed by `endRead`. Reads nest, since a timer or a `check`
 * may read while a question is open. A `TerminalScreen` keeps other output off the prompt's row, and a
 * `LineSource` turns keys into lines.
 */
export class NodeTerminal implements Terminal {
  words: readonly string[] = [];
  readonly unfinished: UnfinishedLines;
  readonly #host: HostWithScreen;
  /** Whether this is the terminal on fd 0, or else the process's own, whatever fd 0 is. */
  readonly #isStdin: boolean;
  #current: TerminalRead | undefined = undefined;
  /** The rest of a line that did not fit the caller's buffer. */
  #unread: Uint8Array = new Uint8Array();
  /** Opens the terminal on first use. At exit, open reads are ended to restore its settings. */
  #connection: Connection | undefined = undefined;
  #controlling: NodeTerminal | undefined = undefined;

  constructor(host: HostWithScreen, unfinished: UnfinishedLines, isStdin: boolean = true) {
    this.#host = host;
    this.unfinished = unfinished;
    this.#isStdin = isStdin;
  }

  controllingTerminal(): NodeTerminal | undefined {
    this.#controlling ??= new NodeTerminal(this.#host, this.unfinished, false);
    return this.#controlling.#connect().hasDevice ? this.#controlling : undefined;
  }

  expectRead(): void {
    const read = this.#push({ fd: 1 }, false);
    // End the read later if it never begins, as when writing the prompt throws.
    this.#host.defer(() => read === this.#current && read.state === "expected" && this.endRead());
    // Stay out of raw mode if the prompt goes to a pipe: that write may block, and Ctrl-C must
    // work.
    if (!this.#isOnScreen(read)) return;
    read.source.listen?.(false);
    this.#screen.hideAnimation();
    this.#screen.splitRow();
  }

  expectQuestion(options: QuestionStart): void {
    const read = this.#push(options, true);
    try {
      this.#takeKeyboard(read);
      if (!this.#isOnScreen(read) && !options.hidden) read.source.release?.();
      if (this.#isOnScreen(read) && options.needsOwnRow) this.#screen.startRow();
    } catch (error) {
      this.endRead();
      throw error;
    }
  }

  showsPromptsOf(fd: QuestionStart["fd"]): boolean {
    return fd === "terminal" || this.unfinished.isOnScreen(fd);
  }

  canDraw(): boolean {
    return this.#connect().lines.drawsWidgets ?? false;
  }

  beginRead(prompt: string, heading: string = "", createWidget?: CreateWidget): void {
    const read = this.#current?.state === "expected" ? this.#current : this.#push({ fd: 1 }, false);
    const { redirected } = this.unfinished;
    const isOwnRedirected = prompt !== "" && !this.#isOnScreen(read);
    const row = isOwnRedirected ? "" : this.#screen.row;
    read.state = "open";
    read.createWidget = createWidget;
    read.hasOwnPrompt = prompt !== "" && !isOwnRedirected;
    read.redirectedPrompt = row === "" ? lastFrameOf(redirected) : "";
    read.prompt = prompt.includes("\n") ? prompt : row || read.redirectedPrompt;
    read.heading = isOwnRedirected ? "" : heading + headingOf(prompt);
    redirected.clear();
  }

  noteLine(text: string): void {
    const read = this.#current!;
    if (read.state !== "open" || !read.hasOwnPrompt) return;
    read.state = "answered";
    this.#screen.write(`${read.options.hidden ? "" : text.replace(/[^\t\P{Cc}]/gu, "\ufffd")}\n`);
  }

  askAgain(reason: string, prompt: string = this.#current!.prompt): void {
    const read = this.#current!;
    this.#takeKeyboard(read);
    this.#screen.startRow();
    this.#screen.write(`${reason}\n${prompt}`);
    read.state = "open";
    read.heading = `${reason}\n${headingOf(prompt)}`;
    read.redirectedPrompt = read.rowToRepeat = "";
  }

  holdAnswer(row: string): boolean {
    const { source, heading } = this.#current!;
    if (source.wasEchoedEarly) return false;
    this.#screen.holdAnswer(heading, row);
    return true;
  }

  replaceAnswer(row: string): void {
    this.#screen.eraseAnswer();
    this.#screen.write(`${row}\n`);
  }

  withdrawAnswer(): void {
    const read = this.#current!;
    this.#takeKeyboard(read);
    this.#screen.eraseAnswer();
    this.#screen.write(read.prompt.slice(read.prompt.lastIndexOf("\n") + 1));
    read.state = "open";
    read.rowToRepeat = "";
  }

  watchKeys(): void {
    const signal = this.#current?.source.watchKeys?.();
    if (signal) this.#stepAside(() => signalJob(signal));
    this.#guardAgainstSignals();
  }

  endRead(): void {
    const read = this.#current;
    if (!read) return;
    const { onScreen } = this.unfinished;
    this.#current = read.outer;
    this.#stopWaiting(read);
    if (read.source.isEditing) onScreen.clear();
    // Its prompt stays on the row, where it must not pass for that of the next read.
    else if (read.state === "open" && this.#screen.row !== "") onScreen.clear("yes");
    read.source.release?.();
    this.#screen.releaseOutput();
    read.resumeOuter?.();
  }

  show(text: string): void {
    this.#screen.write(text);
  }

  /** As `Host.read`. */
  read(bytes: Uint8Array, offset: number, length: number): number {
    if (this.#unread.length === 0) {
      const hasRead = this.#current?.state === "open" || this.#current?.state === "answered";
      this.#unread =
        hasRead && !this.#current!.isQuestion ? this.#nextLine(false)! : this.#lineWithoutPrompt();
    }
    return this.#copyUnread(bytes, offset, length);
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    if (this.#unread.length === 0) {
      const polling = (this.#current!.polling ??= new Polling(this.#isStdin));
      if (polling.wasInterrupted) throw new InterruptedError();
      polling.watchSigint();
      const line = this.#screen.refreshQuestion() ? this.#nextLine(true) : undefined;
      if (!line) {
        this.#guardAgainstSignals();
        return undefined;
      }
      this.#unread = line;
    }
    return this.#copyUnread(bytes, offset, length);
  }

  get #screen(): TerminalScreen {
    return this.#connect().screen;
  }

  #isOnScreen({ options: { fd } }: TerminalRead): boolean {
    return this.showsPromptsOf(fd);
  }

  /** Starts a read. A question that is waiting leaves the screen until this read is over. */
  #push(options: QuestionStart, isQuestion: boolean): TerminalRead {
    const { lines, hiddenLines } = this.#connect();
    const source = options.hidden ? hiddenLines : lines;
    if (!source) {
      throw new IoError(
        "cannot hide the answer: this thread cannot turn off the terminal's echo (ENOTSUP)",
        "ENOTSUP",
      );
    }
    if (this.#current?.state === "expected") this.endRead();
    const outer = this.#current;
    const read: TerminalRead = {
      state: "expected",
      outer,
      source,
      options,
      isQuestion,
      prompt: "",
      heading: "",
    };
    this.#current = read;
    const { words } = this;
    this.words = [];
    if (!outer) return read;
    const resume = this.#setAside(outer);
    read.resumeOuter = () => {
      this.words = words;
      resume();
    };
    return read;
  }

  /** Takes a waiting question off the screen, and restores the terminal. The result undoes that. */
  #setAside({ source, options }: TerminalRead): () => void {
    const screen = this.#screen;
    releaseSignals();
    const question = screen.leaveQuestion(true);
    const resumeLine = source.suspend?.();
    source.release?.();
    screen.releaseOutput();
    return () => {
      resumeLine?.();
      // Before the question shows again, or the terminal would echo a quick key itself.
      if (options.hidden || source.widget) source.listen?.(options.hidden ?? false);
      if (!question) return;
      screen.startRow();
      screen.showQuestion(question);
      screen.redrawQuestion();
    };
  }

  /** Calls `send`, which may stop or kill the process, with the terminal as the question found it. */
  #stepAside(send: () => void): void {
    const resume = this.#setAside(this.#current!);
    send();
    this.#host.sleep(SIGNAL_DELAY_MS);
    resume();
  }

  /** While a question waits, has it step aside for each signal that would leave something behind. */
  #guardAgainstSignals(): void {
    const read = this.#current;
    if (!read?.source.watchKeys) return;
    const leavesTraces =
      read.options.hidden || read.source.widget?.hasRowsBelow || this.#screen.holdsOutput;
    catchSignals(Boolean(leavesTraces), (send) => this.#stepAside(send));
  }

  /**
   * Starts to take keys, before a prompt shows. A question ignores an Enter that was typed ahead.
   */
  #takeKeyboard({ source, isQuestion, options }: TerminalRead): void {
    if (isQuestion) source.dropBlankLines?.();
    source.listen?.(options.hidden ?? false);
    if (source.hasEchoedPart) this.#screen.eraseEcho();
  }

  /** Reads a line for a caller that has not begun a read, such as `stdin.lines()`. */
  #lineWithoutPrompt(): Uint8Array {
    this.beginRead("");
    try {
      return this.#nextLine(false)!;
    } finally {
      this.endRead();
    }
  }

  /** Reads a line for the current read. Returns undefined if a poll finds none yet. */
  #nextLine(isPoll: boolean): Uint8Array | undefined {
    const read = this.#current!;
    const { words } = this;
    const screen = this.#screen;
    const { source, redirectedPrompt = "" } = read;
    const { onScreen } = this.unfinished;
    screen.splitRow();
    if (read.rowToRepeat) screen.write(read.rowToRepeat);
    read.rowToRepeat = "";
    const { row } = screen;
    const request = {
      prompt: row || redirectedPrompt,
      isPromptUncertain: row === "" && redirectedPrompt !== "",
      heading: read.heading,
      createWidget: read.createWidget,
      words,
      hidden: read.options.hidden ?? false,
    };
    let line: Uint8Array | undefined;
    try {
      line = source.readLine(request, isPoll);
    } catch (error) {
      // Ctrl-C leaves the cursor after its echo. Any other failure has ended the row.
      onScreen.clear(error instanceof InterruptedError ? "yes" : "no");
      this.#stopWaiting(read);
      throw error;
    }
    if (line === undefined) {
      if (screen.hasQuestion) return undefined;
      const widget = this.#connect().lines === source ? source.widget : undefined;
      screen.showQuestion({ heading: read.heading, row, widget });
      return undefined;
    }
    this.#stopWaiting(read);
    read.prompt ||= row;
    read.state = "answered";
    read.redirectedPrompt = "";
    if (isBlankLine(line)) read.rowToRepeat = row;
    // Ctrl-D ends no row, so what the program prints next would land on the prompt's.
    if (line.length === 0 && row !== "" && !source.echoesEnd) screen.write("\n");
    onScreen.clear(row !== "" && line.length > 0 && source.wasEchoedEarly ? "maybe" : "no");
    return line;
  }

  #stopWaiting(read: TerminalRead): void {
    releaseSignals();
    this.#screen.leaveQuestion();
    read.polling?.end();
    read.polling = undefined;
  }

  /** Ctrl-C is about to end the process, which no exit hook would follow. */
  #writeHeldOutput(): void {
    releaseSignals();
    this.#screen.leaveQuestion();
    this.unfinished.onScreen.clear("yes");
    this.#screen.releaseOutput();
  }

  #copyUnread(bytes: Uint8Array, offset: number, length: number): number {
    const part = this.#unread.subarray(0, length);
    bytes.set(part, offset);
    this.#unread = this.#unread.subarray(part.length);
    return part.length;
  }

  #connect(): Connection {
    if (this.#connection) return this.#connection;
    const opened = openTerminal(this.#isStdin, this.#host);
    const { output = STDERR, canErase = false } = opened ?? {};
    this.#connection = {
      screen: new TerminalScreen(this.#host, output, this.unfinished, canErase),
      hasDevice: opened !== undefined,
      lines: opened?.lines ?? new CookedLines(undefined),
      hiddenLines: opened?.hiddenLines,
    };
    const listener = {
      beforeInterrupt: () => this.#writeHeldOutput(),
      afterResume: () => this.#screen.redrawQuestion(),
    };
    for (const source of [opened?.lines, opened?.hiddenLines])
      if (source) source.listener = listener;
    process.prependListener("exit", () => {
      while (this.#current) this.endRead();
    });
    return this.#connection;
  }
}

/** The finished lines of a prompt. */
function headingOf(prompt: string): string {
  return prompt.slice(0, prompt.lastIndexOf("\n") + 1);
}
