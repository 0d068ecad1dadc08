/* eslint-disable no-control-regex */
import type { StringDecoder } from "node:string_decoder";

/** Text to insert, or one control character or escape sequence. */
export type Key = { text: string } | { control: string };

/** Stands in a line for bytes that are not UTF-8. No valid input decodes to it. */
export const NOT_UTF8 = "\udcff";

const TEXT = /[^\0-\x1f\x7f-\x9f]+/y;
/** CSI, with the forms of rxvt and the Linux console; SS3; a terminal's reply; an Alt key that edits. */
const SEQUENCE =
  /\x1b(?:\[(?:\d+\$|\[[A-E]|[0-?]*[ -/]*[@-Z\\-~])|O\d*[@-~]|[\]P][^\x07\x1b\r\n]*(?:\x07|\x1b\\)|[bfdy\x7f\b])/y;
const UNFINISHED = /\x1b(?:\[\[?[0-?]{0,32}|O\d?)?$/;
/** What is left of a sequence that another key cut short. */
const BROKEN = /\x1b\[[0-?]*/y;
/** A key that comes this long after Escape is not part of it, unless it is a `[`. */
const ESCAPE_MS = 500;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Turns bytes into keys however they were split, and keeps those that are not wanted yet. */
export class Keys {
  private readonly decoder: StringDecoder;
  private chunks: string[] = [];
  /** The next key is at `chunks[index][at]`. */
  private index: number = 0;
  private at: number = 0;
  private unfinished: string = "";
  private receivedAt: number = 0;
  private afterReturn: boolean = false;

  constructor() {
    this.decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)("utf8");
  }

  get isEmpty(): boolean {
    return this.index === this.chunks.length;
  }

  get holdsLine(): boolean {
    const lineEnd = /[\r\n]/g;
    for (let index = this.index; index < this.chunks.length; index++) {
      lineEnd.lastIndex = index === this.index ? this.at : 0;
      if (lineEnd.test(this.chunks[index]!)) return true;
    }
    return false;
  }

  push(bytes: Buffer): void {
    let text = this.decoder.write(bytes);
    if (!bytes.includes("\ufffd")) text = text.replaceAll("\ufffd", NOT_UTF8);
    const isLate = Date.now() - this.receivedAt > ESCAPE_MS && !text.startsWith("[");
    text = (isLate && this.unfinished === "\x1b" ? "" : this.unfinished) + text;
    this.receivedAt = Date.now();
    this.unfinished = UNFINISHED.exec(text.slice(-40))?.[0] ?? "";
    text = text.slice(0, text.length - this.unfinished.length);
    // A pasted CRLF is one line end.
    const endsInReturn = text.endsWith("\r");
    if (this.afterReturn && text.startsWith("\n")) text = text.slice(1);
    this.afterReturn = endsInReturn;
    if (text) this.chunks.push(text.replaceAll("\r\n", "\r"));
  }

  /** Call when the terminal goes back to turning Enter into LF. */
  endBurst(): void {
    this.afterReturn = false;
  }

  next(): Key | undefined {
    const chunk = this.chunks[this.index];
    if (chunk === undefined) return undefined;
    const text = matchAt(TEXT, chunk, this.at);
    const source =
      text ??
      matchAt(SEQUENCE, chunk, this.at) ??
      matchAt(BROKEN, chunk, this.at) ??
      chunk[this.at]!;
    this.at += source.length;
    if (this.at === chunk.length) [this.index, this.at] = [this.index + 1, 0];
    if (this.isEmpty) [this.chunks, this.index] = [[], 0];
    return text ? { text } : { control: source };
  }
}
