// `ask!` and `tryAsk!`: a question waits its turn, and is asked until an answer is accepted.
import { EndOfInputError, InterruptedError, IoError } from "../../io/errors.js";
import { ParseError, withCallerStack } from "../../parse/parse-error.js";
import type { Parser } from "../../parse/parser.js";
import { endOfInput, reasonOf } from "../input/read.js";
import type { SharedStdio } from "../shared.js";
import { currentStdio } from "../state.js";
import type { Written } from "../older-typescript.js";
import { checkOptions } from "./check-options.js";
import { ChoiceList } from "./choice-list.js";
import { MenuQuestion } from "./menu-question.js";
import type {
  AnyChoice,
  AskOptions,
  Choice,
  Chosen,
  MultipleOptions,
  OneOrMany,
  SchemaOptions,
} from "./options.js";
import { nextLine, questionIoFor, settingOf, unlessAborted, watchingKeys } from "./question-io.js";
import { TextQuestion, type Question } from "./question.js";

/** Returns the kind of question that the type and the options call for. */
export function questionFor(parser: Parser<unknown>, given: unknown): Question {
  const options = checkOptions(given, parser);
  const list = options.choices ? new ChoiceList(options.choices) : ChoiceList.ofType(parser);
  return list ? new MenuQuestion(parser, options, list) : new TextQuestion(parser, options);
}

/** One call of either macro. With `mayEnd`, the person may decline to answer. */
interface Call {
  parser: Parser<unknown>;
  prompt: string;
  mayEnd: boolean;
}

/**
 * Shows the prompt and reads an answer. A wrong one is asked for again at a terminal, and otherwise
 * rejects.
 */
async function askUntilValid(stdio: SharedStdio, question: Question, call: Call): Promise<unknown> {
  const { signal, from } = question.options;
  const hidden = question.isHidden;
  if (signal?.aborted) throw signal.reason;
  const io = questionIoFor(stdio, from);
  const { reader, terminal, fd } = io;
  const setting = { ...settingOf(io), mayCancel: call.mayEnd };
  const { heading = "", hint, view, blank } = question.present(call.prompt, setting);
  const prompt = call.prompt + hint;
  /** Whether the row of the last answer can still be replaced. */
  let isHeld = false;
  const hold = (): boolean =>
    (isHeld ||= view?.leftRow !== undefined && (terminal?.holdAnswer?.(view.leftRow) ?? false));
  const finish = (shown: string): void => {
    const row = isHeld && view!.finishedRow(shown, hint);
    if (row !== false && row !== view!.leftRow) terminal!.replaceAnswer!(row);
  };
  stdio.stdout.flush("before a read");
  terminal?.expectQuestion({ fd, hidden, needsOwnRow: call.prompt + heading !== "" });
  try {
    io.show(heading + prompt);
    terminal?.beginRead(prompt, heading, view && ((context) => view.open(context)));
    if (terminal) terminal.words = question.words;
    for (;;) {
      try {
        const line = await nextLine(io, signal, hidden, hold);
        if (line === undefined)
          return call.mayEnd ? undefined : endOfInput(reader, "line", call.parser);
        if (view?.isCancelled) return finish("");
        const answer = line.trim() === "" ? (blank ?? line) : line;
        const check = unlessAborted(question.answer(answer, reader.lastLine), signal);
        const value = await (terminal && (hidden || isHeld)
          ? watchingKeys(check, terminal, hidden)
          : check);
        if (isHeld) finish(hidden ? "" : question.show(value, answer));
        return value;
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        const shown = question.withoutAnswer(error);
        if (!reader.isTyped) throw shown;
        stdio.stdout.flush("before a read");
        if (hold()) terminal!.withdrawAnswer!();
        else if (terminal) terminal.askAgain(reasonOf(shown));
        else io.show(`${reasonOf(shown)}\n${prompt}`);
        view?.refuse(isHeld ? question.reasonFor(shown) : undefined);
        isHeld = false;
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

async function askInTurn(call: Call, options: object, caller: Error): Promise<unknown> {
  const question = questionFor(call.parser, options);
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
    return await askUntilValid(stdio, question, call);
  } catch (error) {
    throw error === signal?.reason ? error : withStackOf(caller, error);
  } finally {
    finish();
    if (hasTurn && stdio.asking === turn) stdio.asking = undefined;
  }
}

/** `Otherwise` is the result where there is no answer. */
export interface AskLine<Otherwise> {
  /** Shows a prompt, once it is this question's turn, and waits for an answer that is accepted. */
  <T>(parser: Parser<string>, prompt: string, options: SchemaOptions<T>): Promise<T | Otherwise>;
  <T>(parser: Parser<T>, prompt?: string, options?: AskOptions<Written<T>>): Promise<T | Otherwise>;
  <T, const Item extends AnyChoice = string | Choice<T>, Multiple extends boolean = true>(
    parser: Parser<T>,
    prompt: string,
    options: MultipleOptions<Written<Chosen<T, Item>>, Item, Multiple>,
  ): Promise<Written<OneOrMany<Chosen<T, Item>, Multiple>> | Otherwise>;
  <T, const Item extends AnyChoice = string | Choice<T>>(
    parser: Parser<T>,
    prompt: string,
    options: AskOptions<Written<Chosen<T, Item>>, Item>,
  ): Promise<Written<Chosen<T, Item>> | Otherwise>;
}

/** The whole of `ask!`. */
export const askLine: AskLine<never> = (
  parser: Parser<unknown>,
  prompt: string = "",
  options: object = {},
) =>
  askInTurn(
    { parser, prompt, mayEnd: false },
    options,
    withCallerStack(new Error(), askLine),
  ) as never;

/** The whole of `tryAsk!`. */
export const tryAskLine: AskLine<undefined> = (
  parser: Parser<unknown>,
  prompt: string = "",
  options: object = {},
) =>
  askInTurn(
    { parser, prompt, mayEnd: true },
    options,
    withCallerStack(new Error(), tryAskLine),
  ) as never;
