// Seeded properties of `parseCsv!`: against `csvRow`, against csv-parse, and against `Intl`.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvRow, ParseError, StringReader } from "../../../src/index.js";
import { asDay, asInt, asNumber, asString, parsedCsv } from "../../../src/runtime/index.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { BufferedReader } from "../../../src/runtime/io/reader.js";
import { ReaderHandle } from "../../../src/runtime/stdio/input/reader-handle.js";

const SEEDED = { seed: 40, numRuns: 1000 };
const STRINGS = { fields: [{ parser: asString, presence: "rest" }] } as const;
const separators = fc.constantFrom(",", ";", "\t", "|");
const cellText = fc.string({
  unit: fc.constantFrom(...'ab,;|\t "\r\n=-1é😀\ufeff'),
  maxLength: 6,
});
const hasText = (row: string[]) => row.some((cell) => cell !== "");
const chunkSizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });

/** A reader whose reads end after each of `sizes` bytes in turn. */
function inChunks(text: string, sizes: number[]) {
  let unread = Buffer.from(text);
  let turn = 0;
  const reader = new BufferedReader((bytes, offset, length) => {
    const chunk = unread.subarray(0, Math.min(length, sizes[turn++ % sizes.length]));
    bytes.set(chunk, offset);
    unread = unread.subarray(chunk.length);
    return chunk.length;
  });
  return new ReaderHandle("chunks", () => reader);
}

test("any row with some text in it survives csvRow and parseCsv!", () => {
  const tables = fc.array(fc.array(cellText).filter(hasText), { maxLength: 30, size: "max" });
  const endings = fc.constantFrom("\n", "\r\n", "\r");
  fc.assert(
    fc.property(tables, separators, endings, (rows, separator, ending) => {
      const text = rows.map((row) => csvRow(row, { separator, formulas: true })).join(ending);
      expect([...parsedCsv(STRINGS, new StringReader(text), { separator })]).toEqual(rows);
    }),
    SEEDED,
  );
});

test("any number survives csvRow and parseCsv!", () => {
  const thousandths = fc.integer({ min: -2e6, max: 2e6 }).map((count) => count / 1000);
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(fc.oneof(thousandths, doubles), separators, (value, separator) => {
      const file = new StringReader(csvRow([value], { separator }));
      const shape = { fields: [{ parser: asNumber }] };
      expect([...parsedCsv(shape, file, { separator })]).toEqual([[value]]);
    }),
    SEEDED,
  );
});

