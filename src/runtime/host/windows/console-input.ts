// Where a Windows console is read. The read itself runs in console-input-thread.ts.
import { Display } from "../../editor/display.js";
import { Editor } from "../../editor/editor.js";
import { KeyDecoder } from "../../editor/keys.js";
import type { Widget } from "../../editor/widget.js";
import { type StreamWithHandle } from "../input/posix-stdin.js";
import { openSync, threads } from "../platform/builtins.js";
import { sleep } from "../platform/process.js";
import type { LineRequest, LineSource, OpenTerminal } from "../terminal/line-source.js";
import { hasListeners, interrupt, waitFor } from "../terminal/signals.js";
import { ConsoleInputThread, type Mode } from "./console-input-thread.js";
import { ConsoleOutput } from "./output.js";

/** How long a cancelled read takes to end: libuv types Enter into it, for its thread to read. */
const CANCEL_MS = 20;

/**
 * Stops `process.stdin` from reading the console, and returns a function that restarts it. Its read
 * goes on in a thread while the program blocks, even just after `pause`, and would take the line.
 */
function suspendProcessStdin(): () => void {
  if (!threads.isMainThread || !process.getBuiltinModule("node:tty").isatty(0)) return () => {};
  const { stdin } = process;
  const handle = (stdin as StreamWithHandle)._handle;
  const wasRaw = stdin.isRaw;
  if (handle?.reading) {
    handle.readStop?.();
    sleep(CANCEL_MS);
  }
  // Leave raw mode, which applies to the whole console and turns off its editing and echo.
  if (wasRaw) stdin.setRawMode(false);
  return () => {
    if (wasRaw) stdin.setRawMode(true);
    if (handle?.reading) handle.readStart?.();
  };
}

const CTRL_C = 3;
const CTRL_Z = 26;
/** The status of a process that Ctrl-C ended: 0xC000013A. */
const STATUS_CONTROL_C_EXIT = -1073741510;

function openDevice(name: "CONIN$" | "CONOUT$"): number {
  return openSync(`\\\\.\\${name}`, "r+");
}

/**
 * Reads lines from a Windows console.
 *
 * The console edits and echoes an ordinary line itself. For a hidden one, or a request that brings a
 * widget, the keys are read in raw mode. Ctrl-Z at the start of a line is the end of the input.
 */
class WindowsConsole implements LineSource {
  readonly output: ConsoleOutput;
  /** Wine's console claims to know escape sequences, and then stores them as text. */
  readonly drawsWidgets: boolean = !process.env["WINECONFIGDIR"] && process.env["TERM"] !== "dumb";
  readonly echoesEnd: boolean = true;
  /** The same as `#widget`, unless that is the editor of a hidden line, which draws nothing. */
  widget: Widget | undefined = undefined;
  /** Takes the keys of the line that is being read in raw mode. */
  #widget: Widget | undefined = undefined;
  readonly #thread: ConsoleInputThread;
  #keys: KeyDecoder = new KeyDecoder();
  #restoreStdin: (() => void) | undefined = undefined;
  /** A line that was finished just as its read was cancelled. The next read returns it. */
  #late: Uint8Array | undefined = undefined;

  constructor(isStdin: boolean) {
    this.output = new ConsoleOutput(openDevice("CONOUT$"));
    const input = (): number => (isStdin ? 0 : openDevice("CONIN$"));
    this.#thread = new ConsoleInputThread({ line: input(), keys: input() });
  }

  get isEditing(): boolean {
    return this.#thread.mode !== undefined || this.#widget !== undefined;
  }

  /** Suspends `process.stdin`. Call before the prompt shows, or that could take a quick answer. */
  listen(): void {
    this.#restoreStdin ??= suspendProcessStdin();
  }

  suspend(): () => void {
    const { widget } = this;
    if (!widget) return () => {};
    this.#widget = this.widget = undefined;
    return () => {
      this.#widget = this.widget = widget;
    };
  }

  release(): void {
    const { mode } = this.#thread;
    try {
      const bytes = mode && this.#thread.stop();
      if (mode !== "line") this.#finishWidget();
      else if (bytes) this.#late = bytes;
      else this.output.write("\n");
    } finally {
      this.#restoreStdin?.();
      this.#restoreStdin = undefined;
    }
  }

  readLine(request: LineRequest, isPoll: boolean): Uint8Array | undefined {
    const late = this.#late;
    this.#late = undefined;
    const needsKeys = request.hidden || request.createWidget;
    let line: Uint8Array | "interrupted" | undefined;
    let isOver = true;
    try {
      line = late ?? (needsKeys ? this.#edit(request, isPoll) : this.#collect("line", isPoll));
      isOver = line !== undefined;
    } finally {
      if (isOver) this.release();
    }
    if (line === "interrupted") interrupt();
    return line?.[0] === CTRL_Z ? new Uint8Array() : line;
  }

  #collect(mode: Mode, isPoll: boolean): Uint8Array | "interrupted" | undefined {
    const thread = this.#thread;
    if (!thread.mode) {
      this.listen();
      thread.start(mode);
    }
    return isPoll ? thread.collect(0) : waitFor(() => thread.collect(Infinity));
  }

  #begin({ createWidget, ...request }: LineRequest): Widget {
    const context = { ...request, output: this.output, history: [], hasLineAhead: false };
    if (!createWidget) return new Editor(new Display(this.output, "", true), context);
    this.widget = createWidget(context);
    return this.widget;
  }

  /** Passes keys to the widget until it has a line. A poll returns when they run out. */
  #edit(request: LineRequest, isPoll: boolean): Uint8Array | "interrupted" | undefined {
    if (!this.#widget) this.#keys = new KeyDecoder();
    const widget = (this.#widget ??= this.#begin(request));
    for (;;) {
      let bytes = this.#collect("keys", true);
      if (bytes === undefined) widget.draw();
      if (!isPoll) bytes ??= this.#collect("keys", false);
      const escape = bytes === undefined ? this.#keys.takeEscape() : undefined;
      if (escape && widget.press(escape) === "enter") return Buffer.from(`${widget.line}\n`);
      if (bytes === undefined || bytes === "interrupted") return bytes;
      if (bytes[0] === CTRL_C) {
        // In raw mode Ctrl-C is only a key, and on Windows `process.kill` cannot deliver it.
        this.#finishWidget("^C\n");
        if (!hasListeners("SIGINT")) process.exit(STATUS_CONTROL_C_EXIT);
        return "interrupted";
      }
      if (bytes[0] === CTRL_Z && widget.line === "") return new Uint8Array();
      this.#keys.push(bytes);
      for (let key; (key = this.#keys.next());)
        if (widget.press(key) === "enter") return Buffer.from(`${widget.line}\n`);
    }
  }

  #finishWidget(ending?: string): void {
    this.#widget?.finish(ending);
    this.#widget = this.widget = undefined;
  }
}

/** Opens the console. Returns undefined if the process has none, or may not start a thread. */
export function openWindowsConsole(isStdin: boolean): OpenTerminal | undefined {
  try {
    const lines = new WindowsConsole(isStdin);
    const hiddenLines = threads.isMainThread ? lines : undefined;
    return { output: lines.output, canErase: false, lines, hiddenLines };
  } catch {
    return undefined;
  }
}
