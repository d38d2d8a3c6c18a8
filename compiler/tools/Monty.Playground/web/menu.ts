// The menu of drafts and samples.
import type { Draft } from "./drafts";

const maxTitleLength = 30;
const time = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });

export const menu = byId("programs") as HTMLSelectElement;

/**
 * @param drafts The oldest first.
 * @param current A sample's name or a draft's key. It is empty for the program of a link.
 */
export function fillMenu(drafts: Draft[], samples: string[], current: string): void {
  const isListed = samples.includes(current) || drafts.some(({ key }) => key === current);
  menu.replaceChildren(
    ...(isListed ? [] : [new Option(current ? "A new program" : "From a link", current)]),
    ...group("Your programs", drafts.map((draft, index) => new Option(labelOf(draft, index + 1), draft.key)).reverse()),
    ...group("Samples", samples.map(name => new Option(name, name))));
  menu.value = current;
}

function group(label: string, options: HTMLOptionElement[]): HTMLElement[] {
  return options.length > 0 ? [Object.assign(element("optgroup", "", ...options), { label })] : [];
}

// Most programs start with "push 1". The number comes first, as a narrow menu shows only the start.
function labelOf({ program: { text, name }, madeAt }: Draft, number: number): string {
  const start = text.trim().slice(0, maxTitleLength).replace(/\n+/g, " / ");
  const lines = text.trimEnd().split("\n").length;
  return `${number}. ${name ?? (start || "(blank)")} (${lines} ${lines === 1 ? "line" : "lines"}, ${time.format(madeAt)})`;
}
