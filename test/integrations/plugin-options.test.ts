import { expect, test, vi } from "vitest";
import { createExpander } from "../../src/integrations/bundlers/expander.js";
import { evaluatePlain, stripTypes } from "../support/program.js";

const reporter = () => ({ error: vi.fn(), warn: vi.fn() });

test.each([
  [{}, "/app/a.ts", true],
  [{}, "/app/a.ts?v=1", true],
  [{}, "/app/a.mjs", true],
  [{}, "/app/a.ts?raw", false],
  [{}, "/app/a.css?from=b.ts", false],
  [{}, "/app/A.vue?vue&type=script&lang.ts", true],
  [{}, "/app/node_modules/lib/a.ts", false],
  [{ exclude: [] }, "/app/node_modules/lib/a.ts", true],
  [{ include: "/app/src/**" }, "/app/a.ts", false],
  [{ globals: false }, "/app/a.ts", false],
])("with %j, %s is expanded: %s", (options, id, expected) => {
  expect(createExpander(options)('print!("a");', id, reporter()) !== undefined).toBe(expected);
});

test("a component's block is read in the language that its id names", () => {
  const source = 'const h = (tag) => tag;\nprint!("{}", <b />);';
  const { code } = createExpander()(source, "/app/A.vue?vue&type=script&lang.tsx", reporter())!;
  expect(evaluatePlain(stripTypes(code, "esm", "a.tsx")).stdout).toBe("b");
});

test("all of a file's errors reach the tool, at the position of the first", () => {
  const tool = reporter();
  createExpander()('\nprint!("{}");\nprint!();', "/app/a.ts", tool);
  expect(tool.error).toHaveBeenCalledExactlyOnceWith({
    message: expect.stringMatching(/missing-argument[^]*missing-format/),
    loc: { file: "/app/a.ts", line: 2, column: 8 },
  });
});

test("the user's code stays on its lines", () => {
  const source = [
    'import {\n  input,\n  flush,\n} from "printbang";',
    "const f = () => { return flush!(\n  writer,\n); };",
    'const a = input!<\n  | "x" // one\n  | "y"\n>() as string;',
    "throw a;",
  ].join("\n");
  const lines = createExpander()(source, "/app/a.ts", reporter())!.code.split("\n");
  expect(lines[5]).toContain("writer");
  expect(lines.slice(10)).toEqual([") as string;", "throw a;"]);
});
