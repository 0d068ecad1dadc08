import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ProjectChecker } from "../../src/check/project-checker.js";
import { Document } from "../../src/editor/document.js";
import { applyEdits } from "../../src/transform/text.js";
import { project } from "../support/folder.js";
import { run } from "../support/process.js";
import { program } from "../support/program.js";

const PRELUDE = `import { eprintln, println } from "printbang";
let text: string = "%s{}", big: number = 1e21, zero: number = -0, flag = Math.PI > 3, calls = 0;
const fixed = "a{", long = BigInt(5), loose: any = 7, list = ["a", "b"], absent = list.find(() => false);
const object = { valueOf: () => ++calls, toString: () => "object" };
const next = (): string => (text = "%" + ++calls);
`;

// prettier-ignore
const LITERALS = [
  '"a"', '""', "'{b}'", '"%s"', '"%%"', '"%"', '"s"', '"5% %s"', '"%d"', '"%c%o"', '"$"', '"\\x7b\\n"',
  '"\\ud83d"', '"\\udc0e"', "'\\'\"'", "`}${text}{`", "`${big} ${zero}`", "`${flag}${long}${absent}`",
  "`${next()}`", "`${object}`", "String.raw`\\n{`",
];
// prettier-ignore
const VALUES = [
  "text", "fixed", "next()", '(flag ? "y" : "%s")', '(text = "new")', "big", "zero", "flag", "long",
  "loose", "(loose as string)", "absent", "object", "list",
];

const operand = fc.oneof(fc.constantFrom(...LITERALS), fc.constantFrom(...VALUES));
const sum = fc.array(operand, { minLength: 2, maxLength: 3 }).map((each) => each.join(" + "));
const argument = fc.oneof(
  { arbitrary: fc.constantFrom(...LITERALS), weight: 4 },
  { arbitrary: sum.filter((each) => !each.includes("long")), weight: 4 },
  { arbitrary: fc.constantFrom(...VALUES, "...list"), weight: 2 },
);
const call = fc
  .tuple(
    fc.constantFrom("log", "info", "debug", "warn", "error"),
    fc.array(argument, { maxLength: 3 }),
  )
  .map(([method, args]) => `console.${method}(${args.join(", ")});\n`);

test("converted calls print what the console prints, with colours and without", async () => {
  const calls = fc.sample(call, { seed: 27, numRuns: 400 });
  const code = PRELUDE + calls.join("");
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
  const cwd = project({ "tsconfig.json": JSON.stringify({ compilerOptions }), "main.ts": code });
  const document = new Document(code, { filename: "main.ts" });
  const file = path.join(cwd, "main.ts");
  const types = new ProjectChecker().typesOf({ file, source: document.source() });
  const actions = [...code.matchAll(/console\./g)].flatMap(({ index }) =>
    document.refactorings({ start: index, end: index }, () => types),
  );
  expect(actions.length).toBeGreaterThan(calls.length / 3);

  const edits = actions.flatMap((each) => each.edits());
  const [before, after] = [program(code), program(applyEdits(code, edits))];
  for (const FORCE_COLOR of ["0", "1"]) {
    const options = { env: { FORCE_COLOR, NO_COLOR: undefined } };
    const expected = await run(before, options);
    expect([expected.status, expected.stdout.includes("\x1b[")]).toEqual([0, FORCE_COLOR === "1"]);
    expect(await run(after, options)).toEqual(expected);
  }
});
