import { threads } from "../platform/builtins.js";
import { sleep } from "../platform/process.js";

interface Handle {
  reading?: boolean;
  readStart(): void;
  readStop(): void;
}

/** How long a cancelled read takes to end: libuv types Enter into it, for its thread to read. */
const CANCEL_MS = 20;

/**
 * Stops `process.stdin` from reading the console, and returns a function that restarts it. Its read
 * goes on in a thread while the program blocks, even just after `pause`, and would take the line.
 */
export function suspendProcessStdin(): () => void {
  if (!threads.isMainThread || !process.getBuiltinModule("node:tty").isatty(0)) return () => {};
  const { stdin } = process;
  const handle = (stdin as { _handle?: Handle })._handle;
  const wasRaw = stdin.isRaw;
  if (handle?.reading) {
    handle.readStop();
    sleep(CANCEL_MS);
  }
  // Leave raw mode, which applies to the whole console and turns off its editing and echo.
  if (wasRaw) stdin.setRawMode(false);
  return () => {
    if (wasRaw) stdin.setRawMode(true);
    if (handle?.reading) handle.readStart();
  };
}
