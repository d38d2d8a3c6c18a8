// The playground says only what is true, for as long as it is true, and of the text that it is about.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import {
  append, drafts, notices, pick, replaceText, result, save, says, settled, shows, source, startPlayground, text, texts,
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
  assert.deepEqual(await texts(page, ".waiting:visible"), Array(4).fill("stopped"));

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

test("a link to a CRLF file waits as a file does, and meanwhile nothing empty is saved", async t => {
  const { page } = await playground.open();
  await replaceText(page, "push 1");
  await page.goto("about:blank");

  // A route turns the browser's cache off.
  await page.route("nothing", () => {});
  const release = playground.holdCompiler(), downloads = [];
  t.after(release);
  page.on("download", download => downloads.push(download.suggestedFilename()));
  await page.goto(`${playground.url}#code=${deflateSync("push 2\r\n").toString("base64url")}&phase=il&level=0`);
  await says(page, "will be opened when");
  assert.deepEqual(await drafts(page), ["1. push 1 (1 line)"]);
  for (const [button, verb] of [["#save", "save"], ["#download", "build"]]) {
    await page.click(button);
    await says(page, `no program to ${verb}`);
  }

  await page.locator("#editor .cm-content").fill("nop");
  release();
  await says(page, "The link's program was added to the menu");
  assert.equal(await source(page), "nop");
  await page.getByRole("button", { name: "Show" }).click();
  assert.deepEqual([await save(page), downloads], [["link.m", Buffer.from("push 2\r\n")], ["link.m"]]);
});

test("a fix still works after a letter and Backspace that no answer came between", async () => {
  const { page } = await playground.open();
  await pick(page, "a.m", "psuh 1\r\n");
  await shows(page, "psuh 1\n");
  await page.locator("#editor .cm-content").evaluate(content => {
    // As CodeMirror's own findFromDOM does.
    const { view } = content.cmTile.root;
    view.dispatch({ changes: { from: 7, insert: "x" } });
    view.dispatch({ changes: { from: 7, to: 8 } });
  });
  await settled(page);
  await page.click("#problems .fix");
  assert.equal(await source(page), "push 1\n");
});

test("a program over the limit has no old underlines, and they come back with its old text", async () => {
  const { page } = await playground.open();
  await pick(page, "a.m", "oops\r\n");
  await shows(page, "oops\n");
  await append(page, "");
  await page.keyboard.insertText("nop\n".repeat(5001));
  await settled(page);
  await page.keyboard.press("ControlOrMeta+Home");
  await page.waitForSelector(".cm-line:has-text('oops')");
  assert.deepEqual(await texts(page, ".cm-lintRange"), []);

  await page.keyboard.press("ControlOrMeta+z");
  await shows(page, "oops\n");
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["oops"]);
});

test("the box of problems shows the first of a new program, and keeps its place during an edit", async () => {
  const { page } = await playground.open("foo\n".repeat(9));
  const report = page.locator("#report"), scrolled = () => report.evaluate(box => box.scrollTop);
  await report.evaluate(box => { box.scrollTop = 200; });
  await append(page, "x");
  assert.equal(await scrolled(), 200);

  await pick(page, "a.m", "bar\n".repeat(9));
  await shows(page, "bar\n".repeat(9));
  assert.equal(await scrolled(), 0);
});
