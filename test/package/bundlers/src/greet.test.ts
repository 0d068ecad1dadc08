import { capture } from "printbang";
import { expect, test } from "vitest";
import { greet } from "./greet.js";

test("greets by name", () => {
  expect(capture(greet, { stdin: "Ada\n" }).stdout).toBe("Name: Hello, Ada!\n");
});
