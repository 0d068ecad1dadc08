// `ask!`: a read that lets the event loop run, by looking for input now and then.
import type { Source } from "../io/decoder.js";
import { IoError, toIoError, errorCode } from "../io/errors.js";
import { Reader } from "../io/reader.js";
import { ParseError } from "../parse/parse-error.js";
import type { Parser } from "../parse/parser.js";
import { platform, type Host, type Keyboard } from "./host.js";
import { readerOf } from "./input.js";
import { Question, type Abortable, type AskOptions, type SchemaOptions } from "./question.js";
import { endOfInput, reasonOf } from "./read.js";
import type { SharedChannel, SharedStdio } from "./shared.js";
import { currentStdio, runtime } from "./state.js";

const LONGEST_PAUSE_MS = 25;
const NOT_YET = new Error("no input yet");

/** Where the answers come from, and where the questions go. */
interface Line {
  reader: Reader;
  /** Absent where the reader's own source never waits. */
  poll: Host["poll"] | undefined;
  keyboard: Keyboard | undefined;
  show(text: string): void;
}

const terminalReaders = new WeakMap<Keyboard, Reader>();

function writeNow(channel: SharedChannel, text: string): void {
  channel.lock();
  try {
    channel.write(text);
    channel.flush("flush");
  } finally {
    channel.unlock();
  }
}

function lineFor(stdio: SharedStdio, from: "terminal" | undefined): Line {
  const { host } = platform;
  const reader = readerOf(stdio);
  const show = (text: string): void => writeNow(stdio.stderr, text);
  if (stdio !== runtime.state.process)
    return { reader, poll: undefined, keyboard: undefined, show };
  const own = {
    reader,
    poll: host.poll.bind(host),
    keyboard: reader.isTyped ? host.keyboard : undefined,
    show,
  };
  if (!from) return own;
  const keyboard = reader.isTyped ? host.keyboard : host.keyboard?.controllingTerminal();
  if (!keyboard && reader.isTyped) return own;
  if (!keyboard)
    throw new IoError("cannot ask at the terminal: this process has none (ENXIO)", "ENXIO");
  const onTerminal = { ...own, keyboard, show: (text: string) => keyboard.show(text) };
  if (reader.isTyped) return onTerminal;
  if (!terminalReaders.has(keyboard)) terminalReaders.set(keyboard, new Reader(() => 0, true));
  return {
    ...onTerminal,
    reader: terminalReaders.get(keyboard)!,
    poll: keyboard.poll.bind(keyboard),
  };
}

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

async function nextLine(
  { reader, poll }: Line,
  { signal, hidden = false }: AskOptions<never>,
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
    if (count === undefined) throw NOT_YET;
    pause = 0;
    return count;
  };
  for (;;) {
    try {
      return reader.nextLineFrom(source);
    } catch (error) {
      if (error !== NOT_YET) throw error;
    }
    pause = Math.min(pause + 1, LONGEST_PAUSE_MS);
    await unlessAborted(platform.host.delay(pause), signal);
  }
}

async function converse<T>(
  stdio: SharedStdio,
  question: Question<T>,
  parser: Parser<T>,
  text: string,
): Promise<T> {
  const { signal, hidden = false, from } = question.options;
  if (signal?.aborted) throw signal.reason;
  const line = lineFor(stdio, from);
  const { reader, keyboard } = line;
  const prompt = question.promptFrom(text);
  stdio.stdout.flush("before a read");
  for (let reason: string | undefined; ;) {
    try {
      let answer: string | undefined;
      try {
        if (keyboard) keyboard.wishes = { words: question.words, hidden };
        keyboard?.listen(2);
        if (reason === undefined) line.show((reader.isTyped ? question.menu() : "") + prompt);
        else if (keyboard) keyboard.askAgain(reason, prompt);
        else line.show(`${reason}\n${prompt}`);
        answer = await nextLine(line, { signal, hidden });
      } finally {
        keyboard?.release();
      }
      return await unlessAborted(
        question.answer(answer ?? endOfInput("line", parser), reader.lastLine),
        signal,
      );
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const shown = question.withoutAnswer(error);
      if (!reader.isTyped) throw shown;
      reason = reasonOf(shown);
    }
  }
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
  options?: AskOptions<NoInfer<T>>,
): Promise<T>;
export async function askLine<T>(
  parser: Parser<T>,
  prompt: string = "",
  options: AskOptions<T> = {},
): Promise<T> {
  const question = new Question(parser, options);
  const stdio = currentStdio();
  const earlier = stdio.asking;
  let finish!: () => void;
  const own = new Promise<void>((resolve) => (finish = resolve));
  const turn = (stdio.asking = earlier ? earlier.then(() => own) : own);
  let hasTurn = !earlier;
  try {
    if (earlier) await unlessAborted(earlier, options.signal);
    hasTurn = true;
    return await converse(stdio, question, parser, prompt);
  } finally {
    finish();
    if (hasTurn && stdio.asking === turn) stdio.asking = undefined;
  }
}
