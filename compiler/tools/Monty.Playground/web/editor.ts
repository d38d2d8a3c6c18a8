// The editor, with the colours and the problems that the compiler gives it.
import { defaultKeymap, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Range } from "@codemirror/state";
import {
  Decoration, EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers,
} from "@codemirror/view";
import type { Checked, Fix, Place, Problem } from "./answers";
import { inputGuards } from "./guards";
import { isByPage, keepsHistory, stepsTo } from "./history";
import { marks, setMarks } from "./marks";
import { reveal, reveals } from "./reveal";

// In the order of Colouring.Legend.
const colours = ["keyword", "number", "comment"].map(name => Decoration.mark({ class: name }));

export type Edit = { text: string; replacesAll: boolean };

export class Editor {
  private view = new EditorView({ parent: byId("editor"), state: this.stateOf("") });

  /** The text, the cursor and the history of each program that has been left. */
  private states = new Map<string, EditorState>();

  /** @param onUpdate Called when the user edits the text, or the cursor moves. */
  constructor(private onUpdate: (edit?: Edit) => void) {
    // A notice takes its room from the editor, where it might hide the line that is being typed.
    new ResizeObserver(() => {
      if (this.view.hasFocus) this.view.dispatch({ effects: reveal(this.view.state.selection.main.head) });
    }).observe(byId("editor"));
  }

  get line(): number {
    return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
  }

  /** A file's byte-order mark is no part of its text, but one can be pasted. */
  get startsWithMark(): boolean {
    return this.view.state.sliceDoc(0, 1) === "\uFEFF";
  }

  /**
   * Each program has a history of its own, so Ctrl+Z cannot turn one into another.
   * @param left The key of the program that was open, or undefined for one that has no edits to keep.
   * @param key The same for this one.
   */
  open(left: string | undefined, key: string | undefined, text: string): void {
    if (left) this.states.set(left, this.view.state);
    const known = key ? this.states.get(key) : undefined;
    if (known !== this.view.state) this.view.setState(known ?? this.stateOf(text));

    this.view.dispatch(stepsTo(text, this.view.state));
    if (known && left === key) return;

    this.forgetAnswer();
    this.moveCursor(known ? this.view.state.selection.main.head : text.trimEnd().length);
  }

  /** Takes away the colours, the underlines and the problems, which may be those of another text. */
  forgetAnswer(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []), { effects: setMarks.of([]) });
    byId("problems").replaceChildren();
    byId("problem-count").textContent = "";
  }

  goTo(line: number, column = Infinity): void {
    const { from } = this.rangeOf({ line, start: column, end: column });
    this.moveCursor(from);
  }

  focus(): void {
    this.view.focus();
  }

  /** @param checked Of the text as it is now. */
  show({ tokens, problems, unlisted }: Checked): void {
    const diagnostics = problems.map(problem => ({
      ...this.rangeOf(problem),
      severity: problem.severity === "note" ? "info" as const : problem.severity,
      message: `${problem.message}\n${problem.hint}`,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects: setMarks.of(this.colour(tokens)) });

    const items = problems.map(problem => this.drawProblem(problem));
    if (unlisted > 0) items.push(element("li", "aside", `${unlisted.toLocaleString("en")} more not shown.`));
    if (items.length === 0) items.push(element("li", "aside", "No problems."));

    // Someone who mends the fifth problem keeps their place in the box. But a new first one must be seen.
    const hasNewFirst = byId("problems").firstChild?.textContent !== items[0].textContent;
    byId("problems").replaceChildren(...items);
    if (hasNewFirst) byId("report").scrollTop = 0;

    // Their box shows only one or two at a time.
    const count = problems.length + unlisted;
    byId("problem-count").textContent = count === 0 ? "" : `${count.toLocaleString("en")} problem${count > 1 ? "s" : ""}`;
  }

  private stateOf(text: string): EditorState {
    return EditorState.create({
      doc: text,
      extensions: [
        lineNumbers(), highlightActiveLine(), highlightSpecialChars(), keepsHistory, marks, reveals, inputGuards,
        EditorView.lineWrapping,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
        EditorView.updateListener.of(update => {
          const wasEdited = update.docChanged && !update.transactions.some(isByPage);
          let replacesAll = true;
          update.changes.iterGaps(() => { replacesAll = false; });
          if (wasEdited) this.onUpdate({ text: update.state.doc.toString(), replacesAll });
          else if (update.docChanged || update.selectionSet) this.onUpdate();
        }),
      ],
    });
  }

  private moveCursor(position: number): void {
    this.view.dispatch({ selection: { anchor: position }, effects: reveal(position) });
  }

  // A place may be from before the last edit.
  private rangeOf({ line, start, end }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { from: Math.min(from + start, to), to: Math.min(from + end, to) };
  }

  // A token's line and start are counted from the token before it.
  private colour(tokens: number[]): Range<Decoration>[] {
    const ranges: Range<Decoration>[] = [];
    for (let i = 0, line = 1, start = 0; i < tokens.length; i += 5) {
      const [linesDown, columnsOn, length, kind] = tokens.slice(i, i + 4);
      line += linesDown;
      start = linesDown > 0 ? columnsOn : start + columnsOn;
      const { from, to } = this.rangeOf({ line, start, end: start + length });
      if (from < to) ranges.push(colours[kind].range(from, to));
    }
    return ranges;
  }

  // A list serves a keyboard and a finger, which cannot hover over an underline.
  // The fix comes before the hint, as below a long one it would be out of sight.
  private drawProblem({ severity, line, start, code, message, hint, fix }: Problem): HTMLElement {
    const item = element("li", severity,
      element("button", "place", `Line ${line}`), element("strong", "", `, ${severity} ${code}: `), message,
      ...(fix ? [this.drawFix(fix)] : []), element("p", "", hint));
    item.onclick = () => {
      // A drag that selects the message also ends in a click.
      const selection = getSelection()!;
      if (!selection.isCollapsed && item.contains(selection.anchorNode)) return;
      this.goTo(line, start);
      this.focus();
    };
    return item;
  }

  private drawFix(fix: Fix): HTMLElement {
    const checkedText = this.view.state.doc;
    const button = element("button", "fix", fix.title);
    button.onclick = event => {
      event.stopPropagation();

      // After another edit its place is out of date, and a new button is on its way. The second click of a double
      // click lands on that new button, which is the fix of the next problem.
      if (!this.view.state.doc.eq(checkedText) || event.detail > 1) return;
      const { from, to } = this.rangeOf(fix);
      this.view.dispatch({ changes: { from, to, insert: fix.newText }, annotations: isolateHistory.of("full") });
      this.moveCursor(from);
      this.focus();
    };
    return button;
  }
}
