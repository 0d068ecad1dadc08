// The buffering modes, and when each of them flushes, as data. `Channel` applies that.
import type { FlushReason } from "../../io/output-buffer.js";

const MODES = ["immediate", "line", "block", "auto", "timed"] as const;

/**
 * When the text of `print!` and `println!` is written.
 * - `immediate`: at each print. This is the default.
 * - `line`: through the last newline.
 * - `block`: when 64 KiB are buffered.
 * - `auto`: as `immediate` on a terminal, and otherwise as `block`.
 * - `timed`: as `block`, or after about 50 ms.
 *
 * @example
 * ```ts
 * import { stdout, type Buffering } from "printbang";
 *
 * const mode: Buffering = "auto";
 * stdout.setBuffering(mode);
 * ```
 */
export type Buffering = (typeof MODES)[number];

/** Returns `mode`, or throws a `RangeError` that names `origin`, where the mode came from. */
export function checkBuffering(mode: unknown, origin: string): Buffering {
  const known = MODES.find((name) => name === mode);
  if (known) return known;
  throw new RangeError(
    `${origin}: unknown buffering mode "${String(mode)}"; the modes are ${MODES.join(", ")}`,
  );
}

/** `block` mode flushes once this many bytes are buffered. */
export const BLOCK_SIZE = 65_536;

export interface FlushRule {
  /** A print flushes once this many bytes are buffered. */
  readonly threshold: number;
  /** From this many bytes on, the last `unlock` has work to do: to flush, or to tell the timer. */
  readonly unlockThreshold: number;
  /** What the trace shows for that flush. For `"newline"`, it ends at the last newline. */
  readonly reason: FlushReason;
  /** Whether every print takes the lock between threads, or only a flush does. */
  readonly locksEachPrint: boolean;
}

/** `auto` stands for one of these, and so does any mode while text may not stay buffered. */
export const FLUSH_RULES = {
  immediate: { threshold: 1, unlockThreshold: 1, reason: "immediate mode", locksEachPrint: true },
  line: { threshold: 1, unlockThreshold: 1, reason: "newline", locksEachPrint: true },
  block: {
    threshold: BLOCK_SIZE,
    unlockThreshold: BLOCK_SIZE,
    reason: "buffer full",
    locksEachPrint: false,
  },
  timed: {
    threshold: BLOCK_SIZE,
    unlockThreshold: 1,
    reason: "buffer full",
    locksEachPrint: false,
  },
  /** Until the first print, since a module that is still loading may choose the mode. */
  unset: { threshold: 1, unlockThreshold: 1, reason: "flush", locksEachPrint: true },
} as const satisfies Record<string, FlushRule>;
