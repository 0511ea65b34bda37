// Shows the view that the address names.
import { ApiError } from "./api.js";
import { showCache } from "./cache-view.js";
import { button, el, fill, find, latestOnly, setAttributes } from "./dom.js";
import { showJob } from "./job-view.js";
import { showMatrix } from "./matrix-view.js";
import { heading } from "./parts.js";
import { watchDaemon } from "./presence.js";
import { showQueue } from "./queue-view.js";
import { showSearch } from "./search-view.js";
import { askForToken, currentToken } from "./token.js";
import { message } from "./words.js";

/** @import { Visit } from "./types.js" */

/** @type {{pattern: RegExp, section: string, show: (visit: Visit) => Promise<void>}[]} */
const ROUTES = [
  { pattern: /^\/?$/, section: "search", show: showSearch },
  { pattern: /^\/matrices$/, section: "matrices", show: showCache },
  { pattern: /^\/matrices\/(\w+)$/, section: "matrices", show: showMatrix },
  { pattern: /^\/jobs$/, section: "jobs", show: showQueue },
  { pattern: /^\/jobs\/(\w+)$/, section: "jobs", show: showJob },
];

const main = find("main", HTMLElement);
const nextVisit = latestOnly();
let failed = false;

/**
 * @param {HTMLElement} root
 * @param {unknown} error
 */
function showFailure(root, error) {
  const code = error instanceof ApiError ? error.code : "";
  const title = { not_found: "Not found", unauthorized: "A token is needed" }[code] ?? "That did not work";
  const way =
    code === "not_found"
      ? el("a", { class: "button", href: "#/matrices" }, "Browse the cache")
      : button(code === "unauthorized" ? "Enter a token" : "Try again", () => visit(), { class: "primary" });
  fill(root, heading(title, message(error)), el("div", { class: "row" }, way));
  failed = true;
}

/**
 * Moves the keyboard, and a screen reader, to the title as soon as the view has one.
 * @param {HTMLElement} root
 */
function focusTitleOf(root) {
  const observer = new MutationObserver(() => {
    const title = root.querySelector("h1");
    if (!title) return;
    title.focus({ preventScroll: true });
    observer.disconnect();
  });
  observer.observe(root, { childList: true });
}

async function visit(moveFocus = true) {
  const signal = nextVisit();
  const [, path, query] = location.hash.match(/^#?([^?]*)\??(.*)$/) ?? [];
  const route = ROUTES.find(({ pattern }) => pattern.test(path));
  for (const link of document.querySelectorAll("[data-section]")) {
    setAttributes(link, { "aria-current": link.getAttribute("data-section") === route?.section && "page" });
  }
  const root = el("div", { class: "stack view" }, el("p", { class: "muted loading" }, "Loading…"));
  fill(main, root);
  failed = false;
  scrollTo(0, 0);
  if (moveFocus) focusTitleOf(root);
  try {
    if (!route) throw new ApiError("not_found", "There is no page at this address.");
    await route.show({
      root,
      id: path.match(route.pattern)?.[1] ?? "",
      query: new URLSearchParams(query),
      signal,
    });
  } catch (error) {
    if (!signal.aborted) showFailure(root, error);
  }
}

// A new token must not cost the user what they typed, so a working view stays.
find("#token-button", HTMLElement).addEventListener("click", async () => {
  const entered = await askForToken();
  if (entered ? failed : !currentToken()) visit();
});
addEventListener("hashchange", () => visit());
watchDaemon();
visit(false);
