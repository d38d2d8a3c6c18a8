// The listing of a phase. It is a CodeMirror view too, as that draws only the rows in sight.
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Listed } from "./answers";
import { marks, setMarks } from "./marks";

const current = Decoration.line({ class: "current" });

export class Listing {
  private lines: number[] = [];
  private view = new EditorView({
    parent: byId("listing"),
    extensions: [
      marks,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ "aria-label": "Listing", tabindex: "0" }),
    ],
  });

  show({ text, lines }: Listed, sourceLine: number): void {
    this.lines = lines;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
    this.mark(sourceLine);
  }

  mark(sourceLine: number): void {
    const rows = this.lines.flatMap((line, row) => line === sourceLine ? [row] : []);
    const { state: { doc }, scrollDOM } = this.view;
    this.view.dispatch({ effects: setMarks.of(rows.map(row => current.range(doc.line(row + 1).from))) });
    if (rows.length === 0) return;

    // Not scrollIntoView, which on a phone would scroll the editor out of sight.
    scrollDOM.scrollTop = scrollDOM.scrollHeight * rows[0] / doc.lines - scrollDOM.clientHeight / 3;
  }
}
