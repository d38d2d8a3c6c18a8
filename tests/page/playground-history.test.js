// While the page is open each program keeps its history, and nothing that the page does clears it.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import {
  append, drafts, notices, pick, press, save, settled, shows, source, startPlayground,
} from "./playground.js";

let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

const program = "push 1\n  push 2 # 😀\nadd\npint";
const undoInNotice = page => page.getByRole("button", { name: "Undo" }).first().click();

const stored = page => page.evaluate(() =>
  Object.fromEntries(Object.entries(localStorage).filter(([key]) => key.startsWith("monty draft"))));

async function newProgram(page, text) {
  await page.click("#new");
  await page.keyboard.insertText(text);
  return page.inputValue("#programs");
}

async function emptyBy(page, ...keys) {
  while (await source(page) !== "") for (const key of keys) await page.keyboard.press(key);
}

async function secondTab(first, text) {
  const second = await first.context().newPage();
  await second.goto(playground.url);
  await shows(second, text);
  return second;
}

/** Every text that Ctrl+Z passes, in order. Ctrl+Shift+Z then returns to where it began. */
const textsBack = page => page.locator("#editor .cm-content").evaluate(content => {
  // As CodeMirror's own findFromDOM does.
  const { view } = content.cmTile.root;
  const hasChanged = shiftKey => {
    const before = view.state.doc;
    const key = shiftKey ? "Z" : "z";
    content.dispatchEvent(new KeyboardEvent("keydown", { key, keyCode: 90, ctrlKey: true, shiftKey }));
    return view.state.doc !== before;
  };
  const texts = [String(view.state.doc)];
  while (hasChanged(false)) texts.push(String(view.state.doc));
  texts.slice(1).forEach(() => hasChanged(true));
  return texts;
});

test("emptying is an edit, however it is made: the program stays in the menu, and Ctrl+Z takes it back", async () => {
  const { page } = await playground.open();
  const ways = [["Backspace"], ["Control+Backspace"], ["Control+Shift+K"], ["Control+a", "Control+x"]];
  for (const [index, keys] of ways.entries()) {
    const key = await newProgram(page, program);
    await emptyBy(page, ...keys);
    assert.deepEqual([(await drafts(page))[0], await notices(page)], [`${index + 1}. (blank) (1 line)`, []]);

    for (const next of ["sum.m", key]) await page.selectOption("#programs", next);
    assert.ok((await textsBack(page)).includes(program), keys.join());
  }

  await page.reload();
  await settled(page);
  assert.deepEqual(await drafts(page), []);
});

test("Ctrl+Z after emptying gives the last text, and not an earlier one or the sample", async () => {
  const { page } = await playground.open();
  await page.focus("#editor .cm-content");
  await press(page, "Control+a");
  await page.keyboard.insertText("push 1\npopp");
  await press(page, "Backspace", "Control+a", "Delete", "Control+z");
  assert.equal(await source(page), "push 1\npop");
  assert.ok(await page.evaluate(() => Object.values(localStorage).includes("push 1\npop")));
});

test("a tab that follows keeps its cursor, and follows when the other empties the program", async () => {
  const { page: first } = await playground.open();
  await newProgram(first, program);
  const second = await secondTab(first, program);
  await second.focus("#editor .cm-content");
  await press(second, "Control+Home");
  await append(first, "\npall");
  await shows(second, `${program}\npall`);
  assert.equal(await second.textContent(".cm-activeLine"), "push 1");

  for (let text = await source(first); text !== "";) {
    await first.keyboard.press("Backspace");
    await shows(second, text = await source(first));
  }
  assert.deepEqual([await drafts(second), await notices(second)], [["1. (blank) (1 line)"], []]);
  assert.ok((await textsBack(second)).includes(`${program}\npall`));
});

test("what Ctrl+Z took back is still in reach after another tab's change", async () => {
  const { page: first } = await playground.open();
  await newProgram(first, "push 1");
  const second = await secondTab(first, "push 1");
  await append(second, "");
  await second.keyboard.insertText("\npall");
  await emptyBy(second, "Control+a", "Delete");
  await press(second, "Control+z", "Control+z");
  await first.waitForFunction(() => Object.values(localStorage).includes("push 1"));
  await shows(first, "push 1");
  await append(first, "0");
  await shows(second, "push 10");

  const texts = await textsBack(second);
  assert.deepEqual([texts.slice(0, 2), texts.includes("push 1\npall")], [["push 10", "push 1"], true]);
});

