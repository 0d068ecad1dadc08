// Picks how this platform opens a terminal.
import type { Host } from "../../stdio/host.js";
import type { OpenTerminal } from "../terminal/line-source.js";
import { openPosixTerminal } from "../terminal/posix.js";
import { openWindowsConsole } from "../windows/console-input.js";
import { isNodeOnWindows, isWindows } from "../windows/detect.js";

/**
 * Opens the terminal on fd 0 if `isStdin`, and otherwise the process's own.
 * Returns undefined if it cannot be opened, as always under Bun and Deno on Windows.
 */
export function openTerminal(isStdin: boolean, host: Host): OpenTerminal | undefined {
  if (isNodeOnWindows) return openWindowsConsole(isStdin);
  return isWindows ? undefined : openPosixTerminal(isStdin, host);
}
