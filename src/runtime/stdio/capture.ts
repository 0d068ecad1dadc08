import { toBytes } from "../io/bytes.js";
import { sourceOf, type ByteSource } from "../io/input-buffer.js";
import { StringWriter } from "../io/writer.js";
import { Channel } from "./output/channel.js";
import { platform } from "./host.js";
import {
  shared,
  type SharedCapture,
  type SharedCaptures,
  type SharedConsole,
  type SharedReader,
} from "./shared.js";
import { runtime } from "./state.js";

/** The options of `capture`. */
export interface CaptureOptions {
  /**
   * What `input!`, `read!` and `stdin.lines()` will read. Default: no input.
   *
   * @example
   * ```ts
   * import { capture, read } from "printbang";
   *
   * capture(() => read!<number>(), { stdin: "42" }).value; // 42
   * ```
   */
  stdin?: string | Uint8Array | undefined;
  /**
   * Whether to also collect what `console`, `process.stdout` and `process.stderr` print. Default:
   * false.
   *
   * @example
   * ```ts
   * import { capture } from "printbang";
   *
   * capture(() => console.log("%d%%", 5), { console: true }).stdout; // "5%\n"
   * ```
   */
  console?: boolean | undefined;
  /**
   * Asks again after a line that is refused, as a terminal does, so that a test can try a mistake.
   * The reason goes to stderr.
   *
   * @example
   * ```ts
   * import { capture, input } from "printbang";
   *
   * capture(() => input!<number>("Age: "), { stdin: "old\n36\n", interactive: true }).value; // 36
   * ```
   */
  interactive?: boolean | undefined;
  /**
   * With `false`, `capture` returns a `CaptureOutcome`, which holds what the function threw.
   *
   * @example
   * ```ts
   * import { capture, input } from "printbang";
   *
   * capture(() => input!(), { reject: false }).error; // an EndOfInputError
   * ```
   */
  reject?: true | undefined;
}

type OutcomeOptions = Omit<CaptureOptions, "reject"> & { reject: false };

/**
 * What `capture` returns.
 *
 * @example
 * ```ts
 * import { capture, eprintln } from "printbang";
 *
 * const { stdout, stderr } = capture(() => eprintln!("oops")); // "" and "oops\n"
 * ```
 */
export interface Captured<T> {
  /** What was printed to stdout. */
  stdout: string;
  /** What was printed to stderr. */
  stderr: string;
  /** What the function returned. */
  value: T;
}

/**
 * What `capture` returns with `reject: false`: the text so far, and the value or the error.
 *
 * @example
 * ```ts
 * import { capture, read, type CaptureOutcome } from "printbang";
 *
 * const result: CaptureOutcome<number> = capture(() => read!<number>(), { reject: false });
 * const number = result.ok ? result.value : 0;
 * ```
 */
export type CaptureOutcome<T> =
  | (Captured<T> & { ok: true; error: undefined })
  | (Captured<undefined> & { ok: false; error: unknown });

function channelInto(text: StringWriter): Channel {
  const nothing = (): void => {};
  return new Channel({
    send: (bytes, count) => text.write(bytes.subarray(0, count)),
    initialBuffering: () => "immediate",
    isTerminal: () => false,
    canWait: () => false,
    onActive: nothing,
    lock: nothing,
    unlock: nothing,
  });
}

/** The streams of one `capture` call: output goes to strings, and input comes from fixed bytes. */
class Capture implements SharedCapture {
  private readonly stdoutText: StringWriter = new StringWriter();
  private readonly stderrText: StringWriter = new StringWriter();
  readonly stdout: Channel = channelInto(this.stdoutText);
  readonly stderr: Channel = channelInto(this.stderrText);
  stdin: SharedReader | undefined = undefined;
  console: SharedConsole | undefined = undefined;
  readonly outer: SharedCapture | undefined;
  running: boolean = true;
  readonly isText: boolean;
  readonly read: ByteSource;
  private readonly asksAgain: boolean;

  constructor(
    { stdin: input = "", interactive }: CaptureOptions | OutcomeOptions,
    outer: SharedCapture | undefined,
  ) {
    this.asksAgain = Boolean(interactive);
    this.read = sourceOf(toBytes(input));
    this.isText = typeof input === "string";
    this.outer = outer;
  }

  isInteractive(): boolean {
    return this.asksAgain;
  }

  result<T>(value: T): Captured<T> {
    this.stdout.flush("flush");
    this.stderr.flush("flush");
    return { stdout: this.stdoutText.toString(), stderr: this.stderrText.toString(), value };
  }
}

