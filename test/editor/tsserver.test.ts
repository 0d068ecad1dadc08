import { fork } from "node:child_process";
import { on } from "node:events";
import path from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import plugin from "../../src/editor/tsserver/index.js";
import { project, ROOT } from "../support/folder.js";
import { run, success } from "../support/process.js";
import { program } from "../support/program.js";

const compilerOptions = {
  module: "nodenext",
  lib: ["es2023"],
  noUnusedLocals: true,
  allowJs: true,
  plugins: [{ name: "printbang/tsserver" }],
};
const cwd = project({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "main.ts": "",
  "script.js": "",
});
const file = path.join(cwd, "main.ts");
const server = fork(
  path.join(ROOT, "node_modules/typescript/lib/tsserver.js"),
  ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", cwd],
  { execArgv: [] },
);
afterAll(() => void server.kill());

let seq = 0;
async function ask(command: string, args = {}) {
  server.send({ seq: ++seq, type: "request", command, arguments: { file, ...args } });
  for await (const [message] of on(server, "message")) {
    if (message.request_seq === seq)
      return message.success ? message.body : Promise.reject(new Error(message.message));
  }
}

/** Opens unsaved text, and gives the function that applies tsserver's edits to it. */
async function open(fileContent: string) {
  await ask("updateOpen", { openFiles: [{ file, fileContent }] });
  const position = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
  return ([{ textChanges }]) =>
    TextDocument.applyEdits(
      TextDocument.create("", "", 1, fileContent),
      textChanges.map(({ start, end, newText }) => ({
        range: { start: position(start), end: position(end) },
        newText,
      })),
    );
}

const IMPORT = 'import { println } from "printbang";\r\n';

test("expands a macro, and the result runs", async () => {
  const apply = await open(`${IMPORT}/* 🐎 */ println!("{:>3}", 1);\r\n`);
  const cursor = { line: 2, offset: 11 };
  const refactors = await ask("getApplicableRefactors", cursor);
  const [{ name, description }] = refactors.find((each) => each.name === "printbang").actions;
  expect(description).toBe("Expand println!");
  const { edits } = await ask("getEditsForRefactor", {
    ...cursor,
    refactor: "printbang",
    action: name,
  });
  expect(apply(edits)).not.toContain("println");
  expect(await run(program(apply(edits)))).toEqual(success("  1\n"));
  expect((await ask("quickinfo", cursor)).documentation).toMatch(/newline[^]*out\.unlock\(\)/);
});

test("adds a diagnostic and its fix beside TypeScript's own", async () => {
  const apply = await open(`${IMPORT}println("a");`);
  const diagnostics = await ask("semanticDiagnosticsSync");
  expect(diagnostics.map(({ source }) => source)).toEqual([undefined, "printbang"]);
  const range = { startLine: 2, startOffset: 1, endLine: 2, endOffset: 8 };
  const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [diagnostics[1].code] });
  expect(apply(fix.changes)).toBe(`${IMPORT}println!("a");`);
  expect(await ask("getSupportedCodeFixes")).toContain(String(diagnostics[1].code));
});

test("a variable that only a format uses is not called unused", async () => {
  await open(
    `${IMPORT}const shown = 1;\nconst idle = 2;\nexport const f = (arg: number) => println!("{shown}{arg}");`,
  );
  const diagnostics = [
    ...(await ask("semanticDiagnosticsSync")),
    ...(await ask("suggestionDiagnosticsSync")),
  ];
  expect(diagnostics.map(({ text }) => text)).toEqual([
    "'idle' is declared but its value is never read.",
  ]);
});

test("in JavaScript a macro is no syntax error, and expands for the file's format", async () => {
  const script = { file: path.join(cwd, "script.js") };
  const text = 'println!("{}", input!<Int>() + read!<Int[]>(1)[0]);\n';
  const openScript = (fileContent) =>
    ask("updateOpen", { openFiles: [{ ...script, fileContent }] });
  await openScript(`${text}print!("{}"); process!.exit();`);
  const syntax = await ask("syntacticDiagnosticsSync", script);
  expect(syntax).toMatchObject([{ start: { line: 2, offset: 15 } }]);
  expect(await ask("semanticDiagnosticsSync", script)).toContainEqual(
    expect.objectContaining({ source: "printbang", start: { line: 2, offset: 9 } }),
  );
  await openScript(text);
  const request = { ...script, line: 1, offset: 2, refactor: "printbang", action: "expand-all" };
  const { edits } = await ask("getEditsForRefactor", request);
  const code = (await open(text))(edits);
  const result = await run([process.execPath, "-e", code], { cwd, input: "1\n2" });
  expect(result).toEqual(success("3\n"));
});

test("TypeScript's own features pass through", async () => {
  await open("export const a = 1 + 2;");
  expect((await ask("quickinfo", { line: 1, offset: 14 })).displayString).toBe("const a: number");
  const range = { startLine: 1, startOffset: 18, endLine: 1, endOffset: 23 };
  expect(await ask("getApplicableRefactors", range)).toContainEqual(
    expect.objectContaining({ name: "Extract Symbol" }),
  );
});

test("a fault in the plugin is logged, and TypeScript's answer stands", () => {
  const info = vi.fn();
  const service = plugin().create({
    languageService: { getSemanticDiagnostics: () => ["own"] },
    languageServiceHost: {
      getScriptSnapshot: () => {
        throw new Error("broken");
      },
    },
    project: { projectService: { logger: { info } } },
    config: {},
  });
  expect(service.getSemanticDiagnostics("a.ts")).toEqual(["own"]);
  expect(info).toHaveBeenCalledWith(expect.stringContaining("broken"));
});
