import { hasListeners } from "./signals.js";

interface Handle {
  fd?: number;
  readableFlowing?: boolean | null;
  pause(): void;
  resume(): void;
}

/** What has to hold from one poll of the terminal to the next, while the event loop runs. */
export class Polling {
  /** A SIGINT came, and the program's listeners have had it. */
  wasInterrupted: boolean = false;
  private readonly onSigint = (): void => void (this.wasInterrupted = true);
  private isListening: boolean = false;
  /** `process.stdin`, if a spinner or a readline interface has it take every key. */
  private readonly rival: Handle | undefined;

  constructor() {
    // Found so, since a look at `process.stdin` would create it.
    const handles = (process as { _getActiveHandles?(): Handle[] })._getActiveHandles?.() ?? [];
    this.rival = handles.find(({ fd, readableFlowing }) => fd === 0 && readableFlowing);
    this.rival?.pause();
  }

  /** Only beside a listener of the program's: without one, SIGINT has to end the process. */
  watchSigint(): void {
    if (this.isListening || !hasListeners("SIGINT")) return;
    this.isListening = true;
    // First and once, so that a listener that counts the others does not see it.
    process.prependOnceListener("SIGINT", this.onSigint);
  }

  end(): void {
    if (this.isListening) process.off("SIGINT", this.onSigint);
    this.rival?.resume();
  }
}
