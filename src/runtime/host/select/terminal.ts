// Picks how this platform opens a terminal.
import type { Host } from "../../stdio/host.js";
import { threads } from "../platform/builtins.js";
import { CookedLines } from "../terminal/cooked-lines.js";
import { Device } from "../terminal/device.js";
import type { OpenTerminal } from "../terminal/line-source.js";
import { RawLines } from "../terminal/raw-lines.js";
import { openWindowsConsole } from "../windows/console-input.js";
import { isNodeOnWindows, isWindows } from "../windows/detect.js";

/** Opens stdin's terminal, or else the controlling one, and decides who edits its lines. */
function openPosixTerminal(isStdin: boolean, host: Host): OpenTerminal | undefined {
  const device = isStdin ? Device.openStdin() : Device.openControlling();
  if (!device) return undefined;
  const isDumb = host.variable("TERM") === "dumb";
  const wantsEditor = !isDumb && host.variable("PRINTBANG_LINE_EDITING") !== "false";
  // No raw mode in a worker, which can be stopped with no chance to restore the settings.
  const rawLines = threads.isMainThread
    ? new RawLines(device, { isStdin, marksPastes: !isDumb })
    : undefined;
  return {
    output: device,
    canErase: !isDumb,
    lines: rawLines && wantsEditor ? rawLines : new CookedLines(device),
    hiddenLines: rawLines,
  };
}

/**
 * Opens the terminal on fd 0 if `isStdin`, and otherwise the process's own.
 * Returns undefined if it cannot be opened, as always under Bun and Deno on Windows.
 */
export function openTerminal(isStdin: boolean, host: Host): OpenTerminal | undefined {
  if (isNodeOnWindows) return openWindowsConsole(isStdin);
  return isWindows ? undefined : openPosixTerminal(isStdin, host);
}
