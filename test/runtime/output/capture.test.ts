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

test("with reject: false, the error comes beside the text so far", async () => {
  const error = new Error("a");
  const fail = () => {
    stdout.write("so far");
    throw error;
  };
  const failed = { stdout: "so far", stderr: "", ok: false, value: undefined, error };
  const returned = { stdout: "", stderr: "", ok: true, value: 1, error: undefined };
  expect(capture(fail, { reject: false })).toStrictEqual(failed);
  expect(await capture(async () => fail(), { reject: false })).toStrictEqual(failed);
  expect(capture(() => 1, { reject: false })).toStrictEqual(returned);
  expect(await capture(async () => 1, { reject: false })).toStrictEqual(returned);
});

test("with console: true, each capture gets its own console text in order, and all is restored", async () => {
  const command = program(`
    import { capture } from "printbang";
    const methods = () => [console.log, console.group, process.stdout.write, process.stderr.write];
    const before = methods();
    const talk = (name, delay) => async () => {
      console.group("%s:", name);
      await new Promise((resolve) => setTimeout(resolve, delay));
      print!("1");
      await new Promise((resolve) => process.stdout.write("32", "hex", resolve));
      capture(() => console.log([3]));
      console.warn(name);
      process.stderr.write(Uint8Array.of(33));
      throw name;
    };
    const options = { console: true, reject: false };
    const both = Promise.all([capture(talk("a", 1), options), capture(talk("b", 9), options)]);
    console.log("outside");
    capture(() => console.log("not asked for"));
    for (const { stdout, stderr, error } of await both) println!("{stdout:?} {stderr:?} {error}");
    print!("{}", methods().every((method, index) => method === before[index]));`);
  const line = (name) => `"${name}:\\n12  [ 3 ]\\n" "  ${name}\\n!" ${name}\n`;
  expect(await run(command)).toEqual(
    success(`outside\nnot asked for\n${line("a")}${line("b")}true`),
  );
});
