// Runs ruff's WebAssembly build, with the settings of .ruff.toml, on the files named. Debian 12 has no ruff.
import { readFileSync } from "node:fs";
import ruff from "@astral-sh/ruff-wasm-nodejs";
import { parse } from "smol-toml";

const settings = parse(readFileSync(new URL("../../.ruff.toml", import.meta.url), "utf8"));
const workspace = new ruff.Workspace(settings, ruff.PositionEncoding.Utf32);

for (const file of process.argv.slice(2)) {
  for (const { code, message, start_location: place } of workspace.check(readFileSync(file, "utf8"))) {
    console.error(`${file}:${place.row}:${place.column}: ${code} ${message}`);
    process.exitCode = 1;
  }
}
