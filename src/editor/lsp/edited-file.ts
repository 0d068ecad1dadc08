// Adapts a `Document` and its findings to what an LSP client can take: positions, diagnostics,
// hovers, completions and code actions.
import * as Lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { PathTypes } from "../../check/path-types.js";
import type { TransformOptions } from "../../transform/analyze/analyze.js";
import { messageWithHelp, type Diagnostic } from "../../transform/diagnostic.js";
import type { Range, TextEdit } from "../../transform/text.js";
import type { TypesOf } from "../../convert/known-values.js";
import { Document } from "../document.js";
import { hoverOfName } from "../hover.js";
import { touches } from "../spans.js";
import { sortTextFor } from "../formats/completion.js";
import type { Projects } from "./projects.js";

/** The features that a client declares. One that it does not mention is unsupported. */
export interface ClientFeatures {
  markdownHover: boolean;
  actionLiterals: boolean;
  preferredActions: boolean;
  resolvesEdits: boolean;
  appliesEdits: boolean;
  documentChanges: boolean;
  diagnosticVersions: boolean;
  preparesRename: boolean;
  definitionLinks: boolean;
  snippets: boolean;
  tokenTypes: string[];
}

export function featuresOf({
  textDocument = {},
  workspace,
}: Lsp.ClientCapabilities = {}): ClientFeatures {
  const { codeAction, completion, semanticTokens } = textDocument;
  return {
    markdownHover: textDocument.hover?.contentFormat?.[0] === Lsp.MarkupKind.Markdown,
    actionLiterals: !!codeAction?.codeActionLiteralSupport,
    preferredActions: !!codeAction?.isPreferredSupport,
    resolvesEdits:
      !!codeAction?.dataSupport && !!codeAction.resolveSupport?.properties.includes("edit"),
    appliesEdits: !!workspace?.applyEdit,
    documentChanges: !!workspace?.workspaceEdit?.documentChanges,
    diagnosticVersions: !!textDocument.publishDiagnostics?.versionSupport,
    preparesRename: !!textDocument.rename?.prepareSupport,
    definitionLinks: !!textDocument.definition?.linkSupport,
    snippets: !!completion?.completionItem?.snippetSupport,
    tokenTypes: semanticTokens?.formats?.includes("relative") ? semanticTokens.tokenTypes : [],
  };
}

/** Item kinds, all from the protocol's first version, which every client supports. */
const COMPLETION_KINDS = {
  variable: Lsp.CompletionItemKind.Variable,
  argument: Lsp.CompletionItemKind.Field,
  property: Lsp.CompletionItemKind.Property,
  member: Lsp.CompletionItemKind.Property,
  option: Lsp.CompletionItemKind.Keyword,
};

/** Identifies an action. The client sends it back to have the edit computed. */
export interface ActionData {
  uri: string;
  version: number;
  range: Range;
  id: string;
}

function fixId(index: number): string {
  return `fix-${index}`;
}

/** One version of an open file, in the protocol's terms. */
export class EditedFile {
  readonly uri: string;
  readonly version: number;
  readonly document: Document;
  readonly client: ClientFeatures;
  private readonly text: TextDocument;
  private readonly path: string;
  private readonly projects: Projects;
  private readonly typesOf: TypesOf = (source) => this.projects.typesOf(this.path, source);
  private findings: Diagnostic[] | undefined;

  constructor(
    text: TextDocument,
    options: TransformOptions & { path: string },
    client: ClientFeatures,
    projects: Projects,
  ) {
    this.path = options.path;
    this.projects = projects;
    this.uri = text.uri;
    this.client = client;
    this.version = text.version;
    this.text = text;
    this.document = new Document(text.getText(), options);
  }

  diagnostics(): Lsp.Diagnostic[] {
    return this.allDiagnostics().map((each) => this.toDiagnostic(each));
  }

  /** Drops the cached findings. Call it when another file changes, since a type may have too. */
  forgetFindings(): void {
    this.findings = undefined;
  }

  placeholders(): Lsp.Range[] {
    return this.document.placeholders().map((each) => this.toRange(each));
  }

  pathTypes(): PathTypes | undefined {
    return this.projects.typesOf(this.path, this.document)?.paths;
  }

