// Which defaults a question offers, and that a hidden one stays hidden.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { capture } from "../../../src/index.js";
import { program, valueOf } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const PRELUDE = `import { ask, type Day, type Split } from "printbang";
  class Host {
    #name: string;
    constructor(name: string) { this.#name = name; }
    static parse(text: string) { return text ? new Host(text) : undefined; }
    reveal() { return this.#name; }
  }
  class Tag {
    #name: string;
    constructor(name: string) { this.#name = name; }
    static parse(text: string) { return /^\\w+$/.test(text) ? new Tag(text) : undefined; }
    toString() { return this.#name; }
  }
  class Masked {
    #name: string;
    constructor(name: string) { this.#name = name; }
    static parse(text: string) { return text ? new Masked(text) : undefined; }
    toString() { return this.#name[0] + "***"; }
    reveal() { return this.#name; }
  }
  type Short = string & { readonly brand: "Short" };
  const Short = { parse: (text: string) => (/^.{1,3}$/.test(text) ? (text as Short) : undefined) };
  const fail = (value: unknown) => { throw value; };
  const objects = (...values: unknown[]) => values.map((value, at) => ({ value, label: "n" + at }));`;

function asked(type, saved, options, stdin = "\n") {
  const call = `async (z) => { const saved = ${saved};
    return await ask!${type}("", { default: saved, ${options} }); }`;
  const ask = valueOf(call, PRELUDE);
  return capture(() => ask(z), { stdin, reject: false });
}

describe.skipIf(process.env.TEST_HOST)("on a pipe", () => {
  test.each([
    ["<Host>", 'new Host("staging")', 'choices: ["prod", "staging"]'],
    ["<Host>", 'new Host("staging")', 'choices: ["prod"]'],
    ["<Host>", 'new Host("")', ""],
    ["<Masked>", 'new Masked("secret")', 'choices: ["prod", "staging"]'],
    ["<Tag>", 'new Tag("a b")', ""],
    ["<Tag>", '"a"', ""],
    ["<Tag>", '"a"', 'choices: ["a"]'],
    ["<Tag>", 'new String("a")', ""],
    ["<Tag>", '{ toString: () => fail("no text") }', ""],
    ['<Split<[Tag, Tag], ",">>', '[new Tag("a"), new Tag("")]', ""],
    ["<Short>", '"too long"', ""],
    ["<Short | number>", '"too long"', ""],
    ["<number>", "new Number(1)", ""],
    ["<Day>", '"2023-02-29"', ""],
    ["<Date>", "new Date(NaN)", 'choices: ["2024-02-29"]'],
    ["", "new Map([[1, 2]])", "choices: objects(new Map(), new Map([[1, 3]]))"],
    ["", "{ id: 1 }", "choices: objects({ id: 1 }, { id: 1 })"],
    ["", '{ host: new Host("b") }', 'choices: objects({ host: new Host("a") })'],
    ["", "7", 'choices: ["1", "2"], schema: z.coerce.number().min(1)'],
  ])("ask!%s ignores the default %s with {%s}", async (type, saved, options) => {
    const { stderr, error } = await asked(type, saved, options);
    expect([stderr, error?.name]).toEqual(["", "ParseError"]);
  });

  test.each([
    ["<Tag>", 'new Tag("b")', "", "b"],
    ["<Tag>", 'new Tag("b")', 'choices: ["a", "b"]', "b"],
    [
      "<Tag>",
      '[new Tag("c"), "b", new Tag("a")]',
      'choices: ["a", "b", "c"], multiple: true',
      "a,c",
    ],
    ["<Short>", '"abc"', "", "abc"],
    ["<URL>", 'new URL("http://b")', 'choices: ["http://a", "http://b"]', "http://b/"],
    ["", "new Date(5)", "choices: objects(new Date(4), new Date(5))", String(new Date(5))],
    ["", "2", 'choices: ["1", "2"], schema: z.coerce.number()', "2"],
    ["", '"MAIN"', 'choices: ["main"], schema: z.string()', "main"],
  ])("ask!%s takes the default %s with {%s}", async (type, saved, options, text) => {
    expect(String((await asked(type, saved, options)).value)).toBe(text);
  });

  test("a default of many choices reads each of them a fixed number of times", async () => {
    const COUNT = 2000;
    let reads = 0;
    const make = () =>
      Array.from({ length: COUNT }, (_, id) => ({
        get id() {
          reads++;
          return id;
        },
      }));
    const ask = valueOf(
      '(all, saved) => ask!("", { choices: objects(...all), multiple: true, default: saved })',
      PRELUDE,
    );
    const { value } = await capture(() => ask(make(), make()), { stdin: "\n" });
    expect(reads).toBe(2 * COUNT);
    expect(value).toHaveLength(COUNT);
  });

  const holder = (member) =>
    `new (class { #text = "hunter2"; ${member} { return this.#text; } })()`;
  const INSPECT = '[Symbol.for("nodejs.util.inspect.custom")]()';

  test.each([
    holder("toString()"),
    holder("toJSON()"),
    holder("valueOf()"),
    holder("get text()"),
    holder("[Symbol.toPrimitive]()"),
    holder(INSPECT),
    `{ deep: [new Map([[1, ${holder("toString()")}]])] }`,
    '{ toJSON: () => ({ text: "hunter2" }) }',
  ])("a reason does not show the hidden default %s, whatever is typed", async (saved) => {
    const { error } = await asked("", saved, 'hidden: true, check: () => "not hunter2"', "x9\n");
    expect(error.message).toBe("input line 1: that answer is not accepted");
  });

  test.each([
    ["<Tag>", 'new Tag("hunter2")', "(tag) => `${tag} has expired`"],
    ["<Masked>", 'new Masked("hunter2")', "(key) => key.reveal()"],
    ["<Masked>", 'new Masked("hunter2")', "(key) => fail(new Error(key.reveal()))"],
    ["", '"hunter2"', "(text) => fail({ seen: { [`key ${text}`]: true } })"],
    ["", '"hunter2"', `() => fail(new Error("no", { cause: ${holder(INSPECT)} }))`],
  ])("ask!%s withholds the hidden default %s from the check %s", async (type, saved, check) => {
    const { error, stderr } = await asked(type, saved, `hidden: true, check: ${check}`);
    expect(error).toBeDefined();
    expect(stderr + inspect(error, { depth: 9 })).not.toContain("hunt");
  });

  test("a reason that shows nothing of a hidden default is kept for a typed answer", async () => {
    const options = 'hidden: true, check: () => "too short"';
    const { error } = await asked("<Tag>", 'new Tag("hunter2")', options, "x9\n");
    expect(error.message).toBe("input line 1: too short");
  });
});

test("Enter chooses nothing in a menu whose default cannot be told from the other choices", async () => {
  const terminal = atTerminal(
    program(`${PRELUDE}
      const host = await ask!<Host>("? ", { choices: ["prod", "staging"], default: new Host("staging") });
      println!("={}=", host.reveal());`),
  );
  await terminal.answer("staging", "\rstaging\r");
  expect((await terminal.done).screen).toContain("=staging=");
});
