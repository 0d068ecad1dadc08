import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze } from "../../src/transform/analyze/analyze.js";
import { editsKeepingLines, readableEdits, transformWith } from "../../src/transform/transform.js";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { evaluatePlain } from "../support/program.js";

/** `§` marks a macro's `!`. The reference program drops it and calls these functions. */
const FUNCTIONS = `
  import { stdin, stdout } from "printbang";
  const format = (text, ...args) => {
    let next = 0;
    return text.replace(/{(\\d?)}/g, (_, index) => String(args[index || next++]));
  };
  const print = (...args) => stdout.write(format(...args));
  const prompt = print;
  const println = (...args) => stdout.write(format(...args) + "\\n");
  const input = (...args) => (print(...args), stdin.lines().next().value);
`;
const PRELUDE = `
  let n = 0, out = "o", text = "t", arg0 = "a"
  const loud = () => ({ toString: () => "loud" + n++ })
`;

const { statements } = fc.letrec((tie) => {
  const template = (form: string, ...parts: string[]) =>
    fc
      .tuple(...parts.map((part) => tie(part)))
      .map((values) => form.replace(/@(\d)/g, (_, index) => values[index] as string));
  const atom = fc.constantFrom("n++", "n", "out", "text", "arg0", "loud()", '"s"', "(out += n)");
  const end = fc.constantFrom(";", "\n", ";\n", " // note\n");
  return {
    name: fc.constantFrom("print§", "println§", "prompt§", "input§", "format§"),
    call: fc.oneof(
      template('@0("x")', "name"),
      template('@0("<{}>", @1)', "name", "value"),
      template('@0("{}|{}", @1, /* c */ @2)', "name", "value", "value"),
      template('@0("{1}{0}{1}", // c\n@1, @2,)', "name", "value", "value"),
    ),
    value: fc.oneof(
      { maxDepth: 3 },
      atom,
      tie("call"),
      template("(n % 2 ? @0 : @1)", "call", "value"),
      template("(@0 ?? @1)", "call", "value"),
      template("(@0, @1)", "call", "value"),
      template("((text) => @0)(n)", "call"),
      template("((p = @0) => p)()", "call"),
      template("new (class { f = @0 })().f", "call"),
      template("typeof @0", "call"),
      template("`${@0}`", "call"),
      template("[...(function* () { yield @0 })()].length", "call"),
    ),
    end,
    statement: fc.oneof(
      { maxDepth: 3 },
      template("@0@1", "call", "end"),
      template("text = String(@0)@1", "value", "end"),
      template("@0?.length@1", "call", "end"),
      template("if (n++ % 2) @0@1else @2", "call", "end", "statement"),
      template("for (let out of [1, 2]) @0", "statement"),
      template("switch (n % 2) { case 0: @0 default: @1 }", "statement", "statement"),
      template("do @0@1while (false);", "call", "end"),
      template("{ @0 @1 }", "statement", "statement"),
      template("void function () { return @0@1}();", "call", "end"),
    ),
    statements: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }),
  };
});

/** These programs use the value of `prompt!` on purpose. */
function readable(source: string) {
  const { code, diagnostics } = transform(source);
  expect(diagnostics.filter(({ code }) => code !== "no-value")).toEqual([]);
  return code;
}

function keepingLines(source: string) {
  const { code } = transformWith(editsKeepingLines, source, {});
  // Only the declarations of the kept formats follow the user's last line.
  const own = code.replace(/\n\n(var \w+: Format \| undefined;\n)+$/, "");
  expect(own.trimEnd().split("\n")).toHaveLength(source.trimEnd().split("\n").length);
  return code;
}

function plain(source: string) {
  return applyEdits(source, readableEdits(analyze(source, {}).source!, { plain: true }));
}

test.each([
  ["readable", readable],
  ["plain", plain],
  ["line-keeping", keepingLines],
])("in the %s layout, a macro behaves as a call does, wherever it stands", (_, expand) => {
  const stdin = Array.from({ length: 2000 }, (_, index) => `line${index}\n`).join("");
  const property = fc.property(statements, (parts) => {
    const body = `${PRELUDE}${parts.join("")}\nexport const state = [n, out, text]`;
    const reference = evaluatePlain(FUNCTIONS + body.replaceAll("§", ""), stdin);
    const expanded = evaluatePlain(expand(body.replaceAll("§", "!")), stdin);
    expect([expanded.stdout, expanded.value.state]).toEqual([
      reference.stdout,
      reference.value.state,
    ]);
  });
  fc.assert(property, { seed: 23818, numRuns: 300 });
});
