/** Whether `SharedArrayBuffer` exists. It does not while Node builds a start-up snapshot. */
export function hasSharedMemory(): boolean {
  return typeof SharedArrayBuffer === "function";
}

/** Blocks this thread, by waiting on a cell that nothing ever changes. */
export function sleep(milliseconds: number): void {
  if (hasSharedMemory())
    Atomics.wait(
      new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
      0,
      0,
      milliseconds,
    );
}

/** Whether the process is exiting. True from just before the first `exit` listener runs. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
