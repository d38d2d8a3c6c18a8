// Which program is open: a sample, the one in a link, or a draft.
// Each entry of the browser's history names one, by a link in its address or else by a key in its state.
// The first edit of a sample or of a link starts a new draft, so opening one never replaces what was typed.
import type { Refusal } from "./answers";
import { isRefusal } from "./compiler";
import { Drafts, isDraftKey } from "./drafts";
import { readLink, type View, writeLink } from "./links";
import { fillMenu, menu, titleOf } from "./menu";
import { notify, notifyWhile, withdraw } from "./notices";
import { areSame, type Bytes, bytesOf, type Program } from "./program";
import { encodingWarning, linkWarnings, storageWarning, tabWarning } from "./warnings";

/** Each file of the folder samples, by its name. build.js defines it. */
declare const SAMPLES: Record<string, string>;

const firstSample = "stack-or-queue.m";

export interface Page {
  show(program: Program, view?: View): void;
  decode(bytes: Bytes): Promise<Program | Refusal>;
}

export class Programs {
  /** The open program, with its edits. */
  current: Program = { text: "" };

  /** The same, as it was opened. */
  private opened = this.current;

  /** A sample's name or a draft's key. It is empty for the program of a link. */
  private key = "";

  /** The key of the draft that another tab had changed, if the open one goes on from it. */
  private partedFrom: string | undefined;

  private drafts = new Drafts();

  constructor(private page: Page) {
    menu.onchange = () => this.goTo(menu.value);
    addEventListener("popstate", () => this.followAddress());
    addEventListener("storage", () => this.showState());
  }

  /** For a file that holds it. Windows hides the ending of "hw.m.txt", and that is saved as "hw.m". */
  get fileName(): string {
    const name = this.current.name ?? (Object.hasOwn(SAMPLES, this.key) ? this.key : "program");
    return `${name.replace(/(\.m)?\.\w*$/i, "")}.m`;
  }

  async followAddress(): Promise<void> {
    if (location.hash) return this.openLink();

    const { lastOpened } = this.drafts;
    const isThere = Object.hasOwn(SAMPLES, lastOpened) || this.drafts.all().some(({ key }) => key === lastOpened);
    this.open(history.state?.key ?? (isThere ? lastOpened : firstSample));
    this.record("replaceState");
  }

  /** Makes it a draft of its own, and returns its key. The open program stays open. */
  add(program: Program): string {
    const key = this.drafts.newKey(program);
    this.drafts.save(key, program);
    this.showState();
    return key;
  }

  goTo(key: string): void {
    this.open(key);
    this.record("pushState");
  }

  edit(text: string): void {
    // Undo brings back a file's own bytes with its text.
    this.current = text === this.opened.text ? this.opened : { text, name: this.opened.name };

    const isShared = isDraftKey(this.key) && this.drafts.isOutOfDate(this.key);
    if (isShared) this.partedFrom = this.key;

    const startsDraft = isShared || !isDraftKey(this.key);
    if (startsDraft) this.drafts.open(this.key = this.drafts.newKey(this.current));
    this.drafts.save(this.key, this.current);
    if (startsDraft || location.hash) this.record("pushState");
    withdraw("shared", "remove");
    this.showState();
  }

  /** Removes the open draft, and opens the newest that is left. */
  remove(): void {
    const removed = this.drafts.all().find(({ key }) => key === this.key);
    if (!removed) return;
    if (this.drafts.isOutOfDate(removed.key)) {
      this.open(removed.key);
      return notify("remove", "Another tab had changed this program, so it was not removed. This is its new text.");
    }

    this.drafts.save(removed.key, { text: "" });
    this.goTo(this.drafts.all().at(-1)?.key ?? firstSample);

    // Back leads to its key, and typing there makes another draft of it. Undo must not write over that.
    const restore = (): void => {
      const isTaken = this.drafts.all().some(({ key }) => key === removed.key);
      const key = isTaken ? this.drafts.newKey(removed.program) : removed.key;
      this.drafts.save(key, removed.program);
      withdraw(topic);
      this.goTo(key);
    };
    const topic = `removed ${removed.key} ${removed.program.text}`;
    notify(topic, `Removed ${titleOf(removed)}`, { label: "Undo", run: restore });
  }

  /** Puts the program in the page's address, and returns that. */
  async share(view: View): Promise<string> {
    const shared = this.current;
    const address = new URL(await writeLink({ bytes: bytesOf(shared), ...view }), location.href).href;
    if (shared === this.current) history.replaceState(history.state, "", address);
    return address;
  }

  private open(key: string): void {
    this.show(key, Object.hasOwn(SAMPLES, key) ? { text: SAMPLES[key] } : this.drafts.open(key));
  }

  private async openLink(): Promise<void> {
    const address = location.href;
    const link = await readLink(location.hash);
    const program = link ? await this.page.decode(link.bytes) : { refusal: linkWarnings.damaged };
    if (location.href !== address) return;

    // A link that was made here from a draft is still that draft, while they are the same.
    const key: string = history.state?.key ?? "";
    const draft = isDraftKey(key) ? this.drafts.open(key) : undefined;
    if (link && draft && areSame(bytesOf(draft), link.bytes)) this.show(key, draft, link);
    else this.show("", isRefusal(program) ? { text: "" } : program, link);

    if (isRefusal(program)) notify("link", program.refusal);
    else if (link?.lacksEnd) notify("link", linkWarnings.lacksEnd);
  }

  private show(key: string, program: Program, view?: View): void {
    [this.key, this.partedFrom] = [key, undefined];
    this.current = this.opened = program;

    // These were about the program that was open before.
    withdraw("link", "shared", "remove", "opened", "tab", "encoding");
    this.page.show(program, view);
    this.showState();
  }

  // With no link in the address, or a reload would show the link's program and not the open one.
  private record(how: "pushState" | "replaceState"): void {
    history[how]({ key: this.key }, "", location.pathname + location.search);
    this.drafts.lastOpened = this.key;
  }

  // The warnings are worked out anew from what is so, and so cannot outlive it.
  private showState(): void {
    const drafts = this.drafts.all();
    const isListed = (wanted?: string): boolean => drafts.some(({ key }) => key === wanted);
    fillMenu(drafts, Object.keys(SAMPLES), this.key);
    byId("remove").ariaDisabled = String(!isListed(this.key));
    notifyWhile("storage", storageWarning(drafts));
    notifyWhile("encoding", encodingWarning(this.opened, this.current));
    notifyWhile("tab", this.partedFrom && tabWarning(isListed(this.partedFrom), isListed(this.key)));
  }
}
