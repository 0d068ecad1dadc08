const MODES = ["immediate", "line", "block", "auto", "timed"] as const;

/** When the text of `print!` and `println!` reaches the descriptor. */
export type Buffering = (typeof MODES)[number];

/** Returns `mode`, or throws a `RangeError` that names `origin`, where the mode came from. */
export function checkBuffering(mode: unknown, origin: string): Buffering {
  const known = MODES.find((name) => name === mode);
  if (known) return known;
  throw new RangeError(
    `${origin}: unknown buffering mode "${String(mode)}"; the modes are ${MODES.join(", ")}`,
  );
}
