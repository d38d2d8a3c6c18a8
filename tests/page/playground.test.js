import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { montyc } from "./browser.js";
import {
  append, choose, isInSight, pick, press, replaceText, result, says, settled, site, source, startPlayground, text, texts,
} from "./playground.js";

const samples = fileURLToPath(new URL("../../samples", import.meta.url));
let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

test("every sample gives its output at both levels, from the page's own files alone", async () => {
  const { page, problems } = await playground.open();
  const names = readdirSync(samples).filter(name => name.endsWith(".m"));
  assert.deepEqual(await texts(page, "#programs option"), names);
  for (const level of ["-O0", "-O1"]) {
    await choose(page, level);
    for (const name of names) {
      await page.selectOption("#programs", name);
      await settled(page);
      const [output, error] = [".out", ".err"].map(ending => join(samples, name.replace(".m", ending)))
        .map(path => existsSync(path) ? readFileSync(path, "utf8") : "");
      assert.deepEqual(await result(page), [output, error, `exit status ${error ? 1 : 0}`], name);
    }
  }
  assert.deepEqual(problems, []);
});

test("the download has montyc's bytes and runs under dotnet, also for a program on the fast path", async t => {
  const folder = mkdtempSync(join(tmpdir(), "montyc-download-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const program of ["push 7\npint\n", `${"push -12\npush 5\nmod\n".repeat(400)}pall\n`]) {
    const { page } = await playground.open(program);
    for (const level of ["-O0", "-O1"]) {
      await choose(page, level);
      spawnSync(montyc, ["build", "-", level, "-o", join(folder, "montyc/prog.dll")], { input: program });
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
      assert.equal(download.suggestedFilename(), "prog.zip");
      assert.equal(spawnSync("python3", ["-m", "zipfile", "--extract", await download.path(), folder]).status, 0);
      for (const name of ["prog.dll", "prog.runtimeconfig.json"])
        assert.ok(readFileSync(join(folder, name)).equals(readFileSync(join(folder, "montyc", name))), name);
      assert.equal(String(spawnSync("dotnet", [join(folder, "prog.dll")]).stdout), await text(page, "printed"));
    }
  }
});

test("the stack and each phase follow the cursor", async () => {
  const { page } = await playground.open("push 1\npush 2\n# turn\nswap\n");
  assert.deepEqual(await texts(page, "#after .moved .value"), ["1", "2"]);
  await page.focus("#editor .cm-content");
  await press(page, "ArrowUp");
  assert.deepEqual(await texts(page, "#after .value"), ["2", "1"]);
  assert.match((await texts(page, "#listing .current")).join(), /2: push 2,/, "a comment marks the row that Stack shows");
  await press(page, "ArrowUp");
  assert.match((await texts(page, "#listing .current")).join(), /2: push 2,.*ldarg.0,.*ldc.i4.2,.*Push\(int32\)$/);
  await choose(page, "Calls");
  assert.match(await page.textContent("#listing .current"), /OpcodeCall\(Push, 2\)/);
  await choose(page, "Syntax");
  assert.match(await page.textContent("#listing .current"), /Instruction\(Push, Operand: 2/);
});

test("the keyboard alone can type, fix, share and choose a phase", async () => {
  const { page } = await playground.open("");
  async function tabTo(selector) {
    const isThere = () => page.evaluate(wanted => document.activeElement.matches(wanted), selector);
    for (let presses = 0; !await isThere(); presses++) {
      assert.ok(presses < 40, `Tab never reaches ${selector}`);
      await press(page, "Tab");
    }
  }

  await tabTo("#editor .cm-content");
  await page.keyboard.type("push 1 # 😀\npal");
  await settled(page);
  assert.deepEqual(await texts(page, "#editor :is(.keyword, .number, .comment)"), ["push", "1", "# 😀"]);
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["pal"]);
  await tabTo("#problems .fix");
  await press(page, "Enter");
  assert.deepEqual(await result(page), ["1\n", "", "exit status 0"]);

  await tabTo("[name=phase]");
  await press(page, "ArrowLeft");
  assert.match(await text(page, "listing"), /OpcodeCall\(Pall\)/);
  await tabTo("#share");
  await press(page, "Enter");
  await page.waitForURL(/#code=.*&phase=calls&level=0$/);
});

test("text from a link stays text", async () => {
  const markup = "<img/src=x/onerror=alert(1)>";
  const pushes = [...markup].reverse().map(character => `push ${character.charCodeAt(0)}\n`).join("");
  const { page, problems } = await playground.open(`# ${markup}\n${pushes}pstr\n${markup}\x1B`);
  await page.focus("#editor .cm-content");
  await press(page, "Enter");

  assert.deepEqual(await result(page), [`${markup}\n`, `L31: unknown instruction ${markup}\\x1B\n`, "exit status 1"]);
  assert.equal(await page.locator("img[src=x]").count(), 0);
  assert.deepEqual(problems, []);
});

test("a program or an output past its limit gets a message, as does a download with errors", async () => {
  const { page } = await playground.open("nop\n".repeat(5001));
  assert.match(await text(page, "refusal"), /up to 5,000 lines/);
  assert.equal(await page.isVisible("#output"), false);

  await page.goto(playground.linkTo("push 100000\npall\n".repeat(2500)));
  await page.waitForSelector("#failed:text('shows up to 50,000 bytes')");
  await settled(page);
  assert.equal(await text(page, "printed"), "100000\n".repeat(Math.floor(50_000 / 7)));

  await page.selectOption("#programs", "sum.m");
  await replaceText(page, "oops");
  await page.click("#download");
  await page.waitForSelector("#download-note:text('cannot be compiled')");
  await replaceText(page, "nop");
  assert.equal(await text(page, "download-note"), "");
});

test("the line being typed stays where it is, and in sight, as problems come and go", async () => {
  for (const width of [380, 1400]) {
    const { page } = await playground.open("push 1\n".repeat(40).trim(), { viewport: { width, height: 700 } });
    await isInSight(page, "#editor", ".cm-activeLine");
    await page.focus("#editor .cm-content");
    await press(page, "Enter");
    await isInSight(page, "#editor", ".cm-activeLine");

    const boxes = () => Promise.all(["#editor", ".cm-activeLine"].map(each => page.locator(each).boundingBox()));
    const before = await boxes();
    for (const [key, problems] of [["p", /MT0001/], ["o", /MT0001/], ["p", /^No problems\.$/]]) {
      await press(page, key);
      assert.match(await text(page, "problems"), problems);
      assert.deepEqual(await boxes(), before, `${key} at ${width}`);
    }
  }
});

test("Start, Back and Forward go through the instructions that run, and the panel names the line", async () => {
  const { page } = await playground.open("push 1\n\n# two\npush 2\nadd\nadd\npall\n");
  const shown = async () => [await text(page, "place"), ...await texts(page, "#after .value")].join(" ");
  async function afterClick(id) {
    await page.click(`#${id}`, { force: true });
    await settled(page);
    return shown();
  }

  assert.equal(await shown(), "at line 6 3");
  assert.equal(await page.isDisabled("#forward"), true);
  const clicks = [
    ["back", "at line 5 3"], ["back", "at line 4 2 1"], ["back", "at line 1 1"], ["back", "at the start"],
    ["back", "at the start"], ["forward", "at line 1 1"], ["forward", "at line 4 2 1"], ["forward", "at line 5 3"],
    ["forward", "at line 6 3"], ["forward", "at line 6 3"], ["start", "at the start"],
  ];
  for (const [id, expected] of clicks) assert.equal(await afterClick(id), expected);
  assert.deepEqual([await page.isDisabled("#back"), await page.isDisabled("#forward")], [true, false]);
});

test("a click on a problem or on a row of a listing goes to its line", async () => {
  const { page } = await playground.open(`push 1\npush 2 3\n${"nop\n".repeat(200)}`);
  await page.click("#problems li p");
  assert.equal(await page.textContent(".cm-activeLine"), "push 2 3");
  await isInSight(page, "#editor", ".cm-activeLine");

  for (const [phase, row, line] of [["IL", "ldc.i4.1", "push 1"], ["Calls", "Push, 2", "push 2 3"]]) {
    await choose(page, phase);
    await page.click(`#listing .cm-line:has-text("${row}")`);
    assert.equal(await page.textContent(".cm-activeLine"), line);
  }
});

test("a tap on a row of a listing goes to that row's line, each time", async () => {
  const phone = { viewport: { width: 380, height: 700 }, hasTouch: true, isMobile: true };
  const { page } = await playground.open("push 1\npush 2\npush 3\npall", phone);
  await choose(page, "Calls");
  for (const value of [3, 2, 1]) {
    await page.tap(`#listing .cm-line:has-text("Push, ${value}")`);
    assert.equal(await page.textContent(".cm-activeLine"), `push ${value}`);
  }
});

test("the second click of a double click does not apply the next fix", async () => {
  const { page } = await playground.open("pal\npal\n");
  for (const detail of [1, 2]) {
    await page.locator("#problems .fix").first().dispatchEvent("click", { detail });
    await settled(page);
  }
  assert.equal(await source(page), "pall\npal\n");
});

for (const viewport of [{ width: 1366, height: 625 }, { width: 380, height: 700 }]) {
  test(`what matters is in sight at ${viewport.width} by ${viewport.height}`, async () => {
    const { page } = await playground.open(`${"push 1\npint\n".repeat(30)}${"pal\n".repeat(5)}`, { viewport });
    await isInSight(page, "#output-panel", "#failed");
    const { y, height } = await page.locator("#failed").boundingBox();
    assert.ok(y + height <= viewport.height);
    assert.equal(await text(page, "problem-count"), "5 problems");

    await replaceText(page, `${"push -2147483648\n".repeat(9)}rotl`);
    await isInSight(page, "#stacks", "#after .moved");
    for (const last of ["pall", "pstr", "pop"]) {
      await replaceText(page, `push -2147483648\n${last}`);
      const overflows = cells => cells.flatMap(cell => [cell, cell.lastChild]).map(box => box.scrollWidth > box.clientWidth);
      assert.deepEqual(new Set(await page.locator(".cell").evaluateAll(overflows)), new Set([false]), last);
    }
  });
}

const scrollAndDraw = (box, top) => new Promise(drawn => {
  box.scrollTop = top;
  requestAnimationFrame(() => requestAnimationFrame(drawn));
});

// The sign is blue, and the panels are not.
async function hasSignBelow(page, selector) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  const png = await page.screenshot({ clip: { x: x + width * 0.18, y: y + height - 3, width: 1, height: 1 } });
  const [red, , blue] = await page.evaluate(async bytes => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
    return [...canvas.getImageData(0, 0, 1, 1).data];
  }, [...png]);
  return blue - red > 100;
}

