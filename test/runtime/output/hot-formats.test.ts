// A hot format writes the same bytes as a cold one, which uses the functions of `format!`.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  BufWriter,
  capture,
  IoError,
  joined,
  stdout,
  StringWriter,
  visible,
} from "../../../src/index.js";
import { exactDecimal, positional, roundDecimal } from "../../../src/runtime/format/decimal.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { display, Format, tryWriteFormat } from "../../../src/runtime/index.js";
import { Channel } from "../../../src/runtime/stdio/output/channel.js";
import { ChannelGuard } from "../../../src/runtime/stdio/output/guard.js";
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
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 70 });
const text = fc.oneof(
  textOf("a", "b", "\x7f"),
  textOf("a", "a", "é", "€", "Ā", "🐎", "\ud800", "\udc00", "\0"),
);
const value = fc.oneof(
  integer,
  tie,
  fc.double(),
  fc.double({ min: -1, max: 1 }),
  text,
  fc.constantFrom(true, null, [1, 2.5], visible("東"), 0.49999999999999994),
);

const number = fc.oneof(integer, tie, fc.double());
const orList = (item) =>
  fc.oneof(
    { arbitrary: item, weight: 5 },
    fc
      .tuple(fc.array(item, { maxLength: 3 }), fc.constantFrom("", ", "))
      .map((args) => joined(...args)),
  );

/** A placeholder, with the arguments for several writes. */
const field = fc
  .record(
    {
      fill: fc.constantFrom("*", "0", "$", "é", "🐎"),
      align: fc.constantFrom("<", "^", ">"),
      sign: fc.constant(true),
      alternate: fc.constant(true),
      zero: fc.constant(true),
      width: fc.oneof(fc.nat(12), fc.nat(100), fc.constant("*")),
      precision: fc.oneof(fc.nat(14), fc.constant("*")),
      group: fc.constantFrom(undefined, undefined, ",", "_"),
      type: fc.constantFrom(undefined, undefined, undefined, "x", "X", "o", "b"),
    },
    { requiredKeys: ["type"] },
  )
  .chain(({ precision, ...rest }) => {
    const part = rest.type ? rest : { ...rest, precision };
    const counts = [part.precision, part.width].filter((count) => count === "*");
    const args = fc.tuple(
      orList(part.type ? integer : part.group ? number : value),
      ...counts.map(() => fc.nat(20)),
    );
    return fc.record({ part: fc.constant(part), rows: fc.array(args, { minLength: 20 }) });
  });
const literal = fc.oneof(
  textOf(" ", "é", "🐎", "\n", "\0"),
  fc.constantFrom('"; throw 1; "', "${throw}`", "\\", "*/", "\ud800", "-".repeat(100)),
);

test("for any format and values, across the switch and the buffer's end", () => {
  const fields = fc.array(fc.tuple(field, literal), { minLength: 1, maxLength: 4 });
  const property = fc.property(fields, fc.nat(4000), (all, capacity) => {
    const format = new Format(...all.flatMap(([{ part }, literal]) => [part, literal]));
    const rows = Array.from({ length: 20 }, (_, row) => all.flatMap(([{ rows }]) => rows[row]));
    // A text that repeats as the format becomes hot gets code of its own.
    if (capacity % 2 === 0) rows[18] = rows[19];
    const written = new StringWriter();
    const writer = new BufWriter(written, capacity);
    const coldWrite = format.write;
    format.writes = HOT_AFTER - rows.length;
    const { stdout: printed } = capture(() => {
      using out = stdout.lock();
      for (const row of [...rows, ...rows]) out.writeFormat(format, ...row);
    });
    for (const row of [...rows, ...rows]) tryWriteFormat(writer, format, ...row);
    writer.flush();
    expect(format.write).not.toBe(coldWrite);
    const cold = rows.map((row) => Buffer.from(format.toText(row)).toString()).join("");
    expect([printed, String(written)]).toEqual([cold + cold, cold + cold]);
  });
  fc.assert(property, { seed: 25, numRuns: 1200 });
});

test("everyday values need no string once the format is hot", () => {
  const format = new Format(
    { width: 8 },
    { precision: 2, group: "," },
    { type: "x" },
    { align: "<", width: 9 },
  );
  const toText = vi.spyOn(format, "toText");
  capture(() => {
    using out = stdout.lock();
    for (let n = 0; n < 2 * HOT_AFTER; n++) out.writeFormat(format, n, n / 7, n, "año");
  });
  expect(toText).toHaveBeenCalledTimes(HOT_AFTER);
});

