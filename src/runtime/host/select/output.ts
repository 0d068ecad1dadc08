// Picks how this platform writes. Apart from the choices for input, so that it loads none of that.
import type { Host } from "../../stdio/host.js";
import { writeSync } from "../platform/builtins.js";
import { deno, writeOnDeno } from "../platform/deno.js";
import { writeOnWindows } from "../windows/output.js";
import { isNodeOnWindows, isWindows } from "../windows/detect.js";

const plainWrite: Host["write"] = (fd, bytes, offset, length) =>
  writeSync(fd, bytes, offset, length);

/** Makes one attempt at a write. Returns how many bytes were taken, or throws. */
export const writeOnce: Host["write"] = deno
  ? writeOnDeno
  : isNodeOnWindows
    ? writeOnWindows
    : plainWrite;

/** Whether a bare `fs.writeSync` of UTF-8 is a correct way to write to `fd`. */
export function acceptsRawBytes(fd: number, host: Host): boolean {
  // A Windows console would decode it in its own code page.
  return !deno && !(isWindows && host.isTerminal(fd));
}
