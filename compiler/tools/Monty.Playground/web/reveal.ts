// Scrolls a CodeMirror view alone. Its own way also scrolls the page, which on a phone hides what was just pressed.
import { EditorSelection, type StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** Brings this part of the text to the middle, unless it is in sight. The view needs `reveals`. */
export function reveal(from: number, to = from): StateEffect<unknown> {
  return EditorView.scrollIntoView(EditorSelection.range(from, to), { y: "center" });
}

export const reveals = EditorView.scrollHandler.of((view, { from, to }, { y }) => {
  if (y !== "center") return false;

  const { scrollDOM: scroller, documentPadding: padding } = view;
  const top = padding.top + view.lineBlockAt(from).top, bottom = padding.top + view.lineBlockAt(to).bottom;
  const isInSight = top >= scroller.scrollTop && bottom <= scroller.scrollTop + scroller.clientHeight;
  if (!isInSight) scroller.scrollTop = Math.min(top, (top + bottom - scroller.clientHeight) / 2);
  return true;
});
