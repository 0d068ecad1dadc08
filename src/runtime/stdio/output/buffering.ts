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
