// The playground loses no text, and reads files and links as montyc would.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { montyc } from "./browser.js";
import {
  append, choose, drafts, notices, pick, press, replaceText, result, save, says, settled, share, shows, source,
  startPlayground, text, texts,
} from "./playground.js";

let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

const codes = async page => (await texts(page, "#problems strong")).map(heading => heading.match(/MT\d+/)[0]);

test("a link and drafts of format 1 still open", async () => {
  const { page } = await playground.open();
  await page.evaluate(() => {
    localStorage.clear();
    localStorage["monty draft 1790000000000"] = "push 1\n# {é}\npall";
    localStorage["monty draft 1790000000001"] = "push 2";
    localStorage["monty last opened"] = "monty draft 1790000000000";
  });
  await page.goto("about:blank");
  await page.goto(playground.url);
  await shows(page, "push 1\n# {é}\npall");
  assert.deepEqual(await drafts(page), ["2. push 2 (1 line)", "1. push 1 / # {é} / pall (3 lines)"]);

  await page.goto(`${playground.url}#program=push+%2B7+%23+%C3%A9%0Apint`);
  await shows(page, "push +7 # é\npint");
  assert.deepEqual(await result(page), ["7\n", "", "exit status 0"]);
});

test("a link and a file's draft of format 2 open", async () => {
  const { page } = await playground.open();
  await page.goto(`${playground.url}#code=eJwrKC3OUDDnKsjMKwEAF18D3Q&phase=calls&level=1`);
  await shows(page, "push 7\npint");

  await page.evaluate(() => {
    localStorage["monty file 1790000000000"] = '{"text":"nop\\n","name":"a.m","bytes":"bm9wDQo="}';
    localStorage["monty last opened"] = "monty file 1790000000000";
  });
  await page.goto("about:blank");
  await page.goto(playground.url);
  await shows(page, "nop\n");
  assert.deepEqual(await codes(page), ["MT0302"]);

  // That release stored U+FFFD in the text for each letter of Windows-1252, and the letters among the bytes.
  await page.evaluate(() => {
    localStorage["monty file 1790000000000"] = '{"text":"# caf\uFFFD","name":"a.m","bytes":"IyBjYWbp"}';
  });
  await page.reload();
  await shows(page, "# café");
});

test("drafts keep the numbers that were stored for them", async () => {
  const { page } = await playground.open();
  await page.evaluate(() => Object.assign(localStorage, {
    "monty draft 1790000000002": "push 3",
    "monty file 1790000000000": '{"text":"nop\\n","name":"a.m"}',
    "monty numbered": "1790000000000 1790000000001 1790000000002",
    "monty last opened": "monty draft 1790000000002",
  }));
  await page.goto("about:blank");
  await page.goto(playground.url);
  await shows(page, "push 3");
  assert.deepEqual(await drafts(page), ["3. push 3 (1 line)", "1. a.m (1 line)"]);
});

test("New starts a program beside the open one, and drafts that start alike differ in the menu", async () => {
  const { page } = await playground.open();
  const program = "push 1\n".repeat(6);
  for (const last of ["pall", "pint"]) {
    await page.click("#new");
    await shows(page, "");
    await page.keyboard.type(program + last);
  }
  const start = "push 1 / push 1 / push 1 / push 1 / pu (7 lines)";
  assert.deepEqual(await drafts(page), [`2. ${start}`, `1. ${start}`]);
  await page.selectOption("#programs", { index: 1 });
  await shows(page, `${program}pall`);
});

test("Back, Forward and reload show what the address or the menu last showed", async () => {
  const { page } = await playground.open("push 41");
  await replaceText(page, "push 42");
  await page.selectOption("#programs", "sum.m");
  const sum = await source(page);
  await page.reload();
  await shows(page, sum);

  for (const [move, expected] of [["goBack", "push 42"], ["goBack", "push 41"], ["reload", "push 41"]]) {
    await page[move]();
    await shows(page, expected);
  }
  await page.goForward();
  await shows(page, "push 42");

  await share(page);
  await page.reload();
  await shows(page, "push 42");
  await append(page, "0");
  await page.reload();
  await shows(page, "push 420");
  assert.deepEqual(await drafts(page), ["1. push 420 (1 line)"]);
});

test("what the browser will not store stays in the menu, and leaving the page asks first", async () => {
  const { page, problems } = await playground.open();
  await page.evaluate(() => { Storage.prototype.setItem = () => { throw new Error("full"); }; });
  await page.click("#new");
  await page.keyboard.type("push 9");
  await says(page, "will not keep 1 of your programs");
  await page.selectOption("#programs", "sum.m");
  await page.selectOption("#programs", { index: 0 });
  await shows(page, "push 9");

  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  assert.equal(dialog.type(), "beforeunload");
  assert.equal(problems.length, 1);
});

