// The forms of a `Date`: which exist, where one ends in a pattern, and how a default is shown.
import { afterEach, expect, test, vi } from "vitest";
import { asDate, scanText } from "../../../src/runtime/core.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { isRealDay } from "../../../src/runtime/parse/date.js";
import { run } from "../../support/process.js";
import { program, valueOf } from "../../support/program.js";

const PRELUDE = 'import { scan } from "printbang"; type Level = "info" | "warn"';
const DAY = new Date("2024-03-01");
const MOMENT = new Date("2024-03-01T14:24:18");

afterEach(() => vi.unstubAllEnvs());

test("isRealDay agrees with the calendar of Date", () => {
  for (const year of [-400, -100, -4, 0, 1900, 2000, 2023, 2024]) {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const date = new Date(0);
        date.setUTCFullYear(year, month - 1, day);
        const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
        expect(isRealDay(year, month, day)).toBe(exists);
      }
    }
  }
});

test.each([
  ["2024-03-01 14:24:18", "2024-03-01T14:24:18"],
  ["2024-03-01 14:24+01", "2024-03-01T13:24Z"],
  ["2024-03-01t14:24:18.5-0330", "2024-03-01T17:54:18.500Z"],
  ["2024-03-01T00:00:00.0123456789z", "2024-03-01T00:00:00.012Z"],
  ["2024-03-01T24:00Z", "2024-03-02"],
  ["0012-12-31", "0012-12-31T00:00Z"],
  ["-000001-01-01", "-000001-01-01T00:00Z"],
])("%s is %s", (text, standard) => expect(scanText(asDate, text)).toEqual(new Date(standard)));

test.each([
  ["0012-31-31", "no such day"],
  ["0001-13-13", "no such day"],
  ["-000000-01-01", "no such day"],
  ["2024-03-01 24:01", "no such time"],
  ["2024-03-01T24:00:00.0001", "no such time"],
  ["2024-03-01T10:00:60", "no such time"],
  ["2024-03-01T10:00+24", "no such time"],
  ["2024-03-01T10:00+01:60", "no such time"],
  ["+275761-01-01", "too far off"],
])("%s is refused", (text, reason) => expect(() => scanText(asDate, text)).toThrow(reason));

test.each([
  ["[Date, string]", "{} {}", "2024-03-01 14:24:18 up", [DAY, "14:24:18 up"]],
  ["[Date, string]", "{:*} {}", "2024-03-01 14:24:18 up", [DAY, "14:24:18 up"]],
  ["[Date, string]", "{},{}", "2024-03-01 14:24:18,up", [MOMENT, "up"]],
  ["[Date, string]", "{}:{}", "2024-03-01 14:24:18:up", [MOMENT, "up"]],
  ["[Date, Level, string]", "{} {} {}", "2024-03-01 14:24:18 warn a b", [MOMENT, "warn", "a b"]],
  ['[Date | "never", Int]', "{} {}", "2024-03-01 14:24:18 7", [MOMENT, 7]],
  ["[Int, Date]", "{} {}", "7 2024-03-01 14:24:18", [7, MOMENT]],
])("%s, as %j, reads %j, cold and hot", (type, pattern, text, expected) => {
  const scan = valueOf(`(text) => scan!<${type}>("${pattern}", text)`, PRELUDE);
  expect(scan(text)).toEqual(expected);
  for (let count = 0; count < HOT_AFTER; count++) scan(text);
  expect(scan(text)).toEqual(expected);
});

test.each([
  ["2024-03-01 14:24:18 loud a", '"loud" is not one of'],
  ["2024-03-01 25:24:18 warn a", "there is no such time"],
])("the error for %j names the part at fault", (text, reason) => {
  const scan = valueOf('(text) => scan!<[Date, Level, string]>("{} {} {}", text)', PRELUDE);
  expect(() => scan(text)).toThrow(reason);
});

test.each([
  ["Europe/Berlin", "new Date(2025, 2, 1)", "2025-03-01T00:00+01:00"],
  ["Europe/Berlin", 'new Date("2025-10-26T01:30:05Z")', "2025-10-26T02:30:05+01:00"],
  ["America/St_Johns", "new Date(2025, 2, 1, 23, 0, 0, 7)", "2025-03-01T23:00:00.007-03:30"],
  ["America/New_York", 'new Date("2025-03-01")', "2025-03-01"],
])("in %s, the default %s shows as %s, which reads back", async (zone, date, shown) => {
  vi.stubEnv("TZ", zone);
  const source = `import { ask } from "printbang";
    const answer = await ask!<Date>("?", { default: ${date} });
    println!("{}", answer.getTime() === ${date}.getTime());`;
  const { stdout, stderr } = await run(program(source), { input: `${shown}\n` });
  expect([stderr, stdout]).toEqual([`? [${shown}] `, "true\n"]);
});
