// All tabs of the playground show what is stored, and none writes over what it has not seen.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import {
  append, drafts, notices, replaceText, result, save, says, settled, share, shows, source, startPlayground, texts,
} from "./playground.js";

let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

/** @param isDeaf Whether the second is told of no change, as if each of its keys came before the news. */
async function twoTabs({ isDeaf = false } = {}) {
  const { page: first } = await playground.open();
  await replaceText(first, "push 1");
  const second = await first.context().newPage();
  if (isDeaf) await second.addInitScript(() => addEventListener("storage", event => event.stopImmediatePropagation()));
  await second.goto(playground.url);
  await shows(second, "push 1");
  return [first, second];
}

const isStored = (tab, text) => tab.waitForFunction(text => Object.values(localStorage).includes(text), text);

const fillStorage = tab => tab.evaluate(() => {
  const { setItem } = Storage.prototype;
  Storage.prototype.setItem = () => { throw new Error("full"); };
  window.freeStorage = () => { Storage.prototype.setItem = setItem; };
});

test("an idle tab follows the stored program, with its panels, Save and its address", async () => {
  const [first, second] = await twoTabs();
  await share(second);
  await append(first, "\npall");
  await shows(second, "push 1\npall");
  assert.deepEqual(await result(second), ["1\n", "", "exit status 0"]);
  assert.deepEqual([await save(second), second.url()], [["program.m", Buffer.from("push 1\npall")], playground.url]);

  await append(second, "\npop");
  await shows(first, "push 1\npall\npop");
  assert.deepEqual([await drafts(first), await notices(first)], [["1. push 1 / pall / pop (3 lines)"], []]);
});

test("it says if the program is removed, until that is undone, and an edit keeps a copy", async () => {
  const [first, second] = await twoTabs();
  await first.click("#remove");
  await says(second, "Another tab has removed this program");
  assert.deepEqual(await texts(second, "#programs option:checked"), ["Removed in another tab"]);

  await first.getByRole("button", { name: "Undo" }).click();
  await second.waitForSelector("#notices p", { state: "detached" });

  await first.click("#remove");
  await says(second, "Another tab has removed this program");
  await append(second, "0");
  assert.deepEqual(await drafts(second), ["2. push 10 (1 line)"]);
});

test("a key that comes before the news does not overwrite or remove what another tab has typed", async () => {
  for (const edit of [tab => append(tab, "0"), tab => replaceText(tab, "")]) {
    const [first, second] = await twoTabs({ isDeaf: true });
    await append(first, "\npall");
    await isStored(second, "push 1\npall");
    await edit(second);
    const secondText = await source(second);
    const [warning] = await notices(second);
    assert.match(warning, /^Another tab has changed this program/);
    assert.equal((await drafts(second)).length, 2);

    for (const [tab, expected] of [[first, "push 1\npall"], [second, secondText]]) {
      await tab.reload();
      await settled(tab);
      assert.equal(await source(tab), expected);
    }
  }
});

for (const isDeaf of [false, true]) {
  test(`text that full storage refused goes on as a copy, ${isDeaf ? "without" : "with"} the news`, async () => {
    const [other, full] = await twoTabs({ isDeaf });
    await fillStorage(full);
    await append(full, "2");
    await says(full, "will not keep");
    await full.evaluate(() => freeStorage());

    await append(other, "\npall");
    await isStored(full, "push 1\npall");
    await append(full, "3");
    await says(full, "Both are in the menu");
    assert.deepEqual(await drafts(full), ["2. push 123 (1 line)", "1. push 1 / pall (2 lines)"]);
    assert.equal(await source(other), "push 1\npall");
  });
}
