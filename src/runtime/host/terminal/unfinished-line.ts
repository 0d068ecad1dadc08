const CAPACITY = 4096;
/** All up to the last return to the first column, which is how a spinner starts its line again. */
// eslint-disable-next-line no-control-regex
const OVERWRITTEN = /^[^]*(?:\r|\x1b\[(?:[01]?G|\d*(?:;1)?H|\d{3,}D|\d*[EF]))/;

/** What has been written since the last newline. It sees every write, so it only copies. */
export class UnfinishedLine {
  hasChanged: boolean = false;
  private readonly bytes: Buffer = Buffer.allocUnsafeSlow(CAPACITY);
  private length: number = 0;

  add(bytes: Uint8Array, start: number, end: number): void {
    this.hasChanged = true;
    // Most writes end a line.
    if (end > start && bytes[end - 1] === 10) return this.clear();
    let from = end;
    while (from > start && end - from < CAPACITY && bytes[from - 1] !== 10) from--;
    if (from > start) this.length = 0;
    if (this.length + end - from > CAPACITY) {
      const kept = Math.min(this.length, CAPACITY / 2, CAPACITY - (end - from));
      this.bytes.copyWithin(0, this.length - kept, this.length);
      this.length = kept;
    }
    while (from < end) this.bytes[this.length++] = bytes[from++]!;
  }

  clear(): void {
    this.length = 0;
  }

  toString(): string {
    return this.bytes.toString("utf8", 0, this.length).replace(OVERWRITTEN, "");
  }
}
