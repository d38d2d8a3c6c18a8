// The playground's main path in Firefox. Playwright drives only its own build of that, so this one test uses Puppeteer.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { findBrowser } from "./browser.js";
import { patience, startServer } from "./playground.js";

test("in Firefox one can load, type, fix, undo, step, reload, share and download", { timeout: patience }, async t => {
  const server = await startServer(), downloads = mkdtempSync(join(tmpdir(), "montyc-page-"));
  t.after(() => { server.close(); rmSync(downloads, { recursive: true }); });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", "firefox-esr", "firefox"),
    defaultViewport: { width: 1366, height: 768 },
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
    timeout: patience,
  });
  t.after(() => browser.close());

  const page = await browser.newPage(), errors = [];
  page.setDefaultTimeout(patience);
  page.on("pageerror", error => errors.push(error.message));
  const says = (id, text) => page.waitForFunction(
    (id, text) => document.body.dataset.state === "ready" && document.getElementById(id).textContent === text,
    { polling: 20 }, id, text);
  const undo = async () => {
    await page.keyboard.down("Control");
    await page.keyboard.press("z");
    await page.keyboard.up("Control");
  };

  await page.goto(server.url);
  await says("status", "exit status 0");
  await page.click("#new");
  await page.keyboard.type("push 1\npush 2\nadd\npnit");
  await says("failed", "L4: unknown instruction pnit\n");
  await page.click("#problems .fix");
  await says("printed", "3\n");
  await undo();
  await says("failed", "L4: unknown instruction pnit\n");
  await page.click("#problems .fix");
  await says("printed", "3\n");

  await page.click("#back");
  await says("place", "at line 3");
  await page.reload();
  await says("printed", "3\n");

  // Firefox makes the file empty, and fills it when the download is whole.
  await page.click("#save");
  const saved = () => readdirSync(downloads).includes("program.m") && readFileSync(join(downloads, "program.m"), "utf8");
  while (!saved()) await setTimeout(20, undefined, { signal: t.signal });
  assert.equal(saved(), "push 1\npush 2\nadd\npint");

  await page.click("#share");
  await page.waitForFunction(() => location.hash.startsWith("#code="), { polling: 20 });
  const link = await page.evaluate(() => { localStorage.clear(); return location.href; });
  await page.goto("about:blank");
  await page.goto(link);
  await says("printed", "3\n");
  assert.deepEqual(errors, []);
});
