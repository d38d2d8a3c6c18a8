// Keeps panels up to date. Only one question is open at a time, so quick typing builds no queue.
import type { Questions } from "./answers";
import { type Compiler, isRefusal } from "./compiler";

interface Panel {
  /** The question that it shows the answer to. */
  answered?: unknown[];
  isStale(): boolean;
  update(): Promise<void>;
}

export class Panels {
  /** The first here is the first to be brought up to date. */
  private panels: Panel[] = [];
  private isBusy = false;

  /** Why the panels show nothing, if they do. */
  private refusal = "";

  constructor(private compiler: Compiler) {}

  add<Name extends keyof Questions>(
    name: Name, question: () => Parameters<Questions[Name]>, show: (answer: ReturnType<Questions[Name]>) => void): void {
    const isCurrent = (asked?: unknown[]): boolean =>
      asked !== undefined && question().every((value, index) => value === asked[index]);
    const panel: Panel = {
      isStale: () => !isCurrent(panel.answered),
      update: async () => {
        const asked = question();
        const answer = await this.compiler.ask(name, ...asked);

        // What is said of an older text says nothing of this one.
        if (!isCurrent(asked)) return;
        if (isRefusal(answer)) {
          this.refusal ||= answer.refusal;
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
    for (const panel of this.panels) panel.answered = undefined;
    this.refresh();
  }

  async refresh(): Promise<void> {
    this.refusal = "";
    if (this.isBusy) return;
    this.setBusy(true);

    // CodeMirror must not be changed from within its own update.
    await Promise.resolve();
    for (let stale; !this.refusal && (stale = this.panels.find(each => each.isStale()));) await stale.update();

    this.setBusy(false);
    byId("loading").hidden = true;
    byId("refusal").textContent = this.refusal;
  }

  /** Shows this in place of the answers, until the next refresh. */
  refuse(refusal: string): void {
    this.refresh();
    this.refusal = refusal;
  }

  private setBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    (byId("stop") as HTMLButtonElement).disabled = !isBusy;
    document.body.dataset.state = isBusy ? "busy" : this.refusal ? "refused" : "ready";
  }
}
