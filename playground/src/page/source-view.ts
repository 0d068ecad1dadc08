import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic as Lint } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { messageWithHelp, type Diagnostic } from "../../../src/transform/diagnostic.js";
import type { Range } from "../../../src/transform/text.js";
import { codeView, mark, replaceText } from "./code-view.js";
import { byId, element } from "./dom.js";

const MOST_PROBLEMS = 50;

/** The editor, and the list of problems under it. */
export class SourceView {
  private readonly view: EditorView;
  private readonly history: Compartment = new Compartment();

  constructor(on: { edit(): void; move(): void }) {
    // The page's own key for Run.
    const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    this.view = codeView(byId("source"), "Source", [
      this.history.of(history()),
      indentOnInput(),
      bracketMatching(),
      keymap.of([...keys, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) on.edit();
        else if (selectionSet) on.move();
      }),
    ]);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** The cursor goes to the first macro, so that its expansion is marked. */
  load(text: string): void {
    // A new history, or Undo would put the last program in this one's place.
    this.view.dispatch({ effects: this.history.reconfigure([]) });
    replaceText(this.view, text);
    this.showDiagnostics([]);
    this.view.dispatch({ effects: this.history.reconfigure(history()) });
    this.view.dispatch({ selection: { anchor: Math.max(0, this.text.search(/\b\w+![(<]/)) } });
    this.view.scrollDOM.scrollTop = 0;
    // The editor keeps its place across a change, when it next measures itself.
    requestAnimationFrame(() => (this.view.scrollDOM.scrollTop = 0));
  }

  mark(range: Range | undefined): void {
    mark(this.view, range);
  }

  showDiagnostics(all: Diagnostic[]): void {
    const { view } = this;
    const diagnostics = all.slice(0, MOST_PROBLEMS);
    const within = (offset: number): number => Math.min(offset, view.state.doc.length);
    const lints = diagnostics.map((each): Lint => ({
      from: within(each.start),
      to: within(each.end),
      severity: each.severity,
      message: messageWithHelp(each),
    }));
    view.dispatch(setDiagnostics(view.state, lints));
    byId("problems").replaceChildren(...diagnostics.map((each) => this.rowOf(each)));
  }

  private rowOf(diagnostic: Diagnostic): HTMLElement {
    const { severity, line, column, fix } = diagnostic;
    const heading = element("b", "", `${severity} at ${line}:${column}`);
    const row = element("li", severity, heading, " ", messageWithHelp(diagnostic));
    if (!fix) return row;
    const { doc } = this.view.state;
    const button = element("button", "", fix.title);
    button.onclick = () => {
      if (this.view.state.doc !== doc) return;
      const changes = fix.edits.map(({ start, end, newText }) => ({
        from: start,
        to: end,
        insert: newText,
      }));
      this.view.dispatch({ changes });
      this.view.focus();
    };
    row.append(" ", button);
    return row;
  }
}
