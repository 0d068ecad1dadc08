// A call that may repeat builds its pattern once.
import { expect, test } from "vitest";
import { project } from "../support/folder.js";
import { success, tsc } from "../support/process.js";
import { evaluate, expand } from "../support/program.js";

const IMPORT = 'import { input, scan, tryScan, type Int, type Split } from "printbang";';

test("a pattern is kept only where its call may repeat", () => {
  const call = 'scan!<[Int, Int]>("{}x{}", "1x2");';
  expect(expand(`${IMPORT} ${call}`)).not.toContain("??=");
  expect(expand(`${IMPORT} for (;;) ${call}`)).toContain("pattern0 ??= pattern(");
});

test("a local enum has the values of each run", () => {
  const { value } = evaluate(`${IMPORT}
    function level(base: number) {
      enum Level { Low = base, High = base + 1 }
      return scan!<[Level, Int]>("{} {}", "High 1")[0];
    }
    export const levels = [level(10), level(20)];`);
  expect(value.levels).toEqual([11, 21]);
});

test("a kept parser leaves the result its type, even a local one", async () => {
  const code = expand(`${IMPORT}
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    enum Side { Left, Right }
    export function read() {
      type Move = { side: Side; by: Int };
      const move = tryScan!<Move>("{side} {by}");
      const words = scan!("{} {}", "a b");
      const size = scan!<number>("{}px");
      const list = input!<Split<[Int, string?], ",">>();
      const same: Same<
        [typeof move, typeof words, typeof size, typeof list],
        [Move | undefined, string[], number, [number, string?]]
      > = true;
      return same;
    }`);
  expect(code.match(/\?\?=/g)).toHaveLength(4);
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: [] };
  const dir = project({ "main.mts": code, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(await tsc(dir)).toMatchObject(success());
});
