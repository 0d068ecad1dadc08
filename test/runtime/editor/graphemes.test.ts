import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rowsOf } from "../../../src/runtime/editor/layout.js";
import { Display } from "../../../src/runtime/editor/display.js";
import { Editor } from "../../../src/runtime/editor/editor.js";
import { program } from "../../support/program.js";
import { atTerminal, createEmulator, KEYS, textOf, WIDTHS } from "../../support/terminal.js";

const { left, right, home, end, backspace } = KEYS;
const FAMILY = "👨‍👩‍👧";

function press(editor, ...keys) {
  for (const key of keys) editor.press(/^\p{Cc}/u.test(key) ? { control: key } : { text: key });
}

/** The line after `keys`, with `|` typed at the cursor. */
function edited(keys, words = []) {
  const screen = { write() {}, size: () => ({ columns: 80, rows: 24 }) };
  const editor = new Editor(new Display(screen, "> ", false), {
    history: [],
    words,
    hidden: false,
  });
  press(editor, ...keys, "|");
  return editor.line;
}

/** An editor that draws in an emulator, on which `before` stands already. */
function onScreen(options) {
  const { widths, columns = 20, rows = 24, prompt = "> ", before = prompt } = options;
  const emulator = createEmulator(columns, rows, widths);
  const written = [];
  const write = (text) => {
    written.push(text);
    return emulator._core.writeSync(text);
  };
  emulator.options.logLevel = "off";
  emulator._core.writeSync(before);
  const screen = { write, size: () => ({ columns, rows }) };
  const display = new Display(screen, prompt, options.isHidden, options.isUncertain);
  const editor = new Editor(display, { history: [], words: [], hidden: false });
  const { active } = emulator.buffer;
  return {
    display,
    editor,
    written,
    write,
    text: () => textOf(emulator),
    type: (...keys) =>
      keys.forEach((key) => {
        press(editor, key);
        return editor.draw();
      }),
    /** What stands in the cursor's row from the cursor on. */
    afterCursor: () =>
      active.getLine(active.baseY + active.cursorY).translateToString(true, active.cursorX),
  };
}

describe("keys", () => {
  test.each(["e\u0301", "🇯🇵", FAMILY, "👍🏽", "1️⃣", "❤️", "कि", "\u1112\u1161\u11ab"])(
    "take %s as one character",
    (one) => {
      expect(edited([`a${one}${one}`, backspace])).toBe(`a${one}|`);
      expect(edited([`a${one}${one}`, left])).toBe(`a${one}|${one}`);
      expect(edited([`${one}${one}a`, home, right, KEYS.delete])).toBe(`${one}|a`);
    },
  );

  test.each([
    [["один два", home, "\x1bd"], "|два"],
    [["один два ", "\x1b\x7f"], "один |"],
    [["cafe\u0301s año", "\x1bb", "\x1bb", "\x1bf"], "cafe\u0301s |año"],
    [["नमस्ते दुनिया", "\x1b\b"], "नमस्ते |"],
    [["你好世界", "\x1bb"], "你好|世界"],
    [["你好世界", home, "\x1b[3;5~"], "|世界"],
    [["你好\u3000世界", "\x17"], "你好\u3000|"],
    [[`a ${FAMILY}`, "\x1bb"], `a |${FAMILY}`],
    [["src/a.ts", "\x1bb", "\x1bb"], "src/a|.ts"],
    [["a b", "\x1bOd"], "a |b"],
    [["a b", home, "\x1bO5C"], "a |b"],
    [["a b c", home, "\x1b[3^", "\x1b[3;3~"], "|c"],
    [["a b", home, "\x1b[3;6~"], "|"],
    [["ab", "\x1b[1;2D", "\x1b[d"], "|ab"],
    ...["[H", "OH", "[1~", "[7~"].map((key) => [["a", `\x1b${key}`], "|a"]),
    ...["[F", "OF", "[4~", "[8~"].map((key) => [["a", home, `\x1b${key}`], "a|"]),
    [["one", "\x15", "two", "\x15", "\x19", "\x1by"], "one|"],
    [["one", "\x15", "two", "\x1by"], "two|"],
    [["one", " two", "\x17", "\x1f"], "one two|"],
    [["one", " two", "\x17", "\x1f", "\x1f"], "|"],
    [["one two", "\x17", "\x1f", "\x1e"], "one |"],
    [["one two", "\x17", "\x1f", "!", "\x1e"], "one two!|"],
    [["🇯🇵", home, "🇩", "🇪"], "🇩🇪|🇯🇵"],
  ])("%j make %j", (keys, line) => {
    expect(edited(keys)).toBe(line);
  });

  test("Tab completes no half of a character", () => {
    expect(edited(["g", "\t"], ["go🇯🇵", "go🇯🇲"])).toBe("go|");
  });

  test("a long paste is segmented in short windows, a few times over", () => {
    const segment = vi.spyOn(Intl.Segmenter.prototype, "segment");
    onTestFinished(() => segment.mockRestore());
    const editor = new Editor(
      new Display({ write() {}, size: () => ({ columns: 80, rows: 24 }) }, "> ", false),
      { history: [], words: ["a"], hidden: false },
    );
    for (let count = 0; count < 5000; count++) press(editor, `${FAMILY}e\u0301🇯🇵`, "\t");
    press(editor, backspace, backspace);
    editor.draw();
    const lengths = segment.mock.calls.map(([text]) => text.length);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(256);
    expect(lengths.reduce((a, b) => a + b)).toBeLessThan(3 * editor.line.length);
  });
});

