/** True from before the first `exit` listener runs. */
export function isExiting(): boolean {
  return (process as { _exiting?: boolean })._exiting === true;
}
