import { AsyncLocalStorage } from "node:async_hooks";
import type { Reader } from "../io/reader.js";
import { Channel } from "./channel.js";
import { toBytes } from "../io/writer.js";
import { StringWriter } from "../io/writers.js";
import { state, type Stdio } from "./state.js";
import { shared } from "../host/node.js";

export interface CaptureOptions {
  /** What `input!`, `read!` and `stdin.lines()` will read. Default: no input. */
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
    sink: (bytes, start, end) => text.write(bytes.subarray(start, end)),
    isTerminal: () => false,
    canWait: () => false,
    onActive: nothing,
    acquire: nothing,
    release: nothing,
  });
}

class Capture implements Stdio {
  private readonly stdoutText: StringWriter = new StringWriter();
  private readonly stderrText: StringWriter = new StringWriter();
  readonly stdout: Channel = channelInto(this.stdoutText);
  readonly stderr: Channel = channelInto(this.stderrText);
  stdin: Reader | undefined = undefined;
  readonly outer: Capture | undefined;
  running: boolean = true;
  private input: Uint8Array;

  constructor(input: Uint8Array, outer: Capture | undefined) {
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

/** Runs `fn` with scripted input, and gives what it printed. Concurrent captures stay apart. */
export function capture<T>(
  fn: () => PromiseLike<T>,
  options?: CaptureOptions,
): Promise<Captured<T>>;
export function capture<T>(fn: () => T, options?: CaptureOptions): Captured<T>;
export function capture(
  fn: () => unknown,
  options: CaptureOptions = {},
): Captured<unknown> | Promise<Captured<unknown>> {
  const captures = shared("captures", () => ({
    context: new AsyncLocalStorage<Capture>(),
    count: 0,
  }));
  const findCapture = (): Capture | undefined => {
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
