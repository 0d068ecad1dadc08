import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { visible } from "../../../src/index.js";
import { display } from "../../../src/runtime/index.js";
import { ROOT } from "../../support/folder.js";
import { compile, evaluate } from "../../support/program.js";
import { createEmulator } from "../../support/terminal.js";

const [RED, RESET] = ["\x1b[31m", "\x1b[0m"];

test.each([
  ["{:<6}|", "東京", "東京  |"],
  ["{:>6}|", "e\u0301", "     e\u0301|"],
  ["{:*^6}|", "👨‍👩‍👧", "**👨‍👩‍👧**|"],
  ["{:3.3}|", "🇯🇵🇫🇷", "🇯🇵 |"],
  ["{:4.2}|", `${RED}abc${RESET}`, `${RED}ab${RESET}  |`],
  ["{:.1}|", `a${RED}\u0301b`, `a${RED}\u0301|`],
  ["{:・<6}|", "a", "a・・ |"],
  ["{} {0:?}", "東\n", '東\n "東\\n"'],
])("%s of visible(%j)", (format, text, expected) => {
  const args = `${JSON.stringify(format)}, visible(${JSON.stringify(text)})`;
  const source = `import { visible } from "printbang"; print!(${args}); eprint!(${args});`;
  expect(evaluate(source)).toMatchObject({ stdout: expected, stderr: expected });
});

test("a cell takes exactly its width in a terminal emulator, and is cut between characters", async () => {
  const link = "\x1b]8;;file:///a\x1b\\";
  const parts = ["a", "東", "한", "Ａ", "o\u0308", "👨‍👩‍👧", "🇯🇵", "👍🏽", "❤️", RED, RESET, link];
  const cases = fc.tuple(fc.array(fc.constantFrom(...parts), { maxLength: 8 }), fc.nat(12));
  const emulator = createEmulator(80, 5, "graphemes");
  for (const [chosen, width] of fc.sample(cases, { seed: 24, numRuns: 300 })) {
    const cell = display(visible(chosen.join("")), { width, precision: width });
    await new Promise<void>((resolve) => emulator.write(`\r\n${cell}`, resolve));
    expect(emulator.buffer.active.cursorX, JSON.stringify(cell)).toBe(width);
    const cuts = Array.from({ length: chosen.length + 1 }, (_, end) =>
      chosen.filter((part, index) => index < end || part.startsWith("\x1b")).join(""),
    );
    expect(cuts).toContain(cell.trimEnd());
  }
});

test("only a program that imports it carries the width tables", () => {
  const carries = (source) =>
    buildSync({
      stdin: { contents: compile(source), resolveDir: ROOT },
      alias: { "printbang/core": "./src/runtime/core.ts" },
      absWorkingDir: ROOT,
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text.includes("Emoji_Presentation");
  expect(carries('export const f = (x) => format!("{:<6}", x);')).toBe(false);
  expect(
    carries(
      'import { visible } from "printbang"; export const f = (x) => format!("{:<6}", visible(x));',
    ),
  ).toBe(true);
});
