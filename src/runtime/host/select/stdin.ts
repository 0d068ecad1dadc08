// Picks how this platform reads fd 0 without blocking.
import { openPosixStdin, suspendStdinStream } from "../input/posix-stdin.js";
import { StdinReader, type StdinPlatform } from "../input/stdin-reader.js";
import { deno } from "../platform/deno.js";
import { isNodeOnWindows, isWindows } from "../windows/detect.js";
import { openWindowsStdin } from "../windows/pipe-input.js";

function selectPlatform(): StdinPlatform {
  if (isNodeOnWindows) return { openNonBlocking: openWindowsStdin };
  // Deno, and Bun on Windows, have no such read. Their polls fall back on a background read.
  const openNonBlocking = deno || isWindows ? () => undefined : openPosixStdin;
  return { openNonBlocking, beforePoll: suspendStdinStream };
}

export const stdinReader: StdinReader = /* @__PURE__ */ new StdinReader(
  /* @__PURE__ */ selectPlatform(),
);
