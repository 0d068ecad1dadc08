/** A Linux pipe takes this much in one piece, or not at all. */
export const PIPE_BUF = 4096;

/** How many of `bytes` to write at once, so that no line that fits in one piece is split. */
export function wholeLinesIn(bytes: Uint8Array): number {
  if (bytes.length <= PIPE_BUF) return bytes.length;
  return bytes.lastIndexOf(10, PIPE_BUF - 1) + 1 || bytes.indexOf(10) + 1 || bytes.length;
}
