// The Undo of a draft that was removed.
import type { Draft, Drafts } from "./drafts";
import { titleOf } from "./menu";
import { notify, withdraw } from "./notices";

let removalCount = 0;

// Outside the editor, Ctrl+Z presses the newest Undo that is showing. keyCode is 90 for that key in any alphabet.
addEventListener("keydown", ({ keyCode, ctrlKey, metaKey, shiftKey }) => {
  const isUndo = keyCode === 90 && (ctrlKey || metaKey) && !shiftKey && !byId("editor").contains(document.activeElement);
  if (isUndo) [...byId("notices").querySelectorAll("button")].find(button => button.textContent === "Undo")?.click();
});

export function offerUndo(removed: Draft, drafts: Drafts, goTo: (key: string) => void): void {
  const topic = `removed ${++removalCount}`;

  // Back leads to its key, and typing there makes another draft of it. Undo must not write over that.
  function restore(): void {
    const isTaken = drafts.all().some(({ key }) => key === removed.key);
    const key = isTaken ? drafts.newKey(removed.program) : removed.key;
    drafts.open(key);
    drafts.save(key, removed.program);
    withdraw(topic);
    goTo(key);
  }

  notify(topic, `Removed ${titleOf(removed)}`, { label: "Undo", run: restore });
}
