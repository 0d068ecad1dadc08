// When each buffering mode flushes, as data. `Channel` applies it.
import type { FlushReason } from "../../io/output-buffer.js";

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
