import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { graphemes, graphemeStart } from "../../../src/runtime/format/graphemes.js";
import { codePointWidth, textWidth } from "../../../src/runtime/format/width.js";
import { createEmulator } from "../../support/terminal.js";

const CLUSTERS = [
  "a",
  "é",
  "e\u0301",
  "中",
  "🐎",
  "👨‍👩‍👧",
  "🇯🇵",
  "👍🏽",
  "1️⃣",
  "❤️",
  "कि",
  "\u1112\u1161\u11ab",
];

afterEach(() => {
  vi.unstubAllGlobals();
});

test.each([
  ["", 0],
  ["plain", 5],
  ["e\u0301", 1],
  ["中文ｗ", 6],
  ["\u1112\u1161\u11ab", 2],
  ...["🐎", "👨‍👩‍👧", "🏳️‍🌈", "🇯🇵", "👍🏽", "☝🏽", "1️⃣", "❤️"].map((emoji) => [emoji, 2]),
  ["❤", 1],
  ["\udcff", 1],
  ["a\0\x07\u200b", 1],
  ["\x1b[1;38:5:196mred\x1b(B\x1b[m", 3],
  ["\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x07", 4],
])("%j takes %i columns", (text, width) => {
  expect(textWidth(text)).toBe(width);
});

test("each assigned code point is as wide as an emulator draws it", () => {
  const [older, newer] = (["code points", "graphemes"] as const).map(
    (widths) => createEmulator(80, 24, widths)._core.unicodeService,
  );
  // Both emulators have tables from Unicode 13 or earlier. These came, or changed, since.
  // prettier-ignore
  const recent = [
    [0x890, 0x891], [0x1734, 0x1734], [0x2630, 0x2637], [0x268a, 0x268f], [0x2ffc, 0x2fff],
    [0x31e4, 0x31ef], [0x4dc0, 0x4dff], [0x1171e, 0x1171e], [0x13439, 0x1343f], [0x16ff0, 0x16ff6],
    [0x187f8, 0x18dff], [0x1aff0, 0x1affe], [0x1b11f, 0x1b155], [0x1d300, 0x1d376],
    [0x1f6d8, 0x1f6df], [0x1f7f0, 0x1f7f0], [0x1f979, 0x1f979], [0x1f9cc, 0x1f9cc], [0x1fa75, 0x1faf8],
  ];
  // These old Hangul vowels and consonants join a syllable, which the emulators do not know.
  const skipped = [...recent, [0xd7b0, 0xd7fb]];
  const wrong = [];
  for (let codePoint = 0xa0; codePoint <= 0x10ffff; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (/[\p{Cn}\p{Cs}]/u.test(character)) continue;
    if (skipped.some(([first, last]) => codePoint >= first && codePoint <= last)) continue;
    const width = codePointWidth(codePoint);
    // A mark that an emulator does not know yet takes one column there.
    const isNewMark = width === 0 && /\p{Mn}/u.test(character) && codePoint > 0x800;
    const drawn = [older, newer].map((service) => service.getStringCellWidth(`a${character}`) - 1);
    if (!drawn.includes(width) && !isNewMark) wrong.push(codePoint.toString(16));
  }
  expect(wrong.join(" ")).toBe("");
});

test("text splits the same in windows as it does whole", () => {
  const parts = fc.constantFrom(...CLUSTERS, "\u200d", "🇯", "\u0600", "क्", "🇯🇵".repeat(70));
  const texts = fc.array(parts, { maxLength: 150, size: "max" }).map((all) => all.join(""));
  for (const text of fc.sample(texts, { seed: 22, numRuns: 20 })) {
    const whole = new Intl.Segmenter().segment(text);
    expect([...graphemes(text)]).toEqual(Array.from(whole, ({ segment }) => segment));
    for (let index = 0; index < text.length; index += 37) {
      expect(graphemeStart(text, index)).toBe(whole.containing(index).index);
    }
  }
});

test("without Intl.Segmenter, common clusters stay whole", async () => {
  vi.resetModules();
  vi.stubGlobal("Intl", {});
  const fresh = await import("../../../src/runtime/format/graphemes.js");
  expect([...fresh.graphemes(CLUSTERS.join(""))]).toEqual(CLUSTERS);
});
