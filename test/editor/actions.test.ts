import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Document } from "../../src/editor/document.js";
import { tokensIn } from "../../src/editor/lsp/semantic-tokens.js";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { fixtures } from "../support/fixtures.js";
import { run, success } from "../support/process.js";
import { evaluate, program } from "../support/program.js";

/** `‸` marks the cursor. */
function at(marked: string, filename = "main.ts") {
  const start = marked.indexOf("‸");
  const code = marked.replace("‸", "");
  const document = new Document(code, { filename });
  return { code, start, document, actions: document.refactorings({ start, end: start }) };
}

function apply(id: string, marked: string, filename?: string) {
  const { code, actions } = at(marked, filename);
  const action = actions.find((each) => each.id === id);
  return action && applyEdits(code, action.edits());
}

describe("expand", () => {
  test("uses the file's own indentation and line ends", () => {
    const expanded = apply("expand", '\ufeffif (1) {\r\n\t/* 🐎 */ print‸ln!("a");\r\n}\r\n');
    expect(expanded).toBe(
      [
        '\ufeffimport { stdout } from "printbang/runtime";',
        "",
        "if (1) {",
        "\t/* 🐎 */ {",
        "\t\tconst out = stdout.lock();",
        "\t\ttry {",
        '\t\t\tout.write("a\\n");',
        "\t\t\tout.autoFlush();",
        "\t\t} finally {",
        "\t\t\tout.unlock();",
        "\t\t}",
        "\t}",
        "}",
        "",
      ].join("\r\n"),
    );
  });

  test("a second macro reuses the imports, and the last one removes the macros' own", () => {
    const first = apply(
      "expand",
      'import { print } from "printbang";\n‸print!("a");\nprint!("{:x}", 11);',
    )!;
    expect(first).toContain('import { print } from "printbang";');
    const second = apply("expand", first.replace("print!", "‸print!"))!;
    expect(second.match(/^import.*/gm)).toEqual([
      'import { stdout, radix } from "printbang/runtime";',
    ]);
    expect(evaluate(second).stdout).toBe("ab");
  });

  test("takes the innermost macro, and leaves out a whole-file action while one has an error", () => {
    const { actions } = at('println!("{}", for‸mat!("a")); print!("{}");');
    expect(actions.map(({ title }) => title)).toEqual(["Expand format!"]);
  });

  test.each(fixtures)(
    "$name runs the same with its macros expanded in any order",
    async (fixture) => {
      const { name, source, input, stdout } = fixture;
      const all = apply("expand-all", source.replace(/(?=!\()/, "‸"), name)!;
      expect(all).not.toMatch(/new Format|lockStdout|\?\?= pattern|arg0: unknown/);
      expect(await run(program(all, {}, name), { input })).toEqual(success(stdout));
      let code = source;
      for (const choice of fc.sample(fc.nat(), { seed: 1, numRuns: 12 })) {
        const bangs = [...code.matchAll(/\w![(<`]/g)];
        const offset = bangs[choice % bangs.length]?.index ?? 0;
        code = apply("expand", `${code.slice(0, offset)}‸${code.slice(offset)}`, name) ?? code;
      }
      expect(code).not.toBe(source);
      expect(await run(program(code, {}, name), { input })).toEqual(success(stdout));
    },
  );
});

describe("convert", () => {
  test.each([
    ["console.log()", "println!()"],
    ['console.log("100% {a}")', 'println!("100% {{a}}")'],
    ['console.log("")', "println!()"],
    ['console.error("a", s, `b`)', 'eprintln!("a {s} b")'],
    ["console.log(s)", 'println!("{s}")'],
    ["console.log(`<${s}>`)", 'println!("<{s}>")'],
    ["console.log(`$${s}\n{`)", "println!(`$${s}\n{{`)"],
    ["console.log(`${s.padEnd(3)}\n$${s}`)", "println!(`${s.padEnd(3)}\n$${s}`)"],
    ["console.log(`${[1e21]}`)", "println!(`${String([1e21])}`)"],
    ['console.info("<" + s + "}")', 'println!("<{s}}}")'],
    ['console.debug(1 + 2 + "a")', 'println!("{}a", 1 + 2)'],
    ['console.warn("%s: 5%% %d", s, 1)', 'eprintln!("{s}: 5% {}", 1)'],
    [
      'console.log(/* 1 */ "\\x7b\\u{1F40E}\\x1b" /* 2 */)',
      'println!(/* 1 */ "{{\\u{1F40E}\\x1b" /* 2 */)',
    ],
    [
      'console.log(s.padEnd(9, ".") + (1.5).toFixed(2).padStart(8))',
      'println!("{s:.<9}{:>8.2}", 1.5)',
    ],
    ['console.log(\n  "a",\n  s.trim(),\n)', 'println!(\n  "a {}",\n  s.trim(),\n)'],
    ["process.stderr.write(s)", 'eprint!("{s}")'],
    ["process.stdout.write(`${s}\\n`)", 'println!("{s}")'],
  ])("%s becomes %s", (call, macro) => {
    const prelude = 'const s = "%d {}";\n';
    expect(apply("convert", `${prelude}‸${call};`)).toBe(
      `import { ${macro.split("!")[0]} } from "printbang";\n\n${prelude}${macro};`,
    );
  });

  test("converts a whole file, and drops what only the old calls needed", () => {
    const source =
      'import { stderr } from "node:process";\n// eslint-disable-next-line no-console\n‸console.log("a");\nstderr.write("b");\n';
    expect(apply("convert-all", source)).toBe(
      'import { eprint, println } from "printbang";\nprintln!("a");\neprint!("b");\n',
    );
  });

  test("follows the file's quotes", () => {
    expect(apply("convert", `‸console.log('it\\'s "' + String([1]));`)).toBe(
      `import { println } from 'printbang';\n\nprintln!('it\\'s "{}', String([1]));`,
    );
  });

  test.each([
    '‸console.log("a" /* 1 */ + "b")',
    "‸console.log({})",
    '‸console.log("%d", "1")',
    '‸console.log(...["a"])',
    "(s: string) => ‸console.log(s)",
    '(console) => ‸console.log("a")',
    'console.group(); ‸console.log("a")',
    'console.log = spy; ‸console.log("a")',
    'process.stdout.write = redact; ‸console.log("a")',
    'const format = "%s items"; ‸console.log(format, 3)',
    'spyOn(console, "log"); ‸console.log("a")',
    'const ok = ‸process.stdout.write("a")',
    '‸process.stdout.write("61", "hex")',
    '‸console.table("a")',
  ])("is not offered for %s", (source) => {
    expect(at(source).actions).toEqual([]);
  });

  test.each([
    ['import { print } from "printbang";', 'import { print, println } from "printbang";\nprintln!'],
    ['import { println as p } from "printbang";', 'from "printbang";\np!'],
    ['import * as pb from "printbang";', '"printbang";\npb.println!'],
    ['print!("");', /^print!\(""\);\nprintln!/],
    ["const println = 1;", "\nprintln_2!"],
  ])("names the macro to suit %s", (head, expected) => {
    const converted = apply("convert", `${head}\n‸console.log("a");`)!;
    expect(converted).toMatch(expected);
    expect(evaluate(converted).stdout).toBe("a\n");
  });
});

describe("merge a prompt", () => {
  test.each([
    ['‸print!("{}: ", 1);\nconst a = input!();', 'const a = input!("{}: ", 1);'],
    [
      "let a\nprint!`A: `\na = Number(‸tryInput!<string>())",
      "let a\na = Number(tryInput!<string>`A: `)",
    ],
    [
      'import { input, print } from "printbang";\n‸print!("A");\ninput!().trim();',
      'import { input } from "printbang";\ninput!("A").trim();',
    ],
  ])("%j", (source, expected) => {
    expect(apply("merge-prompt", source)).toBe(expected);
  });

  test.each([
    '‸println!("A"); input!();',
    '‸print!("A"); input!("B");',
    '‸print!("A"); f(); input!();',
    '‸print!("A"); while (input!());',
    '‸print!("A"); do {} while (input!());',
    '‸print!("A"); ok && input!();',
    '‸print!("A"); const f = () => input!();',
    '‸print!("A"); const a = f(), b = input!();',
    '‸print!("A"); const { a = input!() } = b;',
  ])("is not offered for %s", (source) => {
    expect(apply("merge-prompt", source)).toBeUndefined();
  });
});

test.each([
  [
    'if (1) {\n  ‸println!("```");\n}',
    /`immediate` mode[^]*\n````typescript\n\{\n {2}const out = [^]*\n\}\n````$/,
  ],
  ['const a = ‸input!("?");', /every buffering mode, then reads[^]*out\.flush\(\)/],
])("hover on %j says when it flushes, and shows the expansion", (source, expected) => {
  const { document, start } = at(source);
  expect(document.hover(start)!.markdown).toMatch(expected);
});

test("placeholders are found past escapes, in a call that has an error too", () => {
  const { document, code } = at('writeln!(w, "\\u{1F40E}{{{a:>4}\\n{}"); print!`{}`;');
  expect(document.placeholders().map(({ start, end }) => code.slice(start, end))).toEqual([
    "{a:>4}",
    "{}",
  ]);
});

test("half-typed code gives no action, or one that leaves the file parsing", () => {
  const text = fixtures.map(({ source }) => source.slice(0, 600));
  const property = fc.property(
    fc.constantFrom(...text),
    fc.nat(600),
    fc.nat(5),
    fc.nat(600),
    (source, cut, gap, cursor) => {
      const code = source.slice(0, cut) + source.slice(cut + gap).replace(/\n[^\n]*$/, "");
      const start = Math.min(cursor, code.length);
      const document = new Document(code, {});
      document.hover(start);
      tokensIn(document);
      document.completions(start);
      for (const action of document.refactorings({ start, end: code.length })) {
        const { diagnostics } = transform(applyEdits(code, action.edits()));
        expect(diagnostics.filter((each) => each.code === "syntax-error")).toEqual([]);
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: 400 });
});
