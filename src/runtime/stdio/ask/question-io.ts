// Where a question is asked, and how it waits for a line while the event loop runs: by polling.
import type { ByteSource } from "../../io/input-buffer.js";
import { errorCode, IoError, toIoError } from "../../io/errors.js";
import { BufferedReader } from "../../io/reader.js";
import { platform, type Host, type Terminal } from "../host.js";
import { readerOf } from "../input/current-reader.js";
import { writeNow } from "../output/guard.js";
import type { SharedStdio } from "../shared.js";
import { runtime } from "../state.js";
import type { Abortable } from "./options.js";
import type { Setting } from "./question.js";

/** A question polls, so that one which is cancelled leaves no pending read to swallow later input. */
const MAX_POLL_INTERVAL_MS = 25;
/** Thrown through the reader when a poll finds no input. The reader keeps the partial line. */
const WOULD_BLOCK = /* @__PURE__ */ new Error("no input yet");

/** Where the answers come from, and where the questions go. */
export interface QuestionIo {
  reader: BufferedReader;
  /** Absent where the reader's own source never waits. */
  poll: Host["poll"] | undefined;
  terminal: Terminal | undefined;
  /** Where `show` writes. */
  fd: 2 | "terminal";
  show(text: string): void;
}

const terminalReaders = new WeakMap<Terminal, BufferedReader>();

/** Chooses among a capture's streams, the process's, and the controlling terminal. */
export function questionIoFor(stdio: SharedStdio, from: "terminal" | undefined): QuestionIo {
  const { host } = platform;
  const reader = readerOf(stdio);
  const show = (text: string): void => writeNow(stdio.stderr, text);
  if (stdio !== runtime.state.process)
    return { reader, poll: undefined, terminal: undefined, fd: 2, show };
  const own: QuestionIo = {
    reader,
    poll: host.poll.bind(host),
    terminal: reader.isTyped ? host.terminal : undefined,
    fd: 2,
    show,
  };
  if (!from) return own;
  const terminal = reader.isTyped ? host.terminal : host.terminal?.controllingTerminal();
  if (!terminal && reader.isTyped) return own;
  if (!terminal)
    throw new IoError("cannot ask at the terminal: this process has none (ENXIO)", "ENXIO");
  const onTerminal: QuestionIo = {
    ...own,
    terminal,
    fd: "terminal",
    show: terminal.show.bind(terminal),
  };
  if (reader.isTyped) return onTerminal;
  if (!terminalReaders.has(terminal))
    terminalReaders.set(terminal, new BufferedReader(() => 0, true));
  return {
    ...onTerminal,
    reader: terminalReaders.get(terminal)!,
    poll: terminal.poll.bind(terminal),
  };
}

/** Settles as `work` does, or rejects with the signal's reason if that aborts first. */
export function unlessAborted<T>(work: Promise<T>, signal: Abortable | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/**
 * Polls for a line, at intervals that grow while no input arrives. Resolves to `undefined` at the
 * end. `onLine` is called as soon as there is one, before any other code can print.
 */
export async function nextLine(
  { reader, poll, terminal }: QuestionIo,
  signal: Abortable | undefined,
  hidden: boolean,
  onLine: () => void,
): Promise<string | undefined> {
  if (!poll) return reader.nextLine();
  let pause = 0;
  const source: ByteSource = (bytes, offset, length) => {
    let count;
    try {
      count = poll(bytes, offset, length, hidden);
    } catch (error) {
      throw errorCode(error) ? toIoError(error, "read from stdin") : error;
    }
    if (count === undefined) throw WOULD_BLOCK;
    pause = 0;
    return count;
  };
  for (;;) {
    try {
      const text = reader.nextLineFrom(source);
      if (text === undefined) return undefined;
      terminal?.noteLine(text);
      onLine();
      return text;
    } catch (error) {
      if (error !== WOULD_BLOCK) throw error;
    }
    pause = Math.min(pause + 1, MAX_POLL_INTERVAL_MS);
    await unlessAborted(platform.host.delay(pause), signal);
  }
}

/** Waits for the check of an answer. The echo is off meanwhile, so Ctrl-C is a key to look out for. */
export async function watchingKeys<T>(
  check: Promise<T>,
  terminal: Terminal,
  isHidden: boolean,
): Promise<T> {
  let isSettled = false;
  const settle = (): void => {
    isSettled = true;
  };
  const settled = check.then(settle, settle);
  while (!isSettled) {
    await Promise.race([settled, platform.host.delay(MAX_POLL_INTERVAL_MS)]);
    if (!isSettled || isHidden) terminal.watchKeys();
  }
  return check;
}

/** Whether the environment allows colour, by Node's own rule. */
function allowsColour(variable: Host["variable"]): boolean {
  const forced = variable("FORCE_COLOR");
  if (forced !== undefined) return ["", "true", "1", "2", "3"].includes(forced);
  return !variable("NO_COLOR") && !variable("NODE_DISABLE_COLORS") && variable("TERM") !== "dumb";
}

export function settingOf({ reader, poll, terminal, fd }: QuestionIo): Setting {
  const isOnScreen = terminal?.showsPromptsOf(fd) ?? false;
  const variable = (name: string): string | undefined => platform.host.variable(name);
  return {
    isAtTerminal: reader.isTyped && poll !== undefined,
    isOnScreen,
    canDraw: isOnScreen && terminal!.canDraw(),
    hasColour: isOnScreen && allowsColour(variable),
    // xterm itself is the common terminal that does not. tmux inside it does.
    rewraps: !variable("XTERM_VERSION") || Boolean(variable("TMUX")),
    keepsCursor: Boolean(variable("TMUX")),
  };
}