test("rows are cut as csv-parse cuts them, wherever the reads end", () => {
  const quoted = cellText.map((text) => `"${text.replaceAll('"', '""')}"`);
  const bare = fc.stringMatching(/^([abé][ab é]{0,4})?$/);
  const broken = fc.constantFrom('"a"b', '"a');
  const cell = fc.oneof(
    { arbitrary: quoted, weight: 100 },
    { arbitrary: bare, weight: 200 },
    { arbitrary: broken, weight: 1 },
  );
  const line = fc.tuple(fc.array(cell, { maxLength: 4 }), fc.constantFrom("\n", "\r\n", "\r"));
  const outcomes = { read: 0, refused: 0 };
  const attempt = (read) => {
    try {
      return read();
    } catch (error) {
      if (error instanceof ParseError || error.code?.includes("QUOTE")) return "refused";
      throw error;
    }
  };
  fc.assert(
    fc.property(
      fc.array(line, { maxLength: 40, size: "max" }),
      separators,
      chunkSizes,
      (lines, separator, sizes) => {
        const text = lines.map(([cells, ending]) => cells.join(separator) + ending).join("");
        const options = { delimiter: separator, record_delimiter: ["\r\n", "\n", "\r"] };
        const theirs = attempt(() =>
          parse(text, { ...options, relax_column_count: true }).filter(hasText),
        );
        const ours = attempt(() => [
          ...parsedCsv(STRINGS, inChunks(text, sizes), { separator, trim: false }),
        ]);
        // After a stray quote we read what csv-parse refuses: a quote inside an unquoted cell is text.
        const hasStrayQuote = lines.some(([cells]) => cells.includes('"a'));
        if (!hasStrayQuote || theirs !== "refused") expect(ours).toEqual(theirs);
        outcomes[ours === "refused" ? "refused" : "read"]++;
      },
    ),
    SEEDED,
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});

test("a table in any locale's conventions reads back equal or is refused, and is read given its locale", () => {
  const locales = [
    "en-US",
    "en-GB",
    "en-IN",
    "de-DE",
    "de-CH",
    "fr-FR",
    "nl-NL",
    "pt-BR",
    "sv-SE",
    "hu-HU",
    "ja-JP",
  ];
  const row = fc.record({
    date: fc
      .date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10)),
    amount: fc
      .tuple(fc.integer({ min: -2e7, max: 2e7 }), fc.constantFrom(1, 100, 1000))
      .map(([count, scale]) => count / scale),
    count: fc.nat(20_000),
  });
  const shape = {
    fields: [
      { name: "date", parser: asDay },
      { name: "amount", parser: asNumber },
      { name: "count", parser: asInt },
    ],
  };
  const styles = fc.constantFrom(
    {},
    { useGrouping: false },
    { style: "currency", currency: "EUR", currencySign: "accounting" },
  );
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(
      fc.array(row, { maxLength: 4 }),
      fc.constantFrom(...locales),
      styles,
      chunkSizes,
      (rows, locale, style, sizes) => {
        const amounts = new Intl.NumberFormat(locale, { ...style, maximumFractionDigits: 3 });
        const counts = new Intl.NumberFormat(locale);
        const days = new Intl.DateTimeFormat(locale, { timeZone: "UTC" });
        // A spreadsheet takes the semicolon where the comma is the decimal mark.
        const separator = counts.format(0.5).includes(",") ? ";" : ",";
        const cells = rows.map(({ date, amount, count }) => [
          days.format(new Date(date)),
          amounts.format(amount),
          counts.format(count),
        ]);
        const text = [["Title"], ["Date", "Amount", "Count"], ...cells]
          .map((each) => csvRow(each, { separator, formulas: true }))
          .join("\r\n");
        expect([...parsedCsv(shape, inChunks(text, sizes), { locale })]).toEqual(rows);
        const refusedLines: number[] = [];
        const read = [
          ...parsedCsv(shape, inChunks(text, sizes), {
            onError: ({ line }) => refusedLines.push(line),
          }),
        ];
        expect(read).toEqual(rows.filter((_, index) => !refusedLines.includes(index + 3)));
        outcomes[refusedLines.length > 0 ? "refused" : "read"]++;
      },
    ),
    SEEDED,
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});

test("a compiled record reads any rows as an interpreted one does, errors too", () => {
  const cell = fc.oneof(
    { arbitrary: fc.constantFrom("1", "-2", "", "3.5", '"4"', "a", " 5 ", '"a,""b"'), weight: 6 },
    fc.string({ unit: fc.constantFrom(...'1a,; \t"\r\n.!'), maxLength: 4 }),
  );
  const lines = fc.array(fc.array(cell, { minLength: 3, maxLength: 6 }), {
    maxLength: 40,
    size: "max",
  });
  const fields = [
    { name: "a", parser: asString },
    { name: "b", parser: asNumber, presence: "optional" },
    { name: "d", parser: asString, isNullable: true },
  ] as const;
  const dialects = fc.record({ separator: fc.constantFrom(",", "\t", " "), trim: fc.boolean() });
  fc.assert(
    fc.property(lines, dialects, (lines, dialect) => {
      const outcomes = (warmUp: number) => {
        const rows = [
          ["a", "b", "c", "d"],
          ...Array(warmUp).fill(["x", "0.5", "y", "z"]),
          ...lines,
        ];
        const file = new StringReader(
          rows.map((cells) => cells.join(dialect.separator)).join("\n"),
        );
        const all = parsedCsv({ fields }, file, dialect);
        const seen: unknown[] = [];
        for (let isDone = false; !isDone;) {
          try {
            for (const row of all) seen.push(Object.entries(row));
            isDone = true;
          } catch (error) {
            seen.push([error.line - warmUp, error.column, error.text]);
          }
        }
        return seen.slice(warmUp);
      };
      expect(outcomes(HOT_AFTER)).toEqual(outcomes(1));
    }),
    { ...SEEDED, numRuns: 400 },
  );
});
