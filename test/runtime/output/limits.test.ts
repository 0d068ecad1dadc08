import { afterEach, expect, test, vi } from "vitest";

const REAL_PLATFORM = process.platform;

afterEach(() => Object.defineProperty(process, "platform", { value: REAL_PLATFORM }));

test.each([
  ["linux", 4096, 4096],
  ["darwin", 512, 1024],
  ["freebsd", 512, 255],
  ["openbsd", 512, 255],
])("%s writes %i bytes in one piece, and keeps a line of %i", async (platform, piece, line) => {
  Object.defineProperty(process, "platform", { value: platform });
  vi.resetModules();
  const { wasCut } = await import("../../../src/runtime/host/platform/limits.js");
  const { atomicWriteLength } = await import("../../../src/runtime/host/output/pipe.js");
  expect(atomicWriteLength(Buffer.from("abc\n".repeat(2000)))).toBe(piece);
  // Linux keeps the newline of a line that it cuts, and the others drop it.
  const typed = (length, end) => Buffer.from(end.padStart(length, "a"));
  expect(wasCut(typed(line, platform === "linux" ? "\n" : ""))).toBe(true);
  expect(wasCut(typed(platform === "linux" ? line - 1 : line, "\n"))).toBe(false);
});
