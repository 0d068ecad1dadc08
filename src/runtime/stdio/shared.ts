// What the copies of the runtime in one thread share. Whichever loads first makes these objects,
// and it may be of any release. So nothing here can change, and what is added is optional.
import type { Bytes } from "../io/put.js";
import type { FlushReason } from "../io/output-buffer.js";
import type { Buffering } from "./output/buffering.js";

/** Where a guard writes. */
export interface SharedBuffer extends Bytes {
  write(data: string | Uint8Array | number): void;
  writeLiteral(text: string): void;
}

export interface SharedChannel {
  readonly buffering: Buffering;
  /** Whether the last flush threw. Absent in release 48524dc. */
  readonly hasFailed?: boolean;
  setBuffering(mode: Buffering): void;
  lock(): void;
  write(data: string | Uint8Array | number): void;
  writeLiteral(text: string): void;
  /** Absent in release 48524dc: see `compat/host.ts`. */
  buffer?: SharedBuffer;
  autoFlush(): void;
  flush(reason: FlushReason): void;
  unlock(): void;
}

export interface SharedReader {
  /**
   * 2 if it has all the public members of `BufferedReader`. It is 1 in release c59e580, and absent in
   * release 48524dc: see `compat/reader.ts`.
   */
  readonly revision?: number;
  readonly lastLine: number;
  nextLine(): string | undefined;
  nextToken(): string | undefined;
  nextDecimal(): number | undefined;
  discardRestOfLine(): void;
}

/** The three standard streams: the process's own, or those of a capture. */
export interface SharedStdio {
  readonly stdout: SharedChannel;
  readonly stderr: SharedChannel;
  /** Made at the first read. */
  stdin: SharedReader | undefined;
  /** Whether the input was given as a string, as to `capture`. */
  readonly isText?: boolean;
  /** The queue of `ask!`: it resolves when every question so far has ended. */
  asking?: Promise<void> | undefined;
  /** Waits for input and returns the count of bytes read, which is 0 only at the end. */
  read(bytes: Uint8Array, offset: number, length: number): number;
  /** Whether a person types the input, and so can be asked again. */
  isInteractive(): boolean;
}

export interface SharedState {
  /** `printbang/testing` replaces it, so look it up at each use. */
  process: SharedStdio & { onBrokenPipe: "exit" | "throw" };
  /** Finds the capture that the caller runs in. Set only while there are captures. */
  findCapture: (() => SharedStdio | undefined) | undefined;
}

/** What takes the place of `console`, `process.stdout` and `process.stderr` in a capture. */
export type SharedConsole = Readonly<Record<"console" | "stdout" | "stderr", object>>;

export interface SharedCapture extends SharedStdio {
  /** Set if this capture collects what the console prints. */
  readonly console?: SharedConsole | undefined;
  readonly outer: SharedCapture | undefined;
  readonly running: boolean;
}

/** The part of `AsyncLocalStorage` that `capture` uses. */
export interface Context<T> {
  run<Result>(value: T, fn: () => Result): Result;
  getStore(): T | undefined;
}

export interface SharedCaptures {
  readonly context: Context<SharedCapture>;
  count: number;
}

/** Returns the value that `registry` holds under `name`, if a copy has created it. */
export function findShared<T>(registry: object, name: string): T | undefined {
  return (registry as Record<symbol, T | undefined>)[Symbol.for(`printbang.${name}`)];
}

/** Returns the value that `registry` holds under `name`. The first copy to ask creates it. */
export function shared<T>(registry: object, name: string, create: () => T): T {
  const values = registry as Record<symbol, T | undefined>;
  const key = Symbol.for(`printbang.${name}`);
  if (!values[key]) Object.defineProperty(values, key, { value: create() });
  return values[key] as T;
}
