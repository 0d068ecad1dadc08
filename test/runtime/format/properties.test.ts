import fc from "fast-check";
import { expect, test } from "vitest";
import { transform } from "../../../src/transform/index.js";
import { evaluate } from "../../support/program.js";

const SEED = 3093;

function textOf(units: string[]) {
  const anyUnit = fc.string({ unit: "binary", minLength: 1, maxLength: 1 });
  return fc.string({
    unit: fc.oneof({ arbitrary: fc.constantFrom(...units), weight: 8 }, anyUnit),
  });
}

test("any format gives an expansion, or diagnostics that lie inside the literal", () => {
  const formats = textOf([..."{{{}}}::.*$01<^+#?xe \n\\😀", "{:", "{}", "name"]);
  const property = fc.property(formats, (format) => {
    const source = `format!(${JSON.stringify(format)})`;
    const { code, diagnostics } = transform(source);
    expect(code === source).toBe(diagnostics.length > 0);
    for (const { start, end } of diagnostics) {
      expect(start >= 'format!("'.length && start < end && end <= source.length - 2).toBe(true);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test("any text with its braces doubled prints as itself", () => {
  const texts = textOf([..."`$\\{}\"'\n\r\0\u2028\u2029\ufeff😀", "${", "*/", "_H", "$&"]);
  const property = fc.property(texts, (text) => {
    const doubled = text.replace(/[{}]/g, "$&$&");
    const [alone, before] = [JSON.stringify(doubled), JSON.stringify(`${doubled}{}`)];
    const source = `print!(${alone}); print!(${before}, 1); prompt!(${before}, ${JSON.stringify(text)});`;
    expect(evaluate(source).stdout).toBe(`${text}${text}1${text}${text}`);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});
