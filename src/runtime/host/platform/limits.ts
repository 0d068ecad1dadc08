// The kernel's limits, which Node does not expose. macOS and the BSDs have them in <sys/syslimits.h>.

type ByPlatform = Partial<Record<NodeJS.Platform, number>>;

/** The least that POSIX allows, which is also what the BSDs have. */
const POSIX_PIPE_BUF = 512;
const POSIX_MAX_CANON = 255;
const LF = 10;
const CR = 13;

/** Windows states no limit, so it gets that of Linux. macOS has the least. */
const PIPE_BUFS: ByPlatform = { linux: 4096, android: 4096, win32: 4096 };
const MAX_CANONS: ByPlatform = { linux: 4096, android: 4096, darwin: 1024 };

/** The largest write that a pipe takes atomically: in one piece, or not at all. */
export const PIPE_BUF: number = PIPE_BUFS[process.platform] ?? POSIX_PIPE_BUF;

/**
 * Whether a terminal has dropped a part of `bytes`, which were typed outside raw mode. Linux keeps
 * the newline of a line that is too long. macOS and the BSDs drop all past their limit, the newline
 * too (`ttyinput` in XNU's bsd/kern/tty.c), so there a whole line is never a cut one.
 */
export function wasCut(bytes: Uint8Array): boolean {
  const { platform } = process;
  const limit = MAX_CANONS[platform] ?? POSIX_MAX_CANON;
  const endsLine = bytes.at(-1) === LF;
  if (platform === "linux" || platform === "android") return endsLine && bytes.length === limit;
  return bytes.length >= limit && !bytes.includes(LF) && !bytes.includes(CR);
}
