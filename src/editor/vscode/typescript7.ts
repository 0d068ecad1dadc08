// Joins the extension of TypeScript 7, which loads no tsserver plugin. Its answers pass through the
// same corrections as under `printbang lsp --typescript`.
import * as vscode from "vscode";
import type {
  LanguageClient,
  Range,
  RenameParams,
  WorkspaceEdit,
} from "vscode-languageclient/node";
import {
  ASK_TYPESCRIPT,
  CORRECT,
  type CorrectedMethod,
  type TypeScriptRequest,
} from "../lsp/protocol.js";

/** Hover is not among these, since VS Code shows our server's beside TypeScript's. */
const INTERCEPTED: CorrectedMethod[] = [
  "diagnostic",
  "codeAction",
  "definition",
  "references",
  "documentHighlight",
  "rename",
];

/** The part of `ExtensionAPI`, from "typescript/vscode", that we use. */
interface TypeScriptApi {
  registerLspMiddleware(
    method: string,
    transform: (result: unknown, context: { params: unknown }) => Promise<unknown>,
  ): vscode.Disposable;
}

/** Finds it by its publisher and its API, which do not depend on the name of a preview. */
async function typeScriptApi(): Promise<TypeScriptApi | undefined> {
  for (const extension of vscode.extensions.all.filter(({ id }) => /^typescriptteam\./i.test(id))) {
    const api = (await extension.activate()) as Partial<TypeScriptApi> | undefined;
    if (api?.registerLspMiddleware) return api as TypeScriptApi;
  }
  return undefined;
}

/** An extension cannot send a request to TypeScript's server, so this runs the command that does. */
async function askTypeScript(
  { code2ProtocolConverter: toProtocol, protocol2CodeConverter: toCode }: LanguageClient,
  { method, params }: TypeScriptRequest,
): Promise<unknown> {
  const { textDocument, position, newName } = params as RenameParams;
  const at = [toCode.asUri(textDocument.uri), toCode.asPosition(position)];
  const run = <Result>(command: string, ...rest: unknown[]): Thenable<Result | undefined> =>
    vscode.commands.executeCommand(`vscode.${command}`, ...at, ...rest);
  if (method === "textDocument/prepareRename") return run("prepareRename");
  if (method === "textDocument/rename") {
    const edit = await run<vscode.WorkspaceEdit>("executeDocumentRenameProvider", newName);
    const changes = edit
      ?.entries()
      .map(
        ([uri, edits]) =>
          [toProtocol.asUri(uri), edits.map((each) => toProtocol.asTextEdit(each))] as const,
      );
    return changes && { changes: Object.fromEntries(changes) };
  }
  const found = await run<(vscode.Location | vscode.LocationLink)[]>(
    method === "textDocument/references" ? "executeReferenceProvider" : "executeDefinitionProvider",
  );
  return found?.map((each) =>
    toProtocol.asLocation(
      "uri" in each
        ? each
        : { uri: each.targetUri, range: each.targetSelectionRange ?? each.targetRange },
    ),
  );
}

export async function correctTypeScript7(
  client: LanguageClient,
  selector: vscode.DocumentSelector,
): Promise<vscode.Disposable[]> {
  const api = await typeScriptApi();
  if (!api) return [];
  const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: toCode } = client;
  const correct = <Result>(
    name: CorrectedMethod,
    params: unknown,
    result: unknown = null,
  ): Promise<Result | null> =>
    client.sendRequest(CORRECT, { method: `textDocument/${name}`, params, result });
  return [
    client.onRequest(ASK_TYPESCRIPT, (request: TypeScriptRequest) =>
      askTypeScript(client, request),
    ),
    ...INTERCEPTED.map((name) =>
      api.registerLspMiddleware(`textDocument/${name}`, (result, { params }) =>
        correct(name, params, result),
      ),
    ),
    // TypeScript refuses to rename in a string, and a refusal passes no middleware.
    vscode.languages.registerRenameProvider(selector, {
      async prepareRename(document, position) {
        const params = toProtocol.asTextDocumentPositionParams(document, position);
        return toCode.asRange(await correct<Range>("prepareRename", params));
      },
      async provideRenameEdits(document, position, newName) {
        const params = { ...toProtocol.asTextDocumentPositionParams(document, position), newName };
        return toCode.asWorkspaceEdit(await correct<WorkspaceEdit>("rename", params));
      },
    }),
  ];
}
