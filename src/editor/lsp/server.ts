// The language server: routes requests to the open files, and publishes their diagnostics.
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as Lsp from "vscode-languageserver/node";
import type { TransformOptions } from "../../transform/analyze/analyze.js";
import type { Language } from "../../transform/language.js";
import type { FileReader } from "../../transform/types/files.js";
import { diskFiles } from "../../project/disk-files.js";
import { requiredFormatIfKnown } from "../../project/module-format.js";
import { Document } from "../document.js";
import { featuresOf, EditedFile, type ClientFeatures, type ActionData } from "./edited-file.js";
import { correct } from "./corrections.js";
import { Lifecycle } from "./lifecycle.js";
import { definition, prepareRename, references, rename } from "./navigation.js";
import { pathOf, ProjectFiles, Projects, type OpenOrRead } from "./projects.js";
import {
  APPLY_ACTION,
  ASK_TYPESCRIPT,
  CORRECT,
  DIAGNOSTICS,
  PLACEHOLDERS,
  type Correction,
  type InitializationOptions,
  type Placeholders,
} from "./protocol.js";
import { legendFor, semanticTokens } from "./semantic-tokens.js";

/** The delay before an edited file is checked, so that a burst of keys causes one check. */
const EDITED_FILE_DEBOUNCE_MS = 100;
/** The delay before the other open files are checked again, since their types may have changed. */
const OTHER_FILES_DEBOUNCE_MS = 1000;
/** How often to look at the files that types come from. Not every client can watch files for us. */
const DISK_POLL_MS = 2000;

/** Languages by LSP language ID, since an unsaved buffer has no file extension. */
const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  ["typescriptreact", "tsx"],
  ["javascript", "js"],
  ["javascriptreact", "js"],
]);

function capabilitiesFor(
  client: ClientFeatures,
  options: InitializationOptions,
): Lsp.ServerCapabilities {
  const tokenTypes = options.placeholders ? [] : legendFor(client);
  const codeActionKinds = [Lsp.CodeActionKind.QuickFix, Lsp.CodeActionKind.RefactorRewrite];
  return {
    // Every client must support UTF-16, whatever other encodings it lists.
    positionEncoding: Lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: Lsp.TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["{", ":", "."] },
    codeActionProvider: client.actionLiterals
      ? { codeActionKinds, resolveProvider: true }
      : client.appliesEdits,
    ...(!client.actionLiterals &&
      client.appliesEdits && { executeCommandProvider: { commands: [APPLY_ACTION] } }),
    ...(options.navigation !== false && {
      definitionProvider: true,
      referencesProvider: true,
      documentHighlightProvider: true,
      renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    }),
    ...(tokenTypes.length > 0 && {
      semanticTokensProvider: {
        legend: { tokenTypes, tokenModifiers: [] },
        full: true,
        range: true,
      },
    }),
  };
}

class Server {
  private readonly lifecycle: Lifecycle = new Lifecycle();
  private readonly connection: Lsp.Connection;
  private readonly texts: Lsp.TextDocuments<TextDocument> = new Lsp.TextDocuments(TextDocument);
  private readonly files: Map<string, EditedFile> = new Map();
  private readonly timers: Map<string, NodeJS.Timeout> = new Map();
  /** Reads the files that types come from: an open one as the editor has it. */
  private readonly reader: FileReader = {
    ...diskFiles,
    readFile: (file) =>
      this.texts
        .all()
        .find(({ uri }) => path.relative(pathOf(uri), file) === "")
        ?.getText() ?? diskFiles.readFile(file),
  };
  private readonly projects: Projects = new Projects(this.reader, () => this.unsaved());
  private options: InitializationOptions;
  private root: string = process.cwd();
  private client: ClientFeatures = featuresOf();

  constructor(options: InitializationOptions, input: Readable, output: Writable) {
    this.connection = Lsp.createConnection(input, output, { messageStrategy: this.lifecycle });
    this.options = options;
  }

