// Serves artifacts/playground from a subfolder, as the plainest static host would, and opens it in Chromium.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchChromium } from "./browser.js";

export const site = fileURLToPath(new URL("../../artifacts/playground", import.meta.url));

// Far more than any machine needs: it only ends a test that would never end.
export const patience = 600_000;

const subfolder = "/some/folder/";
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

async function answer(request, response) {
  const path = request.url.startsWith(subfolder) ? request.url.slice(subfolder.length) || "index.html" : "outside";
  const body = await readFile(join(site, path)).catch(() => null);
  response.writeHead(body ? 200 : 404, { "Content-Type": types[extname(path)] ?? "application/octet-stream" });
  response.end(body);
}

/** Waits until every panel has its answer. */
export const settled = page => page.waitForSelector("body:not([data-state=busy])", { state: "attached" });

export const text = (page, id) => page.locator(`#${id}`).textContent();
export const texts = (page, selector) => page.locator(selector).allTextContents();
export const source = async page => (await texts(page, "#editor .cm-line")).join("\n");
export const result = page => Promise.all(["printed", "failed", "status"].map(id => text(page, id)));

export const notices = page => texts(page, "#notices p");

/** Waits until a notice has these words. */
export const says = (page, words) => page.locator("#notices p", { hasText: words }).waitFor();

export const drafts = async page => (await texts(page, "[label='Your programs'] option"))
  .map(label => label.replace(/, \d+ \w+,? [^,]*\)$/, ")"));

export const pick = (page, name, content) =>
  page.setInputFiles("#picker", { name, mimeType: "", buffer: Buffer.from(content) });

export async function share(page) {
  await page.click("#share");
  await page.waitForURL(/#code=/);
  return page.url();
}

export async function save(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  return [download.suggestedFilename(), await readFile(await download.path())];
}

export async function append(page, typed) {
  await page.focus("#editor .cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(typed);
  await settled(page);
}

/** Waits until the editor has this program, and the panels have its answers. */
export async function shows(page, program) {
  await page.waitForFunction(
    wanted => [...document.querySelectorAll("#editor .cm-line")].map(line => line.textContent).join("\n") === wanted,
    program);
  await settled(page);
}

/** Waits until an element lies within a box. CodeMirror scrolls at the next frame. */
export const isInSight = (page, box, part) => page.waitForFunction(selectors => {
  const [outer, inner] = selectors.map(selector => document.querySelector(selector)?.getBoundingClientRect());
  return inner && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
}, [box, part]);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

export async function choose(page, label) {
  await page.getByRole("radio", { name: label, exact: true }).check();
  await settled(page);
}

export async function replaceText(page, program) {
  await page.locator("#editor .cm-content").fill(program);
  await settled(page);
}

export async function startServer() {
  let obstacle;
  const server = createServer((request, response) => {
    if (obstacle?.pattern.test(request.url)) obstacle.respond(response, request);
    else answer(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}${subfolder}`;
  return {
    url,
    linkTo: program => `${url}#${new URLSearchParams({ program })}`,

    /** Answers some requests in another way, until the returned function is called. */
    obstruct(pattern, respond) {
      obstacle = { pattern, respond };
      return () => { obstacle = undefined; };
    },

    /** Keeps the compiler from loading, until the returned function is called. */
    holdCompiler() {
      const held = [];
      this.obstruct(/dotnet\.native.*\.wasm/, (response, request) => held.push([request, response]));
      return () => {
        obstacle = undefined;
        for (const pair of held.splice(0)) answer(...pair);
      };
    },

    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export async function startPlayground() {
  const server = await startServer(), { url } = server, browser = await launchChromium();
  return {
    ...server,

    /** A blank page with storage of its own, and a list that gathers its errors, dialogs and foreign requests. */
    async newPage(options = {}) {
      const context = await browser.newContext(options), page = await context.newPage(), problems = [];
      context.setDefaultTimeout(patience);
      page.on("pageerror", error => problems.push(error.message));
      page.on("console", message => problems.push(message.text()));
      page.on("dialog", dialog => { problems.push(`dialog: ${dialog.message()}`); dialog.dismiss(); });
      context.on("request", request => request.url().startsWith(url) || problems.push(`request: ${request.url()}`));
      return { page, problems };
    },

    async open(program, options) {
      const opened = await this.newPage(options);
      await opened.page.goto(program === undefined ? url : this.linkTo(program));
      await settled(opened.page);
      return opened;
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}
