// Reads that take a run of undecoded bytes: a count of them, or a section. They are not methods of
// `Reader`, so that only a program that makes them carries them.
import { isSpace } from "../parse/parser.js";
import { MAX_BINARY_BYTES, MAX_TEXT_BYTES, type InputBuffer } from "./input-buffer.js";
import { Reader } from "./reader.js";

/** Returns the next `count` bytes, and fewer only at the end. The buffer grows as they arrive. */
export function nextBytes(reader: Reader, count: number): Uint8Array {
  const input = reader.unbatched();
  input.fillTo(count, MAX_BINARY_BYTES, "readBytes");
  const { start } = input;
  const end = start + Math.min(count, input.size);
  if (count > 0) {
    if (end === start) input.reportEnd();
    input.hasMark ??= false;
    input.afterToken = false;
  }
  input.line += input.count(input.newline, start, end);
  input.start = end;
  return new Uint8Array(input.bytes.subarray(start, end));
}

/** Whether there is only white space between two offsets. */
function isBlank(input: InputBuffer, from: number, to: number): boolean {
  for (let at = from; at < to; at += input.decoder.unitSize)
    if (!isSpace(input.unitAt(at))) return false;
  return true;
}

/** Returns the offset after the line that starts at `offset`, and after its ending. */
function endOfLine(input: InputBuffer, offset: number): number {
  const end = input.waitForNewline(offset);
  return end < 0 ? input.size : end + input.decoder.unitSize;
}

/** Consumes up to the offset `end`, and returns a reader of the first `size` bytes. */
function takeSection(input: InputBuffer, size: number, end: number, lineCount: number): Reader {
  const unread = input.bytes.subarray(input.start, input.start + size);
  const section = new Reader(undefined, false, input.origin, {
    unread,
    line: 0,
    afterToken: false,
  });
  section.unbatched().continueFrom(input, input.decoder);
  input.start += end;
  input.line += lineCount;
  return section;
}

/**
 * Returns a reader of the next group of lines that are not blank, or `undefined` if none is left.
 * The blank line after the group is consumed too.
 */
export function nextSection(reader: Reader): Reader | undefined {
  const input = reader.unbatched();
  input.beginLine();
  let size = 0;
  let lineCount = 0;
  for (let end = endOfLine(input, 0); end > size; end = endOfLine(input, size)) {
    if (!isBlank(input, size, end)) {
      input.checkLength("section", end, MAX_TEXT_BYTES);
      size = end;
      lineCount++;
    } else if (size > 0) return takeSection(input, size, end, lineCount + 1);
    else {
      input.start += end;
      input.line++;
    }
  }
  return size > 0 ? takeSection(input, size, size, lineCount) : input.reportEnd();
}
