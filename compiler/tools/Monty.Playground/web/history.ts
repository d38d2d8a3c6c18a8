// An editor's history. While the page is open each program keeps its own, and nothing that the page does clears it:
// a text that the page puts in the editor is one more step, which Ctrl+Z takes back.
import { history, redo } from "@codemirror/commands";
import { Annotation, type EditorState, StateField, type Transaction } from "@codemirror/state";
import { differenceOf } from "./program";

const byPage = Annotation.define<boolean>();

interface LastChange {
  isByPage: boolean;
  /** If it only took text away: the text from before the whole run of such changes. */
  beforeDeletions?: string;
}

const lastChange = StateField.define<LastChange>({
  create: () => ({ isByPage: false }),
  update: (last, change) => !change.docChanged ? last : {
    isByPage: isByPage(change),
    beforeDeletions: onlyDeletes(change) ? last.beforeDeletions ?? change.startState.doc.toString() : undefined,
  },
});

export const keepsHistory = [lastChange, history({ minDepth: Infinity, joinToEvent: isSameStep })];

export function isByPage(change: Transaction): boolean {
  return change.annotation(byPage) === true;
}

export function lastChangeOf(state: EditorState): LastChange {
  return state.field(lastChange);
}

/** The steps that lead to another text. They change as little as they can, so the cursor stays where it is. */
export function stepsTo(text: string, start: EditorState): Transaction[] {
  const steps: Transaction[] = [], shown = start.doc.toString();
  if (text === shown) return steps;

  let state = start;
  const take = (step: Transaction): void => { steps.push(step); state = step.state; };
  const changeTo = (wanted: string): Transaction =>
    state.update({ changes: differenceOf(state.doc.toString(), wanted), annotations: byPage.of(true) });

  // A change drops the steps that were undone. So they are first done again, where Ctrl+Z can still find them.
  while (redo({ state, dispatch: take }));
  if (steps.length > 0) {
    take(changeTo(shown));
    take(state.update({ selection: start.selection }));
  }
  take(changeTo(text));
  return steps;
}

// Quick changes side by side are one step. But typing a word and then deleting it must not cancel out.
function isSameStep(change: Transaction, isAdjacent: boolean): boolean {
  const last = lastChangeOf(change.startState), wasDeletion = last.beforeDeletions !== undefined;
  return isAdjacent && isByPage(change) === last.isByPage && onlyDeletes(change) === wasDeletion;
}

// It goes by the texts alone, as a deletion may come as a key, as a phone's new spelling of a word, or from another tab.
function onlyDeletes({ startState, newDoc }: Transaction): boolean {
  if (newDoc.length >= startState.doc.length) return false;

  const before = startState.doc.toString(), after = newDoc.toString();
  let matched = 0;
  for (let i = 0; i < before.length; i++) {
    if (before[i] === after[matched]) matched++;
  }
  return matched === after.length;
}
