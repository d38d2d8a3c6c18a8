// The menu of drafts and samples.
import type { Draft } from "./drafts";

const maxTitleLength = 30;
const time = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });

export const menu = byId("programs") as HTMLSelectElement;

/**
 * @param drafts The oldest first.
 * @param current A sample's name or a draft's key. It is empty for the program of a link.
 * @param unlisted What to call the current program, if it is neither.
 */
export function fillMenu(drafts: Draft[], samples: string[], current: string, unlisted: string): void {
  const isListed = samples.includes(current) || drafts.some(({ key }) => key === current);
  menu.replaceChildren(
    ...(isListed ? [] : [new Option(unlisted, current)]),
    ...group("Your programs", drafts.map(draft => new Option(labelOf(draft), draft.key)).reverse()),
    ...group("Samples", samples.map(name => new Option(name, name))));
  menu.value = current;
}

function group(label: string, options: HTMLOptionElement[]): HTMLElement[] {
  return options.length > 0 ? [Object.assign(element("optgroup", "", ...options), { label })] : [];
}

/** Most programs start with "push 1". The number comes first, as a narrow menu shows only the start. */
export function titleOf({ program: { text, name }, number }: Draft): string {
  const start = text.trim().slice(0, maxTitleLength).replace(/\n+/g, " / ");
  return `${number}. ${name ?? (start || "(blank)")}`;
}

function labelOf(draft: Draft): string {
  const lines = draft.program.text.trimEnd().split("\n").length;
  const length = `${lines} ${lines === 1 ? "line" : "lines"}`;
  return `${titleOf(draft)} (${draft.isKept ? "" : "not kept, "}${length}, ${time.format(draft.madeAt)})`;
}