  listen(): void {
    const { connection, texts } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onCodeAction((params) => this.actions(params));
    connection.onCodeActionResolve((action) => this.resolve(action));
    connection.onExecuteCommand((params) => this.execute(params));
    connection.onHover(this.withOpenFile((file, { position }) => file.hover(position)));
    connection.onCompletion(this.withOpenFile((file, { position }) => file.completion(position)));
    connection.onDefinition(
      this.withOpenFile((file, params) => definition(file, params, this.projectFiles())),
    );
    connection.onReferences(this.withOpenFile(references));
    connection.onDocumentHighlight(this.withOpenFile(references));
    connection.onPrepareRename(this.withOpenFile(prepareRename));
    connection.onRenameRequest(
      this.withOpenFile((file, params) => rename(file, params, (message) => this.warn(message))),
    );
    connection.onRequest(CORRECT, (correction: Correction, token: Lsp.CancellationToken) =>
      correct(correction, this.projectFiles(), (request) =>
        connection.sendRequest(ASK_TYPESCRIPT, request, token),
      ),
    );
    connection.onRequest(
      DIAGNOSTICS,
      this.withOpenFile((file) => file.diagnostics()),
    );
    const tokens = connection.languages.semanticTokens;
    tokens.on(this.withOpenFile((file) => semanticTokens(file)));
    tokens.onRange(this.withOpenFile((file, { range }) => semanticTokens(file, range)));
    connection.onShutdown(() => this.timers.forEach((timer) => clearTimeout(timer)));
    this.lifecycle.listen(connection);
    texts.onDidChangeContent(({ document }) => this.changed(document.uri));
    texts.onDidClose(({ document }) => this.changed(document.uri));
    texts.listen(connection);
    setInterval(() => this.publishStale(), DISK_POLL_MS).unref();
    connection.listen();
  }

  private initialize(params: Lsp.InitializeParams): Lsp.InitializeResult {
    const rootUri = params.workspaceFolders?.[0]?.uri ?? params.rootUri;
    if (rootUri) this.root = pathOf(rootUri);
    this.options = { ...this.options, ...(params.initializationOptions as InitializationOptions) };
    this.client = featuresOf(params.capabilities);
    return {
      serverInfo: { name: "printbang" },
      capabilities: capabilitiesFor(this.client, this.options),
    };
  }

  /**
   * Wraps a handler so that it receives the request's file. The result is null if that file is not
   * open.
   */
  private withOpenFile<Params extends { textDocument: Lsp.TextDocumentIdentifier }, Result>(
    answer: (file: EditedFile, params: Params) => Result,
  ): (params: Params) => Result | null {
    return (params) => {
      const file = this.file(params.textDocument.uri);
      return file ? answer(file, params) : null;
    };
  }

  private warn(message: string): void {
    void this.connection.sendNotification(Lsp.ShowMessageNotification.type, {
      type: Lsp.MessageType.Warning,
      message,
    });
  }

  private file(uri: string): EditedFile | undefined {
    const text = this.texts.get(uri);
    if (!text) return undefined;
    if (this.files.get(uri)?.document.isStale() ?? true) {
      const options = this.optionsFor(uri, text.languageId);
      this.files.set(uri, new EditedFile(text, options, this.client, this.projects));
    }
    return this.files.get(uri);
  }

  private optionsFor(uri: string, languageId: string = ""): TransformOptions & { path: string } {
    const relative = path.relative(this.root, pathOf(uri));
    const filename = relative.startsWith("..") ? pathOf(uri) : relative;
    return {
      filename,
      path: path.resolve(this.root, filename),
      files: this.reader,
      language: LANGUAGES.get(languageId),
      module: requiredFormatIfKnown(pathOf(uri)),
      globals: this.options.globals,
    };
  }

