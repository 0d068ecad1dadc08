import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { project } from "../../support/folder.js";
import { MODES } from "../../support/modes.js";
import { run, success } from "../../support/process.js";
import { compile, program } from "../../support/program.js";

const LIBRARY = `
  export { IoError, stdout } from "printbang";
  export const say = (text) => print!("{text}");`;

const bundled = buildSync({
  stdin: { contents: compile(LIBRARY), resolveDir: project() },
  bundle: true,
  platform: "node",
  format: "esm",
  write: false,
}).outputFiles[0].text;

test.each(MODES)("ESM, CommonJS and bundled copies share one state in %s mode", async (mode) => {
  const command = program(
    `import { capture, IoError, stdout } from "printbang";
     import common from "./common.cjs";
     import * as bundled from "./bundled.mjs";
     print!("1"); common.say(2); bundled.say(3);
     const out = bundled.stdout.lock();
     out.write("4"); print!("5"); common.say(6);
     out.unlock();
     print!("{} ", capture(() => bundled.say(7)).stdout);
     common.stdout.setBuffering("line");
     const error = new bundled.IoError("", "EIO");
     print!("{} {} {}", stdout.buffering, error instanceof IoError, stdout === bundled.stdout);`,
    { "common.cjs": compile(LIBRARY, "common.cts"), "bundled.mjs": bundled },
  );
  const result = await run(command, { env: { PRINTBANG_BUFFERING: mode } });
  expect(result).toEqual(success("1234567 line true false"));
});
