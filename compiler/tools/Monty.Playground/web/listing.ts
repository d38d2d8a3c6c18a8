// The listing of a phase. It is a CodeMirror view too, as that draws only the rows in sight.
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import type { Listed } from "./answers";
import { marks, setMarks } from "./marks";
import { reveal, reveals } from "./reveal";

const current = Decoration.line({ class: "current" });

export class Listing {
  private lines: number[] = [];
  private isFolded = false;

  // It has a cursor, so that Select All and Copy take its text, and not just the rows that are drawn.
  private view = new EditorView({
    parent: byId("listing"),
    extensions: [
      marks, reveals, EditorState.readOnly.of(true),
      keymap.of([{ key: "Enter", run: () => this.chooseRow() }, ...standardKeymap]),
      EditorView.domEventHandlers({ click: () => void this.chooseRow() }),
      EditorView.contentAttributes.of({ "aria-label": "Listing", tabindex: "0", inputmode: "none" }),
    ],
  });

  /** @param onChoose Called with the source line of a row that is clicked. */
  constructor(private onChoose: (sourceLine: number) => void) {}

  show({ text, lines, isFolded }: Listed, sourceLine: number): void {
    [this.lines, this.isFolded] = [lines, isFolded];
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
    this.mark(sourceLine);
  }

  mark(sourceLine: number): void {
    const { doc } = this.view.state;
    const starts = this.lines.flatMap((line, row) => line === sourceLine ? [doc.line(row + 1).from] : []);
    const scrolling = starts.length > 0 ? [reveal(starts[0], starts.at(-1))] : [];
    this.view.dispatch({ effects: [setMarks.of(starts.map(start => current.range(start))), ...scrolling] });
    byId("folded").hidden = !this.isFolded || starts.length > 0;
  }

  // A drag that selects text also ends in a click.
  private chooseRow(): boolean {
    const { doc, selection: { main: cursor } } = this.view.state;
    const sourceLine = this.lines[doc.lineAt(cursor.head).number - 1];
    if (cursor.empty && sourceLine > 0) this.onChoose(sourceLine);
    return true;
  }
}
