// build.js writes this into index.html, so that it runs even when no other file of the page does.
"use strict";

/** The folder with all other files. Its name comes from their content, so no cache can mix two releases. */
const release = /** @type {string} */ (document.documentElement.dataset.release);

/** Says why a file of the page did not load. If a new release has replaced this one, it reloads the page. */
async function explainFailedLoad() {
  if (location.protocol === "file:") {
    return "A browser will not run this page straight from disk. Serve its folder, as with: python3 -m http.server";
  }

  try {
    const latest = await (await fetch(location.href, { cache: "reload" })).text();
    if (latest.includes("data-release=") && !latest.includes(release)) {
      location.reload();
      return "There is a new release of the playground. Reload the page.";
    }

    const script = await fetch(`${release}/page.js`, { cache: "reload" });
    const type = script.headers.get("Content-Type") ?? "no type";
    return script.ok && !/(java|ecma)script/i.test(type)
      ? `The server sends .js files as ${type}, and a browser runs them only as text/javascript.`
      : "The playground's files did not all load. Reload the page to try again.";
  } catch {
    return "The playground's server cannot be reached. Check the connection, and reload the page.";
  }
}

// An element's failure to load does not bubble, so it is caught on the way down.
addEventListener("error", async ({ target }) => {
  if (!(target instanceof HTMLScriptElement || target instanceof HTMLLinkElement)) return;

  const reason = await explainFailedLoad();
  /** @type {HTMLElement} */ (document.getElementById("refusal")).textContent = reason;
  /** @type {HTMLElement} */ (document.getElementById("loading")).hidden = true;
  for (const label of document.querySelectorAll(".waiting")) label.textContent = "not run";
  document.body.dataset.state = "refused";
}, { capture: true });
