// `parseCsv!`: its header, its rows, its options and its errors.
import { describe, expect, test } from "vitest";
import { ParseError } from "../../../src/index.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { transform } from "../../../src/transform/index.js";
import { exportsOf } from "../../support/modules.js";
import { valueOf } from "../../support/program.js";

const PRELUDE = `import { parseCsv, stdin, StringReader, type Day, type Int, type Split } from "printbang";
  interface Payment { date: Day; payee: string; amount: number; kind?: "food" | "rent" }`;
const rows = (type, input, options = "") =>
  valueOf(`[...parseCsv!<${type}>(${options})]`, PRELUDE, input);
function errorOf(type, input, options = "") {
  try {
    return expect.unreachable(`read ${JSON.stringify(rows(type, input, options))}`);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return error;
  }
}

describe("the header", () => {
  const PAYMENTS = [
    { date: "2024-03-01", payee: "Smith, John", amount: 1250.5, kind: "rent" },
    { date: "2024-03-25", payee: "Café", amount: -3 },
  ];

  test.each([
    'date,payee,amount,kind\n2024-03-01,"Smith, John",1250.5,rent\n2024-03-25,Café,-3,\n',
    'Statement,,\r\n"Account ""A""",12\r\n\r\nDate,Payee,Amount,Kind\r\n3/1/2024,"Smith, John","$1,250.50",Rent\r\n3/25/2024,Café,($3.00)',
    "\ufeffsep=;\nKIND;AMOUNT;Other;PAYEE;DATE\nrent;1.250,50;x;Smith, John;01.03.2024\n;-3;;Café;25.03.2024\n;;;;\n",
    '"date"\t"payee"\t"amount"\t"kind"\r2024-03-01\tSmith, John\t1250.5\trent\r2024-03-25\tCafé\t-3\r',
    " date | payee | amount | kind \r2024-03-01 | Smith, John | 1250.5 | rent\r2024-03-25|Café|-3|||\n",
    '"A title that never closes\ndate;payee;amount;kind\n2024-03-01;Smith, John;1250.5;rent\n2024-03-25;Café;-3',
    '"Notes:\ndate,payee,amount\n"\ndate;payee;amount;kind\n2024-03-01;Smith, John;1250.5;rent\n2024-03-25;Café;-3',
  ])("is found in %j", (input) => expect(rows("Payment", input)).toStrictEqual(PAYMENTS));

  test("places the fields by name, in the order of the type", () => {
    const [row] = rows("{ debit: Int; note?: string; credit: Int }", "credit,note,debit\n1,a,2");
    expect(Object.entries(row)).toEqual([
      ["debit", 2],
      ["note", "a"],
      ["credit", 1],
    ]);
  });

  test.each([
    ["dateProcessed", "Date Processed"],
    ["dateProcessed", '"DATE\n_processed."'],
    ["betragEur", "Betrag (EUR)"],
    ["straße", "STRASSE"],
    ["café", "Cafe\u0301"],
    ["işlem", "İşlem"],
  ])("gives the field %s the column %j", (field, name) =>
    expect(rows(`{ ${field}: Int }`, `x,${name}\n1,2`)).toEqual([{ [field]: 2 }]),
  );

  test("prefers an exact name, and refuses two that match equally", () => {
    expect(rows("{ id: Int }", "ID,id\n1,2")).toEqual([{ id: 2 }]);
    expect(rows("{ a_b: Int; aB?: Int }", "a_b\n1")).toEqual([{ a_b: 1 }]);
    expect(errorOf("{ id: Int }", "ID,Id\n1,2").message).toBe(
      'input line 1: column 1, "ID", and column 2, "Id", could each be "id"; rename one of them',
    );
  });

  test("takes other names from `columns`", () => {
    const options = '{ columns: { amount: ["Betrag", "Bedrag"], to: "Naam" } }';
    expect(rows("{ amount: number; to: string }", "naam;BEDRAG\na;1,5", options)).toEqual([
      { amount: 1.5, to: "a" },
    ]);
  });

  test("that is missing is an error with the closest row and what it lacks", () => {
    expect(errorOf("Payment", "Title\nDate;Name;Amount\n1;2;3")).toMatchObject({
      line: 2,
      reason: expect.stringContaining(
        'the closest has "Date", "Name", "Amount", and lacks "payee"',
      ),
      hint: expect.stringContaining("columns"),
    });
    expect(errorOf("Payment", "").message).toContain('must name "date", "payee", "amount"');
    expect(errorOf("{ a?: Int }", "b\n1").message).toContain('lacks "a"');
    expect(errorOf("Payment", 'date,"payee,amount\n1,2,3').message).toContain("never closes");
  });

  test("may be the hundredth row, and no later one", () => {
    expect(rows("{ a: Int }", `${"x\n".repeat(99)}a\n1`)).toEqual([{ a: 1 }]);
    expect(errorOf("{ a: Int }", `${"x\n".repeat(100)}a\n1`).message).toContain("no header");
  });

  test("is refused if a later row names more fields, and is then found by a required one", () => {
    const input = "Name,Bob\nAccount,1\nname,amount\nx,1";
    expect(errorOf("{ name: string; amount?: Int }", input, "{ onError() {} }")).toMatchObject({
      line: 3,
      reason: expect.stringContaining("names more of the columns than line 1"),
    });
    expect(rows("{ name: string; amount: Int | null }", input)).toEqual([{ name: "x", amount: 1 }]);
  });

  test("alone gives no rows", () => expect(rows("Payment", "date,payee,amount")).toEqual([]));

  test.each([1, HOT_AFTER + 5])("takes __proto__ as a name, in %i rows", (count) => {
    for (const mark of ["", "?"]) {
      const type = `{ __proto__${mark}: Split<string[], "/">; constructor?: string }`;
      const last = rows(type, `__proto__\n${"a/b\n".repeat(count)}`).at(-1);
      expect(Object.getPrototypeOf(last)).toBe(Object.prototype);
      expect(Object.entries(last)).toEqual([["__proto__", ["a", "b"]]]);
    }
  });
});

