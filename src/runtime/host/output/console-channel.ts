import { concat, decode, encodes, toBytes } from "../../io/bytes.js";
import type { Buffering } from "../../stdio/output/buffering.js";
import { forwardingBuffer, writeNow } from "../../stdio/output/guard.js";
import type { SharedBuffer, SharedChannel } from "../../stdio/shared.js";

/** Where a `ConsoleChannel` sends its text. */
export interface ConsoleOutlet {
  /** Takes whole lines, without the last newline. */
  log(lines: string): void;
  write(rest: string | Uint8Array): void;
}

/**
 * A standard stream under `printbang/testing`. Each print is passed on before it returns, whatever
 * the buffering mode: its finished lines in one call of `log`, and the rest in one of `write`.
 */
export class ConsoleChannel implements SharedChannel {
  readonly buffer: SharedBuffer = forwardingBuffer((data) => this.write(data));
  private readonly real: SharedChannel;
  private readonly outlet: ConsoleOutlet;
  /** The text of the current print, which may come in pieces. */
  private text: string = "";
  private isSending: boolean = false;

  constructor(real: SharedChannel, outlet: ConsoleOutlet) {
    this.real = real;
    this.outlet = outlet;
  }

  get buffering(): Buffering {
    return this.real.buffering;
  }

  setBuffering(mode: Buffering): void {
    this.real.setBuffering(mode);
  }

  lock(): void {
    // The console keeps its own order between threads.
  }

  write(data: string | Uint8Array | number): void {
    // A program's own `console.log` may print with a macro, which must not call it again.
    if (this.isSending) return writeNow(this.real, typeof data === "number" ? String(data) : data);
    if (typeof data !== "string" && typeof data !== "number") return this.writeBytes(data);
    this.text += data;
    // `writeln!` under a guard is followed by no other call.
    if (String(data).endsWith("\n")) this.flush();
  }

  writeLiteral(text: string): void {
    this.write(text);
  }

  autoFlush(): void {
    this.flush();
  }

  unlock(): void {
    this.flush();
  }

  flush(): void {
    const { text } = this;
    if (text === "") return;
    this.text = "";
    const end = text.lastIndexOf("\n") + 1;
    this.send(() => {
      if (end > 0) this.outlet.log(text.slice(0, end - 1));
      if (end < text.length) this.outlet.write(text.slice(end));
    });
  }

  /** Takes UTF-8 as text. Other bytes go to the stream as they are. */
  private writeBytes(data: Uint8Array): void {
    // A copy, because the caller may use its memory again.
    const bytes = concat([toBytes(data)]);
    const text = decode(bytes);
    if (encodes(text, bytes)) return this.write(text);
    this.flush();
    this.send(() => this.outlet.write(bytes));
  }

  private send(callOutlet: () => void): void {
    this.isSending = true;
    try {
      callOutlet();
    } finally {
      this.isSending = false;
    }
  }
}
