import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { capture, stderr, stdin, stdout } from "../../../src/index.js";
import { run, success } from "../../support/process.js";
import { program } from "../../support/program.js";

test("gives both streams and the value, and feeds the input", () => {
  const result = capture(
    () => {
      stdout.write("out");
      stderr.write("err");
      return [...stdin.lines()];
    },
    { stdin: "a\nb" },
  );
  expect(result).toEqual({ stdout: "out", stderr: "err", value: ["a", "b"] });
});

test("an inner capture keeps its own text", () => {
  const outer = capture(() => {
    stdout.write("a");
    const inner = capture(() => stdout.write("b"));
    stdout.write("c");
    return inner.stdout;
  });
  expect(outer).toMatchObject({ stdout: "ac", value: "b" });
});

test("concurrent captures stay apart", async () => {
  const echo = async () => {
    for (const line of stdin.lines()) stdout.write(await setTimeout(1, line));
  };
  const results = await Promise.all(
    ["1\n2\n3", "a\nb\nc"].map((text) => capture(echo, { stdin: text })),
  );
  expect(results.map((result) => result.stdout)).toEqual(["123", "abc"]);
});

test("a capture ends when its function fails, and leaves the real mode alone", async () => {
  const command = program(`
    import { capture, stdout } from "printbang";
    const fail = () => { stdout.setBuffering("block"); print!("hidden"); throw new Error("a"); };
    try { capture(fail); } catch (error) { print!("{}", error.message); }
    await capture(async () => fail()).catch((error) => print!("{}", error.message));
    print!(" {}", stdout.buffering);`);
  expect(await run(command)).toEqual(success("aa immediate"));
});

test("work that outlives its capture prints to the real stream", async () => {
  const command = program(`
    import { capture } from "printbang";
    capture(() => void setTimeout(() => print!("late")));`);
  expect(await run(command)).toEqual(success("late"));
});
