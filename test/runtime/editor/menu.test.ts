// A menu's state and drawing, with an emulator for a screen and no process.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KeyDecoder } from "../../../src/runtime/editor/keys.js";
import { asString } from "../../../src/runtime/parse/scalars.js";
import { questionFor } from "../../../src/runtime/stdio/ask/ask.js";
import { createEmulator, KEYS, textOf, WIDTHS } from "../../support/terminal.js";

const { up, down, end, backspace } = KEYS;
const DATABASES = ["postgres", "sqlite", "mysql"];
const HELP = "↑↓ move · Enter choose";
const many = (count) => Array.from({ length: count }, (_, index) => `item-${index}`);

function open(options, window = {}) {
  const { columns = 60, rows = 24, widths, hasColour = false, prompt = "Pick: " } = window;
  const question = questionFor(asString, options);
  const setting = { isAtTerminal: true, isOnScreen: true, canDraw: true, rewraps: true, hasColour };
  const { view } = question.present(prompt, setting);
  const emulator = createEmulator(columns, rows, widths);
  const written: string[] = [];
  const output = {
    write: (text) => {
      written.push(text);
      emulator.write(text);
    },
    size: () => ({ columns: emulator.cols, rows: emulator.rows }),
  };
  output.write(`before\r\n${prompt}`);
  const widget = view.open({ output, prompt, heading: "" });
  widget.draw();
  const screen = () =>
    new Promise<string>((resolve) => emulator.write("", () => resolve(textOf(emulator))));
  /** Returns the answer if the keys gave one. */
  function type(text) {
    const keys = new KeyDecoder();
    keys.push(Buffer.from(text));
    for (let key; (key = keys.next());) {
      if (widget.press(key) !== "enter") continue;
      widget.finish();
      return question.answer(widget.line, 1);
    }
    widget.draw();
    return undefined;
  }
  return { type, screen, written, emulator };
}

describe("keys", () => {
  const withDisabled = ["a", { value: "ab", disabled: true }, "abc"];

  test.each([
    [{}, "\r", undefined],
    [{}, `${down}\r`, "postgres"],
    [{}, `${up}\r`, "mysql"],
    [{}, `${end}${down}\r`, "postgres"],
    [{ default: "sqlite" }, "\r", "sqlite"],
    [{ default: "sqlite" }, `${down}\r`, "mysql"],
    [{ default: "gone" }, "\r", undefined],
    [{}, "SQL\r", "sqlite"],
    [{}, `sql${down}\r`, "mysql"],
    [{}, "3\r", "mysql"],
    [{}, "oracle\r", undefined],
    [{}, "oracle\rmysql\r", "mysql"],
    [{}, `m${backspace}\r`, undefined],
    [{ choices: ["nodejs", "node"] }, "node\r", "node"],
    [{ choices: ["2", "4", "8"] }, "2\r", "2"],
    [{ choices: ["\x1b[31mred\x1b[0m", "m"] }, "RED\r", "\x1b[31mred\x1b[0m"],
    [{ choices: [{ value: 5, label: "five" }] }, "fi\r", 5],
    [{ choices: withDisabled }, `${down}${down}\r`, "abc"],
    [{ choices: withDisabled }, "ab\r", undefined],
    [{ choices: many(50) }, `${down}\x1b[6~\r`, "item-10"],
    [{ multiple: true }, "\r", []],
    [{ multiple: true }, `${up} ${down} \r`, ["postgres", "mysql"]],
    [{ multiple: true, default: ["mysql", "postgres"] }, " \r", ["mysql"]],
    [{ multiple: true }, "my lite \r", ["sqlite", "mysql"]],
    [{ multiple: true }, "3, postgres\r", ["postgres", "mysql"]],
    [{ multiple: true }, "oracle\r", undefined],
    [{ multiple: true }, "\x01\r", DATABASES],
    [{ multiple: true }, "sql\x01\r", ["sqlite", "mysql"]],
    [{ multiple: true, default: ["mysql"] }, "\x01\x01\r", []],
    [{ multiple: true }, "*\r", DATABASES],
    [{ multiple: true, choices: ["*", "a"] }, "*\r", ["*"]],
    [{ choices: ["Oslo", "São Paulo"] }, "sao\r", "São Paulo"],
  ])("%j with %j gives %j", async (options, keys, result) => {
    expect(await open({ choices: DATABASES, ...options }).type(keys)).toEqual(result);
  });
});