  hover(position: Lsp.Position): Lsp.Hover | null {
    const offset = this.text.offsetAt(position);
    const name = this.document.nameAt(offset);
    const hover = name ? hoverOfName(name, this.pathTypes()) : this.document.hover(offset);
    if (!hover) return null;
    const contents = this.client.markdownHover
      ? { kind: Lsp.MarkupKind.Markdown, value: hover.markdown }
      : { kind: Lsp.MarkupKind.PlainText, value: hover.plainText };
    return { range: this.toRange(hover), contents };
  }

  completion(position: Lsp.Position): Lsp.CompletionItem[] | null {
    const found = this.document.completions(this.offsetAt(position), () => this.pathTypes());
    if (!found) return null;
    const range = this.toRange(found);
    return found.items.map(({ text, kind, detail, snippet }, index) => ({
      label: text,
      kind: COMPLETION_KINDS[kind],
      detail,
      sortText: sortTextFor(index),
      ...(snippet && this.client.snippets
        ? { textEdit: { range, newText: snippet }, insertTextFormat: Lsp.InsertTextFormat.Snippet }
        : { textEdit: { range, newText: text } }),
    }));
  }

  /**
   * Returns the quick fixes and refactorings at a range. Each has its edit, or the data for
   * `resolve`.
   */
  actions(at: Lsp.Range): Lsp.CodeAction[] {
    const { uri, version, client } = this;
    const range = this.toOffsets(at);
    const dataFor = (id: string): ActionData => ({ uri, version, range, id });
    const isCommand = !client.actionLiterals;
    const fixes = this.fixable(range).map((diagnostic, index) => {
      const fix = diagnostic.fix!;
      return {
        title: fix.title,
        kind: Lsp.CodeActionKind.QuickFix,
        ...(client.preferredActions && !fix.isGuess && { isPreferred: true }),
        diagnostics: [this.toDiagnostic(diagnostic)],
        ...(isCommand ? { data: dataFor(fixId(index)) } : { edit: this.toEdit(fix.edits) }),
      };
    });
    const refactorings = this.document.refactorings(range, this.typesOf).map((action) => ({
      title: action.title,
      kind: Lsp.CodeActionKind.RefactorRewrite,
      ...(isCommand || client.resolvesEdits
        ? { data: dataFor(action.id) }
        : { edit: this.toEdit(action.edits()) }),
    }));
    return [...fixes, ...refactorings];
  }

  /** Computes an action's edit. Returns undefined if the file has changed since it was offered. */
  resolve({ version, range, id }: ActionData): Lsp.WorkspaceEdit | undefined {
    if (version !== this.version) return undefined;
    const edits =
      this.fixable(range).find((_, index) => fixId(index) === id)?.fix?.edits ??
      this.document
        .refactorings(range, this.typesOf)
        .find((each) => each.id === id)
        ?.edits();
    return edits && this.toEdit(edits);
  }

  offsetAt(position: Lsp.Position): number {
    return this.text.offsetAt(position);
  }

  toOffsets({ start, end }: Lsp.Range): Range {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  toRange({ start, end }: Range): Lsp.Range {
    return { start: this.text.positionAt(start), end: this.text.positionAt(end) };
  }

  toEdit(changes: TextEdit[]): Lsp.WorkspaceEdit {
    const { uri, version } = this;
    const edits = changes.map((edit) => ({ range: this.toRange(edit), newText: edit.newText }));
    // With a version, a client can refuse an edit to text that has changed since.
    return this.client.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  }

  private allDiagnostics(): Diagnostic[] {
    const source = this.document.source();
    this.findings ??= source ? this.projects.findings(this.path, source) : [];
    return [...this.document.diagnostics(), ...this.findings];
  }

  private fixable(range: Range): Diagnostic[] {
    const touched = this.allDiagnostics().filter((each) => touches(each, range));
    const unknown = touched.find(({ code }) => code === "name-not-in-scope");
    const fixes = unknown ? this.projects.importFixes(this.path, this.document, range) : [];
    const imports = fixes.map((fix) => ({ ...unknown!, fix }));
    return [...imports, ...touched.filter((each) => each.fix)];
  }

  private toDiagnostic(diagnostic: Diagnostic): Lsp.Diagnostic {
    const { code, severity } = diagnostic;
    return {
      source: "printbang",
      code,
      range: this.toRange(diagnostic),
      severity:
        severity === "error" ? Lsp.DiagnosticSeverity.Error : Lsp.DiagnosticSeverity.Warning,
      message: messageWithHelp(diagnostic),
    };
  }
}