for (const viewport of [{ width: 1366, height: 625 }, { width: 390, height: 720 }]) {
  test(`each box that has more shows one sign of it at ${viewport.width}, and none at its end`, async () => {
    const { page } = await playground.open(`${"push 1\npint\n".repeat(30)}${"pal\n".repeat(5)}`, { viewport });
    for (const name of "abcde") await pick(page, `${name}.m`, "");
    await says(page, "e.m");
    for (const box of ["#editor .cm-scroller", "#notices", "#report", "#printed", "#stacks", "#listing .cm-scroller"]) {
      for (const [scrollTop, hasMore] of [[0, true], [1e6, false]]) {
        // CodeMirror draws other rows after a scroll, which may change its height.
        for (let times = 0; times < 3; times++) await page.locator(box).evaluate(scrollAndDraw, scrollTop);
        assert.equal(await hasSignBelow(page, box), hasMore, `${box} at ${scrollTop}`);
      }
    }
  });
}

test("on a low laptop, the first sample and its output fit whole", async () => {
  const { page } = await playground.open(undefined, { viewport: { width: 1366, height: 625 } });
  for (const box of ["#editor .cm-scroller", "#printed"])
    assert.ok(await page.locator(box).evaluate(each => each.scrollHeight <= each.clientHeight), box);
});

