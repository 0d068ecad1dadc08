import assert from "node:assert/strict";
import { test } from "node:test";
import { capture, input, println } from "printbang";

function double(): void {
  println!("{}", 2 * input!<number>("Number: "));
}

test("doubles its input", () => {
  assert.equal(capture(double, { stdin: "21\n" }).stdout, "Number: 42\n");
});