const program = "push 1 2\n# é\npall\n";
const savedAs = {
  "crlf.m": Buffer.from(program.replaceAll("\n", "\r\n")),
  "cr.m": Buffer.from(program.replaceAll("\n", "\r")),
  "marked.m": Buffer.from(`\uFEFF${program}`),
  "utf16.m": Buffer.from(`\uFEFF${program}`, "utf16le"),
  "latin1.m": Buffer.from(program, "latin1"),
};
for (const [name, bytes] of Object.entries(savedAs)) {
  test(`${name} gets the notes of montyc check, and keeps its bytes through a reload, Save and a link`, async () => {
    const checked = spawnSync(montyc, ["check", "-", "--format", "short"], { input: bytes });
    const { page } = await playground.open();
    await pick(page, name, bytes);
    await shows(page, program);
    await page.reload();
    await shows(page, program);
    assert.deepEqual(await codes(page), String(checked.stderr).match(/MT\d+/g));
    assert.deepEqual(await texts(page, ".cm-lintRange-warning"), ["2"]);
    assert.deepEqual(await save(page), [name, bytes]);

    const { page: other } = await playground.newPage();
    await other.goto(await share(page));
    await shows(other, program);
    assert.deepEqual(await save(other), ["program.m", bytes]);
  });
}

test("an edit makes a file plain UTF-8 and says so, and Undo brings its bytes back", async () => {
  const { page } = await playground.open();
  await pick(page, "notes.txt", "nop\r\n");
  await shows(page, "nop\n");
  await append(page, "#");
  await says(page, "LF line ends");
  assert.deepEqual(await save(page), ["notes.m", Buffer.from("nop\n#")]);
  await page.focus("#editor .cm-content");
  await press(page, "ControlOrMeta+z");
  assert.deepEqual(await codes(page), ["MT0302"]);
  assert.deepEqual(await notices(page), []);
});

test("the letters of Windows-1252 survive an edit, and a hidden ending is not doubled", async () => {
  const { page } = await playground.open();
  await pick(page, "hw.m.txt", Buffer.concat([Buffer.from("# caf\xE9 \x80 ", "latin1"), Buffer.from("ü\npal")]));
  await shows(page, "# café € ü\npal");
  await page.reload();
  await says(page, "guessed to be Windows-1252");
  await append(page, "l");
  assert.doesNotMatch((await notices(page)).join(), /guessed/);
  assert.deepEqual(await save(page), ["hw.m", Buffer.from("# café € ü\npall")]);
});

test("Remove can be undone, and the other entries keep their names, also after a reload", async () => {
  const { page } = await playground.open();
  assert.equal(await page.isDisabled("#remove"), true, "a sample cannot be removed");
  for (const name of ["a.m", "b.m", "c.m"]) {
    await pick(page, name, `# ${name}\r\n`);
    await shows(page, `# ${name}\n`);
  }
  await page.selectOption("#programs", { index: 2 });
  await page.dblclick("#remove");
  assert.deepEqual(await drafts(page), ["3. c.m (1 line)", "2. b.m (1 line)"]);

  await append(page, "nop");
  await page.getByRole("button", { name: "Undo" }).click();
  assert.deepEqual(await save(page), ["a.m", Buffer.from("# a.m\r\n")]);

  await page.click("#remove");
  await page.reload();
  await settled(page);
  assert.deepEqual(await drafts(page), ["3. c.m (2 lines)", "2. b.m (1 line)"]);
});

test("Remove can be undone from another program, also after its notice was once dismissed", async () => {
  const { page } = await playground.open();
  await replaceText(page, "push 1");
  const key = await page.inputValue("#programs");
  await page.click("#remove");
  await page.getByRole("button", { name: "Dismiss" }).click();

  await page.evaluate(key => { localStorage[key] = "push 1"; dispatchEvent(new Event("storage")); }, key);
  await page.selectOption("#programs", key);
  await page.click("#remove");
  await page.selectOption("#programs", "sum.m");
  await page.getByRole("button", { name: "Undo" }).click();
  await shows(page, "push 1");
  assert.deepEqual(await drafts(page), ["1. push 1 (1 line)"]);
});

test("a held Enter removes one program", async () => {
  const { page } = await playground.open();
  await replaceText(page, "push 2");
  await page.click("#new");
  await replaceText(page, "push 3");
  await page.focus("#remove");
  for (let repeats = 0; repeats < 5; repeats++) await page.keyboard.down("Enter");
  assert.deepEqual(await drafts(page), ["1. push 2 (1 line)"]);
});

