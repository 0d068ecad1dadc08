// `printbang lsp --typescript`, in front of the real server of TypeScript 7.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { readFile } from "../support/folder.js";
import { tarball } from "../support/install.js";
import { tool, withTools } from "../support/tools.js";

let newProject;
beforeAll(async () => void (newProject = await withTools("tsc", await tarball())));

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", noUnusedLocals: true, types: [], skipLibCheck: true },
  }),
  "row.ts": 'export interface Row { name: string }\nexport const APP = "a", idle = 1;\n',
  "closed.ts":
    '\ufeffimport { println } from "printbang"; import { APP, type Row } from "./row.js"; export const f = (r: Row) => println!("{APP} {r.name}");',
  "main.ts": `import { println } from "printbang";
import { APP, idle, type Row } from "./row.js";
export function show(row: Row) {
  println!("🐎 {APP} {row.name:>8}");
  println!("{} {row.nmae}", row.name);
}
`,
};
const CAPABILITIES = {
  textDocument: {
    diagnostic: {},
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    semanticTokens: {
      requests: { full: true },
      formats: ["relative"],
      tokenTypes: ["formatSpecifier", "variable", "parameter", "property"],
      tokenModifiers: [],
    },
  },
  general: { positionEncodings: ["utf-8", "utf-16"] },
};

async function open(capabilities: object = CAPABILITIES, version = "7") {
  const cwd = fs.realpathSync(newProject(FILES));
  fs.mkdirSync(`${cwd}/node_modules`);
  fs.symlinkSync(`../../node_modules/typescript-${version}`, `${cwd}/node_modules/typescript`);
  const [command, ...args] = tool(".bin/printbang", "lsp", "--typescript");
  const child = spawn(command, args, { cwd });
  onTestFinished(() => void child.kill());
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const heard = vi.fn(() => null);
  connection.onRequest(heard);
  connection.onNotification(heard);
  connection.listen();
  const rootUri = pathToFileURL(cwd).href;
  const { capabilities: offered } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri,
    capabilities,
  });
  const [uri, text] = [`${rootUri}/main.ts`, FILES["main.ts"]];
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  const positionOf = (marked) =>
    TextDocument.create(uri, "", 1, text).positionAt(
      text.indexOf(marked.replace("‸", "")) + marked.indexOf("‸"),
    );
  return {
    child,
    connection,
    offered,
    /** Asks at the `‸` of a piece of main.ts. */
    ask: (method, marked = "‸", params = {}) => {
      const position = positionOf(marked);
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        range: { start: position, end: position },
        ...params,
      });
    },
    hears: (method, params) =>
      vi.waitFor(
        () =>
          expect(heard.mock.calls.map((call) => call.slice(0, 2))).toContainEqual([
            method,
            expect.objectContaining(params),
          ]),
        60_000,
      ),
    /** The text of each file after an edit. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([each, edits]) => {
          const name = path.basename(each);
          return [
            name,
            TextDocument.applyEdits(
              TextDocument.create(each, "", 1, readFile(cwd, name).replace("\ufeff", "")),
              edits,
            ),
          ];
        }),
      ),
  };
}

const renamed = (from, to, ...names) =>
  Object.fromEntries(
    names.map((name) => [name, FILES[name].replace("\ufeff", "").replaceAll(from, to)]),
  );
const DIAGNOSTICS = [
  { code: 6133, message: expect.stringContaining("idle") },
  { code: "missing-property" },
];

test("what a format uses is not unused, and keeps its import", async () => {
  const { ask, applied, hears } = await open();
  expect((await ask("diagnostic")).items).toMatchObject(DIAGNOSTICS);
  const [organize] = await ask("codeAction", "‸", {
    context: { diagnostics: [], only: ["source.organizeImports"] },
  });
  expect(applied(organize.edit)).toEqual(renamed("idle, ", "", "main.ts"));
  const actions = await ask("codeAction", "‸println!", { context: { diagnostics: [] } });
  expect(actions.map(({ title }) => title)).toContain("Expand println!");
  // A request of TypeScript's own.
  await hears("client/registerCapability", {});
});

test("names and paths are followed across files, open or not", async () => {
  const { ask, applied } = await open();
  for (const marked of ["{row.‸name:", ", row.‸name"])
    expect(applied(await ask("rename", marked, { newName: "title" }))).toEqual(
      renamed(/name\b/g, "title", "main.ts", "row.ts", "closed.ts"),
    );
  expect(applied(await ask("rename", "{‸APP}", { newName: "B" }))["main.ts"]).toMatch(
    /APP as B,[^]*{B}/,
  );
  expect(await ask("prepareRename", "{‸APP}")).toMatchObject({ start: { line: 3, character: 16 } });
  const filesOf = (found) => found.map(({ uri }) => path.basename(uri)).sort();
  expect(
    filesOf(await ask("references", "{row.‸name:", { context: { includeDeclaration: false } })),
  ).toEqual(["closed.ts", "main.ts", "main.ts"]);
  expect(filesOf(await ask("definition", "{‸APP}"))).toEqual(["row.ts"]);
  expect(await ask("documentHighlight", "show(‸row")).toHaveLength(4);
  expect(await ask("documentHighlight", ", row.‸name")).toHaveLength(2);
  expect((await ask("hover", "{row.‸name:")).contents.value).toContain("Row.name: string");
});

test("completion, hovers and tokens come from both servers", async () => {
  const { ask, offered } = await open();
  const labels = async (marked, triggerCharacter) => {
    const found = await ask("completion", marked, {
      context: { triggerKind: 2, triggerCharacter },
    });
    return (found?.items ?? found)?.map(({ label }) => label);
  };
  expect([await labels("{row.‸name:", "."), await labels(", row.‸name", ".")]).toEqual([
    ["name"],
    ["name"],
  ]);
  expect(await labels("{‸APP}", "{")).toContain("APP");
  expect(await labels("Row) {‸", "{")).toBeUndefined();
  expect((await ask("hover", '‸println!("🐎')).contents.value).toMatch(/Macro<[^]*Flushes stdout/);
  const { data } = await ask("semanticTokens/full");
  const types = data
    .filter((_, index) => index % 5 === 3)
    .map((type) => offered.semanticTokensProvider.legend.tokenTypes[type]);
  expect(types).toEqual(expect.arrayContaining(["formatSpecifier", "parameter"]));
  expect(await ask("documentSymbol")).toContainEqual(expect.objectContaining({ name: "show" }));
});

test("a client that cannot pull gets both kinds pushed, and ours go on when TypeScript dies", async () => {
  const { ask, child, connection, hears } = await open({});
  await hears("textDocument/publishDiagnostics", {
    diagnostics: DIAGNOSTICS.map((each) => expect.objectContaining(each)),
  });
  const childOf = (pid) => Number(execFileSync("pgrep", ["-P", String(pid)], { encoding: "utf8" }));
  process.kill(childOf(child.pid), "SIGKILL");
  await hears("window/showMessage", { message: expect.stringContaining("has stopped") });
  expect((await ask("hover", '‸println!("🐎')).contents.value).toContain("Flushes stdout");
  expect(await connection.sendRequest("shutdown")).toBeNull();
});

test("without TypeScript 7, the person is told, and ours answers alone", async () => {
  const { hears } = await open(CAPABILITIES, "6");
  await hears("window/showMessage", {
    message: expect.stringContaining("this project has TypeScript 6"),
  });
  await hears("textDocument/publishDiagnostics", {
    diagnostics: [expect.objectContaining({ code: "missing-property" })],
  });
});
