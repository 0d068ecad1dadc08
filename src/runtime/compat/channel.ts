// For release 48524dc, when it loaded first and so made the channels.
import { forwardingBuffer } from "../stdio/output/guard.js";
import type { SharedStdio } from "../stdio/shared.js";

/**
 * Adds a `buffer` to each channel that has none. Today's guards write to
 * `channel.buffer`, which release 48524dc lacks, so the stand-in forwards to `channel.write`.
 */
export function addMissingBuffers(stdio: SharedStdio): void {
  for (const channel of [stdio.stdout, stdio.stderr]) {
    channel.buffer ??= forwardingBuffer((data) => channel.write(data));
  }
}