  private projectFiles(): ProjectFiles {
    const openOrRead: OpenOrRead = (uri) => {
      const open = this.file(uri)?.document;
      const document =
        open ?? new Document(diskFiles.readFile(pathOf(uri)) ?? "", this.optionsFor(uri));
      return { document, isOpen: open !== undefined };
    };
    return new ProjectFiles(this.projects, openOrRead, this.texts.keys());
  }

  private *unsaved(): Iterable<[string, string]> {
    for (const text of this.texts.all())
      if (text.uri.startsWith("file:")) yield [pathOf(text.uri), text.getText()];
  }

  private changed(uri: string): void {
    this.files.delete(uri);
    for (const other of this.files.values()) {
      if (!other.document.source()) continue;
      other.forgetFindings();
      this.publishAfter(other.uri, OTHER_FILES_DEBOUNCE_MS);
    }
    this.publishAfter(uri, EDITED_FILE_DEBOUNCE_MS);
  }

  /** Checks again each open file with a type that has changed on the disk. */
  private publishStale(): void {
    for (const { uri, document } of this.files.values())
      if (!this.timers.has(uri) && document.isStale()) this.publishAfter(uri, 0);
  }

  private publishAfter(uri: string, pauseMs: number): void {
    clearTimeout(this.timers.get(uri));
    const publish = (): void => {
      this.timers.delete(uri);
      this.publish(uri).catch((error) => this.connection.console.error(String(error)));
    };
    this.timers.set(uri, setTimeout(publish, pauseMs));
  }

  private async publish(uri: string): Promise<void> {
    const file = this.file(uri);
    if (!file) return this.connection.sendDiagnostics({ uri, diagnostics: [] });
    const { version } = file;
    const ranges = this.options.placeholders ? file.placeholders() : undefined;
    await this.connection.sendDiagnostics({
      uri,
      ...(this.client.diagnosticVersions && { version }),
      diagnostics: file.diagnostics(),
    });
    if (!ranges) return;
    await this.connection.sendNotification(PLACEHOLDERS, {
      uri,
      version,
      ranges,
    } satisfies Placeholders);
  }

  private actions({
    textDocument,
    range,
    context: { only },
  }: Lsp.CodeActionParams): Lsp.CodeAction[] | Lsp.Command[] {
    const actions = this.file(textDocument.uri)?.actions(range) ?? [];
    const wanted = actions.filter(
      ({ kind }) => only?.some((each) => `${kind}.`.startsWith(each && `${each}.`)) ?? true,
    );
    if (this.client.actionLiterals) return wanted;
    if (!this.client.appliesEdits) return [];
    return wanted.map(({ title, data }) => ({ title, command: APPLY_ACTION, arguments: [data] }));
  }

  private resolve(action: Lsp.CodeAction): Lsp.CodeAction {
    return action.data ? { ...action, edit: this.editOf(action.data as ActionData) } : action;
  }

  private async execute({
    command,
    arguments: [data] = [],
  }: Lsp.ExecuteCommandParams): Promise<null> {
    if (command !== APPLY_ACTION || !data) {
      throw new Lsp.ResponseError(
        Lsp.ErrorCodes.InvalidParams,
        `\`${command}\` is no action of this server`,
      );
    }
    const { applied, failureReason } = await this.connection.workspace.applyEdit({
      edit: this.editOf(data as ActionData),
    });
    if (applied) return null;
    throw new Lsp.ResponseError(
      Lsp.LSPErrorCodes.RequestFailed,
      failureReason ?? "the edit was refused",
    );
  }

  private editOf(data: ActionData): Lsp.WorkspaceEdit {
    const edit = this.file(data.uri)?.resolve(data);
    if (!edit)
      throw new Lsp.ResponseError(Lsp.LSPErrorCodes.ContentModified, "the file has changed");
    return edit;
  }
}

/** Speaks the Language Server Protocol, until the client ends it. */
export function serve(
  options: InitializationOptions = {},
  input: Readable = process.stdin,
  output: Writable = process.stdout,
): void {
  new Server(options, input, output).listen();
}
