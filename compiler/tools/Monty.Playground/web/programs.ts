// Which program is open: a sample, the one in a link, or a draft.
// Each entry of the browser's history names one, by a link in its address or else by a key in its state.
// The first edit of a sample or of a link starts a new draft, so opening one never replaces what was typed.
import type { Refusal } from "./answers";
import { isRefusal } from "./compiler";
import { Drafts, isDraftKey } from "./drafts";
import { readLink, type View, writeLink } from "./links";
import { fillMenu, menu } from "./menu";
import { notify } from "./notice";
import { areSame, type Bytes, bytesOf, type Program } from "./program";

/** Each file of the folder samples, by its name. build.js defines it. */
declare const SAMPLES: Record<string, string>;

const firstSample = "stack-or-queue.m";
const damagedLink = { refusal: "This link is damaged, most likely cut short. Ask for the whole of it." };

export interface Page {
  /** A refusal leaves the editor blank. */
  show(program: Program | Refusal, view?: View): void;
  decode(bytes: Bytes): Promise<Program | Refusal>;
}

export class Programs {
  /** The open program, with its edits. */
  current: Program = { text: "" };

  /** The same, as it was opened. */
  private opened = this.current;

  /** A sample's name or a draft's key. It is empty for the program of a link. */
  private key = "";

  private drafts = new Drafts(() => notify("This browser will not keep your program. Press Save to keep it as a file."));

  constructor(private page: Page) {
    menu.onchange = () => this.goTo(menu.value);
    addEventListener("popstate", () => this.followAddress());
    addEventListener("storage", () => this.fillMenu());
  }

  /** For a file that holds it. */
  get fileName(): string {
    const name = this.current.name ?? (Object.hasOwn(SAMPLES, this.key) ? this.key : "program");
    return `${name.replace(/\.\w*$/, "")}.m`;
  }

  async followAddress(): Promise<void> {
    if (location.hash) return this.openLink();

    const { lastOpened } = this.drafts;
    const isThere = Object.hasOwn(SAMPLES, lastOpened) || this.drafts.all().some(({ key }) => key === lastOpened);
    this.open(history.state?.key ?? (isThere ? lastOpened : firstSample));
    this.record("replaceState");
  }

  /** Makes it a draft of its own, and opens that. */
  add(program: Program): void {
    const key = this.drafts.openNew(program);
    this.drafts.save(key, program);
    this.goTo(key);
  }

  edit(text: string): void {
    // Undo brings back a file's own bytes with its text.
    const hadOwnBytes = this.current.bytes !== undefined;
    this.current = text === this.opened.text ? this.opened : { text, name: this.opened.name };
    notify(hadOwnBytes ? "Now that it is edited, the program is plain UTF-8 with LF line ends." : "");

    const isShared = isDraftKey(this.key) && this.drafts.isOutOfDate(this.key);
    if (isShared) notify("Another tab has changed this program, so yours goes on as a copy. Both are in the menu.");

    const startsDraft = isShared || !isDraftKey(this.key);
    if (startsDraft) this.key = this.drafts.openNew(this.current);
    this.drafts.save(this.key, this.current);
    if (startsDraft || location.hash) this.record("pushState");
    this.fillMenu();
  }

  /** Puts the program in the page's address, and returns that. */
  async share(view: View): Promise<string> {
    const shared = this.current;
    const address = new URL(await writeLink({ bytes: bytesOf(shared), ...view }), location.href).href;
    if (shared === this.current) history.replaceState(history.state, "", address);
    return address;
  }

  private goTo(key: string): void {
    this.open(key);
    this.record("pushState");
  }

  private open(key: string): void {
    this.show(key, Object.hasOwn(SAMPLES, key) ? { text: SAMPLES[key] } : this.drafts.open(key));
  }

  private async openLink(): Promise<void> {
    const address = location.href;
    const link = await readLink(location.hash);
    const program = link ? await this.page.decode(link.bytes) : damagedLink;
    if (location.href !== address) return;

    // A link that was made here from a draft is still that draft, while they are the same.
    const key: string = history.state?.key ?? "";
    const draft = isDraftKey(key) ? this.drafts.open(key) : undefined;
    if (link && draft && areSame(bytesOf(draft), link.bytes)) this.show(key, draft, link);
    else this.show("", program, link);
  }

  private show(key: string, program: Program | Refusal, view?: View): void {
    this.key = key;
    this.current = this.opened = isRefusal(program) ? { text: "" } : program;
    this.page.show(program, view);
    this.fillMenu();
  }

  // With no link in the address, or a reload would show the link's program and not the open one.
  private record(how: "pushState" | "replaceState"): void {
    history[how]({ key: this.key }, "", location.pathname + location.search);
    this.drafts.lastOpened = this.key;
  }

  private fillMenu(): void {
    fillMenu(this.drafts.all(), Object.keys(SAMPLES), this.key);
  }
}
