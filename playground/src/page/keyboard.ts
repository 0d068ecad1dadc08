import type { Terminal } from "@xterm/xterm";
import { MOST_BYTES } from "../shared/queue.js";

const CTRL_C = "\x03";

/** The keys for one run. It listens from the moment of the request, before the program starts. */
export class Keyboard {
  /** What the program has not been sent yet. */
  readonly typed: Uint8Array[] = [];
  isOpen: boolean = true;
  private readonly listener: { dispose(): void };

  constructor(terminal: Terminal, onInterrupt: () => void) {
    this.listener = terminal.onData((keys) => (keys === CTRL_C ? onInterrupt() : this.type(keys)));
  }

  type(keys: string): void {
    const bytes = new TextEncoder().encode(keys);
    for (let at = 0; at < bytes.length; at += MOST_BYTES)
      this.typed.push(bytes.subarray(at, at + MOST_BYTES));
  }

  /** Drops the keys that wait, as a terminal does, and sends Ctrl-C. */
  interrupt(): void {
    this.typed.length = 0;
    this.type(CTRL_C);
  }

  close(): void {
    this.isOpen = false;
    this.listener.dispose();
  }
}
