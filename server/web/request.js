// Turns what the user gave into the body of a request, and into a curl line.

/** @import { Fields } from "./types.js" */

/**
 * `json` is a request with no options from the form; `fields` are those that it already has.
 * @typedef {{json: string, fields: Record<string, unknown> | null}} Draft
 */

export const LONGEST_INLINE_BODY = 1500;
export const BODY_FILE = "request.json";

/** @param {string} text */
function parseOrNull(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/**
 * JSON is passed on as it was typed. Written out again, a 64-bit polynomial would be rounded.
 * @param {string} text a whole request, the value of its `matrix` field, or a text form
 * @returns {Draft}
 */
export function draftFrom(text) {
  const trimmed = text.trim();
  const value = /^(\{\s*"|\[\s*"|")/.test(trimmed) ? parseOrNull(trimmed) : undefined;
  // The daemon says best what is wrong with broken JSON.
  if (value === null && trimmed.startsWith("{")) return { json: trimmed, fields: null };
  if (value?.matrix !== undefined || value?.circuit !== undefined) return { json: trimmed, fields: value };
  return { json: `{"matrix": ${value ? trimmed : JSON.stringify(text)}}`, fields: {} };
}

/**
 * @param {Draft} draft
 * @param {Fields} options those that are empty, or in the draft already, are left out
 */
export function requestBody({ json, fields }, options) {
  if (!fields) return json;
  const added = Object.entries(options)
    .filter(([name, value]) => value != null && value !== "" && !(name in fields))
    .map(([name, value]) => `, "${name}": ${JSON.stringify(value)}`);
  return `${json.slice(0, -1).trimEnd()}${added.join("")}}`;
}

/** @param {string} text */
const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * @param {string} body
 * @param {boolean} needsToken
 */
export function curlLine(body, needsToken) {
  const address = shellQuoted(new URL("v1/jobs?wait=60", document.baseURI).href);
  const header = needsToken ? ' -H "Authorization: Bearer $XORSMITH_TOKEN"' : "";
  const data = body.length > LONGEST_INLINE_BODY ? `--data-binary @${BODY_FILE}` : `-d ${shellQuoted(body)}`;
  return `curl ${address}${header} ${data}`;
}
