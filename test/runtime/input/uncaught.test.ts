import { describe, expect, test } from "vitest";
import { folder } from "../../support/folder.js";
import { printbang } from "../../support/process.js";

const SOURCE = '// Asks.\nconst age = input!<number>("Age: ");\nprintln!("{age}");\n';

describe.each(["module", "commonjs"])("in a %s package", (type) => {
  const cwd = folder({ "age.ts": SOURCE, "package.json": JSON.stringify({ type }) });

  test.each([
    ["", "EndOfInputError: the input ended while the program was waiting for a number"],
    ["ten\n", 'ParseError: input line 1: expected a number, got "ten"'],
  ])("on %j the report is the message, then the user's own line", async (input, message) => {
    const { stdout, stderr, status } = await printbang(["run", "age.ts"], { cwd, input });
    expect([stdout, status]).toEqual(["Age: ", 1]);
    expect(stderr.split("\n")).toEqual([
      message,
      expect.stringMatching(/at .*age\.ts:2:13\)?$/),
      "",
    ]);
  });

  test("a hint stands between the message and the line", async () => {
    const { stderr } = await printbang(["run", "age.ts"], { cwd, input: "1;2\n" });
    expect(stderr.split("\n")).toEqual([
      'ParseError: input line 1: expected a number, got "1;2": these values are separated by ";"',
      'hint: read such values with Split<…, ";">',
      expect.stringMatching(/at .*age\.ts:2:13\)?$/),
      "",
    ]);
  });

  test.each(["", "ten\n"])(
    "the report of an ask! that fails on %j is as short as that of input!",
    async (input) => {
      const source = 'import { ask } from "printbang";\nvoid ask!<number>("");\n';
      const cwd = folder({ "ask.ts": source, "package.json": JSON.stringify({ type }) });
      const { stderr } = await printbang(["run", "ask.ts"], { cwd, input });
      expect(stderr).toMatch(/^\w+Error: .*\n +at .*ask\.ts:2:6\)?\n$/);
    },
  );
});
