// Joins the extension of TypeScript 7, which loads no tsserver plugin. Its answers pass through the
// same corrections as under `printbang lsp --typescript`.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CORRECT, CORRECTED_METHODS, DECLARATION, type Declaration } from "../lsp/protocol.js";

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

export async function correctTypeScript7(
  client: LanguageClient,
  selector: vscode.DocumentSelector,
): Promise<vscode.Disposable[]> {
  const api = await typeScriptApi();
  if (!api) return [];
  const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: toCode } = client;

  /** A middleware cannot change a request, so one in a format is made again at the declaration. */
  async function atDeclaration<T>(
    command: string,
    document: vscode.TextDocument,
    position: vscode.Position,
    ...rest: unknown[]
  ): Promise<T | undefined> {
    const found = await client.sendRequest<Declaration | null>(
      DECLARATION,
      toProtocol.asTextDocumentPositionParams(document, position),
    );
    if (!found) return undefined;
    const { uri, range } = found.location;
    return vscode.commands.executeCommand<T>(
      command,
      toCode.asUri(uri),
      toCode.asPosition(range.start),
      ...rest,
    );
  }

  return [
    ...CORRECTED_METHODS.map((method) =>
      api.registerLspMiddleware(method, (result, { params }) =>
        client.sendRequest(CORRECT, { method, params, result }),
      ),
    ),
    vscode.languages.registerDefinitionProvider(selector, {
      provideDefinition: (document, position) =>
        atDeclaration("vscode.executeDefinitionProvider", document, position),
    }),
    vscode.languages.registerReferenceProvider(selector, {
      provideReferences: (document, position) =>
        atDeclaration("vscode.executeReferenceProvider", document, position),
    }),
    vscode.languages.registerRenameProvider(selector, {
      provideRenameEdits: (document, position, newName) =>
        atDeclaration("vscode.executeDocumentRenameProvider", document, position, newName),
    }),
  ];
}
