import { fork } from "node:child_process";
import { on } from "node:events";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { project, ROOT } from "../support/folder.js";

const compilerOptions = {
  module: "nodenext",
  lib: ["es2022"],
  allowJs: true,
  plugins: [{ name: "printbang/tsserver" }],
};
const cwd = project({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "main.mts": "",
  "script.js": "",
  "other.mts": "export const load = async () => 1, names = ['a'];",
});
const server = fork(
  path.join(ROOT, "node_modules/typescript/lib/tsserver.js"),
  ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", cwd],
  { execArgv: [] },
);
afterAll(() => {
  server.kill();
});

let seq = 0;
async function ask(command: string, args: object) {
  server.send({ seq: ++seq, type: "request", command, arguments: args });
  for await (const [message] of on(server, "message")) {
    if (message.request_seq === seq) return message.body;
  }
}

async function findings(file: string, fileContent: string) {
  await ask("updateOpen", { openFiles: [{ file, fileContent }] });
  const all = await ask("semanticDiagnosticsSync", { file });
  return all.filter(({ source }) => source === "printbang");
}

test("warns with the editor's types, offers the fix, and follows an edit", async () => {
  const file = path.join(cwd, "main.mts");
  const head = 'import { println } from "printbang"; import { load, names } from "./other.mjs";\n';
  const found = await findings(file, `${head}println!("{names:x} {}", load());`);
  expect(found).toMatchObject([
    { category: "warning", text: expect.stringContaining("`names` is `string[]`") },
    { category: "warning", text: expect.stringContaining("is a promise") },
  ]);
  const place = { startLine: 2, startOffset: 26, endLine: 2, endOffset: 32 };
  const fixes = await ask("getCodeFixes", { file, ...place, errorCodes: [found[1].code] });
  expect(fixes).toMatchObject([
    { changes: [{ textChanges: [{ start: { line: 2, offset: 26 }, newText: "await " }] }] },
  ]);
  expect(await findings(file, `${head}println!("{:x}", await load());`)).toEqual([]);
});

test("knows a macro's type argument in JavaScript", async () => {
  const code = 'let n = input!<number>("n"), s = input!("s");\nprintln!("{n:x} {s:x}");';
  expect(await findings(path.join(cwd, "script.js"), code)).toMatchObject([
    { start: { line: 2, offset: 18 } },
  ]);
});

test("offers to convert a console call whose argument has the type string", async () => {
  const file = path.join(cwd, "main.mts");
  await findings(
    file,
    'import { names } from "./other.mjs";\nconsole.log(names[0]);\nconsole.log(names);',
  );
  const isOffered = async (line) =>
    (await ask("getApplicableRefactors", { file, line, offset: 1 })).some(
      ({ name }) => name === "printbang",
    );
  expect([await isOffered(2), await isOffered(3)]).toEqual([true, false]);
});