describe("rows", () => {
  test.each([
    [
      "string[]",
      'a,"b ""c""",5" disk\n"1\r\n2", " x " ,',
      [
        ["a", 'b "c"', '5" disk'],
        ["1\r\n2", " x ", ""],
      ],
    ],
    ["number[]", "1,2,3\n4,,\n,,", [[1, 2, 3], [4]]],
    ["(number | null)[]", "1,,", [[1, null, null]]],
    [
      "[string, number?, number?]",
      "tea,,5\nbun,1,,,",
      [
        ["tea", undefined, 5],
        ["bun", 1],
      ],
    ],
    [
      "[string, ...Int[], boolean]",
      "a,1,2,0\nb,1",
      [
        ["a", 1, 2, false],
        ["b", true],
      ],
    ],
    [
      '{ a?: Int; b: string; c: Int | null; d?: string; e: Int | ""; f: string | null }',
      "a,b,c,d,e,f,g\n,,,,,,x",
      [{ b: "", c: null, d: "", e: "", f: null }],
    ],
    ["{ a: Int; b?: string }", "a,b,c\n1", [{ a: 1 }]],
    [
      '{ tags: Split<Int[], "|">; at: URL }',
      "tags,at\n1|2,a:b",
      [{ tags: [1, 2], at: new URL("a:b") }],
    ],
  ])("of %s are read from %j", (type, input, expected) =>
    expect(rows(type, input)).toStrictEqual(expected),
  );

  test("are the same once their record is compiled", () => {
    const type = "{ a: Int; b?: number; c: string | null; d?: Day }";
    const body = '1,2.5,x,2024-03-01\n2,," "\n3," ",,\n';
    const all = rows(type, `a,b,c,d\n${body.repeat(HOT_AFTER)}`);
    expect(all.slice(-3).map(Object.entries)).toStrictEqual(all.slice(0, 3).map(Object.entries));
    expect(errorOf(type, `a,b,c,d\n${body.repeat(HOT_AFTER)}x,,,`).line).toBe(3 * HOT_AFTER + 2);
  });

  test("follow `header`, `separator` and `trim`", () => {
    const options = 'stdin, { header: false, separator: ";", trim: false }';
    expect(rows("{ n?: Int; s: string }", " 1 ; a,b \n;c", options)).toEqual([
      { n: 1, s: " a,b " },
      { s: "c" },
    ]);
  });

  test.each([
    [
      "a,b\n1,x,y",
      2,
      'the row has 3 cells, and the header has 2: "y" in column 3 is left over; a cell that holds "," needs quotes',
    ],
    ["b,a\nx", 2, 'the row has 1 cell, and the header has 2: "x" has nothing for column "a"'],
    ['b,A\n"x\ny",z', 3, 'column "A": expected a whole number, got "z"'],
    ["a,b\n,x", 2, 'column "a": expected a whole number, got an empty cell'],
    [
      'a,b\n1,"x\ny"z\n',
      2,
      `column 2: "z" follows the cell's closing quote, which is on line 3; inside quotes, a quote is written twice`,
    ],
    ['a,b\n1,x\n2,"y\n3,z\n', 3, 'column 2: the quote before "y" never closes'],
  ])("in %j are refused at line %i", (input, line, reason) =>
    expect(errorOf("{ a: Int; b: string }", input)).toMatchObject({
      message: `input line ${line}: ${reason}`,
      reason,
      line,
    }),
  );

  test("that are bad go to `onError`, whole, and the rest are read", () => {
    const input = Buffer.from('a,b\n1,x\nno,y\n2,"z"z\n3,"\xff\n4,w"\n5,v,v\n6,u', "latin1");
    const program = `(() => {
      const errors = [];
      const good = [...parseCsv!<{ a: Int; b: string }>({ onError: (error) => errors.push(error) })];
      return [good.map(({ a }) => a), errors.map(({ line }) => line), errors[0].text];
    })()`;
    expect(valueOf(program, PRELUDE, input)).toEqual([[1, 6], [3, 4, 5, 7], "no,y"]);
    for (const fatal of ["b\n1", 'a\n"1'])
      expect(errorOf("{ a: Int }", fatal, "{ onError() {} }")).toBeInstanceOf(ParseError);
  });

  test("go on after an error that the program caught", () => {
    const program = `(() => {
      const all = parseCsv!<[Int]>();
      const seen = [];
      try { for (const [n] of all) seen.push(n); } catch { seen.push("bad"); }
      return [...seen, ...all];
    })()`;
    expect(valueOf(program, PRELUDE, "1\nx\n3")).toEqual([1, "bad", [3]]);
  });

  test("that were only looked at stay in the reader", () => {
    const program = "[parseCsv!<{ n: number }>().next().value, stdin.text()]";
    expect(valueOf(program, PRELUDE, "n;x\n1.234;a\n5;b\n6,5;c\n")).toEqual([
      { n: 1234 },
      "5;b\n6,5;c\n",
    ]);
  });
});

