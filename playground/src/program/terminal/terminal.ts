import { NodeTerminal } from "../../../../src/runtime/host/terminal/terminal.js";
import { UnfinishedLines } from "../../../../src/runtime/host/output/unfinished-lines.js";
import type { PageDevice } from "./device.js";

/** The runtime's terminal, which also tells the page whether the program waits for keys. */
export class PageTerminal extends NodeTerminal {
  private readonly device: PageDevice;
  private isReading: boolean = false;

  constructor(host: ConstructorParameters<typeof NodeTerminal>[0], device: PageDevice) {
    super(host, new UnfinishedLines(host));
    this.device = device;
  }

  override read(bytes: Uint8Array, offset: number, length: number): number {
    this.setReading(true);
    try {
      return super.read(bytes, offset, length);
    } finally {
      this.setReading(false);
    }
  }

  override poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    this.setReading(true);
    return super.poll(bytes, offset, length);
  }

  override endRead(): void {
    super.endRead();
    this.setReading(false);
  }

  private setReading(isReading: boolean): void {
    if (isReading !== this.isReading) this.device.tell({ type: "reading", isReading });
    this.isReading = isReading;
  }
}
