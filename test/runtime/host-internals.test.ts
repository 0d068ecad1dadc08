// The runtime falls back silently if one of these undocumented members goes, so each is checked here.
import { expect, test } from "vitest";
import { run, success } from "../support/process.js";

const node = (source) => run([process.execPath, "-e", source]);

test("Buffer's utf8Write writes into any Uint8Array, and returns the count", () => {
  const bytes = new Uint8Array(4);
  expect(Buffer.prototype.utf8Write.call(bytes, "é", 1, 3)).toBe(2);
  expect([...bytes]).toEqual([0, 0xc3, 0xa9, 0]);
});

test("process._exiting turns true before the first exit listener", async () => {
  const log = "console.log(String(process._exiting))";
  expect(await node(`${log}; process.on("exit", () => ${log})`)).toEqual(success("false\ntrue\n"));
});

test("a terminal's handle has getWindowSize", async () => {
  const type = 'typeof process.binding("tty_wrap").TTY.prototype.getWindowSize';
  expect((await node(`console.log(${type})`)).stdout).toBe("function\n");
});
