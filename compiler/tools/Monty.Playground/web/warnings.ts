// The words of the warnings about the user's work. A function gives undefined when there is nothing to warn of.
import type { Draft } from "./drafts";
import { hasLegacyLetters, type Program } from "./program";

export const linkWarnings = {
  damaged: "This link is damaged, most likely cut short. Ask for the whole of it.",
  lacksEnd: "The end of this link is missing. Its program is whole, but the phase and level may not be those shared.",
};

export const removalWarning = "Another tab has removed this program. To keep it, edit it or press Save.";

export function storageWarning(drafts: Draft[]): string | undefined {
  const count = drafts.filter(({ isKept }) => !isKept).length;
  if (count === 0) return undefined;

  return `This browser will not keep ${count} of your programs, marked "not kept" in the menu. `
    + `Press Save on ${count === 1 ? "it" : "each"} before you close or reload this tab.`;
}

export function encodingWarning(opened: Program, current: Program): string | undefined {
  if (current.bytes && hasLegacyLetters(current.bytes)) {
    return "This program is not all UTF-8, so its other letters were guessed to be Windows-1252. "
      + "An edit makes that final. If they look wrong, save the file as UTF-8 and open it again.";
  }

  const hasLostItsBytes = opened.bytes && !current.bytes;
  return hasLostItsBytes ? "Now that it is edited, the program is plain UTF-8 with LF line ends." : undefined;
}

/** For a draft that another tab had changed or removed when this one edited it. */
export function tabWarning(isTheirsListed: boolean): string {
  return isTheirsListed
    ? "Another tab has changed this program, so yours goes on as a copy. Both are in the menu."
    : "Another tab has removed this program. Yours goes on as a copy.";
}
