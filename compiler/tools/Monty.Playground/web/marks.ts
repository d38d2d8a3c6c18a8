// Decorations that are set from outside a CodeMirror view.
import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** In the order of the text. */
export const setMarks = StateEffect.define<Range<Decoration>[]>();

/** Until new marks come, the old ones move with the text. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const effect = transaction.effects.find(each => each.is(setMarks));
    return effect ? Decoration.set(effect.value) : old.map(transaction.changes);
  },
  provide: field => EditorView.decorations.from(field),
});
