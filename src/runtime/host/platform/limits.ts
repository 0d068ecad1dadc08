// The kernel's limits, which Node does not expose. macOS and the BSDs have them in <sys/syslimits.h>.

type ByPlatform = Partial<Record<NodeJS.Platform, number>>;

/** The least that POSIX allows, which is also what the BSDs have. */
const POSIX_PIPE_BUF = 512;
const POSIX_MAX_CANON = 255;

/** Windows states no limit, so it gets that of Linux. macOS has the least. */
const PIPE_BUFS: ByPlatform = { linux: 4096, android: 4096, win32: 4096 };
const MAX_CANONS: ByPlatform = { linux: 4096, android: 4096, darwin: 1024 };

/** The largest write that a pipe takes atomically: in one piece, or not at all. */
export const PIPE_BUF: number = PIPE_BUFS[process.platform] ?? POSIX_PIPE_BUF;

/** The longest line, with its newline, that a terminal is sure to keep whole outside raw mode. */
export const MAX_CANON: number = MAX_CANONS[process.platform] ?? POSIX_MAX_CANON;
