import { expect, test } from "vitest";
import { folder } from "../support/folder.js";
import { printbang } from "../support/process.js";

const deep = `println!("{}", ${"[".repeat(1e5)}${"]".repeat(1e5)});`;
const sized = (bytes) => 'println!("a");//'.padEnd(bytes, "x");

test.each([
  ["macros", 'println!("{} {}", 1, 2);\n'.repeat(100_000)],
  ["statements", `println!();${"a;".repeat(1e6)}`],
  ["faults", `println!("${"} ".repeat(1e6)}");`],
])("more %s than the heap can hold are refused", async (_, source) => {
  const env = { NODE_OPTIONS: "--max-old-space-size=256" };
  const { status, stderr } = await printbang(["check", "-"], { env, input: source });
  expect([status, stderr]).toEqual([1, expect.stringContaining("more code than fits in a heap")]);
});

test.each([
  ["run", "deep.ts", "nests too deeply"],
  ["run", "large.ts", "limit of 16 MiB"],
  ["expand", "/dev/zero", "limit of 16 MiB"],
])("printbang %s %s is refused", async (command, file, message) => {
  const cwd = folder({ "deep.ts": deep, "large.ts": sized(2 ** 24 + 1) });
  const { status, stderr } = await printbang([command, file], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});
