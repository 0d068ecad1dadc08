import type { Size } from "../../../../src/runtime/editor/display.js";
import type { Device } from "../../../../src/runtime/host/terminal/device.js";
import type { FromProgram, Launch, ToProgram } from "../../shared/messages.js";
import { MOST_BYTES, Queue } from "../../shared/queue.js";
import { SharedSize } from "../../shared/size.js";

/** The program's end of the page's terminal. It is always in raw mode: the page echoes nothing. */
export class PageDevice implements Pick<Device, keyof Device> {
  readonly isRaw: boolean = true;
  readonly isEchoOff: boolean = false;
  private readonly input: Queue<ToProgram>;
  private readonly output: Queue<FromProgram>;
  private readonly sharedSize: SharedSize;

  constructor(memory: Launch["memory"]) {
    this.input = new Queue(memory.input);
    this.output = new Queue(memory.output);
    this.sharedSize = new SharedSize(memory.size);
  }

  setRaw(): void {
    // There is no other mode.
  }

  readSettings(): void {
    // They never change.
  }

  size(): Size {
    return this.sharedSize.get();
  }

  read(): Buffer {
    return Buffer.from(this.input.take(true)!.bytes);
  }

  poll(): Buffer | undefined {
    const keys = this.input.take();
    return keys && Buffer.from(keys.bytes);
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += MOST_BYTES)
      this.tell({ type: "output" }, bytes.subarray(at, at + MOST_BYTES));
  }

  /** Waits while the page is behind, as a write to a slow terminal does. */
  tell(message: FromProgram, bytes?: Uint8Array): void {
    this.output.put(message, bytes, true);
  }
}
