// The kernel's limits, which Node does not expose. macOS and the BSDs have them in <sys/syslimits.h>.

const isLinux: boolean = process.platform === "linux" || process.platform === "android";

/**
 * A pipe takes this many bytes in one piece, or not at all. 512 is the value of macOS and the BSDs,
 * and the least that POSIX allows. Windows names no limit, and keeps Linux's size.
 */
export const PIPE_BUF: number = isLinux || process.platform === "win32" ? 4096 : 512;

/**
 * The longest line, with its newline, that a terminal is sure to keep whole outside raw mode.
 * 255 is the value of the BSDs, and the least that POSIX allows; a kernel may keep more.
 */
export const MAX_CANON: number = isLinux ? 4096 : process.platform === "darwin" ? 1024 : 255;