test("Ctrl+Z brings back a file's own bytes, also after a visit to another program", async () => {
  const { page } = await playground.open();
  await pick(page, "a.m", "nop\r\n");
  await shows(page, "nop\n");
  const key = await page.inputValue("#programs");
  await append(page, "#");
  for (const next of ["sum.m", key]) await page.selectOption("#programs", next);
  await page.focus("#editor .cm-content");
  await press(page, "Control+z");
  assert.deepEqual(await save(page), ["a.m", Buffer.from("nop\r\n")]);
});

test("after Remove, Ctrl+Z takes that back, and changes no other program", async () => {
  const { page } = await playground.open();
  for (const text of ["push 1\npush 2\npush 3\npall", "nop\npint"]) {
    await page.click("#new");
    await page.keyboard.type(text);
  }
  const before = await stored(page);
  await page.click("#remove");
  await press(page, "Control+z", "Control+z", "Control+z");
  assert.deepEqual([await source(page), await stored(page), await notices(page)], ["nop\npint", before, []]);
});

test("several lines that come as one input, as from dictation, change nothing else in a long program", async () => {
  const { page } = await playground.open(), long = "push 1\n".repeat(300);
  for (const input of ["push 1\npint", "\npall"]) {
    const key = await newProgram(page, long);
    await page.waitForSelector("#editor .cm-gap", { state: "attached" });
    await page.keyboard.insertText(input);
    await settled(page);
    assert.equal((await stored(page))[key], long + input);
  }
});

for (const seed of [1, 2]) {
  test(`no text that stood for a while is out of reach, with seed ${seed}`, async () => {
    let state = seed, count = 0;
    const random = limit => (state = (state * 48271) % 2147483647) % limit;
    const { page } = await playground.open();
    const other = await page.context().newPage();
    await other.goto(playground.url);
    await settled(other);

    // A text stands for a while if the clock moves on before the next edit. So the test sets the clock.
    await page.evaluate(() => { let now = Date.now(); Date.now = () => now; window.pause = () => { now += 5000; }; });
    const stood = new Map(), removed = [];
    const key = () => page.inputValue("#programs");
    const listed = () => page.locator("[label='Your programs'] option").evaluateAll(all => all.map(each => each.value));
    const visit = async next => { for (const each of ["sum.m", next]) await page.selectOption("#programs", each); };
    const line = () => `\npush ${++count}`;

    const actions = [
      () => append(page, line()),
      () => newProgram(page, line()),
      async () => { await append(page, ""); await press(page, "Control+Backspace"); await page.keyboard.type("x"); },
      async () => { await append(page, "\npal"); await page.locator("#problems .fix").last().click(); },
      async () => { const all = await listed(); await visit(all[random(all.length)]); },
      async () => { await append(page, ""); await emptyBy(page, "Control+Shift+K"); await page.keyboard.type("n"); },
      async () => { await append(page, ""); await emptyBy(page, "Control+Backspace"); await newProgram(page, line()); },
      async () => { removed.push(await key()); await page.click("#remove"); await newProgram(page, line()); },
      async () => { if (removed.pop()) await undoInNotice(page); },
      async () => {
        const before = await stored(page), takesBack = removed.pop();
        await page.focus(["#save", "#run", "#report", "#listing .cm-content"][random(4)]);
        await press(page, "x", "Backspace", "Delete", "Control+y", "Control+Shift+z", "Control+x", "Control+v", "Control+z");
        const after = await stored(page);
        if (takesBack) assert.equal(await key(), takesBack);
        delete after[takesBack];
        assert.deepEqual(after, before);
      },
      async () => {
        const [open, old] = [await key(), await source(page)], text = old + line();
        await other.waitForFunction(([open, old]) => localStorage[open] === old, [open, old]);
        await other.waitForSelector(`option[value="${open}"]`, { state: "attached" });
        await other.selectOption("#programs", open);
        await shows(other, old);
        await append(other, "");
        await other.keyboard.insertText(text.slice(old.length));
        await shows(page, text);
        await other.selectOption("#programs", "sum.m");
      },
    ];

    await newProgram(page, line());
    for (let step = 0; step < 40; step++) {
      stood.set(await key(), [...stood.get(await key()) ?? [], await source(page)]);
      await page.evaluate(() => pause());
      await actions[random(actions.length)]();
      await settled(page);
    }

    while (removed.pop()) await undoInNotice(page);
    for (const [draft, texts] of stood) {
      await visit(draft);
      const inReach = await textsBack(page);
      assert.deepEqual(texts.filter(text => !inReach.includes(text)), [], draft);
    }
  });
}
