// The buttons that step through a program. They move the editor's cursor, which the stack's panel follows.
import type { Editor } from "./editor";

export class Steps {
  /** The lines that run, in order. */
  private lines: number[] = [];

  /** No place of the cursor is before an instruction on the first line, so the start is a state of its own. */
  private isAtStart = false;

  constructor(private editor: Editor, private onStart: () => void) {
    byId("start").onclick = () => this.goTo(this.line > 0 ? 0 : undefined);
    byId("back").onclick = () => this.goTo(this.past[1]);
    byId("forward").onclick = () => this.goTo(this.next);
  }

  /** The line up to which the program is run, or zero for its start. */
  get line(): number {
    return this.isAtStart ? 0 : this.editor.line;
  }

  /** @param lines Of the text as it is now. */
  setLines(lines: number[]): void {
    this.lines = lines;
    this.enableButtons();
  }

  followCursor(): void {
    this.isAtStart = false;
    this.enableButtons();
  }

  /** The lines that have run, the last first, and then zero for the start. */
  get past(): number[] {
    return [0, ...this.lines.filter(line => line <= this.line)].reverse();
  }

  private get next(): number | undefined {
    return this.lines.find(line => line > this.line);
  }

  private goTo(line: number | undefined): void {
    if (line === undefined) return;
    this.editor.goTo(Math.max(line, 1));
    if (line > 0) return;

    this.isAtStart = true;
    this.enableButtons();
    this.onStart();
  }

  // Not with "disabled", which would take the keyboard's focus from a button that reaches an end.
  private enableButtons(): void {
    byId("start").ariaDisabled = byId("back").ariaDisabled = String(this.past[1] === undefined);
    byId("forward").ariaDisabled = String(this.next === undefined);
  }
}
