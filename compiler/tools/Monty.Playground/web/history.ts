// An editor's history. While the page is open each program keeps its own, and nothing that the page does clears it:
// a text that the page puts in the editor is one more step, which Ctrl+Z takes back.
import { history, redo } from "@codemirror/commands";
import { Annotation, type EditorState, StateField, type Transaction } from "@codemirror/state";
import { differenceOf } from "./program";

const byPage = Annotation.define<boolean>();

// Quick changes side by side are one step, if they are of one kind: to type a word and delete it must not cancel out.
const isDeletion = ({ changes }: Transaction): boolean => changes.newLength < changes.length;
const kindOf = (change: Transaction): string => [isByPage(change), isDeletion(change)].join();
const lastKind = StateField.define({ create: () => "", update: (last, next) => next.docChanged ? kindOf(next) : last });
const joinToEvent = (change: Transaction, isAdjacent: boolean): boolean =>
  isAdjacent && kindOf(change) === change.startState.field(lastKind);

export const keepsHistory = [lastKind, history({ minDepth: Infinity, joinToEvent })];

export function isByPage(change: Transaction): boolean {
  return change.annotation(byPage) === true;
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
