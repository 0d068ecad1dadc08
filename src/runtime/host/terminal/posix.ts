import type { Host } from "../../stdio/host.js";
import { threads } from "../platform/builtins.js";
import { CookedLines } from "./cooked-lines.js";
import { Device } from "./device.js";
import type { OpenTerminal } from "./line-source.js";
import { RawLines } from "./raw-lines.js";

/** Opens stdin's terminal, or else the controlling one, and decides who edits its lines. */
export function openPosixTerminal(isStdin: boolean, host: Host): OpenTerminal | undefined {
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
