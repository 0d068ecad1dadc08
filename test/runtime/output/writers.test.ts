import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { BufWriter, FdWriter, IoError, LineWriter, StringWriter } from "../../../src/index.js";
import { nodeHost } from "../../../src/runtime/host/node.js";
import { folder, readFile } from "../../support/folder.js";
import { valueOf } from "../../support/program.js";

/** A writer that logs what it is asked to do. */
function logger() {
  const log: string[] = [];
  return {
    log,
    write: (data) => {
      log.push(Buffer.from(data).toString());
    },
    flush: () => {
      log.push("flush");
    },
  };
}

/** Repeats a write until all of it is taken, as a careful caller would. */
function writeWithRetries(writer, data: string | Uint8Array) {
  for (;;) {
    try {
      return writer.write(data);
    } catch (error) {
      if (!(error instanceof IoError)) throw error;
      data = Buffer.from(data).subarray(error.bytesAccepted);
    }
  }
}

test("no byte is dropped or repeated, whatever the descriptor takes or refuses", () => {
  const answer = fc.oneof(
    { weight: 4, arbitrary: fc.integer({ min: 1, max: 7 }) },
    fc.constantFrom("EAGAIN", "EINTR", "ENOSPC"),
  );
  const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "é", "🐎"), maxLength: 60 });
  const step = fc.oneof(text, fc.uint8Array({ maxLength: 30 }), fc.constant(null));
  const layer = fc.tuple(fc.constantFrom(BufWriter, LineWriter), fc.nat(40));
  const write = vi.spyOn(nodeHost, "write");
  vi.spyOn(nodeHost, "sleep").mockReturnValue();
  onTestFinished(() => {
    vi.restoreAllMocks();
  });

  const property = fc.property(
    fc.array(layer, { maxLength: 3 }),
    fc.array(step),
    fc.infiniteStream(answer),
    (layers, steps, answers) => {
      const received: number[] = [];
      write.mockReset().mockImplementation((_, bytes, offset, length) => {
        const { value } = answers.next();
        if (typeof value === "string") throw Object.assign(new Error(value), { code: value });
        const count = Math.min(value, length);
        received.push(...bytes.subarray(offset, offset + count));
        return count;
      });
      const bottom = new FdWriter(99);
      const flushed = vi.spyOn(bottom, "flush");
      const writer = layers.reduce((inner, [Layer, size]) => new Layer(inner, size), bottom);
      const sent: number[] = [];
      for (const data of [...steps, null]) {
        flushed.mockClear();
        if (data === null) writeWithRetries({ write: () => writer.flush() }, "");
        else writeWithRetries(writer, data);
        sent.push(...Buffer.from(data ?? ""));
        expect(received).toEqual(data === null ? sent : sent.slice(0, received.length));
        expect(flushed).toHaveBeenCalledTimes(data === null ? 1 : 0);
      }
    },
  );
  fc.assert(property, { seed: 72721, numRuns: 1000 });
});

test("a LineWriter hands on finished lines, and does not flush", () => {
  const inner = logger();
  const writer = new LineWriter(inner);
  for (const text of ["a", "b\nc\nd", "e"]) writer.write(text);
  expect(inner.log).toEqual(["ab\nc\n"]);
  writer.flush();
  expect(inner.log).toEqual(["ab\nc\n", "de", "flush"]);
});

test("a BufWriter gathers small writes, and passes a large one on", () => {
  const inner = logger();
  const writer = new BufWriter(inner, 4);
  for (const text of ["ab", "c\n", "d", "123456", "e"]) writer.write(text);
  writer[Symbol.dispose]();
  expect(inner.log).toEqual(["abc\n", "d", "123456", "e", "flush"]);
});

test("a StringWriter joins a character that is split between writes", () => {
  const writer = new StringWriter();
  for (const data of ["a", Uint8Array.of(0xc3), Uint8Array.of(0xa9), "b"]) writer.write(data);
  expect(String(writer)).toBe("aéb");
});

test("an FdWriter writes to a file, and names a closed descriptor", () => {
  const file = path.join(folder(), "out");
  const writer = new FdWriter(fs.openSync(file, "w"));
  writer.write("é");
  fs.closeSync(writer.fd);
  expect(readFile(file)).toBe("é");
  expect(() => writer.write("a")).toThrow(/cannot write to file descriptor \d+: .*EBADF/);
});

test("write! returns the system error of a user's writer, and throws its bugs", () => {
  const failing = (error) => `const w = { write() { throw ${error}; }, flush() {} }`;
  const full = failing('Object.assign(new Error("full"), { code: "ENOSPC" })');
  expect(valueOf('write!(w, "a")', full)).toMatchObject({ ok: false, error: { code: "ENOSPC" } });
  expect(() => valueOf('write!(w, "a")', failing("new TypeError()"))).toThrow(TypeError);
});
