// The listing of a phase. It is a CodeMirror view too, as that draws only the rows in sight.
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import type { Listed } from "./answers";
import { marks, setMarks } from "./marks";
import { reveal, reveals } from "./reveal";

const current = Decoration.line({ class: "current" });

// In pixels. A mouse that selects text also ends in a click.
const shortestDrag = 5;

export class Listing {
  private lines: number[] = [];
  private isFolded = false;
  private pressed: PointerEvent | undefined;

  // It has a cursor, so that Select All and Copy take its text, and not just the rows that are drawn.
  private view = new EditorView({
    parent: byId("listing"),
    extensions: [
      marks, reveals, EditorState.readOnly.of(true),
      keymap.of([{ key: "Enter", run: view => this.chooseRow(view.state.selection.main.head) }, ...standardKeymap]),
      EditorView.domEventHandlers({
        pointerdown: event => void (this.pressed = event),
        click: event => this.onClick(event),
      }),
      EditorView.contentAttributes.of({ "aria-label": "Listing", tabindex: "0", inputmode: "none" }),
    ],
  });

  /** @param onChoose Called with the source line of a row that is clicked. */
  constructor(private linesToMark: () => number[], private onChoose: (sourceLine: number) => void) {}

  show({ text, lines, isFolded }: Listed): void {
    [this.lines, this.isFolded] = [lines, isFolded];
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
    this.mark();
  }

  /** Marks the rows of the first line to mark that has any. With none it goes to the top, where the program starts. */
  mark(): void {
    const { doc } = this.view.state, sourceLine = this.linesToMark().find(line => line > 0 && this.lines.includes(line));
    const starts = this.lines.flatMap((line, row) => line === sourceLine ? [doc.line(row + 1).from] : []);
    this.view.dispatch({ effects: [setMarks.of(starts.map(start => current.range(start))), reveal(starts[0] ?? 0, starts.at(-1))] });
    byId("folded").hidden = !this.isFolded || starts.length > 0;
  }

  // The row comes from the click's own place: after a tap, the cursor has not moved there yet.
  private onClick({ clientX: x, clientY: y }: MouseEvent): void {
    const endsDrag = this.pressed && Math.hypot(x - this.pressed.clientX, y - this.pressed.clientY) >= shortestDrag;
    const selectsText = endsDrag && this.pressed?.pointerType !== "touch";
    if (!selectsText) this.chooseRow(this.view.posAtCoords({ x, y }, false));
  }

  private chooseRow(position: number): boolean {
    const sourceLine = this.lines[this.view.state.doc.lineAt(position).number - 1];
    if (sourceLine > 0) this.onChoose(sourceLine);
    return true;
  }
}
