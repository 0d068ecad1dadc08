import { expect, test } from "vitest";
import { fixtures } from "../support/fixtures.js";
import { run, success } from "../support/process.js";
import { program } from "../support/program.js";

test.each(fixtures)("$name prints what it says", async ({ name, source, input, stdout }) => {
  expect(await run(program(source, {}, name), { input })).toEqual(success(stdout));
});
