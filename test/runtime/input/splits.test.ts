import fc from "fast-check";
import { expect, test } from "vitest";
import { asNumber } from "../../../src/runtime/parse/scalars.js";
import { BufWriter, StringReader, StringWriter } from "../../../src/index.js";
import { ReaderHandle } from "../../../src/runtime/stdio/input/reader-handle.js";
import { BufferedReader } from "../../../src/runtime/io/reader.js";

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

/** A reader whose source gives the bytes in pieces of these sizes. */
function readerOver(bytes: Buffer, sizes: Iterator<number>) {
  let at = 0;
  return new BufferedReader((target, offset, length) => {
    const count = bytes.copy(target, offset, at, at + Math.min(length, sizes.next().value));
    at += count;
    return count;
  });
}

function all(next: () => unknown) {
  const items: unknown[] = [];
  for (let item = next(); item !== undefined; item = next()) items.push(item);
  return items;
}

const unit = fc.constantFrom("a", "1", " ", "\t", "\n", "\r\n", "\r", "é", "€", "🐎");
const text = fc.string({ unit, maxLength: 40 });
const encoding = fc.constantFrom(...ENCODINGS);
const sizes = fc.infiniteStream(fc.integer({ min: 1, max: 7 }));
const options = { seed: 23818, numRuns: 1000 };

test("any split of any encoding gives the same lines and tokens", () => {
  const property = fc.property(text, encoding, sizes, (text, encode, sizes) => {
    const [byLine, byToken] = [readerOver(encode(text), sizes), readerOver(encode(text), sizes)];
    const lines = text.split(text.includes("\n") ? /\r?\n/ : "\r");
    if (lines.at(-1) === "") lines.pop();
    expect(all(() => byLine.nextLine())).toEqual(lines);
    expect(all(() => byToken.nextToken())).toEqual(text.match(/\S+/g) ?? []);
  });
  fc.assert(property, options);
});

test("any mix of lines and tokens reads as it does from one chunk", () => {
  const calls = fc.array(fc.constantFrom("nextLine", "nextToken"));
  const property = fc.property(text, encoding, sizes, calls, (text, encode, sizes, calls) => {
    const results = (reader) => calls.map((call) => [reader[call](), reader.lastLine]);
    const whole = readerOver(Buffer.from(text), { next: () => ({ value: 1e6 }) });
    expect(results(readerOver(encode(text), sizes))).toEqual(results(whole));
  });
  fc.assert(property, options);
});

test("lines that are decoded together mix with tokens as single ones do", () => {
  const line = fc.stringMatching(/^[aé🐎]{1,5}$/u);
  const lines = fc.array(fc.tuple(line, fc.constantFrom("\n", "\r\n"), fc.nat(30)), {
    maxLength: 200,
    size: "max",
  });
  const property = fc.property(lines, fc.integer({ min: 1, max: 900 }), (lines, size) => {
    const bytes = Buffer.from(lines.map(([text, ending]) => text + ending).join(""));
    const reader = readerOver(bytes, { next: () => ({ value: size }) });
    const read = lines.map(([, , pick]) => [
      pick ? reader.nextLine() : reader.nextToken(),
      reader.lastLine,
    ]);
    expect(read).toEqual(lines.map(([text], index) => [text, index + 1]));
  });
  fc.assert(property, { ...options, numRuns: 300 });
});

test("the byte scanner for numbers agrees with the parser for text", () => {
  const token = fc.stringMatching(/^[-+]?\d{0,17}(\.\d{0,17})?[ex]?\d?$/).filter(Boolean);
  const property = fc.property(token, (token) => {
    const reader = readerOver(Buffer.from(`${token} `), { next: () => ({ value: 1e6 }) });
    expect(reader.nextDecimal() ?? asNumber.parse(reader.nextToken()!)).toEqual(
      asNumber.parse(token),
    );
  });
  fc.assert(property, { ...options, numRuns: 3000 });
});

