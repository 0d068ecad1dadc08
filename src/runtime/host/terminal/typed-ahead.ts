// Collects what was typed before a read began, which the terminal has edited and echoed itself.
import { KeyDecoder } from "../../editor/keys.js";
import { wasCut } from "../platform/limits.js";
import type { Device } from "./device.js";
import type { TerminalMode } from "./mode.js";

const CTRL_D = 4;
/** One whole line that the terminal has echoed as it stands. */
const ECHOED_LINE = /^[^\p{Cc}]*\n$/u;

export class TypedAhead {
  /** The keys that have come and that no line has used yet. */
  keys: KeyDecoder = new KeyDecoder();
  /** What the terminal has echoed of the next line. */
  echo: "nothing" | "part of a line" | "a line" | "a cut line" = "nothing";
  readonly #device: Device;
  readonly #mode: TerminalMode;
  readonly #receive: (bytes: Buffer) => void;

  /** `receive` acts on any signal key, and queues the rest in `keys`. */
  constructor(device: Device, mode: TerminalMode, receive: (bytes: Buffer) => void) {
    this.#device = device;
    this.#mode = mode;
    this.#receive = receive;
  }

  /** Queues what the terminal holds, and moves to raw mode unless that is a whole line. */
  collect(): void {
    const device = this.#device;
    if (device.isRaw || this.keys.holdsLine) return;
    device.readSettings();
    // One line only, which leaves the rest to whoever reads next. Raw mode would lose a Ctrl-D.
    const line = device.poll();
    if (line) this.#take(line.length > 0 ? line : Buffer.of(CTRL_D), "nothing");
    if (this.keys.holdsLine || line?.length === 0) return;
    this.#mode.moveTo("editing");
    // Raw mode leaves Enter a CR, so a line that ends in LF came just before it, and was echoed.
    const part = device.poll();
    if (part?.length) this.#take(part, "part of a line");
  }

  dropBlankLines(): void {
    for (;;) {
      this.keys.dropBlankLines();
      if (this.keys.holdsLine) return;
      const bytes = this.#device.isRaw ? this.#device.poll() : undefined;
      if (bytes?.length) this.#receive(bytes);
      else this.collect();
      if (!this.keys.holdsLine) return;
    }
  }

  /** `otherwise` is the echo to assume if the bytes are not one plain line. */
  #take(bytes: Buffer, otherwise: TypedAhead["echo"]): void {
    const isCut = wasCut(bytes);
    if (isCut) this.echo = "a cut line";
    else if (this.echo !== "a cut line")
      this.echo = ECHOED_LINE.test(String(bytes)) ? "a line" : otherwise;
    if (!isCut) this.#receive(bytes);
  }
}
