import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic as LspDiagnostic,
  type Hover,
  type Position,
  type Range as LspRange,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { TransformOptions } from "../../transform/analyze/analyze.js";
import { messageWithHelp, type Diagnostic } from "../../transform/diagnostic.js";
import type { Range, TextEdit } from "../../transform/text.js";
import { Document } from "../document.js";

/** What a client sends back to have an action's edit worked out. */
export interface ActionData {
  uri: string;
  version: number;
  range: Range;
  id: string;
}

/** One version of an open file, in the protocol's terms. */
export class OpenFile {
  readonly version: number;
  private readonly text: TextDocument;
  private readonly document: Document;

  constructor(text: TextDocument, options: TransformOptions) {
    this.version = text.version;
    this.text = text;
    this.document = new Document(text.getText(), options);
  }

  diagnostics(): LspDiagnostic[] {
    return this.document.diagnostics().map((each) => this.toDiagnostic(each));
  }

  placeholders(): LspRange[] | undefined {
    return this.document.placeholders()?.map((each) => this.toRange(each));
  }

  hover(position: Position): Hover | null {
    const hover = this.document.hover(this.text.offsetAt(position));
    if (!hover) return null;
    return { range: this.toRange(hover), contents: { kind: "markdown", value: hover.markdown } };
  }

  /** `lazily` leaves the edits of refactorings to `resolve`. */
  actions({ start, end }: LspRange, lazily: boolean): CodeAction[] {
    const range = { start: this.text.offsetAt(start), end: this.text.offsetAt(end) };
    const fixes = this.document.fixable(range).map((diagnostic) => ({
      title: diagnostic.fix!.title,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [this.toDiagnostic(diagnostic)],
      edit: this.toEdit(diagnostic.fix!.edits),
    }));
    const refactorings = this.document.refactorings(range).map((action) => {
      const data: ActionData = { uri: this.text.uri, version: this.version, range, id: action.id };
      const rest = lazily ? { data } : { edit: this.toEdit(action.edits()) };
      return { title: action.title, kind: CodeActionKind.RefactorRewrite, ...rest };
    });
    return [...fixes, ...refactorings];
  }

  /** Gives nothing if the file has changed since the action was offered. */
  resolve({ version, range, id }: ActionData): WorkspaceEdit | undefined {
    if (version !== this.version) return undefined;
    const action = this.document.refactorings(range).find((each) => each.id === id);
    return action && this.toEdit(action.edits());
  }

  private toRange({ start, end }: Range): LspRange {
    return { start: this.text.positionAt(start), end: this.text.positionAt(end) };
  }

  private toEdit(edits: TextEdit[]): WorkspaceEdit {
    const changes = edits.map((edit) => ({ range: this.toRange(edit), newText: edit.newText }));
    return { changes: { [this.text.uri]: changes } };
  }

  private toDiagnostic(diagnostic: Diagnostic): LspDiagnostic {
    const { code, severity } = diagnostic;
    return {
      source: "printbang",
      code,
      range: this.toRange(diagnostic),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      message: messageWithHelp(diagnostic),
    };
  }
}
