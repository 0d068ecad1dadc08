// `ask!`: a read that lets the event loop run, by polling for input.
import type { Source } from "../../io/decoder.js";
import {
  EndOfInputError,
  errorCode,
  InterruptedError,
  IoError,
  toIoError,
} from "../../io/errors.js";
import { Reader } from "../../io/reader.js";
import { ParseError } from "../../parse/parse-error.js";
import type { Parser } from "../../parse/parser.js";
import { platform, type Host, type Terminal } from "../host.js";
import { readerOf } from "../input/current-reader.js";
import type {
  Abortable,
  AnyChoice,
  AskOptions,
  Choice,
  Chosen,
  MultipleOptions,
  OneOrMany,
  SchemaOptions,
} from "./options.js";
import { present, type Setting } from "./presentation.js";
import { Question } from "./question.js";
import { endOfInput, reasonOf } from "../input/read.js";
import type { SharedChannel, SharedStdio } from "../shared.js";
import { currentStdio, runtime } from "../state.js";
import type { Written } from "../written.js";

const MAX_POLL_INTERVAL_MS = 25;
/** Thrown through the reader when a poll finds no input. The reader keeps the partial line. */
const WOULD_BLOCK = new Error("no input yet");

/** Where the answers come from, and where the questions go. */
interface QuestionIo {
  reader: Reader;
  /** Absent where the reader's own source never waits. */
  poll: Host["poll"] | undefined;
  terminal: Terminal | undefined;
  /** Where `show` writes. */
  fd: 2 | "terminal";
  show(text: string): void;
}

const terminalReaders = new WeakMap<Terminal, Reader>();

function writeNow(channel: SharedChannel, text: string): void {
  channel.lock();
  try {
    channel.write(text);
    channel.flush("flush");
  } finally {
    channel.unlock();
  }
}

/** Chooses among a capture's streams, the process's, and the controlling terminal. */
function questionIoFor(stdio: SharedStdio, from: "terminal" | undefined): QuestionIo {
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
  if (!terminalReaders.has(terminal)) terminalReaders.set(terminal, new Reader(() => 0, true));
  return {
    ...onTerminal,
    reader: terminalReaders.get(terminal)!,
    poll: terminal.poll.bind(terminal),
  };
}

/** Settles as `work` does, or rejects with the signal's reason if that aborts first. */
function unlessAborted<T>(work: Promise<T>, signal: Abortable | undefined): Promise<T> {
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
 * end.
 */
async function nextLine(
  { reader, poll, terminal }: QuestionIo,
  signal: Abortable | undefined,
  hidden: boolean,
): Promise<string | undefined> {
  if (!poll) return reader.nextLine();
  let pause = 0;
  const source: Source = (bytes, offset, length) => {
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
      if (text !== undefined) terminal?.noteLine(text);
      return text;
    } catch (error) {
      if (error !== WOULD_BLOCK) throw error;
    }
    pause = Math.min(pause + 1, MAX_POLL_INTERVAL_MS);
    await unlessAborted(platform.host.delay(pause), signal);
  }
}

/** Waits for the check of a hidden answer. The echo is off, so Ctrl-C is a key to look out for. */
async function watchingKeys<T>(check: Promise<T>, terminal: Terminal): Promise<T> {
  let isSettled = false;
  const settle = (): void => void (isSettled = true);
  const settled = check.then(settle, settle);
  while (!isSettled) {
    await Promise.race([settled, platform.host.delay(MAX_POLL_INTERVAL_MS)]);
    terminal.watchKeys();
  }
  return check;
}

function settingOf({ reader, terminal, fd }: QuestionIo): Setting {
  const isOnScreen = terminal?.showsPromptsOf(fd) ?? false;
  const variable = (name: string): string | undefined => platform.host.variable(name);
  return {
    isTyped: reader.isTyped,
    isOnScreen,
    canDraw: isOnScreen && terminal!.canDraw(),
    hasColour: isOnScreen && !variable("NO_COLOR") && variable("TERM") !== "dumb",
    // xterm itself is the common terminal that does not. tmux inside it does.
    rewraps: !variable("XTERM_VERSION") || Boolean(variable("TMUX")),
  };
}

