import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startBrowser } from "./browser.js";

let browser;
before(async () => { browser = await startBrowser(); });
after(() => browser.close());

const program = "push 1\npush 2\npush 3\n# turn\nrotl\nswap\nqueue\npush 4\nadd\npall\n";
const values = (page, selector = "#after .cell") => page.locator(`${selector} .value`).allTextContents();
const text = (page, id) => page.locator(`#${id}`).textContent();
const currentLine = page => page.locator("#source [aria-current]").getAttribute("data-number");
const goToLine = (page, line) => page.locator(`#source [data-number="${line}"]`).click();

test("forward and back step through the cells", async () => {
  const { page, problems } = await browser.open(program);
  assert.deepEqual(await values(page), []);
  for (let i = 0; i < 3; i++) await page.click("#forward");
  assert.deepEqual(await values(page), ["3", "2", "1"]);
  assert.deepEqual(await page.locator("#after .end").allTextContents(), ["top", "bottom"]);
  assert.equal(await currentLine(page), "3");
  assert.equal(await text(page, "il"), "ldarg.0\nldc.i4.3\ncall instance void Machine::Push(int32)");
  await page.click("#back");
  assert.deepEqual(await values(page), ["2", "1"]);
  assert.deepEqual(problems, []);
});

test("a click on a line goes there, and its change is marked", async () => {
  const { page } = await browser.open(program);
  await goToLine(page, 5);
  assert.deepEqual(await values(page), ["2", "1", "3"]);
  assert.deepEqual(await values(page, "#after .moved"), ["3"]);
  await goToLine(page, 6);
  assert.deepEqual(await values(page, "#after .moved"), ["1", "2"]);
  await goToLine(page, 8);
  assert.equal(await text(page, "mode"), "queue mode");
  assert.deepEqual(await values(page, "#after .new:last-child"), ["4"]);
  await goToLine(page, 9);
  assert.deepEqual(await values(page, "#before .gone"), ["1", "2"]);
  assert.deepEqual(await values(page, "#after .new"), ["3"]);
});

test("the keyboard alone is enough", async () => {
  const { page } = await browser.open(program);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await text(page, "position"), "Step 1 of 9");
  await page.keyboard.press("End");
  assert.equal(await text(page, "output"), "3\n3\n4\n");
  await page.keyboard.press("Home");
  assert.equal(await text(page, "output"), "");
  for (const key of ["Tab", "Tab", "Tab", "Enter", "Tab", "ArrowRight"]) await page.keyboard.press(key);
  assert.equal(await text(page, "position"), "Step 2 of 9");
});

test("the slider moves, and play runs to the end and stops", async () => {
  const { page } = await browser.open(program);
  await page.clock.install();
  await page.fill("#slider", "4");
  assert.equal(await currentLine(page), "5");
  await page.click("#play");
  assert.equal(await text(page, "play"), "Pause");
  await page.clock.runFor(20_000);
  assert.equal(await text(page, "position"), "Step 9 of 9");
  assert.equal(await text(page, "play"), "Play");
});

test("Space plays and the arrows step, whatever was clicked last", async () => {
  const { page } = await browser.open(program);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  for (const clicked of ["#forward", "#back", "#theme", "#output", "#il", "#slider"]) {
    await page.click(clicked, { force: true });
    for (const key of ["Home", "ArrowRight", "Space"]) await page.keyboard.press(key);
    assert.deepEqual([await text(page, "position"), await text(page, "play")], ["Step 2 of 9", "Pause"], clicked);
    await page.keyboard.press("Space");
  }
});

test("a step draws only the end of a long output, from the start of a line", async () => {
  const { page } = await browser.open("push 1000000\npall\n".repeat(200));
  await page.keyboard.press("End");
  const [note, ...lines] = (await text(page, "output")).trimEnd().split("\n");

  assert.equal(note, "(earlier output is not shown)");
  assert.deepEqual([new Set(lines), lines.length], [new Set(["1000000"]), 1250]);
  assert.equal(await text(page, "step-output"), "1000000\n".repeat(200));
});

