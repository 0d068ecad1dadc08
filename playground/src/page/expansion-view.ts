import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Range } from "../../../src/transform/text.js";
import { codeView, mark, replaceText } from "./code-view.js";
import { byId } from "./dom.js";

export class ExpansionView {
  private readonly view: EditorView = codeView(byId("expansion"), "Expansion", [
    EditorState.readOnly.of(true),
    // Scrolls this view alone, and not the page, which on a narrow screen would leave the source.
    EditorView.scrollHandler.of((view, { from }) => {
      view.scrollDOM.scrollTop = view.lineBlockAt(from).top - 2 * view.defaultLineHeight;
      return true;
    }),
  ]);

  /** With no text, the last one stays, dimmed. */
  show(text: string | undefined): void {
    byId("expansion").classList.toggle("stale", text === undefined);
    byId("expansion-note").textContent =
      text === undefined
        ? "Waits until the source has no error"
        : "Marks the macro under the cursor";
    if (text !== undefined) replaceText(this.view, text);
  }

  showFailure(): void {
    byId("expansion-note").textContent = "The compiler did not load";
  }

  /** Empties the view, for another program. */
  clear(): void {
    replaceText(this.view, "");
    this.view.scrollDOM.scrollTop = 0;
  }

  mark(range: Range | undefined): void {
    mark(this.view, range);
    if (range) this.view.dispatch({ effects: EditorView.scrollIntoView(range.start) });
  }
}
