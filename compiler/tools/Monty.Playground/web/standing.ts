// How the open program stands: its place in the menu, and the warnings about it.
import { type Draft, isDraftKey } from "./drafts";
import { fillMenu } from "./menu";
import { notify } from "./notices";
import { hasLegacyLetters, type Program } from "./program";
import { samples } from "./samples";

/** The warnings are worked out anew from what is so, and so cannot outlive it. The parameters are as in Programs. */
export function showStanding(drafts: Draft[], key: string, opened: Program, current: Program, partedFrom?: string): void {
  const isListed = (wanted: string): boolean => drafts.some(draft => draft.key === wanted);
  const isRemoved = isDraftKey(key) && !isListed(key) && current.text !== "";
  const unlisted = isRemoved ? "Removed in another tab" : key ? "A new program" : "From a link";
  fillMenu(drafts, Object.keys(samples), key, unlisted);
  byId("remove").ariaDisabled = String(!isListed(key));
  notify("storage", storageWarning(drafts));
  notify("encoding", encodingWarning(opened, current));
  const parting = partedFrom && tabWarning(isListed(partedFrom));
  notify("tab", isRemoved ? "Another tab has removed this program. To keep it, edit it or press Save." : parting);
}

function storageWarning(drafts: Draft[]): string | undefined {
  const count = drafts.filter(({ isKept }) => !isKept).length;
  if (count === 0) return undefined;

  return `This browser will not keep ${count} of your programs, marked "not kept" in the menu. `
    + `Press Save on ${count === 1 ? "it" : "each"} before you close or reload this tab.`;
}

function encodingWarning(opened: Program, current: Program): string | undefined {
  if (current.bytes && hasLegacyLetters(current.bytes)) {
    return "This program is not all UTF-8, so its other letters were guessed to be Windows-1252. "
      + "An edit makes that final. If they look wrong, save the file as UTF-8 and open it again.";
  }

  const hasLostItsBytes = opened.bytes && !current.bytes;
  return hasLostItsBytes ? "Now that it is edited, the program is plain UTF-8 with LF line ends." : undefined;
}

/** For a draft that another tab had changed or removed when this one edited it. */
function tabWarning(isTheirsListed: boolean): string {
  return isTheirsListed
    ? "Another tab has changed this program, so yours goes on as a copy. Both are in the menu."
    : "Another tab has removed this program. Yours goes on as a copy.";
}