test("source text stays text", async () => {
  const lines = ["push 1 </script><script>alert(1)</script>", "# <!-- <script> {{recording}} &amp;", "<img/src=x/onerror=alert(2)>"];
  const { page, problems } = await browser.open(lines.join("\n"));
  assert.deepEqual(await page.locator("#source li").allTextContents(), lines);
  await page.keyboard.press("End");
  assert.equal(await text(page, "error"), "L3: unknown instruction <img/src=x/onerror=alert(2)>");
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(problems, []);
});

test("a fault shows with its cause and hint, at its step only", async () => {
  const { page } = await browser.open("push 7\npush 0\ndiv\npall\n");
  await page.keyboard.press("End");
  assert.equal(await text(page, "error"), "L3: division by zero");
  assert.match(await text(page, "cause"), /from line 2/);
  assert.match(await text(page, "hint"), /divides the second value by the top/);
  await page.keyboard.press("ArrowLeft");
  assert.equal(await page.isVisible("#fault"), false);
});

test("a fault marks the value to blame and the line that made it", async () => {
  const { page } = await browser.open("push 0\npush 7\nswap\ndiv\n");
  await page.keyboard.press("End");
  assert.deepEqual(await values(page, "#after .blamed"), ["0"]);
  assert.equal(await page.locator(".at-fault #source .cause").textContent(), "push 0");
});

test("printing marks what it printed, and pstr what stopped it", async () => {
  const { page } = await browser.open("push 9\npush 0\npush 105\npush 72\npstr\npall\npint\npop\n");
  await goToLine(page, 5);
  assert.deepEqual(await values(page, "#after .printed"), ["72", "105"]);
  assert.deepEqual(await values(page, "#after .stop"), ["0"]);
  assert.match(await text(page, "summary"), /Here that is 0, from line 2/);
  for (const [line, printed] of [[6, ["72", "105", "0", "9"]], [7, ["72"]], [8, []]]) {
    await goToLine(page, line);
    assert.deepEqual(await values(page, "#after .printed"), printed);
  }
});

test("on a phone, a fault, its stack and the output are all on the first screen", async () => {
  const { page } = await browser.open("push 5\npush 7\npush 0\npall\ndiv\n", { viewport: { width: 375, height: 667 } });
  await page.keyboard.press("End");
  for (const selector of ["#error", "#hint", "#after .cell:last-child", "#output"]) {
    const { y, height } = await page.locator(selector).boundingBox();
    assert.ok(y >= 0 && y + height <= 667, selector);
  }
});

test("a part of a long program starts from the real stack, drawn as its two ends", async () => {
  const pushes = Array.from({ length: 6000 }, (_, i) => `push ${i + 1}\n`).join("");
  const { page } = await browser.open(`${pushes}rotr\n`, { args: ["--from", "6001"] });
  assert.equal((await values(page))[0], "6000");
  await page.click("#forward");
  assert.deepEqual(await values(page), ["1", "6000", "5999", "5998", "5997", "5996", "5995", "4", "3", "2"]);
  assert.match(await page.textContent("#after .gap"), /5,990 more/);
});

test("an empty program makes a working page", async () => {
  const { page, problems } = await browser.open("");
  await page.click("#play");
  assert.equal(await text(page, "position"), "Step 0 of 0");
  assert.deepEqual(problems, []);
});

test("it follows the system's theme, and the button overrides that", async () => {
  const brightness = page => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  const { page } = await browser.open(program, { colorScheme: "dark" });
  assert.ok(await brightness(page) < 64);
  await page.click("#theme");
  assert.ok(await brightness(page) > 192);
});

test("it fits a phone", async () => {
  const source = `push -2147483648 ${"wide ".repeat(40)}\npush 1\nswap\n`;
  const { page } = await browser.open(source, { viewport: { width: 340, height: 700 } });
  await page.keyboard.press("End");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  assert.ok(await page.locator("#after .cell").first().evaluate(cell => cell.scrollWidth <= cell.clientWidth));
});

test("a long line of output wraps, and so does the note that output was cut", async () => {
  const { page } = await browser.open(`${"push 97\n".repeat(600)}${"pstr\n".repeat(600)}`);
  await page.keyboard.press("End");
  assert.notEqual(await text(page, "output-cut"), "");
  assert.equal(await page.locator("#output").evaluate(box => box.scrollWidth - box.clientWidth), 0);
});
