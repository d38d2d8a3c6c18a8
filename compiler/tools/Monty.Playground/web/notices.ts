// Messages below the editor. They take room of their own, so they cover nothing.
// Each has a topic, and stays until it is dismissed or its topic is withdrawn. No notice replaces another topic's.

export interface Action {
  label: string;
  run(): void;
}

/** The text of each topic. One that was dismissed stays here, so that saying it again does not bring it back. */
const notices = new Map<string, { text: string; item: HTMLElement }>();

/** Without a text it withdraws the topic. That suits a notice which follows from the state of the page. */
export function notify(topic: string, text: string | undefined, action?: Action): void {
  if (notices.get(topic)?.text === text) return;
  withdraw(topic);
  if (text === undefined) return;

  const dismiss = { label: "Dismiss", run: () => item.remove() };
  const item = element("li", "", element("p", "", text), ...(action ? [action, dismiss] : [dismiss]).map(drawButton));
  notices.set(topic, { text, item });
  byId("notices").prepend(item);
  byId("notices").scrollTop = 0;
}

/** For a notice that has stopped being true. */
export function withdraw(...topics: string[]): void {
  for (const topic of topics) {
    notices.get(topic)?.item.remove();
    notices.delete(topic);
  }
}

// The next notice moves up under the pointer, where the second click of a double click would dismiss it unread.
function drawButton({ label, run }: Action): HTMLElement {
  const button = element("button", "", label);
  button.onclick = event => event.detail > 1 || run();
  return button;
}
