// Retakes the README's picture from a real search, on two cores: node tests/browser/screenshot.js
import { fileURLToPath } from "node:url";
import { Daemon, launchBrowser } from "./rig.js";

const daemon = await new Daemon({ workers: 2 }).start();
let browser;
try {
  const job = await daemon.solve({
    matrix: { preset: "aes-mixcolumns" },
    name: "AES MixColumns",
    cpu_seconds: 10,
  });
  browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1200, height: 940 } });
  await page.goto(`${daemon.url}/#/jobs/${job.id}`);
  await page.locator(".sheet .gates").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/images/page.png", import.meta.url)) });
} finally {
  await browser?.close();
  await daemon.close();
}