test.each(["a\tb\n12,50\t\n\t1.250", "b\ta\n1.250\t12,50", "b\ta\n1.250\t\n\t12,50"])(
  "1.250 is no fraction beside a column with a decimal comma, in %j",
  (input) =>
    expect(errorOf("{ b?: number; a?: number }", input).message).toContain("1.250 or 1250"),
);

test.each([
  ['{ seperator: ";" }', 'has no option "seperator"'],
  ['{ separator: "" }', "must be one character"],
  ['{ locale: "xx-nowhere" }', "a locale that Intl knows"],
  ['{ columns: { sum: "x" } }', 'has no field "sum"'],
  ['{ columns: { date: "x" }, header: false }', "no use for `columns`"],
  ['String("a.csv")', "pass openReader(path)"],
])("the arguments %s are a TypeError", (options, words) =>
  expect(() => rows("Payment", "", options)).toThrow(words),
);

test("a header is refused for a tuple, which would take it for data", () =>
  expect(() => rows("string[]", "a", "{ header: true }")).toThrow("give it a record"));

test.each([
  ["parseCsv!<number>()", "a row of CSV is a record, a tuple or an array"],
  ['parseCsv!<Split<Payment, ";">>()', "a row of CSV is no `Split`"],
  ["parseCsv!<{ run: () => void }>()", "in `T.run`: a function cannot be read"],
  ['parseCsv!<Payment>("a.csv")', "may take a reader, and then options"],
])("%s is a build error", (call, words) => {
  const { diagnostics } = transform(`${PRELUDE}; for (const row of ${call});`);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(words) }]);
});

describe("Day", () => {
  const prelude = 'import { parse, scan, tryParse, type Day, type Split } from "printbang"';

  test("works in every input macro", () => {
    const calls = `[input!<Day | "">(), read!<Day[]>(1), parse!<Split<Day[], ",">>("2024-02-29, 0001-01-01"),
      scan!<[Day, Day]>("{}-{}", "2024-01-01-2024-01-02")]`;
    expect(valueOf(calls, prelude, " 2024-03-01 \n2024-03-02")).toEqual([
      "2024-03-01",
      ["2024-03-02"],
      ["2024-02-29", "0001-01-01"],
      ["2024-01-01", "2024-01-02"],
    ]);
  });

  test.each([
    "2023-02-29",
    "2024-13-01",
    "2024-3-1",
    "2024-03-01T00:00",
    "01.03.2024",
    "202x-03-01",
  ])("refuses %s outside a table", (text) =>
    expect(valueOf(`tryParse!<Day>("${text}")`, prelude)).toBeUndefined(),
  );

  test("survives an import, a mapped type and a copy of our declarations, and leaves a program's own Day alone", () => {
    const files = {
      "copy.ts": "type PrintbangDay = string; export type Day = PrintbangDay;",
      "row.ts": 'import type { Day } from "printbang"; export interface Row { at: Day; n: 1 }',
      "main.ts": `import { tryParse } from "printbang";
        import type { Day as Copied } from "./copy.js";
        import type { Row } from "./row.js";
        type Day = string;
        export const all = [tryParse!<Readonly<Row>["at"]>("x"), tryParse!<Copied>("x"), tryParse!<Day>("x")];`,
    };
    expect(exportsOf(files).all).toEqual([undefined, undefined, "x"]);
  });
});
