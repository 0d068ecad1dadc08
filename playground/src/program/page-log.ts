import {
  quoteBytes,
  type Caller,
  type TraceEvent,
  type TraceLog,
} from "../../../src/trace/tracer.js";
import type { Channel } from "../../../src/runtime/stdio/output/channel.js";
import { runtime } from "../../../src/runtime/stdio/state.js";
import type { Waiting } from "../shared/messages.js";
import type { BrowserHost } from "./host.js";
import type { Places } from "./places.js";

/** Sends the page each event of the trace, and what stdout's buffer holds after it. */
export class PageLog implements TraceLog {
  private readonly host: BrowserHost;
  private readonly places: Places;

  constructor(host: BrowserHost, places: Places) {
    this.host = host;
    this.places = places;
  }

  findCaller(): Caller | undefined {
    return this.places.in(new Error()).next().value;
  }

  add({ sent, ...event }: TraceEvent): void {
    // Or the page's timer could send the text between the look and the message.
    this.host.lock();
    try {
      this.host.device.tell({ type: "event", event, waiting: this.waitingAfter(sent) });
    } finally {
      this.host.unlock();
    }
  }

  /** The buffer drops what a write has sent only once that write has returned. */
  private waitingAfter(sent: Uint8Array | undefined): Waiting {
    const { bytes, length } = (runtime.state.process.stdout as Channel).buffer;
    const isFromBuffer = sent?.buffer === bytes.buffer;
    const start = isFromBuffer
      ? sent.byteOffset - bytes.byteOffset + sent.length
      : this.host.timed.sent;
    const rest = bytes.subarray(start, length);
    return { size: rest.length, quoted: quoteBytes(rest, rest.length) };
  }
}
