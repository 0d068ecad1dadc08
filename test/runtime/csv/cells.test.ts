// The spellings of numbers, days and booleans in a table, and how a column settles two readings.
import { describe, expect, test } from "vitest";
import { csvRow, StringReader } from "../../../src/index.js";
import * as runtime from "../../../src/runtime/index.js";

const { anyOf, asBigInt, asBoolean, asDate, asDay, asInt, asNumber, asString, oneOf } = runtime;

/** Reads one column. A cell that is refused gives its error's reason. */
function column(parser, cells: string[], options = {}) {
  const text = cells.map((cell) => csvRow([cell], { ...options, formulas: true })).join("\n");
  const values: unknown[] = [];
  const onError = ({ reason }) => values.push(reason);
  const shape = { fields: [{ parser }] };
  for (const [value] of runtime.parsedCsv(shape, new StringReader(text), { ...options, onError }))
    values.push(value);
  return values;
}
const refused = (words = "") => expect.stringMatching(new RegExp(`^column 1: expected.*${words}`));

describe("a number", () => {
  test.each([
    ...["1,234.50", "1.234,50", "1 234,5", "1\u00a0234,5", "1\u202f234.5", "1'234.50", "1’234.5"],
    ...[
      "+1234.5",
      "$1,234.50",
      "1.234,50 €",
      "R$ 1.234,50",
      "CHF 1'234.50",
      "1234,5 EUR",
      "1 234,50 zł",
      "kr. 1.234,50",
      "1,2345E+3",
    ],
  ])("%j is 1234.5", (cell) => expect(column(asNumber, [cell])).toEqual([1234.5]));

  test.each(["-5", "−5", "5-", "(5.00)", "($5)", "$(5.00)", "-$5", "$-5", "- 5,00 €", "\u200e-5"])(
    "%j is -5",
    (cell) => expect(column(asNumber, [cell])).toEqual([-5]),
  );

  test.each([
    ["12,34,567.5", 1234567.5],
    ["1.234.567", 1234567],
    ["0,123", 0.123],
    ["1234,567", 1234.567],
    [".5", 0.5],
    ["5.", 5],
  ])("%j has the one reading %d", (cell, value) =>
    expect(column(asNumber, [cell], { separator: ";" })).toEqual([value]),
  );

  test.each([
    ...[
      "12%",
      "12 kg",
      "n/a",
      "1,23,4",
      "12,34.5",
      "1.234,567.8",
      "1,234 567",
      "12 5",
      "0,123,456",
    ],
    ...[
      "--5",
      "(-5)",
      "(5",
      "5,-",
      "$5€",
      "5 CR",
      "Rs.500",
      "5 K",
      "5 ABC",
      "-",
      "1e",
      "1.2.3",
      "9,007,199,254,740,993",
    ],
  ])("%j is refused", (cell) => expect(column(asNumber, [cell])).toEqual([refused()]));

  test("is whole with a fraction of zeros, and within its bounds", () => {
    expect(column(asInt, ["12.0", "1,234", "12.5", "-0"])).toEqual([12, 1234, refused(), 0]);
    expect(column(runtime.intIn(1, 6), ["6,0", "7"])).toEqual([6, refused()]);
    expect(column(asBigInt, ["9.007.199.254.740.993,00"])).toEqual([9007199254740993n]);
  });

  test.each([
    [["1,234", "12,5"], {}, [1.234, 12.5]],
    [["1,234", "7", "n/a", "12.5"], { locale: "de" }, [1234, 7, refused(), 12.5]],
    [["1.234", "1.234.567"], {}, [1234, 1234567]],
    [["1,234"], { locale: "en-US" }, [1234]],
    [["1.234"], { locale: "de-DE" }, [1234]],
    [["1.234", "1,234"], {}, [1.234, 1234]],
    [["1.234"], { separator: ";" }, [refused("1.234 or 1234")]],
    [["1,234", "5"], {}, [refused("1234 or 1.234"), 5]],
    [["1.234 €"], {}, [refused("1.234 or 1234")]],
    [["12.5", "12,5"], {}, [12.5, refused('a decimal comma, but .* "12.5" has a decimal point')]],
    [["$5", "6", "€7"], {}, [5, 6, refused('in "€", but the column is in "\\$"')]],
  ])("is read from the column %j, with %j", (cells, options, expected) =>
    expect(column(asNumber, cells, options)).toEqual(expected),
  );

  test("is settled by at most 1,000 later rows, and then keeps the reading that was used", () => {
    const cells = (between) => ["1.234", ...Array(between).fill("7"), "12,5"];
    expect(column(asNumber, cells(999))[0]).toBe(1234);
    const late = column(asNumber, cells(1000));
    expect([late[0], late.at(-1)]).toEqual([
      1.234,
      refused('"1.234" was read with a decimal point'),
    ]);
  });

  test("that must be whole is not taken for a fraction by default", () =>
    expect(column(asInt, ["1.000"])).toEqual([refused("1.000 or 1000")]));

  test("in a union is never passed on as a string for having two readings", () => {
    expect(column(anyOf(asNumber, asString), ["1,234", "x"])).toEqual([refused("could be"), "x"]);
    expect(column(anyOf(oneOf("n/a"), asNumber), ["N/A", "1,5"])).toEqual(["n/a", 1.5]);
  });
});

