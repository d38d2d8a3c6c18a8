// The playground says only what is true, for as long as it is true, and of the text that it is about.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import {
  append, drafts, notices, pick, replaceText, result, says, settled, shows, source, startPlayground, text,
} from "./playground.js";

let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

const waitingPanels = page => page.locator("section[aria-busy=true]").count();

test("a warning outlasts keys and clicks, covers no button, and stays dismissed", async () => {
  const { page } = await playground.open(undefined, { viewport: { width: 380, height: 700 } });
  await pick(page, "a.m", "nop\r\n");
  await shows(page, "nop\n");
  await append(page, "pall");
  await page.click("#run");
  assert.match((await notices(page)).join(), /^Now that it is edited/);

  const box = await page.locator("#notices").boundingBox();
  for (const button of await page.locator("button:visible:not(#notices *)").all()) {
    const { y, height } = await button.boundingBox();
    assert.ok(y + height <= box.y || y >= box.y + box.height, await button.textContent());
  }

  await page.getByRole("button", { name: "Dismiss" }).click();
  await append(page, "\npall");
  assert.deepEqual(await notices(page), []);
});

test("a damaged link is still said to be after a click, and Share makes no link to nothing", async () => {
  const { page } = await playground.newPage();
  await page.goto(`${playground.url}#code=eJwrKC3O`);
  await says(page, "This link is damaged");
  await page.click("#editor .cm-content");
  await page.click("#share");

  assert.deepEqual((await notices(page)).map(notice => notice.split(/[,:]/)[0]), [
    "There is no program to share", "This link is damaged",
  ]);
  assert.match(page.url(), /eJwrKC3O$/);
});

test("with storage full, Open says how many files will not be kept, and the menu says which", async () => {
  const { page } = await playground.open();
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (value.includes("large")) throw new Error("full");
      setItem.call(this, key, value);
    };
  });
  const files = ["small", "large", "large"]
    .map((size, index) => ({ name: `${index}.m`, mimeType: "", buffer: Buffer.from(`# ${size}`) }));
  await page.setInputFiles("#picker", files);
  await says(page, "3 files were opened");
  await says(page, "will not keep 2 of your programs");
  assert.deepEqual(await drafts(page), ["3. 2.m (not kept, 1 line)", "2. 1.m (not kept, 1 line)", "1. 0.m (1 line)"]);

  await replaceText(page, "# small");
  await says(page, "will not keep 1 of your programs");
});

test("after Stop, Run takes the refusal away at once, and each panel says that it waits", async t => {
  const { page } = await playground.newPage();
  const release = playground.holdCompiler();
  t.after(release);
  await page.goto(playground.linkTo("push 1\npint"));
  await page.waitForSelector("#editor .cm-line:text('pint')");
  await page.click("#stop");
  await settled(page);
  await page.click("#editor .cm-content");
  assert.match(await text(page, "refusal"), /^Stopped/);

  await page.click("#run");
  assert.deepEqual([await text(page, "refusal"), await waitingPanels(page)], ["", 4]);
  await page.waitForSelector("#stack-panel .waiting");
  release();
  await settled(page);
  assert.deepEqual([await result(page), await waitingPanels(page)], [["1\n", "", "exit status 0"], 0]);
  assert.equal(await page.locator(".waiting:visible").count(), 0);
});

test("a refusal goes with the program that it was about, though the next one is not yet answered", async () => {
  const { page } = await playground.open("nop\n".repeat(5001));
  assert.match(await text(page, "refusal"), /up to 5,000 lines/);

  // In the same task as the choice, so before any answer can have come.
  const atOnce = await page.locator("#programs").evaluate(menu => {
    menu.value = "sum.m";
    menu.dispatchEvent(new Event("change"));
    return [document.getElementById("refusal").textContent, document.querySelectorAll("[aria-busy=true]").length];
  });
  assert.deepEqual(atOnce, ["", 4]);
  await settled(page);
  assert.equal(await waitingPanels(page), 0);
});

test("Opcodes waits visibly for the compiler, and a file waits without taking over the editor", async t => {
  const { page } = await playground.newPage();
  const release = playground.holdCompiler();
  t.after(release);
  await page.goto(playground.linkTo("push 1"));
  await page.click("#opcodes");
  assert.match(await text(page, "opcode-note"), /^Waiting/);
  await page.keyboard.press("Escape");

  await pick(page, "late.m", "push 2");
  await says(page, "late.m will be opened when");
  await page.locator("#editor .cm-content").fill("push 13");
  release();
  await says(page, "late.m was added to the menu");
  await append(page, "4");

  assert.equal(await source(page), "push 134");
  await page.getByRole("button", { name: "Show" }).click();
  await shows(page, "push 2");
});
