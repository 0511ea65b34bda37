// Paging by cursor. A link holds every cursor on the way to its page, which gives the way back.
import { el } from "./dom.js";

/** @param {URLSearchParams} query */
export const currentCursor = (query) => query.getAll("cursor").at(-1);

/**
 * @param {string} path
 * @param {URLSearchParams} query
 * @param {string | null} next
 */
export function pager(path, query, next) {
  const trail = query.getAll("cursor");
  /**
   * @param {string} label
   * @param {string[]} cursors
   */
  const link = (label, cursors) => {
    const target = new URLSearchParams(query);
    target.delete("cursor");
    for (const cursor of cursors) target.append("cursor", cursor);
    return el("a", { class: "button", href: `${path}?${target}` }, label);
  };
  if (trail.length === 0 && next === null) return null;
  return el(
    "nav",
    { class: "row pager", "aria-label": "Pages" },
    trail.length > 0 && link("Newer", trail.slice(0, -1)),
    el("span", { class: "muted" }, `Page ${trail.length + 1}`),
    next !== null && link("Older", [...trail, next]),
  );
}
