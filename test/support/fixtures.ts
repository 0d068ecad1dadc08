import fs from "node:fs";
import path from "node:path";
import { readFile, ROOT } from "./folder.js";

export const PROGRAMS = path.join(ROOT, "test/fixtures/programs");

/** Each program ends with its input and its expected output, in comments. */
export const fixtures = fs.readdirSync(PROGRAMS).map((name) => {
  const source = readFile(PROGRAMS, name);
  const section = (title) => new RegExp(`^/\\* ${title}\\n([^]*?)^\\*/`, "m").exec(source)?.[1];
  return { name, source, input: section("stdin"), stdout: section("stdout")! };
});
