import vm from "node:vm";
import { buildSync } from "esbuild";
import { expect, test, vi } from "vitest";
import { project } from "../../support/folder.js";
import { run, success } from "../../support/process.js";
import { compile, program } from "../../support/program.js";

const POINT = `class Point { [customDebug]() { return "P"; } }`;
const WITH_MACRO = `
  import { customDebug, format } from "printbang";
  ${POINT}
  export const text = format!("{:?} {:>5.1} {:#x} {:e} {:1$}", [new Point()], 2, 255, 1500, "a");`;
const WITH_NONE = `import { customDebug } from "printbang/core"; ${POINT} export { Point };`;

const SCANNING =
  'import { scan, ParseError, type Int } from "printbang"; export default [scan!<Int>("{}", "1"), ParseError];';

test.each([WITH_MACRO, WITH_NONE, SCANNING])(
  "a module that only formats changes nothing, case %#",
  async (source) => {
    const command = program(
      `const state = () => JSON.stringify([
       Reflect.ownKeys(process).map(String), Reflect.ownKeys(process.stdout).map(String),
       process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
     ]);
     const before = (state(), state());
     await import("./library.mjs");
     console.log(state() === before);`,
      { "library.mjs": compile(source) },
    );
    expect(await run(command)).toEqual(success("true\n"));
  },
);

test("it bundles for a browser, to under 9 KB", () => {
  const [{ text, contents }] = buildSync({
    stdin: {
      contents: compile(`${WITH_MACRO.replace("export", "")} report(text);`),
      resolveDir: project(),
    },
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles;
  const report = vi.fn();
  vm.runInNewContext(text, { report });
  expect(report).toHaveBeenCalledWith("[P]   2.0 0xff 1.5e3 a ");
  expect(contents.length).toBeLessThan(9000);
});
