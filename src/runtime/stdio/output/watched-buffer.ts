import { toBytes } from "../../io/bytes.js";
import { OutputBuffer, type FlushReason } from "../../io/output-buffer.js";
import { writeAll } from "../descriptor.js";
import { platform } from "../host.js";

/** The buffers that hold text. An empty one is not here, so it can be collected. */
const holding = new Set<WatchedBuffer>();
let isWatching = false;

/** Does not flush, since a writer's descriptor may be another file's by now. */
function warnOfHeldText(): void {
  let count = 0;
  for (const { length } of holding) count += length;
  if (count === 0) return;
  const text = toBytes(
    `warning: a BufWriter or LineWriter still held ${count} byte${count === 1 ? "" : "s"} at exit; flush it, or declare it with \`using\`\n`,
  );
  try {
    writeAll(2, text, text.length, "exit");
  } catch {
    // There is nowhere else to say it.
  }
}

/**
 * The buffer of a `BufWriter`. If it holds text at exit, that is said on stderr, unless its last
 * write or flush failed, which the program has been told.
 */
export class WatchedBuffer extends OutputBuffer {
  private isHolding: boolean = false;

  override write(data: string | Uint8Array | number): void {
    super.write(data);
    if (this.length > 0) this.watch();
  }

  override drain(reason: FlushReason, count?: number): void {
    this.isHolding = false;
    holding.delete(this);
    try {
      super.drain(reason, count);
    } finally {
      // A hot format fills an open buffer without calling `write`.
      this.close();
    }
    if (this.length > 0) this.watch();
  }

  private watch(): void {
    if (this.isHolding) return;
    if (!isWatching) platform.host.atExit(warnOfHeldText);
    isWatching = true;
    this.isHolding = true;
    holding.add(this);
  }
}
