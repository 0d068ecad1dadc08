/** There is none while Node builds a start-up snapshot. */
export function hasSharedMemory(): boolean {
  return typeof SharedArrayBuffer === "function";
}

export function sleep(milliseconds: number): void {
  if (hasSharedMemory()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** True from before the first `exit` listener runs. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