/**
 * Shows the prompt and reads an answer. A wrong one is asked for again at a terminal, and otherwise
 * rejects.
 */
async function askUntilValid(
  stdio: SharedStdio,
  question: Question,
  parser: Parser<unknown>,
  text: string,
): Promise<unknown> {
  const { signal, from } = question.options;
  const hidden = question.isHidden;
  if (signal?.aborted) throw signal.reason;
  const io = questionIoFor(stdio, from);
  const { reader, terminal, fd } = io;
  const { heading, prompt, createWidget, menu, blank } = present(question, text, settingOf(io));
  stdio.stdout.flush("before a read");
  terminal?.expectQuestion({ fd, hidden, needsOwnRow: text + heading !== "" });
  try {
    io.show(heading + prompt);
    terminal?.beginRead(prompt, heading, createWidget);
    if (terminal) terminal.words = question.words;
    for (;;) {
      try {
        const line = (await nextLine(io, signal, hidden)) ?? endOfInput(reader, "line", parser);
        const answer = line.trim() === "" ? (blank ?? line) : line;
        const check = unlessAborted(question.answer(answer, reader.lastLine, menu?.chosen), signal);
        return await (terminal && hidden ? watchingKeys(check, terminal) : check);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        const shown = question.withoutAnswer(error);
        if (!reader.isTyped) throw shown;
        menu?.reopen();
        stdio.stdout.flush("before a read");
        if (terminal) terminal.askAgain(reasonOf(shown));
        else io.show(`${reasonOf(shown)}\n${prompt}`);
      }
    }
  } finally {
    terminal?.endRead();
  }
}

/**
 * Returns `error`. If it is one of ours, its stack becomes that of `call`, since its own has only
 * the runtime's frames.
 */
function withStackOf(call: { stack?: string }, error: unknown): unknown {
  const types = [ParseError, EndOfInputError, InterruptedError, IoError];
  if (!types.some((type) => error instanceof type)) return error;
  const frames = call.stack?.match(/\n +at .*/g)?.join("");
  if (frames) (error as Error).stack = String(error) + frames;
  return error;
}

/** The whole of `ask!`. It shows the prompt itself, since the question may have to wait its turn. */
export function askLine<T>(
  parser: Parser<string>,
  prompt: string,
  options: SchemaOptions<T>,
): Promise<T>;
export function askLine<T>(
  parser: Parser<T>,
  prompt?: string,
  options?: AskOptions<Written<T>>,
): Promise<T>;
export function askLine<
  T,
  const Item extends AnyChoice = string | Choice<T>,
  Multiple extends boolean = true,
>(
  parser: Parser<T>,
  prompt: string,
  options: MultipleOptions<Written<Chosen<T, Item>>, Item, Multiple>,
): Promise<Written<OneOrMany<Chosen<T, Item>, Multiple>>>;
export function askLine<T, const Item extends AnyChoice = string | Choice<T>>(
  parser: Parser<T>,
  prompt: string,
  options: AskOptions<Written<Chosen<T, Item>>, Item>,
): Promise<Written<Chosen<T, Item>>>;
export async function askLine(
  parser: Parser<unknown>,
  prompt: string = "",
  options: object = {},
): Promise<unknown> {
  const call = new Error();
  Error.captureStackTrace?.(call, askLine);
  const question = new Question(parser, options);
  const { signal } = question.options;
  const stdio = currentStdio();
  const earlier = stdio.asking;
  let finish!: () => void;
  const own = new Promise<void>((resolve) => (finish = resolve));
  const turn = (stdio.asking = earlier ? earlier.then(() => own) : own);
  let hasTurn = !earlier;
  try {
    if (earlier) await unlessAborted(earlier, signal);
    hasTurn = true;
    return await askUntilValid(stdio, question, parser, prompt);
  } catch (error) {
    throw error === signal?.reason ? error : withStackOf(call, error);
  } finally {
    finish();
    if (hasTurn && stdio.asking === turn) stdio.asking = undefined;
  }
}
