// `printbang lsp --typescript` and the VS Code extension, in front of the real server of TypeScript 7.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { DiagnosticTag } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { correctTypeScript7 } from "../../src/editor/vscode/typescript7.js";
import { PROJECT, testScenarios } from "../editor/scenarios.js";
import { tarball } from "../support/install.js";
import { startLanguageServer } from "../support/language-server.js";
import { tool, withTools } from "../support/tools.js";
import { connect } from "./vscode-mock.js";

vi.mock("vscode", async () => (await import("./vscode-mock.js")).vscode);

let newProject;
beforeAll(async () => {
  newProject = await withTools("tsc", await tarball());
});

const TSCONFIG = JSON.stringify({
  compilerOptions: { module: "nodenext", noUnusedLocals: true, types: [], skipLibCheck: true },
});
const MAIN = `import { println } from "printbang";
import { idle, shared, width } from "./other.js";
import type { Row } from "./row.js";
export function show(row: Row) {
  println!("🐎 {shared} {row.total:>8} {}", width);
  println!("{} {row.ttoal}", row.total);
}
`;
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

const PROXY = tool(".bin/printbang", "lsp", "--typescript");

function projectOn(version: string) {
  const cwd = fs.realpathSync(newProject({ ...PROJECT, "tsconfig.json": TSCONFIG, "main.ts": "" }));
  fs.mkdirSync(`${cwd}/node_modules`);
  fs.symlinkSync(`../../node_modules/typescript-${version}`, `${cwd}/node_modules/typescript`);
  return cwd;
}

describe("the scenarios", () => {
  let proxy;
  let vscode;
  beforeAll(async () => {
    const cwd = projectOn("7");
    const params = { capabilities: { textDocument: CAPABILITIES.textDocument } };
    const servers = await Promise.all([
      startLanguageServer(PROXY, cwd, { capabilities: CAPABILITIES }),
      startLanguageServer(
        [process.execPath, ...tool("typescript-7/bin/tsc", "--lsp", "--stdio")],
        cwd,
        params,
      ),
      startLanguageServer(tool(".bin/printbang", "lsp", "--stdio"), cwd, params),
    ]);
    const { client, frontEnd } = connect(servers[1], servers[2]);
    await correctTypeScript7(client, ["typescript"]);
    proxy = servers[0];
    vscode = frontEnd;
    return () => servers.forEach(({ child }) => child.kill());
  });
  testScenarios("proxy", () => proxy);
  testScenarios("VS Code", () => vscode);
});

async function open(capabilities: object = CAPABILITIES, version = "7") {
  const server = await startLanguageServer(PROXY, projectOn(version), { capabilities }, MAIN);
  const { child, connection, heard, uri } = server;
  onTestFinished(() => {
    child.kill();
  });
  const positionOf = (marked) =>
    TextDocument.create(uri, "", 1, MAIN).positionAt(
      MAIN.indexOf(marked.replace("‸", "")) + marked.indexOf("‸"),
    );
  return {
    ...server,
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
  };
}

const DIAGNOSTICS = [
  { code: 6133, message: expect.stringContaining("idle") },
  { code: "missing-property" },
];

test("diagnostics and actions come from both servers", async () => {
  const { ask, hears } = await open();
  expect((await ask("diagnostic")).items).toMatchObject(DIAGNOSTICS);
  const actions = await ask("codeAction", "‸println!", { context: { diagnostics: [] } });
  expect(actions.map(({ title }) => title)).toContain("Expand println!");
  // A request of TypeScript's own.
  await hears("client/registerCapability", {});
});

test("completion, hovers and tokens come from both servers", async () => {
  const { ask, offered } = await open();
  const labels = async (marked, triggerCharacter) => {
    const found = await ask("completion", marked, {
      context: { triggerKind: 2, triggerCharacter },
    });
    return (found?.items ?? found)?.map(({ label }) => label);
  };
  expect([await labels("{row.‸total:", "."), await labels(", row.‸total", ".")]).toEqual([
    ["total"],
    ["total"],
  ]);
  expect(await labels("{‸shared}", "{")).toContain("shared");
  expect(await labels("Row) {‸", "{")).toBeUndefined();
  expect((await ask("hover", '‸println!("🐎')).contents.value).toMatch(/Macro<[^]*Flushes stdout/);
  const { data } = await ask("semanticTokens/full");
  const types = data
    .filter((_, index) => index % 5 === 3)
    .map((type) => offered.semanticTokensProvider.legend.tokenTypes[type]);
  expect(types).toEqual(expect.arrayContaining(["formatSpecifier", "parameter"]));
  expect(await ask("documentSymbol")).toContainEqual(expect.objectContaining({ name: "show" }));
});

test("a client that cannot pull gets both kinds pushed, with tags and related places, and ours go on when TypeScript dies", async () => {
  const publishDiagnostics = { relatedInformation: true, tagSupport: { valueSet: [1, 2] } };
  const { ask, child, connection, edit, hears } = await open({
    textDocument: { publishDiagnostics },
  });
  await hears("textDocument/publishDiagnostics", {
    diagnostics: DIAGNOSTICS.map((each) => expect.objectContaining(each)),
  });
  await edit('import type { Row } from "./row.js"; const row: Row = {};');
  await hears("textDocument/publishDiagnostics", {
    diagnostics: expect.arrayContaining([
      expect.objectContaining({ code: 6133, tags: [DiagnosticTag.Unnecessary] }),
      expect.objectContaining({
        relatedInformation: [expect.objectContaining({ message: "'total' is declared here." })],
      }),
    ]),
  });
  await edit(MAIN);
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
