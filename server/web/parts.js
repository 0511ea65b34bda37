// Small pieces that several views share.
import { button, el } from "./dom.js";
import { message, STATES } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Job } from "./types.js" */

/**
 * The view's title, which also becomes the tab's.
 * @param {string} title
 * @param {Child} subtitle
 * @param {Child[]} actions
 */
export function heading(title, subtitle, ...actions) {
  document.title = `${title} · xorsmith`;
  return el(
    "div",
    { class: "heading" },
    el("div", {}, el("h1", { tabindex: -1 }, el("bdi", {}, title)), el("p", { class: "muted" }, subtitle)),
    actions.length > 0 && el("div", { class: "row" }, ...actions),
  );
}

/**
 * @param {string} title
 * @param {Child[]} content
 */
export const card = (title, ...content) =>
  el("section", { class: "card stack" }, el("h2", {}, title), ...content);

/**
 * @param {string} title
 * @param {Child[]} explanation
 */
export const emptyState = (title, ...explanation) =>
  el("div", { class: "empty" }, el("strong", {}, title), el("p", { class: "muted" }, ...explanation));

/**
 * @param {string} className
 * @param {[string, ...Child[]][]} entries a term and its value
 */
export const termList = (className, entries) =>
  el(
    "dl",
    { class: className },
    ...entries.map(([term, ...value]) => el("div", {}, el("dt", {}, term), el("dd", {}, ...value))),
  );

/** @param {Job} job */
export const stateBadge = (job) => el("span", { class: `badge ${job.state}` }, STATES[job.state]);

/** @param {Job} job */
export const isActive = (job) => job.state === "queued" || job.state === "running";

/** A place for an error, hidden while it is empty. */
export const errorLine = (id = "") => el("p", { class: "error", role: "alert", id: id || null });

/**
 * Runs the action, and shows how it failed, if it did.
 * @param {HTMLElement} line
 * @param {() => Promise<unknown>} action
 */
export async function reportTo(line, action) {
  line.textContent = "";
  try {
    await action();
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "AbortError")) line.textContent = message(error);
  }
}

/** @param {string} text */
async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Over plain HTTP, as on most team networks, there is only the old way.
  const focused = document.activeElement;
  const holder = el("textarea", { class: "offscreen", readonly: true }, text);
  document.body.append(holder);
  holder.select();
  const copied = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus();
  if (!copied) throw new Error("The browser refused to copy.");
}

/**
 * @param {string} label
 * @param {() => string} text
 */
export function copyButton(label, text) {
  const element = button(label, async () => {
    element.textContent = await copy(text()).then(
      () => "Copied",
      () => "Could not copy",
    );
    setTimeout(() => (element.textContent = label), 1500);
  });
  element.setAttribute("aria-live", "polite");
  return element;
}

export const copyLinkButton = () => copyButton("Copy link", () => location.href);

/**
 * @param {string} fileName
 * @param {string} text
 */
export function saveFile(fileName, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  el("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * Links that choose between variants of a view.
 * @param {string} label
 * @param {{text: string, href: string, current: boolean}[]} choices
 */
export const tabs = (label, choices) =>
  el(
    "nav",
    { class: "tabs", "aria-label": label },
    ...choices.map(({ text, href, current }) => el("a", { href, "aria-current": current && "true" }, text)),
  );