describe.each(WIDTHS)("a terminal that measures %s", (widths) => {
  test.each([
    [FAMILY, `${home}x`, `x${FAMILY}`],
    ["a🇯🇵", backspace, "a"],
    ["один два", `${home}\x1bd`, "два"],
  ])("shows %s, after %j, as %s", async (typed, keys, line) => {
    const terminal = atTerminal(program('println!("={}=", input!("Name: "));'), { widths });
    await terminal.answer("Name: ", typed);
    await terminal.answer(typed, `${keys}\r`);
    expect((await terminal.done).screen).toBe(`Name: ${line}\n=${line}=\n`);
  });

  test.each([
    { prompt: "", before: "Name: " },
    { prompt: "Name: ", before: "Name: ", isUncertain: true },
    { prompt: "Name: ", before: "", isUncertain: true },
    { prompt: "\x1b[KName: ", before: "Name: " },
  ])("keeps what stands before the answer: %j", (options) => {
    const { type, text, afterCursor } = onScreen({ widths, columns: 40, ...options });
    type("ab", left, FAMILY, "\t", backspace, home, "x");
    expect([text(), afterCursor()]).toEqual([`${options.before}xa${FAMILY}b`, `a${FAMILY}b`]);
  });

  const text = fc.constantFrom("a", "b c", "中", "e\u0301", FAMILY, "🇯🇵", "👍🏽", "❤️", "0123456789");
  const edit = fc.constantFrom(
    left,
    left,
    right,
    home,
    end,
    backspace,
    KEYS.delete,
    ..."\x0b\x15\x17\x19\x1f",
    "\x1bb",
  );
  const samples = fc.sample(fc.array(fc.oneof(text, edit), { maxLength: 40, size: "max" }), {
    seed: 22,
    numRuns: 100,
  });
  // A row can end early, and an emulator fills the gap with spaces.
  const squeezed = (shown) => shown.replace(/\s/g, "");

  test.each([
    { prompt: "> " },
    { prompt: `${FAMILY}: ` },
    { prompt: "a prompt that wraps: " },
    { prompt: "fills one row: " },
    { prompt: "", before: "" },
    { prompt: "> ", before: "", isUncertain: true },
    { prompt: "> ", isUncertain: true },
  ])("shows the answer and the cursor after every random key: %j", (options) => {
    for (const keys of samples) {
      const before = `${"\r\n".repeat(30)}kept\r\n${options.before ?? options.prompt}`;
      const terminal = onScreen({ widths, columns: 15, ...options, before });
      const { editor, display } = terminal;
      const prompts = [options.prompt, options.before ?? options.prompt];
      const expected = () => prompts.map((prompt) => squeezed(`kept${prompt}${editor.line}`));
      for (const key of keys) {
        terminal.type(key);
        expect(expected(), JSON.stringify(keys)).toContain(squeezed(terminal.text()));
        const rest = squeezed(editor.line.slice(editor.cursor));
        const shown = squeezed(terminal.afterCursor());
        expect(rest.slice(0, shown.length), JSON.stringify(keys)).toBe(shown);
        if (editor.line[editor.cursor]?.trim()) expect(shown).not.toBe("");
      }
      display.finish(editor.line);
      expect(expected()).toContain(squeezed(terminal.text()));
      expect(terminal.text().trimStart().split("\n")).toHaveLength(3);
    }
  });

  test("edits both ends of an answer that is taller than the screen", () => {
    const { type, text, afterCursor } = onScreen({ widths, rows: 4 });
    type(`${FAMILY}abc`.repeat(30), home, "x");
    expect(afterCursor()).toMatch(new RegExp(`^${FAMILY}abc`));
    expect(text()).toContain(`> x${FAMILY}abc`);
    type(end, "z", left, left);
    expect(afterCursor()).toBe("cz");
  });

  test.each([
    [{}, ["short"], 1],
    [{}, ["m".repeat(18)], 1],
    [{}, ["m".repeat(50), home], 3],
    [{}, [FAMILY.repeat(5), left], 3],
    [{ prompt: "p".repeat(30), isHidden: true }, ["m".repeat(50)], 2],
  ])("erases %j with %j, and draws it again", (options, keys, rows) => {
    const before = `kept\r\n${options.prompt ?? "> "}`;
    const { type, text, display, editor } = onScreen({ widths, before, ...options });
    type(...keys);
    const shown = text();
    expect([display.erase(), text()]).toEqual([rows, "kept\n"]);
    display.redrawPrompt();
    editor.draw();
    expect(text()).toBe(shown);
  });
});

test("an uncertain prompt is written once, just before the answer could wrap", () => {
  const { type, written } = onScreen({ columns: 10, isUncertain: true });
  type(..."123456789");
  expect(written.join("")).toBe("1234567\r\x1b[J> 123456789");
});

test("rowsOf counts columns, and not colour codes", () => {
  const lines = ["", "\x1b[1mabcd\x1b[0m", "abcde", "a中文中文"];
  expect(lines.map((line) => rowsOf(line, 4))).toEqual([1, 1, 2, 3]);
});
