// Which program is open: a sample, the one in a link, or a draft.
// Each entry of the browser's history names one, by a link in its address or else by a key in its state.
// The first edit of a sample or of a link starts a new draft, so opening one never replaces what was typed.
// Of a draft, what is stored is the truth. The editor follows it, and only text that could not be stored parts from it.
import type { Refusal } from "./answers";
import { isRefusal } from "./compiler";
import { type Draft, Drafts, isDraftKey, sampleIn } from "./drafts";
import type { Edit, Editor } from "./editor";
import { readLink, type View, writeLink } from "./links";
import { menu } from "./menu";
import { notify, withdraw } from "./notices";
import { areSame, type Bytes, bytesOf, type Program, withText } from "./program";
import { offerUndo } from "./removals";
import { firstSample, isSample, samples } from "./samples";
import { showStanding } from "./standing";

const damagedLink = "This link is damaged, most likely cut short. Ask for the whole of it.";
const cutLink = "The end of this link is missing. Its program is whole, but the phase and level may not be those shared.";

export interface Page {
  editor: Editor;
  /** Called when the open program has changed, other than by an edit. */
  show(isAnother: boolean): void;
  choose(view: View): void;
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

    // A page that waits in the browser's cache for Back is told of no change.
    for (const type of ["storage", "pageshow"]) addEventListener(type, () => this.followStorage());
  }

  /** That of the file or the sample that it came from. */
  get name(): string | undefined {
    return this.current.name ?? (isSample(this.key) ? this.key : sampleIn(this.key));
  }

  async followAddress(): Promise<void> {
    if (location.hash) return this.openLink();

    const { lastOpened } = this.drafts;
    const isThere = isSample(lastOpened) || this.drafts.all().some(({ key }) => key === lastOpened);
    this.open(history.state?.key ?? (isThere ? lastOpened : firstSample));
    this.record("replaceState");
  }

  /** Makes it a draft of its own, and returns its key. A blank one is stored only at its first edit. */
  add(program: Program): string {
    const key = this.drafts.newKey(program);
    if (program.text) this.drafts.save(key, program);
    this.showState();
    return key;
  }

  goTo(key: string): void {
    this.open(key);
    this.record("pushState");
  }

  /** For a program that came late. Someone who has typed on, or chosen another meanwhile, keeps the editor. */
  offer(key: string, what: string): void {
    notify("opened", `${what} added to the menu.`, { label: "Show", run: () => this.goTo(key) });
  }

  edit({ text, replacesAll }: Edit): void {
    this.current = withText(this.opened, text);

    // A key may come before the news of another tab's change.
    this.moveAside();
    const isShared = isDraftKey(this.key) && this.drafts.isOutOfDate(this.key);
    if (isShared) this.partedFrom = this.key;

    const startsDraft = isShared || !isDraftKey(this.key);
    const sample = isSample(this.key) && !replacesAll ? this.key : sampleIn(this.key);
    if (startsDraft) this.key = this.drafts.newKey(this.current, sample);
    this.drafts.save(this.key, this.current);
    if (startsDraft || location.hash) this.record("pushState");

    withdraw("shared", "remove", "empty");
    this.showState();
  }

  /** Removes the open draft, and opens the newest that is left. */
  remove(): void {
    const shown = this.current;
    this.followStorage();
    const removed = this.openDraft;
    if (!removed) return;
    if (this.current !== shown)
      return notify("remove", "Another tab had changed this program, so it was not removed. This is its new text.");

    this.drafts.remove(removed.key);
    this.goTo(this.drafts.all().at(-1)?.key ?? firstSample);
    offerUndo(removed, this.drafts, key => this.goTo(key));
  }

  /** Puts the program in the page's address, and returns that. */
  async share(view: View): Promise<string> {
    const shared = this.current;
    const address = new URL(await writeLink({ bytes: bytesOf(shared), ...view }), location.href).href;
    if (shared === this.current) history.replaceState(history.state, "", address);
    return address;
  }

  private get openDraft(): Draft | undefined {
    return this.drafts.all().find(({ key }) => key === this.key);
  }

  // A draft that was removed stays in the editor, as it may be the last copy.
  private followStorage(): void {
    this.moveAside();
    if (!this.openDraft || !this.drafts.isOutOfDate(this.key)) return this.showState();

    this.open(this.key);
    if (location.hash) this.record("replaceState");
  }

  private moveAside(): void {
    const newKey = this.drafts.moveAside().get(this.key);
    if (newKey === undefined) return;

    [this.partedFrom, this.key] = [this.key, newKey];
    this.record("replaceState");
  }

  private open(key: string): void {
    this.show(key, isSample(key) ? { text: samples[key] } : this.drafts.open(key));
  }

  private async openLink(): Promise<void> {
    const address = location.href;
    this.showState();
    const link = await readLink(location.hash);
    if (link) this.page.choose(link);
    const program = link ? await this.page.decode(link.bytes) : { refusal: damagedLink };
    if (location.href !== address) {
      // Only a program with bytes of its own has waited for the compiler, and was promised.
      if (isRefusal(program)) notify("link", program.refusal);
      else if (program.bytes) this.offer(this.add({ ...program, name: "link.m" }), "The link's program was");
      return;
    }

    // A link that was made here from a draft is still that draft, while they are the same.
    const key: string = history.state?.key ?? "";
    const draft = isDraftKey(key) ? this.drafts.open(key) : undefined;
    if (link && draft && areSame(bytesOf(draft), link.bytes)) this.show(key, draft);
    else this.show("", isRefusal(program) ? { text: "" } : program);

    if (isRefusal(program)) notify("link", program.refusal);
    else if (link?.lacksEnd) notify("link", cutLink);
  }

  private show(key: string, program: Program): void {
    const [left, entered] = [this.key, key].map(each => isDraftKey(each) ? each : undefined);
    [this.key, this.partedFrom] = [key, undefined];
    [this.current, this.opened] = [program, this.drafts.originalOf(key) ?? program];

    // These were about the program that was open before.
    withdraw("link", "shared", "remove", "empty", "opened", "tab", "encoding");
    this.page.editor.open(left, entered, program.text);
    this.page.show(!left || left !== entered);
    this.showState();
  }

  // With no link in the address, or a reload would show the link's program and not the open one.
  private record(how: "pushState" | "replaceState"): void {
    history[how]({ key: this.key }, "", location.pathname + location.search);
    this.drafts.lastOpened = this.key;
  }

  private showState(): void {
    showStanding(this.drafts.all(), this.key, this.opened, this.current, this.partedFrom);
  }
}
