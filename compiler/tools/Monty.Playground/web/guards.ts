// Input that the editor must not take as the browser gives it. A handler that returns true has dealt with its event.
import { Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

let hasHadKey = false;

export const inputGuards = Prec.highest(EditorView.domEventHandlers({
  // A fix and New move the focus to the editor, and the Enter that pressed them may still be down.
  blur: () => void (hasHadKey = false),
  keydown: ({ repeat }) => !(hasHadKey ||= !repeat),
  beforeinput(event, view) {
    // The browser's own undo reaches the editor while a button has the focus.
    if (document.activeElement !== view.contentDOM) return true;
    if (event.inputType !== "insertText" || !event.data?.includes("\n")) return false;

    // CodeMirror would read dictated lines back from the page, and may lose a line break in that.
    const { anchorNode, anchorOffset, focusNode, focusOffset } = getSelection()!;
    const anchor = view.posAtDOM(anchorNode!, anchorOffset), head = view.posAtDOM(focusNode!, focusOffset);
    view.dispatch({ selection: { anchor, head } });
    view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
}));
