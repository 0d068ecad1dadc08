// The import that an expansion adds for a type's own `parse`.
import { expect, test } from "vitest";
import { exportsOf, transformIn } from "../support/modules.js";

const PARSE =
  "cents = 0; static parse(text: string) { return Object.assign(new Money(), { cents: +text }); }";
const MAIN = `import { parse } from "printbang";
  import type { Money } from "./money.js";
  export class Base {}
  export function helper() {}
  export const read = () => parse!<{ price: Money }>("7").price.cents;`;
const money = (head, heritage = "") => `${head}\nexport class Money ${heritage} { ${PARSE} }`;
const BASE = 'import { Base } from "./main.js";';

test.each([
  [{ "money.ts": money(BASE, "extends Base") }, "./money.ts"],
  [{ "money.ts": money(`${BASE} const zero = new Base();`) }, "./money.ts"],
  [{ "money.ts": money('import * as all from "./main.js";', "extends all.Base") }, "./money.ts"],
  [
    {
      "money.ts": money('import { Middle } from "./middle.js";', "extends Middle"),
      "middle.ts": `${BASE} export class Middle extends Base {}`,
    },
    "./money.ts -> ./middle.ts",
  ],
  [
    {
      "money.ts": money('import { Root } from "./all.js";', "extends Root"),
      "all.ts": 'export * from "./more.js";',
      "more.ts": `${BASE} export { Base as Root };`,
    },
    "./money.ts",
  ],
])("a cycle that crashes is named: %j", (others, chain) => {
  expect(transformIn({ "main.ts": MAIN, ...others }).diagnostics).toMatchObject([
    {
      code: "import-cycle",
      severity: "warning",
      message: expect.stringContaining(`./main.ts -> ${chain} -> ./main.ts`),
    },
  ]);
});

test.each([
  money(BASE, "implements Base"),
  money(`${BASE} const make = (base: Base) => new Base();`),
  money(`${BASE} class Purse { base = new Base(); }`),
  money(`${BASE} export { Base };`),
  money('import { helper } from "./main.js"; helper();'),
  money("class Base {}", "extends Base"),
])("a cycle that does not crash gets no warning: %s", (source) => {
  expect(transformIn({ "main.ts": MAIN, "money.ts": source }).diagnostics).toEqual([]);
});

const EXPORT_EQUALS = `class Money { ${PARSE} }\nexport = Money;`;

test.each([
  ['import type Money from "./money.js";', "export const value ="],
  ['import Money from "./money.js";', "export const value ="],
  ['import type Money = require("./money.js");', "module.exports.value ="],
  ['import Money = require("./money.js");', "module.exports.value ="],
  ['type Money = import("./money.js");', "module.exports.value ="],
])("a class that `export =` gives is read after %s", (head, assignment) => {
  const main = `${head}\n${assignment} input!<Money>().cents;`;
  expect(exportsOf({ "main.ts": main, "money.ts": EXPORT_EQUALS }, "7").value).toBe(7);
});
