// A message that lies over the foot of the page, so that nothing moves to make room for it.

/** It stays until the next edit or notice, or a click on it. */
export function notify(text: string): void {
  byId("notice").textContent = text;
}

byId("notice").onclick = () => notify("");
