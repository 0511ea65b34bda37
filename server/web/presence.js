// Watches whether the daemon answers, and says so when it does not.
import { find, latestOnly, pause } from "./dom.js";

const CHECK_WHILE_UP = 15000;
const CHECK_WHILE_AWAY = 1000;
const PATIENCE = 10000;

const banner = find("#away", HTMLElement);
const nextNap = latestOnly();
/** @type {(() => void)[]} */
const waiting = [];

/** Has the daemon checked now, and resolves once it answers. */
export function daemonReturns() {
  nextNap();
  return new Promise((resolve) => waiting.push(() => resolve(undefined)));
}

/** @returns {Promise<{version: string, authentication: string} | null>} */
async function readHealth() {
  try {
    const reply = await fetch("healthz", { cache: "no-store", signal: AbortSignal.timeout(PATIENCE) });
    const health = await reply.json();
    return health.version ? health : null;
  } catch {
    return null;
  }
}

export async function watchDaemon() {
  for (;;) {
    const health = await readHealth();
    banner.hidden = health !== null;
    if (health) {
      find("#version", HTMLElement).textContent = `xorsmith ${health.version}`;
      find("#token-button", HTMLElement).hidden = health.authentication !== "token";
      for (const resume of waiting.splice(0)) resume();
    }
    await pause(health ? CHECK_WHILE_UP : CHECK_WHILE_AWAY, nextNap());
  }
}
