import fc from "fast-check";
import { expect, test } from "vitest";
import { BufWriter, capture, stdout, StringWriter } from "../../../src/index.js";
import { display, inRadix, padded, radix, rounded, tryWrite } from "../../../src/runtime/index.js";
import { evaluate } from "../../support/program.js";

const integer = fc.oneof(
  fc.maxSafeInteger(),
  fc.integer(),
  fc.integer({ min: -300, max: 300 }),
  fc
    .tuple(fc.constantFrom(2, 10), fc.nat(53), fc.integer({ min: -1, max: 1 }))
    .map(([base, power, step]) => Math.min(base ** power + step, 2 ** 53 - 1)),
  fc.constant(-0),
  fc.bigInt(),
);
const tie = fc
  .tuple(fc.integer(), fc.nat(8), fc.constantFrom(2, 10))
  .map(([n, places, base]) => (n + 0.5) / base ** places);
const text = fc.string({
  unit: fc.constantFrom("a", "é", "€", "🐎", "\ud800", "\udc00", "\0"),
  maxLength: 20,
});
const value = fc.oneof(
  integer,
  tie,
  fc.double(),
  fc.double({ min: -1, max: 1 }),
  text,
  fc.constantFrom(true, null, [1, 2.5]),
);
const layout = fc.tuple(
  fc.oneof(fc.nat(24), fc.nat(300)),
  fc.constantFrom("", "<", "^", ">", "0"),
  fc.constantFrom(" ", "*", "0", "$", "é", "🐎"),
  fc.boolean(),
);

function specOf([width, align, fill, sign]) {
  return { width, fill, sign, ...(align === "0" ? { zero: true } : align ? { align } : {}) };
}

/** Pairs of a field and what the general way makes of the same value and options. */
const cases = fc.oneof(
  fc
    .tuple(value, layout)
    .map(([value, how]) => [padded(value, ...how), display(value, specOf(how))]),
  fc
    .tuple(value, fc.nat(14), layout)
    .map(([value, precision, how]) => [
      rounded(value, precision, ...how),
      display(value, { ...specOf(how), precision }),
    ]),
  fc
    .tuple(integer, fc.constantFrom("x", "X", "o", "b"), fc.boolean(), layout)
    .map(([value, type, alternate, how]) => [
      inRadix(value, `${alternate ? "#" : ""}${type}`, "{}", ...how),
      radix(value, { ...specOf(how), type, alternate }),
    ]),
);
const asUtf8 = (text) => Buffer.from(text).toString();

test("a field gives the general way's text, as a string and as bytes", () => {
  const property = fc.property(fc.array(cases, { minLength: 50 }), (all) => {
    expect(all.map(([field]) => String(field))).toEqual(all.map(([, general]) => general));
    const { stdout: printed } = capture(() => {
      const out = stdout.lock();
      for (const [field] of all) tryWrite(out, field, "\n");
      out.unlock();
    });
    expect(printed).toBe(all.map(([, general]) => `${asUtf8(general)}\n`).join(""));
  });
  fc.assert(property, { seed: 15, numRuns: 600 });
});

test("it does so however often it repeats, and where it straddles a buffer's end", () => {
  const property = fc.property(fc.array(cases, { maxLength: 4 }), fc.nat(400), (all, capacity) => {
    const text = new StringWriter();
    const writer = new BufWriter(text, capacity);
    const pieces = all.flatMap(([field]) => [field, "|"]);
    for (let round = 0; round < 300; round++) tryWrite(writer, ...pieces, round);
    writer.flush();
    const line = all.map(([, general]) => `${asUtf8(general)}|`).join("");
    expect(String(text) === Array.from({ length: 300 }, (_, round) => line + round).join("")).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 15, numRuns: 500 });
});

test("a value that does not suit its placeholder prints nothing", () => {
  const source =
    'try { println!("a {:>3} {:x}", 1, 1.5); } catch (error) { print!("{}", error.message); }';
  expect(evaluate(source).stdout).toBe("{:x} needs a safe integer or a bigint, got 1.5");
});