test("-O1 opens on the program's own call", async () => {
  const { page } = await playground.open(undefined, { viewport: { width: 1366, height: 625 } });
  await isInSight(page, "#listing", "#listing .current");
  await choose(page, "-O1");
  await page.waitForFunction(() => document.querySelector("#listing .cm-scroller").scrollTop === 0);
  assert.ok(await page.isVisible("#listing .cm-line:has-text('Machine::Write')"));
});

test("on a phone, a tap on a row does not move the listing", async () => {
  const phone = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };
  const { page } = await playground.open(`${"push 1\n".repeat(9)}pall`, phone);
  await choose(page, "Calls");
  const places = new Set();
  for (const row of [0, 8]) {
    await page.locator("#listing .cm-line").nth(row).tap();
    await settled(page);
    places.add(await page.locator("#listing").evaluate(box => box.offsetTop));
  }
  assert.equal(places.size, 1);
});

test("on a phone, the fix beside a long hint and the Close of Opcodes are in sight", async () => {
  const { page } = await playground.open("push 1\npall;", { viewport: { width: 390, height: 720 } });
  await isInSight(page, "#report", "#problems .fix");

  await page.click("#opcodes");
  await page.locator("dt").last().scrollIntoViewIfNeeded();
  await isInSight(page, "dialog", "dialog button");
});

