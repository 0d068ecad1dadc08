import { threads } from "../platform/builtins.js";
import { sleep } from "../platform/process.js";

interface Handle {
  reading?: boolean;
  readStart(): void;
  readStop(): void;
}

/** libuv ends a read of a line by typing Enter into it, and another thread has to take that first. */
const CANCEL_MS = 20;

/**
 * Keeps `process.stdin` off the console, until the function that this gives is called. Its read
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
  // The mode is the console's, and in raw mode it would neither edit nor echo.
  if (wasRaw) stdin.setRawMode(false);
  return () => {
    if (wasRaw) stdin.setRawMode(true);
    if (handle?.reading) handle.readStart();
  };
}