describe("a day", () => {
  test.each([
    ...[
      "2024/03/01",
      "2024.03.01.",
      "2024. 3. 1.",
      "01.03.2024",
      "1. 3. 2024",
      "20240301",
      "2024年3月1日",
    ],
    ...["1 Mar 2024", "Mar 1, 2024", "March 1 2024", "01-MAR-2024", "2024-03-01 00:00:00 +0100"],
    ...["1 Mar 2024 12:00 AM", "2024-03-01T00:00:00.000Z"],
  ])("%j is 1 March", (cell) => expect(column(asDay, [cell])).toEqual(["2024-03-01"]));

  test.each([
    [["03/01/2024", "25/01/2024"], { locale: "en-US" }, ["2024-01-03", "2024-01-25"]],
    [["03-01-2024", "1-25-2024"], {}, ["2024-03-01", "2024-01-25"]],
    [["03/01/2024"], { locale: "en-GB" }, ["2024-01-03"]],
    [["03/01/2024"], { locale: "sv-SE" }, [refused("2024-01-03 or 2024-03-01")]],
    [["03/03/2024", "03/01/2024"], {}, ["2024-03-03", refused("2024-01-03 or 2024-03-01")]],
    [["25/01/2024", "01/25/2024"], {}, ["2024-01-25", refused("the month first, but")]],
    [["01.03.24"], {}, [refused("two digits")]],
    [
      ["01.03.68", "1-Mar-69", "1. März 2024"],
      { locale: "de" },
      ["2068-03-01", "1969-03-01", "2024-03-01"],
    ],
    [["24/03/01"], { locale: "ja" }, ["2024-03-01"]],
    [["45352"], {}, [refused("serial number")]],
    [["30/02/2024", "03.25.2024"], {}, [refused("no such day"), refused("no such day")]],
    [["1 Mar 2024 9:30"], {}, [refused("has a time")]],
  ])("is read from the column %j, with %j", (cells, options, expected) =>
    expect(column(asDay, cells, options)).toEqual(expected),
  );

  test.each([
    ["25.03.2024", "2024-03-25"],
    ["3/25/2024, 2:05:06\u202fPM", "2024-03-25T14:05:06"],
    ["Mar 25, 2024 12:05 am", "2024-03-25T00:05"],
    ["2024-03-25 14:05:06 +0000", "2024-03-25T14:05:06Z"],
    ["2024-03-25 14:05:06.5 UTC", "2024-03-25T14:05:06.500Z"],
    ["25/03/2024 9:05 GMT-03:30", "2024-03-25T12:35Z"],
  ])("with a time, %j, is a Date", (cell, iso) =>
    expect(column(asDate, [cell])).toEqual([new Date(iso)]),
  );

  test.each(["25.03.2024 13:00 PM", "25.03.2024 25:00", "25.03.2024 10:00 CET"])(
    "%j is no Date",
    (cell) => expect(column(asDate, [cell])).toEqual([refused()]),
  );
});

test("a boolean is also 1 or 0, unless a number in its union takes those", () => {
  expect(column(asBoolean, ["1", "0", "TRUE", "2"])).toEqual([true, false, true, refused()]);
  expect(column(anyOf(oneOf(true, false), asString), ["1", "2"])).toEqual([true, "2"]);
  expect(column(anyOf(oneOf(true, false), asInt), ["1", "yes"])).toEqual([1, true]);
});

test.each([
  [
    ["a", 1.5, 2n, true, null, undefined, new Date(0)],
    {},
    "a,1.5,2,true,,,1970-01-01T00:00:00.000Z",
  ],
  [["a,b", 'say "hi"', "1\n2", " x", "a;b"], {}, '"a,b","say ""hi""","1\n2"," x",a;b'],
  [["a,b", "a;b", 1.234], { separator: ";" }, 'a,b;"a;b";1.2340'],
  [["=1+1", "+a", "-", "@x", "\tx", "\rx", "-1.5", -2], {}, `'=1+1,'+a,'-,'@x,'\tx,"'\rx",-1.5,-2`],
  [[{ toString: () => "=1" }], {}, "'=1"],
  [["=1+1"], { formulas: true }, "=1+1"],
])("csvRow(%o, %j)", (cells, options, expected) => expect(csvRow(cells, options)).toBe(expected));
