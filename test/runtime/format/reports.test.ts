// Lists, widths, and values that must not be cut or shown.
import { expect, test } from "vitest";
import { valueOf } from "../../support/program.js";

const PRELUDE = `import { joined, visible } from "printbang";
  const inspect = Symbol.for("nodejs.util.inspect.custom");
  class Token { secret = "s3"; [inspect]() { return "Token(..)"; } }
  class Store extends Map { [inspect](depth, options, show) { return options.stylize("S", "special") + show([this.size]); } }
  class Login { password = "s3"; [inspect]() { return { user: "ada" }; } }
  function* count() { yield 1; yield 2; }`;

test.each([
  ['format!("{:02x}", joined(new Uint8Array([1, 255]), " "))', "01 ff"],
  ['format!("{0:>2}|{0:?}|{0:e}", joined(count(), "+"))', " 1+ 2|1+2|1e0+2e0"],
  ['format!("{:?} [{:4}]", joined(new Set(["a", "b"])), joined([], " "))', '"a", "b" []'],
  ['format!("{:,.1}", joined([joined([1000, 2], "/"), 3], " "))', "1,000.0/2.0 3.0"],
  ['format!("{:<3}|", joined([visible("東"), "a"], ""))', "東 a  |"],
  ['visible("\\x1b[1m東京\\x1b[0m").width', 4],
  [
    'format!("{:.2} {:>6,.2} {:.1?}", undefined, null, [undefined])',
    "undefined   null [undefined]",
  ],
  [
    'format!("{:,} {:,} {:,?} {:06,}", 1234.5678, 1e21, [1000], Infinity)',
    "1,234.5678 1,000,000,000,000,000,000,000 [1,000] 000inf",
  ],
  [
    'format!("{0} {0:?} {1:?} {2}", new Token(), [new Store([["key", "s3"]])], new Login())',
    'Token(..) Token(..) [S[1]] { user: "ada" }',
  ],
  [
    'format!("{:?} {:?}", new URLSearchParams("a=1&a=2"), new Headers({ b: "3" }))',
    '{"a": "1", "a": "2"} {"b": "3"}',
  ],
  ['format!("{:?} {:?}", Buffer.from([1]), new URL("http://a/"))', "[1] http://a/"],
])("%s", (call, expected) => {
  expect(valueOf(call, PRELUDE)).toBe(expected);
});

test.each([
  ['format!("{:,.2}", "1200.50")', '{:,.2} needs a number or a bigint, got "1200.50"'],
  ['format!("{:x}", joined(["a"], ""))', '{:x} needs a safe integer or a bigint, got "a"'],
  ['joined(1, "")', "joined needs an iterable"],
])("%s throws", (call, message) => {
  expect(() => valueOf(call, PRELUDE)).toThrow(message);
});
