import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readFile, ROOT, writeFiles } from "../support/folder.js";
import { must } from "../support/install.js";
import { run, success, tsc } from "../support/process.js";
import { checkoutOf, cliOf, projectOn, RELEASES } from "./releases.js";

const INPUTS = {
  "guessing-game.ts": Array.from({ length: 100 }, (_, i) => `${i + 1}\n`).join(""),
  "rectangle.ts": "3 4.5\n",
  "shortest-path.ts": "4 3\n1 2 5\n2 4 1\n1 4 9\n",
  "crates.ts": "stack 1: Z N\nstack 2: M C D\n\nmove 2 from 2 to 1\n",
  "split.ts": "1-3, 7-7\n",
  "bingo.ts": "7,4,9,5,11\n\n 1  2\n 9 11\n\n 4  3\n 5  8\n",
  "access-log.ts": '192.0.2.1 - - [10/Oct/2026:13:55:36 +0000] "GET / HTTP/1.1" 200 23\n',
  "own-type.ts": "1h30m\n",
  "records.ts": "Ada,1815-12-10,admin\n",
  "menu.ts": "large\nolives, 1\n",
};

/** The wizard's questions differ between releases. */
const wizardInput = (source: string) =>
  source.includes("multiple") ? "app\n\npnpm\n4\nvitest\ntoken\ny\n" : "My App\n\n2\ntoken\ny\n";

/** Takes out what differs between two runs of the same build. */
const STEADY = {
  "guessing-game.ts": (text) =>
    text.replaceAll("Your guess: Too small.\n", "").replace(/try \d+/, ""),
  "workers.ts": (text) => text.split("\n").sort().join("\n"),
  "capture.test.ts": (text) => text.replace(/\d+\.\d+/g, ""),
};

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  module: "nodenext",
  target: "es2022",
  types: ["node"],
  jsx: "react",
  jsxFactory: "h",
  skipLibCheck: true,
};

/** Runs every program in `cwd`, as many at a time as there are cores. */
async function outputs(root: string, cwd: string) {
  const results = {};
  const waiting = fs.readdirSync(cwd).filter((each) => /\.[cm]?tsx?$/.test(each));
  async function runWaiting() {
    for (let name; (name = waiting.pop());) {
      const source = readFile(cwd, name);
      const scripted = /^\/\* stdin\n([^]*?)^\*\//m.exec(source)?.[1];
      const input =
        name === "wizard.ts" ? wizardInput(source) : (scripted ?? INPUTS[name] ?? "Ada\n");
      const result = await run(cliOf(root, "run", name), { cwd, input });
      results[name] = { ...result, stdout: STEADY[name]?.(result.stdout) ?? result.stdout };
    }
  }
  await Promise.all(Array.from({ length: os.availableParallelism() }, runWaiting));
  return results;
}

/** The programs in one folder of a release do today what they did then. */
function testPrograms(commit: string, programs: string) {
  let expected: object;
  let today: string;

  beforeAll(async () => {
    const release = checkoutOf(commit);
    const then = projectOn(release);
    fs.cpSync(path.resolve(release, programs), path.join(then, "source"), { recursive: true });
    const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS });
    writeFiles(then, { "source/tsconfig.json": tsconfig });
    await must(cliOf(release, "build", ".", "--out-dir", "../expanded"), {
      cwd: path.join(then, "source"),
    });
    expected = await outputs(release, path.join(then, "source"));
    today = projectOn(ROOT);
    for (const form of ["source", "expanded"]) {
      fs.cpSync(path.join(then, form), path.join(today, form), { recursive: true });
    }
  });

  test("all ran on the release", () => {
    expect(new Set(Object.values(expected).map(({ status }) => status))).toEqual(new Set([0]));
  });

  test.each(["source", "expanded"])("give the same output as %s", async (form) => {
    expect(await outputs(ROOT, path.join(today, form))).toEqual(expected);
  });

  test.concurrent.each(["source", "expanded"])("pass tsc as %s", async (form) => {
    expect(await tsc(path.join(today, form))).toEqual(success());
  });
}

describe.each(RELEASES)("release %s", (commit) => {
  describe.each(["examples", "test/fixtures/programs"])("its %s", (programs) => {
    testPrograms(commit, programs);
  });
});

describe.each(["992c74c", "2f2d7be"])("programs that were written for release %s", (commit) => {
  testPrograms(commit, `${ROOT}/test/fixtures/${commit}`);
});
