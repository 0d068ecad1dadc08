import { expect, test } from "vitest";
import { run, success } from "../../support/process.js";
import { compile, program } from "../../support/program.js";

const ROWS = 'for (let n = 0; n < 3000; n++) println!("{n:>5} {:.1}", n / 2);';
const expected = Array.from(
  { length: 3000 },
  (_, n) => `${`${n}`.padStart(5)} ${(n / 2).toFixed(1)}\n`,
);

test("a format becomes hot on this host", async () => {
  expect(await run(program(ROWS))).toEqual(success(expected.join("")));
});

test.skipIf(process.env.TEST_HOST)(
  "a format stays cold, in silence, where code cannot be generated",
  async () => {
    const env = { NODE_OPTIONS: "--disallow-code-generation-from-strings" };
    expect(await run(program(ROWS), { env })).toEqual(success(expected.join("")));
  },
);

test("a circular import can call a macro before its module has run", async () => {
  const main =
    'import "./other.mjs"; export function show(n: number) { println!("{n:03}"); } show(2);';
  const other = compile('import { show } from "./main.mjs"; show(1);');
  expect(await run(program(main, { "other.mjs": other }))).toEqual(success("001\n002\n"));
});
