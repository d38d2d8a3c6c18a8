// The playground while its compiler loads, and when it cannot.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { result, settled, shows, site, startPlayground, text } from "./playground.js";

let playground;
before(async () => { playground = await startPlayground(); });
after(() => playground.close());

const release = readdirSync(site).find(name => name.startsWith("release-"));
const largestFile = /dotnet\.native.*\.wasm/;

async function refusalAt(url) {
  const { page } = await playground.newPage();
  await page.goto(url);
  await settled(page);
  assert.equal(await page.isVisible("#loading"), false);
  return text(page, "refusal");
}

test("while the compiler loads, the editor works, and Stop is enabled only until the wait ends", async () => {
  const { page } = await playground.newPage();
  const clear = playground.obstruct(largestFile, () => {});
  await page.goto(playground.url);
  await page.locator("#editor .cm-content").fill("push 5\npint");
  assert.equal(await page.isVisible("#progress"), true);

  await page.click("#stop");
  await settled(page);
  assert.match(await text(page, "refusal"), /^Stopped/);
  assert.equal(await page.isDisabled("#stop"), true);
  clear();
  await page.click("#run");
  await settled(page);
  assert.deepEqual(await result(page), ["5\n", "", "exit status 0"]);
  assert.equal(await page.isDisabled("#stop"), true);
});

test("the progress bar shows the share of the bytes that has come", async t => {
  const framework = join(site, release, "_framework");
  const files = readdirSync(framework).filter(name => name.endsWith(".wasm"));
  const bytesOf = names => names.reduce((sum, name) => sum + statSync(join(framework, name)).size, 0);
  const share = bytesOf(files.filter(name => !largestFile.test(name))) / bytesOf(files);

  const { page } = await playground.newPage();
  t.after(playground.obstruct(largestFile, () => {}));
  await page.goto(playground.url);
  await page.waitForFunction(least => document.getElementById("progress").value >= least, share);
  assert.equal(await page.locator("#progress").evaluate(bar => bar.value), share);
  await page.close();
});

test("a cached page whose release is gone loads the new one, with its link", async t => {
  const oldPage = readFileSync(join(site, "index.html"), "utf8").replaceAll(release, "release-old");
  const clear = playground.obstruct(/\/$/, response => {
    clear();
    response.writeHead(200, { "Content-Type": "text/html", "Cache-Control": "max-age=600" }).end(oldPage);
  });
  t.after(clear);
  const { page } = await playground.newPage();
  await page.goto(playground.linkTo("push 3\npint"), { waitUntil: "commit" });
  await shows(page, "push 3\npint");
  assert.deepEqual(await result(page), ["3\n", "", "exit status 0"]);
});

test("so does one that has its own script, but not the compiler, from the old release", async () => {
  const { page } = await playground.newPage();
  const oldPage = readFileSync(join(site, "index.html"), "utf8").replaceAll(release, "release-old");
  await page.route(playground.url, route => route.fulfill({ body: oldPage, contentType: "text/html" }), { times: 1 });
  await page.route(/release-old\/[^/]+$/, route =>
    route.fulfill({ path: join(site, release, route.request().url().split("/").at(-1)) }));
  await page.goto(playground.linkTo("push 3\npint"), { waitUntil: "commit" });
  await page.waitForSelector("#printed:text('3')");
  assert.equal(await page.getAttribute("html", "data-release"), release);
});

test("a file that is missing is said to be so", async t => {
  for (const file of [/Monty\.Compiler.*\.wasm/, largestFile, /dotnet\.js/, /worker\.js/, /page\.js/]) {
    t.after(playground.obstruct(file, response => response.writeHead(404).end()));
    assert.match(await refusalAt(playground.url), /^The playground's files did not all load/, String(file));
  }
});

test("a wrong type for .js is named", async t => {
  t.after(playground.obstruct(/\.js$/, response => response.writeHead(200, { "Content-Type": "text/plain" }).end()));
  assert.match(await refusalAt(playground.url), /^The server sends \.js files as text\/plain/);
});

test("from disk, the page says that it must be served", async () => {
  assert.match(await refusalAt(pathToFileURL(join(site, "index.html")).href), /straight from disk/);
});