test("on a low laptop, all of a rotl of five values is in sight", async () => {
  const { page } = await playground.open(`${"push 1\n".repeat(5)}rotl`, { viewport: { width: 1366, height: 625 } });
  assert.ok(await page.locator("#stacks").evaluate(box => box.scrollHeight <= box.clientHeight));
});

test("the output of another program, or of a text that replaces all, is shown from its start", async () => {
  const { page } = await playground.open("push 1\npint\n".repeat(90));
  await page.locator("#printed").evaluate(box => { box.scrollTop = 500; });
  await page.goto(playground.linkTo("push 2\npint\n".repeat(90)));
  await page.waitForSelector("#printed:text('2')");
  assert.equal(await page.locator("#printed").evaluate(box => box.scrollTop), 0);

  await page.locator("#printed").evaluate(box => { box.scrollTop = 500; });
  await append(page, "nop");
  assert.equal(await page.locator("#printed").evaluate(box => box.scrollTop), 500);
  await replaceText(page, "push 3\npint\n".repeat(90));
  assert.equal(await page.locator("#printed").evaluate(box => box.scrollTop), 0);
});

test("an Enter that is held on a fix adds no line, and the next one does", async () => {
  const { page } = await playground.open("pal");
  await page.focus("#problems .fix");
  for (let repeats = 0; repeats < 5; repeats++) await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  assert.equal(await source(page), "pall");
  await press(page, "End", "Enter");
  assert.equal(await source(page), "pall\n");
});

test("where -O1 marks no row, a sentence says why", async () => {
  const { page } = await playground.open("push 1\npint\nadd");
  await choose(page, "-O1");
  assert.equal(await page.isVisible("#folded"), false, "the call that fails comes from this line");
  await page.focus("#editor .cm-content");
  await press(page, "ArrowUp");
  assert.equal(await page.isVisible("#folded"), true);
  await choose(page, "Syntax");
  assert.equal(await page.isVisible("#folded"), false);
});

test("the opcodes can be looked up", async () => {
  const { page } = await playground.open();
  await page.click("#opcodes");
  await page.waitForSelector("dt:text('rotl') + dd:text('Moves the top value to the bottom.')");
  assert.equal(await page.locator("dt").count(), 17);
  await press(page, "Escape");
  assert.equal(await page.isVisible("dialog"), false);
});

test("Select All in a listing copies all that montyc il prints", async () => {
  const program = "push 1\npop\n".repeat(300);
  const { page } = await playground.open(program, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.focus("#listing .cm-content");
  await press(page, "ControlOrMeta+a", "ControlOrMeta+c");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(`${copied}\n`, String(spawnSync(montyc, ["il", "-", "-O0"], { input: program }).stdout));
});

for (const width of [380, 1366]) {
  for (const colorScheme of ["light", "dark"]) {
    test(`axe-core finds nothing, and nothing sticks out, at ${width} pixels in ${colorScheme}`, async () => {
      const options = { viewport: { width, height: 800 }, colorScheme };
      const { page } = await playground.open("# a comment\npush 1 2\npint\npal", options);
      await page.click("#share");
      await page.waitForSelector("#notices li");
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => axe.run());

      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    });
  }
}

test("all its files are at most 3 MB gzipped", () => {
  const sizes = readdirSync(site, { recursive: true, withFileTypes: true }).filter(entry => entry.isFile())
    .map(file => gzipSync(readFileSync(join(file.parentPath ?? file.path, file.name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 3_000_000);
});

test("licences.txt names every library that the page ships", () => {
  const licences = readFileSync(join(site, "licences.txt"), "utf8").split("\n");
  const assemblies = readdirSync(site, { recursive: true }).flatMap(path => path.match(/([^/]+)\.\w+\.wasm$/)?.[1] ?? []);
  const others = assemblies.filter(name => !/^(Monty|System|dotnet)\./.test(name));
  assert.ok(others.includes("Mono.Cecil"));
  for (const name of [...others, ".NET", "@codemirror/view", "fflate"]) assert.ok(licences.includes(name), name);
});
