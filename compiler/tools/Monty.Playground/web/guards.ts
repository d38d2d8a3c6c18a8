// Input that the editor must not take as the browser gives it. A handler that returns true has dealt with its event.
import { Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

let hasHadKey = false;

export const inputGuards = Prec.highest(EditorView.domEventHandlers({
  // A fix and New move the focus to the editor, and the Enter that pressed them may still be down.
  blur: () => void (hasHadKey = false),
  keydown: ({ repeat }) => !(hasHadKey ||= !repeat),
  beforeinput({ inputType, data }, view) {
    // The browser's own undo reaches the editor while a button has the focus.
    if (document.activeElement !== view.contentDOM) return true;

    // CodeMirror reads dictated lines back from the page, and may lose a line break in that.
    const hasLines = inputType === "insertText" && data?.includes("\n");
    if (hasLines) view.dispatch(view.state.replaceSelection(data!), { userEvent: "input.type", scrollIntoView: true });
    return hasLines;
  },
}));
