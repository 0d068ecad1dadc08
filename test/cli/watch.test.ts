import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folder, readFile, writeFiles } from "../support/folder.js";
import { CLI, start } from "../support/process.js";

test.each(["out", "src/out"])(
  "--watch follows changes, errors and removals into %s",
  async (out) => {
    const cwd = folder({ "src/a.ts": 'print!("one");', "src/broken.ts": "print!();" });
    const command = [process.execPath, CLI, "build", "src", "--out-dir", out, "--watch"];
    const { child, seen } = start(command, { cwd });
    onTestFinished(() => {
      child.kill();
    });
    const eventually = (check) => vi.waitFor(check, 20_000);
    const written = (file, text) =>
      eventually(() => expect(readFile(cwd, out, file)).toContain(text));

    await eventually(() => expect(seen.stderr).toContain("Errors in 1 file"));
    await written("a.ts", 'write("one")');

    writeFiles(cwd, { "src/a.ts": 'print!("{}");' });
    await eventually(() => expect(seen.stderr).toContain("a.ts:1:9: error[missing-argument]"));
    await written("a.ts", 'write("one")');

    writeFiles(cwd, { "src/a.ts": 'print!("two");', "src/new/b.ts": 'print!("three");' });
    await written("a.ts", 'write("two")');
    await written("new/b.ts", 'write("three")');

    for (const name of ["new", "broken.ts"])
      fs.rmSync(path.join(cwd, "src", name), { recursive: true });
    await eventually(() => expect(fs.readdirSync(path.join(cwd, out))).toEqual(["a.ts"]));
    await eventually(() => expect(seen.stderr).toMatch(/Up to date.*\n$/));
  },
);
