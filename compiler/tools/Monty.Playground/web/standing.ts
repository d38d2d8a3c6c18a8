// How the open program stands: its place in the menu, and the warnings about it.
import { type Draft, isDraftKey } from "./drafts";
import { fillMenu } from "./menu";
import { notifyWhile } from "./notices";
import type { Program } from "./program";
import { samples } from "./samples";
import { encodingWarning, removalWarning, storageWarning, tabWarning } from "./warnings";

/** The warnings are worked out anew from what is so, and so cannot outlive it. The parameters are as in Programs. */
export function showStanding(drafts: Draft[], key: string, opened: Program, current: Program, partedFrom?: string): void {
  const isListed = (wanted: string): boolean => drafts.some(draft => draft.key === wanted);
  const isRemoved = isDraftKey(key) && !isListed(key) && current.text !== "";
  const unlisted = isRemoved ? "Removed in another tab" : key ? "A new program" : "From a link";
  fillMenu(drafts, Object.keys(samples), key, unlisted);
  byId("remove").ariaDisabled = String(!isListed(key));
  notifyWhile("storage", storageWarning(drafts));
  notifyWhile("encoding", encodingWarning(opened, current));
  const parting = partedFrom && tabWarning(isListed(partedFrom));
  notifyWhile("tab", isRemoved ? removalWarning : parting);
}
