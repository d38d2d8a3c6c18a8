// The time from a key to its result in the playground, on a program of 30 lines. An argument says how many CRLF files of
// 80 KB are stored beside it.
import { settled, startPlayground } from "./playground.js";

const keys = 60;
const playground = await startPlayground();
const { page } = await playground.open(`${"push 7\npush 2\nadd\npint\n".repeat(7)}pall\npush 1`);
await page.evaluate(storedFiles => {
  const text = "push 1 # a remark\n".repeat(4200), bytes = btoa(text.replaceAll("\n", "\r\n"));
  for (let i = 0; i < storedFiles; i++) localStorage[`monty file ${i}`] = JSON.stringify({ text, name: "a.m", bytes });

  window.times = { output: [], "all panels": [] };
  let pressed = 0;
  addEventListener("keydown", event => { pressed = event.timeStamp; }, { capture: true });
  const note = name => times[name].push(performance.now() - pressed);
  new MutationObserver(() => note("output")).observe(document.getElementById("status"), { childList: true });
  new MutationObserver(() => document.body.dataset.state === "ready" && note("all panels"))
    .observe(document.body, { attributes: true });
}, Number(process.argv[2] ?? 0));

await page.focus("#editor .cm-content");
for (let i = 0; i < keys; i++) {
  await page.keyboard.press(i % 2 === 0 ? "5" : "Backspace");
  await settled(page);
}

for (const [name, times] of Object.entries(await page.evaluate(() => window.times))) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  console.log(`${name}: median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms, of ${sorted.length} keys`);
}
await playground.close();
