import { expect, test } from "vitest";
import { run, success } from "../../support/process.js";
import { program } from "../../support/program.js";

const START = `import { BufWriter, LineWriter, stdout } from "printbang";
  const out = new BufWriter(stdout);`;

test.each([
  ['out.write("é")', "", "2 bytes", 0],
  ['out.write("a"); process.exit(3)', "", "1 byte", 3],
  ['new LineWriter(stdout).write("a\\nbcd")', "a\n", "3 bytes", 0],
  [
    'const small = new BufWriter(stdout, 4); small.write("abc"); small.write("de")',
    "abc",
    "2 bytes",
    0,
  ],
  [
    'for (let n = 0; n <= 3000; n++) { out.flush(); write!(out, "{}", n % 10); }',
    "0123456789".repeat(300),
    "1 byte",
    0,
  ],
])("text that is held after `%s` is counted on stderr", async (source, stdout, count, status) => {
  const stderr = `warning: a BufWriter or LineWriter still held ${count} at exit; flush it, or declare it with \`using\`\n`;
  expect(await run(program(START + source))).toEqual({ stdout, stderr, status });
});

test.each([
  'out.write("a"); out.flush()',
  'out.write("a"); process.on("exit", () => out.flush())',
  'process.on("exit", () => out.flush()); out.write("a"); process.exit()',
  'process.on("exit", () => { out.write("a"); out.flush(); })',
])("nothing is said after `%s`", async (source) => {
  expect(await run(program(START + source))).toEqual(success("a"));
});

test.skipIf(process.env.TEST_HOST)("a writer that is dropped when empty is collected", async () => {
  const [node, main] = program(`${START}
    function use(text) {
      const inner = { write() {}, flush() {} };
      new LineWriter(inner).write(text);
      return new WeakRef(inner);
    }
    const writers = ["", "a\\n", "a".repeat(100_000)].map(use);
    setTimeout(() => { gc(); print!("{}", writers.filter((each) => each.deref()).length); });`);
  expect(await run([node, "--expose-gc", main])).toEqual(success("0"));
});
