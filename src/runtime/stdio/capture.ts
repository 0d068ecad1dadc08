import { toBytes } from "../io/bytes.js";
import { StringWriter } from "../io/writers.js";
import { Channel } from "./output/channel.js";
import { platform } from "./host.js";
import { shared, type SharedCapture, type SharedCaptures, type SharedReader } from "./shared.js";
import { runtime } from "./state.js";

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
}

export interface Captured<T> {
  stdout: string;
  stderr: string;
  /** What the function returned. */
  value: T;
}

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
  readonly outer: SharedCapture | undefined;
  running: boolean = true;
  private input: Uint8Array;

  constructor(input: Uint8Array, outer: SharedCapture | undefined) {
    this.input = input;
    this.outer = outer;
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    const chunk = this.input.subarray(0, length);
    bytes.set(chunk, offset);
    this.input = this.input.subarray(chunk.length);
    return chunk.length;
  }

  isInteractive(): boolean {
    return false;
  }

  result<T>(value: T): Captured<T> {
    this.stdout.flush("flush");
    this.stderr.flush("flush");
    return { stdout: this.stdoutText.toString(), stderr: this.stderrText.toString(), value };
  }
}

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
  options: CaptureOptions = {},
): Captured<unknown> | Promise<Captured<unknown>> {
  const [{ host }, { state }] = [platform, runtime];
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
  const current = new Capture(toBytes(options.stdin ?? ""), findCapture());
  const end = (): void => {
    current.running = false;
    if (--captures.count === 0) state.findCapture = undefined;
  };
  captures.count++;
  state.findCapture = findCapture;
  let pending = false;
  try {
    return captures.context.run(current, () => {
      const value = fn();
      pending = typeof (value as Partial<PromiseLike<unknown>> | null)?.then === "function";
      if (!pending) return current.result(value);
      return Promise.resolve(value)
        .then((settled) => current.result(settled))
        .finally(end);
    });
  } finally {
    if (!pending) end();
  }
}
