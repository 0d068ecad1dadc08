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
  const { MAX_CANON } = await import("../../../src/runtime/host/platform/limits.js");
  const { atomicWriteLength } = await import("../../../src/runtime/host/output/pipe.js");
  expect([atomicWriteLength(Buffer.from("abc\n".repeat(2000))), MAX_CANON]).toEqual([piece, line]);
});