test("a line prints as it was read, at once or after later reads of any reader", () => {
  const word = fc.oneof(
    { arbitrary: fc.stringMatching(/^[a-z ]{0,9}$/), weight: 60 },
    fc.constantFrom("é", "🐎"),
  );
  const lines = fc.array(
    fc.tuple(word, word, word).map((words) => words.join("")),
    { minLength: 100, maxLength: 200 },
  );
  const ending = fc.constantFrom("\n", "\r\n");
  const property = fc.property(
    lines,
    ending,
    fc.integer({ min: 50, max: 2000 }),
    (lines, ending, value) => {
      const open = (each) =>
        readerOver(Buffer.from(each.join(ending) + ending), { next: () => ({ value }) });
      const [reader, other] = [lines, lines.toReversed()].map(open);
      const printed = new StringWriter();
      const out = new BufWriter(printed, 500);
      let [previous, expected] = ["", ""];
      for (const [index, line] of lines.entries()) {
        const read = reader.nextLine();
        if (index % 3 === 0) other.nextLine();
        out.write(previous);
        out.write((previous = read));
        expected += (lines[index - 1] ?? "") + line;
      }
      out.flush();
      expect(String(printed)).toBe(expected);
    },
  );
  fc.assert(property, { ...options, numRuns: 100 });
});

test("lines() gives what reading a byte at a time gives, errors and line numbers too", () => {
  const piece = fc.oneof(
    {
      arbitrary: fc
        .constantFrom("a", "word ", "\n", "\n", "\n", "\r\n")
        .map((each) => Buffer.from(each)),
      weight: 40,
    },
    {
      arbitrary: fc
        .constantFrom("\r", "é", "€", "🐎", "\ufffd", "\0")
        .map((each) => Buffer.from(each)),
      weight: 4,
    },
    fc.constantFrom([0xff], [0xc3], [0xe2, 0x82]).map((bytes) => Buffer.from(bytes)),
  );
  const input = fc
    .array(piece, { maxLength: 900, size: "max" })
    .map((pieces) => Buffer.concat([Buffer.from("a header\n"), ...pieces]));
  /** Reads on after an error, and takes a token after every 50th line. */
  const transcript = (reader, linesOf) => {
    const seen: unknown[] = [];
    for (let isDone = false; !isDone;) {
      try {
        for (const line of linesOf(reader))
          if (seen.push([line, reader.lastLine]) % 50 === 0) seen.push(reader.nextToken());
        isDone = true;
      } catch (error) {
        seen.push(error.message);
      }
    }
    return seen;
  };
  function* slowLines(reader) {
    for (let line; (line = reader.nextLine()) !== undefined;) yield line;
  }
  const property = fc.property(input, fc.integer({ min: 1, max: 2000 }), (bytes, size) => {
    const [fast, slow] = [size, 1].map((value) => readerOver(bytes, { next: () => ({ value }) }));
    const fastLines = (reader) => new ReaderHandle("test", () => reader).lines();
    expect(transcript(fast, fastLines)).toEqual(transcript(slow, slowLines));
  });
  fc.assert(property, { ...options, numRuns: 300 });
});

test("lines() is a generator to its users", () => {
  const open = () => new StringReader("a\nb\nc\n");
  const [reader, error] = [open(), new Error()];
  const lines = reader.lines();
  expect([String(lines), lines[Symbol.iterator]() === lines]).toEqual(["[object Generator]", true]);
  expect([lines.next(), lines.return(), lines.next()]).toEqual([
    { value: "a", done: false },
    { value: undefined, done: true },
    { value: undefined, done: true },
  ]);
  expect([...reader.lines()]).toEqual(["b", "c"]);
  const thrown = open().lines();
  expect(() => thrown.throw(error)).toThrow(error);
  expect([...thrown]).toEqual([]);
  // The host's iterator helpers live on this prototype.
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, lines)).toBe(true);
});
