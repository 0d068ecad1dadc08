/* eslint-disable no-control-regex */

/** Text to insert, or one control character or escape sequence. */
export type Key = { text: string } | { control: string };

/** Stands in a line for bytes that are not UTF-8. No valid input decodes to it. */
export const NOT_UTF8 = "\udcff";

/** Stands in the keys for a paste that was dropped. No terminal sends it. */
export const REFUSED_PASTE = "\x1b[200;1~";

/** A terminal puts these around a paste, once it has been asked to (bracketed paste). */
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const PASTE_MARK = /(\x1b\[20[01]~)/;
/** Lines with nothing but spaces, control keys and escape sequences. Ctrl-D is not among them. */
const BLANK_LINES = /^(?:\x1b\[[0-?]*[@-~]|\x1bO[@-~]|[\s\0-\x03\x05-\x1a\x7f])*[\r\n]/;

const TEXT = /[^\0-\x1f\x7f-\x9f]+/y;
/**
 * CSI, with the forms of rxvt and the Linux console, or SS3, after a second ESC for Alt; a
 * terminal's reply; Alt with a character.
 */
const SEQUENCE =
  /\x1b(?:\x1b?(?:\[(?:\d+\$|\[[A-E]|[0-?]*[ -/]*[@-Z\\-~])|O\d*[@-~])|[\]P][^\x07\x1b\r\n]*(?:\x07|\x1b\\)|[ -Z\\-\x7f\b])/y;
/** The start of an escape sequence whose end has not arrived yet. */
const UNFINISHED = /\x1b{1,2}(?:\[\[?[0-?]{0,32}|O\d?)?$/;
/** What is left of a sequence that another key cut short. */
const BROKEN = /\x1b\[[0-?]*/y;
/** How much of the end of the text to search for `UNFINISHED`. No match is longer. */
const UNFINISHED_WINDOW = 40;
/** U+FFFD, the replacement character. */
const REPLACEMENT_UTF8 = [0xef, 0xbf, 0xbd];
export const ESCAPE = "\x1b";
const KEYPAD_ENTER = "\x1bOM";
/** An ESC that nothing has followed for this long is the Esc key, and not the start of another. */
const ESCAPE_KEY_MS = 80;
/** For this long it still stands for Alt, before a key that edits with Alt. Before `[`, it always counts. */
const ESCAPE_PREFIX_MS = 500;
const AFTER_ESCAPE_PREFIX = /^[Obfdy\x7f\b]/;

/** Whether `bytes` hold U+FFFD itself, which the decoder also returns for invalid bytes. */
function encodesReplacement(bytes: Uint8Array): boolean {
  return bytes.some((_, at) => REPLACEMENT_UTF8.every((byte, index) => bytes[at + index] === byte));
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** A queue of keys. `push` decodes bytes, however they were split, and `next` takes one key. */
export class KeyDecoder {
  /** The paste that is still arriving, while pastes are checked. */
  #paste: string | undefined = undefined;
  #checksPastes: boolean = false;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #chunks: string[] = [];
  /** The next key is at `chunks[index][at]`. */
  #index: number = 0;
  #at: number = 0;
  #unfinished: string = "";
  #receivedAt: number = 0;
  /** Whether `takeEscape` has returned the ESC in `unfinished`. */
  #isEscapeTaken: boolean = false;
  /** Whether the last bytes ended in CR, so that an LF that follows belongs to it. */
  #afterReturn: boolean = false;

  get isEmpty(): boolean {
    return this.#index === this.#chunks.length;
  }

  /** Whether the queue holds a line end. */
  get holdsLine(): boolean {
    const lineEnd = /[\r\n]/g;
    for (let index = this.#index; index < this.#chunks.length; index++) {
      lineEnd.lastIndex = index === this.#index ? this.#at : 0;
      if (lineEnd.test(this.#chunks[index]!)) return true;
    }
    return false;
  }

  push(bytes: Uint8Array): void {
    let text = this.#decoder.decode(bytes, { stream: true });
    if (text.includes("\ufffd") && !encodesReplacement(bytes))
      text = text.replaceAll("\ufffd", NOT_UTF8);
    const waited = Date.now() - this.#receivedAt;
    const mayBePrefix = !this.#isEscapeTaken && AFTER_ESCAPE_PREFIX.test(text);
    const isLate = this.#isEscapeTaken || waited > (mayBePrefix ? ESCAPE_PREFIX_MS : ESCAPE_KEY_MS);
    const isApart = isLate && this.#endsInEscape && !text.startsWith("[");
    if (isApart && !this.#isEscapeTaken) this.#chunks.push(ESCAPE);
    text = ((isApart ? "" : this.#unfinished) + text).replaceAll(KEYPAD_ENTER, "\r");
    this.#isEscapeTaken = false;
    this.#receivedAt = Date.now();
    this.#unfinished = UNFINISHED.exec(text.slice(-UNFINISHED_WINDOW))?.[0] ?? "";
    text = text.slice(0, text.length - this.#unfinished.length);
    // A pasted CRLF is one line end.
    const endsInReturn = text.endsWith("\r");
    if (this.#afterReturn && text.startsWith("\n")) text = text.slice(1);
    this.#afterReturn = endsInReturn;
    if (this.#checksPastes) text = this.#withoutLongPastes(text);
    if (text) this.#chunks.push(text.replaceAll("\r\n", "\r"));
  }

  /** While this is on, a bracketed paste of several lines becomes one `REFUSED_PASTE`. */
  checkPastes(isOn: boolean): void {
    this.#checksPastes = isOn;
    if (!isOn) this.#paste = undefined;
  }

  /**
   * Drops the blank lines that come next, unless they are in the middle of one write, as of a paste
   * or a script. There a blank line is an answer, and without it the rest would be out of step.
   */
  dropBlankLines(): void {
    const waiting = this.#chunks.slice(this.#index).join("").slice(this.#at);
    const rest = waiting.replace(BLANK_LINES, "");
    if (this.#at > 0 && rest !== "") return;
    this.#startOver(rest ? [rest] : []);
  }

  /** Forgets a trailing CR. Call on leaving raw mode, after which Enter arrives as LF. */
  endBurst(): void {
    this.#afterReturn = false;
  }

  next(): Key | undefined {
    const chunk = this.#chunks[this.#index];
    if (chunk === undefined) return undefined;
    const text = matchAt(TEXT, chunk, this.#at);
    const source =
      text ??
      matchAt(SEQUENCE, chunk, this.#at) ??
      matchAt(BROKEN, chunk, this.#at) ??
      chunk[this.#at]!;
    this.#at += source.length;
    if (this.#at === chunk.length) {
      this.#index++;
      this.#at = 0;
    }
    if (this.isEmpty) this.#startOver([]);
    return text ? { text } : { control: source };
  }

  /** Returns the Esc key, once, if nothing has followed it. Call it when a poll finds no bytes. */
  takeEscape(): Key | undefined {
    if (
      this.#isEscapeTaken ||
      !this.#endsInEscape ||
      Date.now() - this.#receivedAt <= ESCAPE_KEY_MS
    )
      return undefined;
    this.#isEscapeTaken = true;
    return { control: ESCAPE };
  }

  get #endsInEscape(): boolean {
    return this.#unfinished.endsWith(ESCAPE);
  }

  #startOver(chunks: string[]): void {
    this.#chunks = chunks;
    this.#index = 0;
    this.#at = 0;
  }

  #withoutLongPastes(text: string): string {
    let kept = "";
    for (const part of text.split(PASTE_MARK)) {
      if (part === PASTE_START) this.#paste ??= "";
      else if (this.#paste === undefined) kept += part;
      else if (part !== PASTE_END) this.#paste += part;
      else {
        const isOneLine = !/[\r\n]/.test(this.#paste.trimEnd());
        kept += isOneLine ? /^[^\r\n]*[\r\n]?/.exec(this.#paste)![0] : REFUSED_PASTE;
        this.#paste = undefined;
      }
    }
    return kept;
  }
}
