// Where the bytes of the line that was read last still are. A filter mostly prints the line that it
// has just read, and copying those bytes takes a fraction of the time of encoding the string again.

interface LastLine {
  /** The length of `text`, or -1 while no line is known. It is cheaper to compare than `text`. */
  length: number;
  /** All ASCII. */
  text: string;
  /** Holds `text` from `start` on. Whoever overwrites it first sets `length` to -1. */
  view: DataView | undefined;
  start: number;
}

export const lastLine: LastLine = { length: -1, text: "", view: undefined, start: 0 };

/** The bytes that are copied at a time, and so the shortest line that can be. */
export const COPY_STEP = 8;

/** Copies the line to `at`. Eight bytes of ASCII are never a NaN, which an engine may rewrite. */
export function putLastLine(target: DataView, at: number): number {
  const { length, view, start } = lastLine;
  const last = length - COPY_STEP;
  for (let index = 0; index < last; index += COPY_STEP)
    target.setFloat64(at + index, view!.getFloat64(start + index, true), true);
  target.setFloat64(at + last, view!.getFloat64(start + last, true), true);
  return at + length;
}
