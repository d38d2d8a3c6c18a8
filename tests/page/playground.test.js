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
import { settled, site, startPlayground } from "./playground.js";

const samples = fileURLToPath(new URL("../../samples", import.meta.url));
let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

const text = (page, id) => page.locator(`#${id}`).textContent();
const texts = (page, selector) => page.locator(selector).allTextContents();
const source = async page => (await texts(page, "#editor .cm-line")).join("\n");
const result = async page => [await text(page, "printed"), await text(page, "failed"), await text(page, "status")];

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

async function choose(page, label) {
  await page.getByRole("radio", { name: label, exact: true }).check();
  await settled(page);
}

async function replaceText(page, program) {
  await page.locator("#editor .cm-content").fill(program);
  await settled(page);
}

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
      for (const name of ["prog.dll", "prog.runtimeconfig.json"]) {
        const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[data-file="${name}"]`)]);
        await download.saveAs(join(folder, download.suggestedFilename()));
        assert.ok(readFileSync(join(folder, name)).equals(readFileSync(join(folder, "montyc", name))), name);
      }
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
  assert.deepEqual(await texts(page, "#listing .current"), []);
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
  await tabTo("#problems button");
  await press(page, "Enter");
  assert.deepEqual(await result(page), ["1\n", "", "exit status 0"]);

  await tabTo("[name=phase]");
  await press(page, "ArrowLeft");
  assert.match(await text(page, "listing"), /OpcodeCall\(Pall\)/);
  await tabTo("#share");
  await press(page, "Enter");
  assert.equal(page.url(), playground.linkTo("push 1 # 😀\npall"));
});

test("what is typed survives a reload, a sample and a link, and so does an edit of the link", async () => {
  const { page } = await playground.open();
  await replaceText(page, "push 41");
  await page.reload();
  assert.equal(await source(page), "push 41");

  await page.selectOption("#programs", "sum.m");
  await page.goto(playground.linkTo("push 42"));
  await page.waitForSelector("#editor .number:text('42')");
  await replaceText(page, "push 43");
  await page.reload();
  assert.equal(await source(page), "push 43");
  await page.selectOption("#programs", { label: "push 41" });
  assert.equal(await source(page), "push 41");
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

  await page.goto(playground.linkTo("push 1000000\npall\n".repeat(2500)));
  await page.waitForSelector("#failed:text('it shows up to 50,000 bytes')");
  await settled(page);
  assert.equal((await text(page, "printed")).length, 50_000);

  await page.selectOption("#programs", "sum.m");
  await replaceText(page, "oops");
  await page.click('[data-file="prog.dll"]');
  await page.waitForSelector("#notice:text('cannot be saved')");
});

test("while the compiler loads, the editor works and the wait can be stopped", async () => {
  const { page } = await playground.newPage();
  const release = playground.obstruct(/dotnet\.native.*\.wasm/, () => {});
  await page.goto(playground.url);
  await page.locator("#editor .cm-content").fill("push 5\npint");
  assert.equal(await page.isVisible("#progress"), true);

  await page.click("#stop");
  await settled(page);
  assert.match(await text(page, "refusal"), /^Stopped/);
  release();
  await page.click("#run");
  await settled(page);
  assert.deepEqual(await result(page), ["5\n", "", "exit status 0"]);
});

test("a compiler that cannot load is said to be so", async t => {
  const { page } = await playground.newPage();
  t.after(playground.obstruct(/Monty\.Compiler.*\.wasm/, response => response.writeHead(404).end()));
  await page.goto(playground.url);
  await settled(page);
  assert.match(await text(page, "refusal"), /^The compiler could not run/);
});

for (const width of [380, 1400]) {
  for (const colorScheme of ["light", "dark"]) {
    test(`axe-core finds nothing, and nothing sticks out, at ${width} pixels in ${colorScheme}`, async () => {
      const options = { viewport: { width, height: 800 }, colorScheme };
      const { page } = await playground.open("# a comment\npush 1 2\npint\npal", options);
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
