// Takes in a paste whole. What arrived after raw mode had ended would be echoed, or cut short.
import { LONGEST_LINE } from "../../io/input-buffer.js";
import { sleep } from "../platform/process.js";
import type { Device } from "./device.js";

export const BRACKETED_PASTE_ON = "\x1b[?2004h";
export const BRACKETED_PASTE_OFF = "\x1b[?2004l";

const SPACE = 0x20;
/** No key sends this much, so it is a paste, which is over after this long a pause. */
const PASTE_BYTES = 256;
const PASTE_PAUSE_MS = 25;
/** The same pause, for a paste that has stopped in the middle of a line. */
const MID_LINE_PAUSE_MS = 200;
/** The sleep between polls doubles up to 1 ms, so a count of quiet polls is about a time in ms. */
const FIRST_POLL_MS = 0.05;
const LONGEST_POLL_MS = 1;

function pollAfter(last: Buffer, device: Device): Buffer | undefined {
  const stopsMidLine = last.length >= PASTE_BYTES && last.at(-1)! >= SPACE;
  for (let polls = 0; polls <= (stopsMidLine ? MID_LINE_PAUSE_MS : PASTE_PAUSE_MS); polls++) {
    const bytes = device.poll();
    if (bytes?.length) return bytes;
    sleep(Math.min(FIRST_POLL_MS * 2 ** polls, LONGEST_POLL_MS));
  }
  return undefined;
}

/** Yields `first`, and then the rest of the paste if it starts one. */
export function* withRestOfPaste(first: Buffer, device: Device): Generator<Buffer> {
  const isPaste = first.length >= PASTE_BYTES || /[\r\n][^]/.test(first.toString("latin1"));
  let total = 0;
  for (let bytes: Buffer | undefined = first; bytes; bytes = pollAfter(bytes, device)) {
    yield bytes;
    total += bytes.length;
    if (!isPaste || !device.isRaw || total > LONGEST_LINE) return;
  }
}
