// Holds a reader to a simple model of it, for any mix of reads, any encoding and any chunking.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BufferedReader } from "../../../src/runtime/io/reader.js";
import { ReaderHandle } from "../../../src/runtime/stdio/input/reader-handle.js";

/** Each has one byte length for all the characters of its text, so that a count of bytes cuts none. */
const ENCODINGS = [
  { label: "utf-8", letter: "b", size: 1, encode: (text) => Buffer.from(text) },
  { label: "latin1", letter: "é", size: 1, encode: (text) => Buffer.from(text, "latin1") },
  { label: "utf-16le", letter: "ਊ", size: 2, encode: (text) => Buffer.from(text, "utf16le") },
  {
    label: "utf-16be",
    letter: "Ċ",
    size: 2,
    encode: (text) => Buffer.from(text, "utf16le").swap16(),
  },
];

/** Reads a string that it has whole. Every character is either returned or skipped by a stated rule. */
class Model {
  at = 0;
  afterToken = false;
  constructor(readonly text: string) {}

  take(pattern: RegExp) {
    const [taken] = new RegExp(pattern, "y").exec(this.text.slice(this.at))!;
    this.at += taken.length;
    return taken;
  }

  get line() {
    return this.text.slice(0, this.at).split("\n").length;
  }

  beginLine() {
    if (this.afterToken) this.take(/[ \r]*\n?/);
    this.afterToken = false;
  }

  rawLine() {
    this.beginLine();
    return this.take(/[^\n]*\n?/) || undefined;
  }

  token() {
    this.take(/\s*/);
    const token = this.take(/\S*/) || undefined;
    this.afterToken ||= token !== undefined;
    return token;
  }

  characters(count: number) {
    this.afterToken = false;
    return this.take(new RegExp(`[^]{0,${count}}`));
  }

  section() {
    this.beginLine();
    this.take(/(?:[ \r]*(?:\n|$))*/);
    const { line } = this;
    const text = this.take(/(?:[ \r]*[^\s][^\n]*\n?)*/);
    this.take(/[ \r]*\n?/);
    return text ? { text, line } : undefined;
  }
}

test("any mix of lines, raw lines, bytes, tokens and sections accounts for every byte", () => {
  const units = fc.array(fc.constantFrom("a", "1", "L", " ", "\n", "\n", "\r\n", "\r"), {
    maxLength: 400,
    size: "max",
  });
  const call = fc.constantFrom("line", "line", "raw", "raw", "token", "number", "bytes", "section");
  // A long run of lines is decoded as a batch, which any other read has to put back.
  const calls = fc.array(fc.tuple(call, fc.constantFrom(1, 1, 1, 2, 20)));
  const sizes = fc.infiniteStream(fc.oneof(fc.integer({ min: 1, max: 7 }), fc.constant(999)));
  const property = fc.property(
    units,
    fc.constantFrom(...ENCODINGS),
    calls,
    sizes,
    fc.boolean(),
    (units, { label, letter, size, encode }, calls, sizes, readsAhead) => {
      // With an LF somewhere, a CR alone is no line ending.
      const text = `${units.join("")}\nz`.replaceAll("L", letter);
      let unread = encode(text);
      const reader = new BufferedReader((bytes, offset, length) => {
        const count = unread.copy(bytes, offset, 0, Math.min(length, sizes.next().value));
        unread = unread.subarray(count);
        return count;
      });
      reader.readsAhead = readsAhead;
      const handle = new ReaderHandle("test", () => reader);
      handle.setEncoding(label);
      const model = new Model(text);
      const sections: unknown[][] = [];
      const steps = {
        line: () => expect(handle.readLine()).toBe(model.rawLine()?.replace(/\r?\n$/, "")),
        raw: () => expect(handle.lines({ keepEnds: true }).next().value).toBe(model.rawLine()),
        token: () => expect(reader.nextToken()).toBe(model.token()),
        number: () =>
          expect(reader.nextInteger(0, 1e9)?.toString() ?? reader.nextToken()).toBe(model.token()),
        bytes: () =>
          expect(Buffer.from(handle.readBytes(3 * size))).toEqual(encode(model.characters(3))),
        section: () => sections.push([handle.sections().next().value, model.section()]),
      };
      for (const [name, times] of calls) for (let count = 0; count < times; count++) steps[name]();
      expect(Buffer.from(handle.bytes())).toEqual(encode(text.slice(model.at)));
      for (const [section, expected] of sections) {
        const line = section?.bufferedReader().lineForError("next");
        expect(section && { text: section.text(), line }).toEqual(expected);
      }
    },
  );
  fc.assert(property, { seed: 41, numRuns: 1500 });
});
