// Which program is open: a sample, the one in a link, or a draft that the browser keeps.
// The first edit of a sample or of a link starts a new draft, so opening one never replaces what was typed.

/** Each file of the folder samples, by its name. build.js defines it. */
declare const SAMPLES: Record<string, string>;

const draftPrefix = "monty draft ", lastOpened = "monty last opened", firstSample = "stack-or-queue.m";
const maxTitleLength = 30;

// A browser may refuse the page its storage. Saving then says so.
function stored(): Record<string, string | undefined> {
  try {
    return { ...localStorage };
  } catch {
    return {};
  }
}

export class Programs {
  private menu = byId("programs") as HTMLSelectElement;

  /** A sample's name or a draft's key. It is empty for the program of a link. */
  private current = "";

  constructor(private onOpen: (text: string) => void, private onCannotSave: () => void) {
    this.menu.onchange = () => this.open(this.menu.value);
    addEventListener("hashchange", () => this.openLink());
  }

  start(): void {
    const last = stored()[lastOpened] ?? "";
    if (!this.openLink()) this.open(this.textOf(last) === undefined ? firstSample : last);
  }

  save(text: string): void {
    // Sorted by key, the drafts are in order of age.
    if (!this.current.startsWith(draftPrefix)) this.current = draftPrefix + Date.now();
    this.forgetLink();
    try {
      if (text === "") localStorage.removeItem(this.current);
      else localStorage.setItem(this.current, text);
      localStorage.setItem(lastOpened, this.current);
    } catch {
      this.onCannotSave();
    }
    this.fillMenu();
  }

  /** Puts the program in the page's address, and returns that. A fragment is never sent to the host. */
  share(text: string): string {
    history.replaceState(null, "", `#${new URLSearchParams({ program: text })}`);
    return location.href;
  }

  private textOf(name: string): string | undefined {
    return Object.hasOwn(SAMPLES, name) ? SAMPLES[name] : name.startsWith(draftPrefix) ? stored()[name] : undefined;
  }

  private open(name: string): void {
    this.current = name;
    this.forgetLink();
    this.onOpen(this.textOf(name) ?? "");
    this.fillMenu();
  }

  private openLink(): boolean {
    const text = new URLSearchParams(location.hash.slice(1)).get("program");
    if (text === null) return false;

    this.current = "";
    this.onOpen(text);
    this.fillMenu();
    return true;
  }

  // Or a reload would show the link's program, and not the one that is open.
  private forgetLink(): void {
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  }

  private fillMenu(): void {
    const drafts = Object.entries(stored()).filter(([key]) => key.startsWith(draftPrefix)).sort().reverse();
    const title = (text = ""): string => text.trim().slice(0, maxTitleLength).replace(/\n+/g, " / ");
    const group = (label: string, options: HTMLOptionElement[]): HTMLElement[] =>
      options.length > 0 ? [Object.assign(element("optgroup", "", ...options), { label })] : [];

    const isListed = this.textOf(this.current) !== undefined;
    this.menu.replaceChildren(
      ...(isListed ? [] : [new Option(this.current ? "A new program" : "From a link", this.current)]),
      ...group("Your programs", drafts.map(([key, text]) => new Option(title(text) || "(blank)", key))),
      ...group("Samples", Object.keys(SAMPLES).map(name => new Option(name, name))));
    this.menu.value = this.current;
  }
}
