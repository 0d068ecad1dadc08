import type { Host } from "../../stdio/host.js";
import { writeSync } from "../platform/builtins.js";
import { deno, writeOnDeno } from "../platform/deno.js";
import { writeOnWindows } from "../windows/output.js";
import { isNodeOnWindows } from "../windows/detect.js";

const plainWrite: Host["write"] = (fd, bytes, offset, length) =>
  writeSync(fd, bytes, offset, length);

/** One attempt at a write, in this platform's way. */
export const writeOnce: Host["write"] = deno
  ? writeOnDeno
  : isNodeOnWindows
    ? writeOnWindows
    : plainWrite;
