// Where a Windows console is read. The read itself runs in console-input-thread.ts.
import { openSync, threads } from "../platform/builtins.js";
import { Display } from "../../editor/display.js";
import { Editor } from "../../editor/editor.js";
import { KeyDecoder } from "../../editor/keys.js";
import type { LineRequest, LineSource, OpenTerminal } from "../terminal/line-source.js";
import { hasListeners, interrupt, waitFor } from "../terminal/signals.js";
import { ConsoleInputThread } from "./console-input-thread.js";
import { ConsoleOutput } from "./output.js";
import { suspendProcessStdin } from "./suspend-stdin.js";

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
 * The console edits and echoes an ordinary line itself. For a hidden one, the keys are read in raw
 * mode and then applied to our own editor. Ctrl-Z at the start of a line is the end of the input.
 */
class WindowsConsole implements LineSource {
  readonly output: ConsoleOutput;
  private readonly thread: ConsoleInputThread;
  private restoreStdin: (() => void) | undefined = undefined;
  /** A line that was finished just as its read was cancelled. The next read returns it. */
  private late: Uint8Array | undefined = undefined;

  constructor(isStdin: boolean) {
    this.output = new ConsoleOutput(openDevice("CONOUT$"));
    const input = (): number => (isStdin ? 0 : openDevice("CONIN$"));
    this.thread = new ConsoleInputThread({ line: input(), keys: input() });
  }

  get isEditing(): boolean {
    return this.thread.mode !== undefined;
  }

  /** Suspends `process.stdin`. Call before the prompt shows, or that could take a quick answer. */
  listen(): void {
    this.restoreStdin ??= suspendProcessStdin();
  }

  release(): void {
    const { mode } = this.thread;
    try {
      if (!mode) return;
      const bytes = this.thread.stop();
      if (bytes && mode === "line") this.late = bytes;
      else this.output.write("\n");
    } finally {
      this.restoreStdin?.();
      this.restoreStdin = undefined;
    }
  }

  readLine({ hidden }: LineRequest, isPoll: boolean): Uint8Array | undefined {
    const { late } = this;
    this.late = undefined;
    const bytes = late ?? this.collect(hidden ? "keys" : "line", isPoll);
    if (bytes === undefined) return undefined;
    if (bytes === "interrupted") interrupt();
    const line = hidden && !late ? this.lineFromKeys(bytes) : bytes;
    return bytes[0] === CTRL_Z ? new Uint8Array() : line;
  }

  private collect(mode: "line" | "keys", isPoll: boolean): Uint8Array | "interrupted" | undefined {
    const { thread } = this;
    if (!thread.mode) {
      this.listen();
      thread.start(mode);
    }
    let isOver = true;
    try {
      const bytes = isPoll ? thread.collect(0) : waitFor(() => thread.collect(Infinity));
      isOver = bytes !== undefined;
      return bytes;
    } finally {
      if (isOver) this.release();
    }
  }

  /** Applies the keys of a hidden answer to the editor, and returns the line. */
  private lineFromKeys(bytes: Uint8Array): Uint8Array {
    const display = new Display(this.output, "", true);
    if (bytes.at(-1) === CTRL_C) {
      // In raw mode Ctrl-C is only a key, and on Windows `process.kill` cannot deliver it.
      display.finish("", "^C\n");
      if (!hasListeners("SIGINT")) process.exit(STATUS_CONTROL_C_EXIT);
      interrupt();
    }
    const keys = new KeyDecoder();
    const editor = new Editor(display, { history: [], words: [], hidden: true });
    keys.push(bytes);
    for (let key; (key = keys.next());) editor.press(key);
    display.finish(editor.line);
    return Buffer.from(`${editor.line}\n`);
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
