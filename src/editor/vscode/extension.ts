// The VS Code extension: starts the language server, and highlights placeholders.
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { PLACEHOLDERS, type InitializationOptions, type Placeholders } from "../lsp/protocol.js";
import { correctTypeScript7 } from "./typescript7.js";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

let client: LanguageClient | undefined;

/**
 * Highlights placeholders with decorations. VS Code 1.x uses one provider of semantic tokens for a
 * file, so ours would displace TypeScript's: https://github.com/microsoft/vscode/issues/212650
 */
function highlightPlaceholders(client: LanguageClient): vscode.Disposable[] {
  const color = new vscode.ThemeColor("printbang.placeholder");
  const style = vscode.window.createTextEditorDecorationType({
    color,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const latest = new Map<string, Placeholders>();
  const paint = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      const found = latest.get(editor.document.uri.toString());
      if (found?.version !== editor.document.version) continue;
      editor.setDecorations(
        style,
        found.ranges.map((range) => client.protocol2CodeConverter.asRange(range)),
      );
    }
  };
  return [
    style,
    vscode.window.onDidChangeVisibleTextEditors(paint),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => latest.delete(uri.toString())),
    client.onNotification(PLACEHOLDERS, (placeholders: Placeholders) => {
      latest.set(placeholders.uri, placeholders);
      paint();
    }),
  ];
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const initializationOptions: InitializationOptions = {
    globals: vscode.workspace.getConfiguration("printbang").get("globals", true),
    placeholders: true,
    navigation: false,
  };
  client = new LanguageClient(
    "printbang",
    { module: context.asAbsolutePath("server.js"), transport: TransportKind.stdio },
    {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions,
    },
  );
  context.subscriptions.push(...highlightPlaceholders(client));
  await client.start();
  context.subscriptions.push(...(await correctTypeScript7(client, LANGUAGES)));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