/** Makes `current` collect what the console prints, and returns the function that ends that. */
function collectConsole(
  current: Capture,
  findCapture: () => SharedCapture | undefined,
): () => void {
  const { consoleTap } = platform;
  if (!consoleTap) throw new TypeError("capture: the console option needs Node, Bun or Deno");
  current.console = consoleTap.consoleInto(current);
  return consoleTap.divert(() => {
    let found = findCapture();
    while (found && !(found.running && found.console)) found = found.outer;
    return found?.console;
  });
}

/**
 * Runs `fn`, which always throws, and returns the error beside what it printed.
 *
 * @example
 * ```ts
 * import { capture } from "printbang";
 *
 * const fail = (): never => {
 *   throw new RangeError("too far");
 * };
 * capture(fail, { reject: false }).error; // the RangeError
 * ```
 */
export function capture(fn: () => never, options: OutcomeOptions): CaptureOutcome<never>;
/**
 * Runs an async `fn` with scripted input, and resolves to what it printed, with its value or its
 * error.
 *
 * @example
 * ```ts
 * import { ask, capture } from "printbang";
 *
 * const result = await capture(async () => await ask!("Name: "), { reject: false });
 * result.stderr; // "Name: "
 * result.error; // an EndOfInputError
 * ```
 */
export function capture<T>(
  fn: () => PromiseLike<T>,
  options: OutcomeOptions,
): Promise<CaptureOutcome<T>>;
/**
 * Runs `fn` with scripted input, and returns what it printed, with its value or its error.
 *
 * @example
 * ```ts
 * import { capture, input } from "printbang";
 *
 * const result = capture(() => input!<number>("Age: "), { stdin: "old\n", reject: false });
 * result.stdout; // "Age: "
 * result.error; // a ParseError
 * ```
 */
export function capture<T>(fn: () => T, options: OutcomeOptions): CaptureOutcome<T>;
/**
 * Runs an async `fn` with scripted input, and resolves to what it printed and returned. Concurrent
 * captures stay apart.
 *
 * @throws Whatever `fn` throws.
 *
 * @example
 * ```ts
 * import { ask, capture } from "printbang";
 *
 * const result = await capture(async () => await ask!("Name: "), { stdin: "Ada\n" });
 * result.value; // "Ada"
 * ```
 */
export function capture<T>(
  fn: () => PromiseLike<T>,
  options?: CaptureOptions,
): Promise<Captured<T>>;
/**
 * Runs `fn` with scripted input, and returns what it printed and returned.
 *
 * @throws Whatever `fn` throws.
 *
 * @example
 * ```ts
 * import { capture, input, println } from "printbang";
 *
 * const result = capture(() => println!("Hi, {}", input!()), { stdin: "Ada\n" });
 * result.stdout; // "Hi, Ada\n"
 * ```
 */
export function capture<T>(fn: () => T, options?: CaptureOptions): Captured<T>;
export function capture(
  fn: () => unknown,
  options: CaptureOptions | OutcomeOptions = {},
): Captured<unknown> | Promise<Captured<unknown>> {
  const { host } = platform;
  const { state } = runtime;
  const captures = shared<SharedCaptures>(host.registry, "captures", () => ({
    context: host.createContext(),
    count: 0,
  }));
  const findCapture = (): SharedCapture | undefined => {
    let found = captures.context.getStore();
    // Work that outlives its capture prints to what is around it, so that nothing is lost.
    while (found && !found.running) found = found.outer;
    return found;
  };
  const current = new Capture(options, findCapture());
  const restoreConsole = options.console ? collectConsole(current, findCapture) : undefined;
  const rejects = options.reject !== false;
  const returned = (value: unknown): Captured<unknown> | CaptureOutcome<unknown> =>
    rejects ? current.result(value) : { ...current.result(value), ok: true, error: undefined };
  const threw = (error: unknown): CaptureOutcome<unknown> => {
    if (rejects) throw error;
    return { ...current.result(undefined), ok: false, error };
  };
  const end = (): void => {
    current.running = false;
    restoreConsole?.();
    if (--captures.count === 0) state.findCapture = undefined;
  };
  captures.count++;
  state.findCapture = findCapture;
  let pending = false;
  try {
    return captures.context.run(current, () => {
      const value = fn();
      pending = typeof (value as Partial<PromiseLike<unknown>> | null)?.then === "function";
      return pending ? Promise.resolve(value).then(returned, threw).finally(end) : returned(value);
    });
  } catch (error) {
    return threw(error);
  } finally {
    if (!pending) end();
  }
}
