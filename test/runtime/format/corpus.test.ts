import { expect, test, vi } from "vitest";
import { capture } from "../../../src/index.js";
import { Format } from "../../../src/runtime/index.js";
import { transform } from "../../../src/transform/index.js";
import { readFile, ROOT } from "../../support/folder.js";
import { valueOf } from "../../support/program.js";

// accepted.jsonl holds what rustc printed for each call, and rejected.jsonl calls that it refused.
// groups.jsonl holds what Python printed. `npm run corpus` asks both again.
function rows(name) {
  const lines = readFile(ROOT, "test/runtime/format", name).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

const CLASSES = "class Point { constructor(public x, public y) {} } class Empty {}";
const accepted = [...rows("accepted.jsonl"), ...rows("groups.jsonl")];

test("format! gives rustc's or Python's text for every call in the corpus", () => {
  expect(accepted).toHaveLength(2500 + 1536 + 720 + 210);
  const texts = valueOf(`[${accepted.map(({ call }) => call).join(",\n")}]`, CLASSES);
  expect(accepted.map(({ call }, index) => ({ call, expect: texts[index] }))).toEqual(accepted);
});

test("print! gives the same text, cold and hot", () => {
  const calls = accepted.map(({ call }) => `() => ${call.replace("format!", "print!")}`);
  const prints = valueOf(`[${calls.join(",\n")}]`, CLASSES);
  // Each format becomes hot after its first write.
  const { becomeHot } = Format.prototype;
  const heat = vi.spyOn(Format.prototype, "writeCounting").mockImplementation(function (...args) {
    this.writeCold(args[0], args.slice(1));
    becomeHot.call(this);
  });
  const texts = prints.map(
    (print) =>
      capture(() => {
        print();
        return print();
      }).stdout,
  );
  expect(heat.mock.calls.length).toBeGreaterThan(500);
  heat.mockRestore();
  expect(accepted.map(({ call }, index) => [call, texts[index]])).toEqual(
    accepted.map(({ call, expect }) => [call, expect + expect]),
  );
});

const CODES = {
  "open brace never closed": "unmatched-brace",
  "stray close brace": "unmatched-brace",
  "too few arguments": "missing-argument",
  "index out of range": "missing-argument",
  "argument never used": "unused-argument",
  "printf placeholder": "unused-argument",
  "unknown type": "unknown-format-type",
  "flags out of order": "invalid-placeholder",
  "colon missing": "invalid-placeholder",
  "name not in scope": "name-not-in-scope",
  "expression in placeholder": "invalid-placeholder",
  "negative index": "invalid-placeholder",
  "width too large": "count-too-large",
  "precision too large": "count-too-large",
  "format is not a literal": "format-not-literal",
  "format missing": "missing-format",
};

// Paths and digit groups are our additions to the grammar.
const isOurs = ({ call, fault }) =>
  fault === "thousands separator" || /\{\w+(\.[a-z]\w*)+[:}]/.test(call);

test.each(rows("rejected.jsonl").filter((row) => !isOurs(row)))(
  "$call is refused: $fault",
  ({ call, fault }) => {
    // To rustc too, `8>` is a fill and an alignment, which leaves an argument over.
    const code = call.includes("{:8>}") ? "unused-argument" : CODES[fault];
    expect(transform(call).diagnostics[0]).toMatchObject({ severity: "error", code });
  },
);
