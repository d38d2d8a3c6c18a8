// Keeps panels up to date. Only one question is open at a time, so quick typing builds no queue.
// Each panel either shows the answer for the text as it is now, or is marked as waiting.
import type { Questions } from "./answers";
import { type Compiler, isRefusal } from "./compiler";
import type { Bytes } from "./program";

// In milliseconds. A panel that faded at once would blink at each key. A delayed transition in CSS would do the same
// job, but starting one at each key slows the answers by a third.
const waitBeforeFading = 200;

interface Panel {
  section: HTMLElement;
  /** The timer that fades it. Only a panel that waits has one. */
  fading?: ReturnType<typeof setTimeout>;
  /** The question that it shows the answer to. */
  answered?: unknown[];
  isStale(): boolean;
  update(): Promise<void>;
}

export class Panels {
  /** The first here is the first to be brought up to date. */
  private panels: Panel[] = [];
  private isBusy = false;

  /** Why the panels show nothing, and for which text. It says nothing of any other. */
  private refused: { reason: string; word: string; source: Bytes } | undefined;

  /** @param onRefusal Takes away what earlier answers have drawn outside their panels. */
  constructor(private compiler: Compiler, private source: () => Bytes, private onRefusal: () => void) {}

  add<Name extends keyof Questions>(
    sectionId: string,
    name: Name,
    question: () => Parameters<Questions[Name]>,
    show: (answer: ReturnType<Questions[Name]>) => void,
  ): void {
    const isCurrent = (asked?: unknown[]): boolean =>
      asked !== undefined && question().every((value, index) => value === asked[index]);
    const panel: Panel = {
      section: byId(sectionId),
      isStale: () => !isCurrent(panel.answered),
      update: async () => {
        const asked = question();
        const answer = await this.compiler.ask(name, ...asked);

        // What is said of an older text says nothing of this one.
        if (!isCurrent(asked)) return;
        if (isRefusal(answer)) {
          if (!this.refusal) this.refuse(answer.refusal);
        } else {
          panel.answered = asked;
          show(answer);
        }
      },
    };
    this.panels.push(panel);
  }

  /** Asks every question again. */
  restart(): void {
    this.refused = undefined;
    for (const panel of this.panels) panel.answered = undefined;
    this.refresh();
  }

  async refresh(): Promise<void> {
    if (this.isBusy) return this.showState();
    this.isBusy = true;
    this.showState();

    // CodeMirror must not be changed from within its own update.
    await Promise.resolve();
    for (let stale; !this.refusal && (stale = this.panels.find(each => each.isStale()));) {
      this.showState();
      await stale.update();
    }

    this.isBusy = false;
    byId("loading").hidden = true;
    this.showState();
  }

  /**
   * Shows this in place of the answers, until the text changes or Run is pressed.
   * @param word Stands in the heading of each panel.
   */
  refuse(reason: string, word = "not run"): void {
    this.refused = { reason, word, source: this.source() };
    for (const panel of this.panels) panel.answered = undefined;
    this.onRefusal();
  }

  private get refusal(): string | undefined {
    return this.refused?.source === this.source() ? this.refused.reason : undefined;
  }

  private showState(): void {
    const word = this.refusal ? this.refused!.word : "waiting…";
    for (const panel of this.panels) {
      showWaiting(panel, !this.refusal && panel.isStale());
      const label = panel.section.querySelector(".waiting")!;
      if (label.textContent !== word) label.textContent = word;
    }
    if (byId("refusal").textContent !== (this.refusal ?? "")) byId("refusal").textContent = this.refusal ?? "";
    (byId("stop") as HTMLButtonElement).disabled = !this.isBusy;
    document.body.dataset.state = this.isBusy ? "busy" : this.refusal ? "refused" : "ready";
  }
}

function showWaiting(panel: Panel, isWaiting: boolean): void {
  panel.section.ariaBusy = String(isWaiting);
  if (isWaiting) {
    panel.fading ??= setTimeout(() => panel.section.classList.add("overdue"), waitBeforeFading);
  } else {
    clearTimeout(panel.fading);
    panel.fading = undefined;
    panel.section.classList.toggle("overdue", false);
  }
}
