import fc from "fast-check";
import { expect, test } from "vitest";
import { capture, IoError, stdout } from "../../../src/index.js";
import { piece, rounded, tryWrite } from "../../../src/runtime/index.js";
import { exactDecimal, positional, roundDecimal } from "../../../src/runtime/format/decimal.js";
import { Channel } from "../../../src/runtime/stdio/output/channel.js";
import { ChannelGuard } from "../../../src/runtime/stdio/output/guard.js";

test("pieces come out as their text, however often they repeat", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "b", "\0", "\x7f", "é", "€", "🐎", "\ud800"),
    maxLength: 45,
  });
  const edge = fc.tuple(fc.nat(16), fc.nat(1)).map(([power, less]) => 10 ** power - less);
  const value = fc.oneof(
    text,
    fc.constantFrom(" ", "\n", "é", "12345678"),
    edge,
    fc.integer(),
    fc.nat(20_000),
  );
  const property = fc.property(
    fc.array(fc.tuple(value, fc.boolean()), { maxLength: 8 }),
    (steps) => {
      const { stdout: printed } = capture(() => {
        const out = stdout.lock();
        for (let round = 0; round < 1500; round++) {
          for (const [value, asLiteral] of steps) {
            if (asLiteral) out.writeLiteral(String(value));
            else out.write(piece(value));
          }
        }
        out.unlock();
      });
      const round = steps.map(([value]) => Buffer.from(String(value)).toString()).join("");
      expect(printed === round.repeat(1500)).toBe(true);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 300 });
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
    expect(String(rounded(value, precision))).toBe(
      positional(roundDecimal(exact, exact.point + precision), precision),
    );
  });
  fc.assert(property, { seed: 8, numRuns: 20_000 });
});

test("a failed write of several pieces to a guard counts all the bytes taken", () => {
  const send = () => {
    throw new IoError("full", "ENOSPC");
  };
  const guard = new ChannelGuard(new Channel({ send, canWait() {}, onActive() {}, lock() {} }));
  const result = tryWrite(guard, "é", 12, "x".repeat(1e6));
  expect(result).toMatchObject({ ok: false, error: { bytesAccepted: 4 } });
});

test("a guard refuses to write once it is unlocked", () => {
  const out = stdout.lock();
  out.unlock();
  expect(() => out.write("a")).toThrow("this guard was unlocked");
});
