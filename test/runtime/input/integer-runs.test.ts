// `read!` takes the integers of a list in runs, which must not differ from taking them one by one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { takeIntegers } from "../../../src/runtime/io/numbers.js";
import { BufferedReader } from "../../../src/runtime/io/reader.js";

/** A reader to which `text` arrives `size` bytes at a time. */
function readerOf(text, size) {
  const input = Buffer.from(text);
  let at = 0;
  return new BufferedReader((bytes, offset, length) => {
    const chunk = input.subarray(at, at + Math.min(size, length));
    bytes.set(chunk, offset);
    at += chunk.length;
    return chunk.length;
  });
}

test("a run of integers leaves the reader where single reads would", () => {
  const piece = fc.constantFrom("1", "23", "-0", "-", "x", " ", " ", "\n", "\r\n", "\t");
  const text = fc.array(piece, { maxLength: 30, size: "max" }).map((pieces) => pieces.join(""));
  const property = fc.property(text, fc.integer({ min: 1, max: 40 }), (text, size) => {
    const [inRuns, singly] = [readerOf(`first\n${text}`, size), readerOf(`first\n${text}`, size)];
    expect(inRuns.nextLine()).toBe(singly.nextLine());
    for (let token = ""; token !== undefined;) {
      const values = [];
      expect(takeIntegers(inRuns.unbatched(), values, 0, 3, -5, 200)).toBe(values.length);
      expect(values).toEqual(values.map(() => singly.nextInteger(-5, 200)));
      const next = values.length % 2 ? "nextLine" : "nextToken";
      token = singly[next]();
      expect([inRuns[next](), inRuns.lastLine]).toEqual([token, singly.lastLine]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
