// Makes trace pages with the published montyc, and opens them from disk in Chromium.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const montyc = process.env.MONTYC ?? fileURLToPath(new URL("../../artifacts/dist/montyc", import.meta.url));

/** @param variable Names the browser's file. Without it, the first of the names that is on the PATH is taken. */
export function findBrowser(variable, ...names) {
  const candidates = names.flatMap(name => process.env.PATH.split(delimiter).map(folder => join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH. Install it, or name it in ${variable}.`);
  return found;
}

export function launchChromium() {
  const executablePath = findBrowser("CHROMIUM", "chromium", "chromium-browser", "google-chrome");
  return chromium.launch({ executablePath, args: ["--disable-background-networking"] });
}

export async function startBrowser() {
  const folder = mkdtempSync(join(tmpdir(), "montyc-page-"));
  const browser = await launchChromium();
  let count = 0;
  return {
    /** Returns the page, and a list that gathers its errors, dialogs and requests for anything else. */
    async open(source, { args = [], ...contextOptions } = {}) {
      const file = join(folder, `${++count}.html`);
      const made = spawnSync(montyc, ["trace", "-", "--html", file, ...args], { input: source });
      if (!existsSync(file)) throw new Error(`montyc wrote no page: ${made.error ?? made.stderr}`);

      const page = await browser.newPage({ offline: true, ...contextOptions });
      const url = pathToFileURL(file).href, problems = [];
      page.on("pageerror", error => problems.push(error.message));
      page.on("console", message => problems.push(message.text()));
      page.on("dialog", dialog => { problems.push(`dialog: ${dialog.message()}`); dialog.dismiss(); });
      page.on("request", request => request.url() === url || problems.push(`request: ${request.url()}`));
      await page.goto(url);
      return { page, problems };
    },
    async close() {
      await browser.close();
      rmSync(folder, { recursive: true });
    },
  };
}
