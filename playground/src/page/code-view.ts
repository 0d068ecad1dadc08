// What the source and the expansion have in common.
import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, lineNumbers, type DecorationSet } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Range } from "../../../src/transform/text.js";

const MARK = Decoration.mark({ class: "macro" });
const setMark = StateEffect.define<Range | null>();

const marked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const effect = effects.find((each) => each.is(setMark)) as
      StateEffect<Range | null> | undefined;
    if (!effect) return marks.map(changes);
    return Decoration.set(effect.value ? MARK.range(effect.value.start, effect.value.end) : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function codeView(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      lineNumbers(),
      javascript({ typescript: true }),
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      marked,
    ],
  });
}

export function mark(view: EditorView, range: Range | undefined): void {
  view.dispatch({ effects: setMark.of(range ?? null) });
}

export function replaceText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}