test("a label that is typed or pasted in full gives what a pipe gives for it", async () => {
  const word = fc.constantFrom("Node", "node", "2", "22", "18", "é", "e", "São", "a,b", ",", "*");
  const label = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(" "));
  const labels = fc.uniqueArray(label, { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(
    labels,
    fc.nat(),
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
    async (choices, pick, multiple, isPasted, hasDefault) => {
      const options = {
        choices,
        multiple,
        default: hasDefault ? (multiple ? [choices[0]] : choices[0]) : undefined,
      };
      const line = choices[pick % choices.length];
      const { type } = open(options);
      for (const key of isPasted ? [line] : line) type(key);
      const piped = await questionFor(asString, options).answer(line, 1);
      expect(await type("\r")).toEqual(piped);
      expect(piped).toEqual(multiple ? [line] : line);
    },
  );
  await fc.assert(property, { seed: 22, numRuns: 600 });
});

describe("drawing", () => {
  test("the highlighted label shows whole, however long", async () => {
    const choices = many(40).map((name) => `${"shared-".repeat(12)}${name}`);
    const { type, screen } = open({ choices }, { columns: 50, rows: 12 });
    type(down + down + down);
    expect((await screen()).replaceAll("\n  ", "")).toContain(choices[2]);
  });

  test("shows the highlight, hints and keys, and leaves one row", async () => {
    const choices = ["a", { value: 2, label: "b", hint: "why" }, { value: "c", disabled: true }];
    const { type, screen } = open({ choices, default: 2 });
    expect(await screen()).toBe(
      `before\nPick: \n  1) a\n> 2) b  why\n  3) c (disabled)\n  ${HELP}`,
    );
    type("x");
    expect(await screen()).toBe(`before\nPick: \n  no match\nFilter: x  ${HELP}`);
    await type(`${backspace}\r`);
    expect(await screen()).toBe("before\nPick: b\n");
  });

  test.each([
    [{}, "\r", "pick one with ↑↓ first"],
    [{ multiple: true }, "my\r", "tick with Space first"],
    [{ multiple: true, default: ["postgres"] }, "my", "1 ticked"],
    [{ multiple: true, default: ["postgres"] }, "mysql", "Enter gives only: mysql"],
  ])("%j after %j says %j", async (options, keys, text) => {
    const { type, screen } = open({ choices: DATABASES, ...options });
    type(keys);
    expect(await screen()).toContain(text);
  });

  test("numbers are left out where they could be taken for names", async () => {
    expect(await open({ choices: ["2", "4"] }).screen()).toContain("\n  2\n  4\n");
  });

  test("a label keeps its colours, and no other control reaches the terminal", () => {
    const choices = [{ value: 1, label: "\x1b[31ma\x1b[2J\x07\n\x1b]0;t\x07", hint: "\x1b[H\r" }];
    const coloured = open({ choices }, { hasColour: true }).written.at(-1);
    expect(coloured).toContain("\x1b[31ma");
    for (const control of ["[2J\x07", "\x1b[2J", "\x07", "\x1b]", "\x1b[H"])
      expect(coloured).not.toContain(control);
    expect(open({ choices }).written.at(-1)).not.toContain("[31m");
  });

  test("a long list scrolls, and a key writes only the rows in view", async () => {
    const { type, screen, written } = open({ choices: many(100_000) }, { rows: 5 });
    type(end);
    expect((await screen()).split("\n").slice(-5)).toEqual([
      "Pick: ",
      "   99998) item-99997",
      "   99999) item-99998",
      "> 100000) item-99999",
      `Filter:   ${HELP} · 99998-100000/100000`,
    ]);
    expect(written.at(-1)!.length).toBeLessThan(200);
  });

  test("a resize leaves no row of the menu behind, and erases nothing above it", async () => {
    const { type, screen, emulator } = open({ choices: ["long ".repeat(20), "漢字".repeat(20)] });
    for (const columns of [21, 70, 30]) {
      await screen();
      emulator.resize(columns, 24);
      type("");
      expect(await screen()).toMatch(/^before\nPick: \n {2}1\) long.*\n {2}2\) 漢.*\n {2}↑↓.*$/);
    }
  });

  test("in any window no row wraps, the highlight shows, and only the answer remains", async () => {
    const label = fc.array(fc.constantFrom("a", "b c", "漢字", "👨‍👩‍👧", "e\u0301", "🇯🇵"), {
      minLength: 1,
      maxLength: 20,
      size: "max",
    });
    const keys = fc.array(fc.constantFrom(up, down, end, "a", "漢", backspace), { maxLength: 8 });
    const window = fc.record({
      columns: fc.integer({ min: 20, max: 50 }),
      rows: fc.integer({ min: 5, max: 15 }),
      widths: fc.constantFrom(...WIDTHS),
      prompt: fc.constantFrom("Pick: ", "Which one of all of these will it be? "),
    });
    const labels = fc.array(label, { minLength: 1, maxLength: 25 });
    const property = fc.asyncProperty(labels, keys, window, async (labels, keys, window) => {
      const { type, screen } = open({ choices: labels.map((parts) => parts.join("")) }, window);
      for (const key of [...keys, "\x15", down]) type(key);
      const [first, question, ...rows] = (await screen()).split("\n");
      expect([first, question]).toEqual(["before", window.prompt]);
      expect(rows.length).toBeLessThan(window.rows);
      expect(rows.filter((row) => row.startsWith("> "))).toHaveLength(1);
      const answer = await type("\r");
      expect(await screen()).toBe(`before\n${window.prompt}${answer}\n`);
    });
    await fc.assert(property, { seed: 26, numRuns: 150 });
  });
});