test("each dropped file becomes a program of its own, or is refused by name", async () => {
  const { page } = await playground.open();
  await replaceText(page, "pop");
  const dataTransfer = await page.evaluateHandle(() => {
    const files = {
      "a.m": "push 1", "main.c": "#include <stdio.h>\nint main(void);", "b.m": "push 2",
      "long.m": "nop\n".repeat(5001), "huge.m": "#".repeat(30_000_000), "photo.m": `\0PNG${"\0\xFF".repeat(2e6)}`,
    };
    const transfer = new DataTransfer();
    for (const [name, content] of Object.entries(files)) transfer.items.add(new File([content], name));
    return transfer;
  });
  await page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
  await says(page, "2 files");

  assert.deepEqual((await notices(page)).map(line => line.split(/[,.] /)[0]), [
    "2 files were opened.", "photo.m was not opened: this is an image", "huge.m is too large", "long.m is too large",
    "main.c was not opened: this is C",
  ]);
  assert.doesNotMatch((await notices(page)).join(), /Name the|montyc test/);
  assert.deepEqual(await drafts(page), ["3. b.m (1 line)", "2. a.m (1 line)", "1. pop (1 line)"]);
  assert.equal(await source(page), "push 2");
});

test("a link carries the phase and the level, is compressed, and survives the punctuation after it", async () => {
  const long = `${"push 1\npop\n".repeat(300)}push 7\npall`;
  const { page } = await playground.open(long);
  await choose(page, "Calls");
  await choose(page, "-O1");
  const link = await share(page);
  assert.ok(link.length < 200, link);

  const { page: other } = await playground.newPage();
  for (const punctuation of ["", ".", ")", "%29.", "_", "%3E"]) {
    await other.goto(playground.linkTo("nop"));
    await shows(other, "nop");
    await other.goto(link + punctuation);
    await other.waitForSelector("#printed:text('7')");
    await settled(other);
    assert.deepEqual(await result(other), ["7\n", "", "exit status 0"]);
    assert.match(await text(other, "listing"), /WriteCall\("7\\n"\)$/);
  }
});

test("a link that is cut anywhere says so, and opens its program only if that is whole", async () => {
  const text = "push 1\npush 2\npall";
  const { page } = await playground.open(text);
  const whole = await share(page);

  // The checksum is four bytes, which are five or six characters.
  const endOfProgram = whole.indexOf("&") - 5;
  for (let end = playground.url.length + "#c".length; end < whole.length; end++) {
    await page.goto("about:blank");
    await page.goto(whole.slice(0, end));
    await says(page, "link");
    const isWhole = await source(page) === text;
    assert.match((await notices(page)).join(), isWhole ? /^The end of this link is missing/ : /^This link is damaged/);
    if (end >= endOfProgram) assert.ok(isWhole, whole.slice(0, end));
    if (!isWhole) assert.equal(await source(page), "");
  }
});

test("a link that unpacks to 200 MB is refused", async () => {
  const { page } = await playground.newPage();
  await page.goto(`${playground.url}#code=${deflateSync(Buffer.alloc(200e6, "nop\n")).toString("base64url")}`);
  await settled(page);
  await says(page, "The link's program is too large");
});

test("a link that waits for the compiler keeps its phase and level, though one types meanwhile", async t => {
  const { page } = await playground.newPage(), release = playground.holdCompiler();
  t.after(release);
  await page.goto(`${playground.url}#code=${deflateSync("push 2\r\n").toString("base64url")}&phase=syntax&level=1`);
  await says(page, "will be opened when");
  await page.locator("#editor .cm-content").fill("nop");
  release();
  await says(page, "added to the menu");
  const chosen = await page.locator(":checked[type=radio]").evaluateAll(all => all.map(each => each.value));
  assert.deepEqual(chosen, ["syntax", "1"]);
});

test("after Share, another level changes the address, and the link is no longer said to be copied", async () => {
  const { page } = await playground.open("push 1");
  await share(page);
  await says(page, "The link is");
  await choose(page, "-O1");
  await page.waitForURL(/level=1$/);
  assert.deepEqual(await notices(page), []);
});

test("an empty file is refused by name, alone or beside another", async () => {
  const { page } = await playground.open("push 1");
  const file = (name, content) => ({ name, mimeType: "", buffer: Buffer.from(content) });
  await page.setInputFiles("#picker", [file("a.m", "pall"), file("empty.m", ""), file("mark.m", "\uFEFF")]);
  await shows(page, "pall");
  assert.deepEqual(await notices(page), ["mark.m was not opened: it is empty.", "empty.m was not opened: it is empty."]);
});

test("an edited sample is saved under its name, also as a draft of format 3 after a reload", async () => {
  const { page } = await playground.open();
  await page.selectOption("#programs", "sum.m");
  await append(page, "nop");
  assert.equal((await save(page))[0], "sum.m");

  await page.evaluate(() => { localStorage["monty draft hello.m 1790000000000"] = "push 3"; });
  await page.reload();
  await page.selectOption("#programs", "monty draft hello.m 1790000000000");
  assert.deepEqual(await save(page), ["hello.m", Buffer.from("push 3")]);
});