test.each([
  ["1.5, 3", "{:1$x} needs a safe integer or a bigint, got 1.5"],
  ["1, -3", "{:1$x} needs a width or precision from 0 to 65,535, got -3"],
])("a hot format prints nothing for the unsuitable values %s", (values, message) => {
  const { stdout } = evaluate(`
    const show = (n, width) => print!("<{:1$x}>", n, width);
    for (let n = 0; n < ${2 * HOT_AFTER}; n++) show(0, 0);
    try { show(${values}); } catch (error) { print!("{}", error.message); }`);
  expect(stdout).toBe("<0>".repeat(2 * HOT_AFTER) + message);
});

test.each([
  ["alone", 1, 2],
  ["before an object in the list", joined([1]), 2],
  ["before an object in another placeholder", 1, { toString: () => "2" }],
  ["before a text that does not fit the buffer", 1, "2".repeat(100_000)],
])("a getter in a joined list is read once by a hot format: %s", (_, item, other) => {
  const get = vi.fn(() => 255);
  const items = Object.defineProperty([0, item], 0, { get });
  const format = new Format({ type: "x", zero: true, width: 2 }, " ", {});
  format.writes = HOT_AFTER - 1;
  const { stdout: printed } = capture(() => {
    using out = stdout.lock();
    for (let n = 0; n < 3; n++) out.writeFormat(format, joined(items), other);
  });
  expect(printed).toBe(`ff, 01 ${other}`.repeat(3));
  expect(get).toHaveBeenCalledTimes(3);
});

test("a joined array with an iterator of its own prints the same, cold and hot", () => {
  const { stdout } = evaluate(`
    import { joined } from "printbang";
    const items = Object.assign([1, 2], { [Symbol.iterator]: () => [2, 1].values() });
    for (let n = 0; n < ${2 * HOT_AFTER}; n++) print!("{:x};", joined(items));`);
  expect(stdout).toBe("2, 1;".repeat(2 * HOT_AFTER));
});

test("a toString runs outside the lock, so what it prints is written first and at once", () => {
  const sent: string[] = [];
  const nothing = () => {};
  const channel = new Channel({
    send: (bytes, count) => sent.push(Buffer.from(bytes.subarray(0, count)).toString()),
    ...{ canWait: nothing, onActive: nothing, lock: nothing, unlock: nothing },
  });
  const print = (value) => {
    using out = new ChannelGuard(channel);
    out.writeFormat(new Format("<", {}, ">"), value);
  };
  print({
    toString: () => {
      print(1);
      return "2";
    },
  });
  expect(sent).toEqual(["<1>", "<2>"]);
});

test("the quick way to fixed decimals agrees with the exact one", () => {
  const nearTie = fc.tuple(fc.nat(), fc.nat(10)).map(([n, places]) => (n + 0.5) / 10 ** places);
  const magnitude = fc.oneof(
    nearTie,
    fc.double({ min: 0, max: 1e13, noNaN: true }),
    fc.nat().map((n) => n / 7),
  );
  const property = fc.property(magnitude, fc.nat(11), (value, precision) => {
    const exact = exactDecimal(value);
    expect(display(value, { precision })).toBe(
      positional(roundDecimal(exact, exact.point + precision), precision),
    );
  });
  fc.assert(property, { seed: 8, numRuns: 20_000 });
});

test("a failed write to a guard is returned, and has taken no part of the text", () => {
  const send = () => {
    throw new IoError("full", "ENOSPC");
  };
  const guard = new ChannelGuard(new Channel({ send, canWait() {}, onActive() {}, lock() {} }));
  const result = tryWriteFormat(guard, new Format("é", {}, {}), 12, "x".repeat(1e6));
  expect(result).toMatchObject({ ok: false, error: { bytesAccepted: 0 } });
});

test("a guard refuses to write once it is unlocked", () => {
  const out = stdout.lock();
  out.unlock();
  expect(() => out.write("a")).toThrow("this guard was unlocked");
  expect(() => out.writeFormat(new Format({}), 1)).toThrow("this guard was unlocked");
});
