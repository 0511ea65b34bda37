// Reads a JSON list of OpenQASM programs, runs each in the Q# simulator, and prints a list of their results.
import { webcrypto } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { getCompiler, loadWasmModule, QscEventTarget } from "qsharp-lang";

// The simulator seeds itself from this global, which Node 18 lacks.
globalThis.crypto ??= webcrypto;

const library = dirname(createRequire(import.meta.url).resolve("qsharp-lang"));
await loadWasmModule(new Uint8Array(readFileSync(join(library, "../lib/web/qsc_wasm_bg.wasm"))).buffer);
const compiler = await getCompiler();

const results = [];
for (const source of JSON.parse(readFileSync(0, "utf8"))) {
  const events = new QscEventTarget(true);
  const program = { sources: [["circuit.qasm", source]], languageFeatures: [], projectType: "openqasm" };
  await compiler.run({ ...program, profile: "unrestricted" }, "", 1, events);
  const [shot] = events.getResults();
  if (!shot.success) throw new Error(JSON.stringify(shot.result));
  results.push(shot.result);
}
console.log(JSON.stringify(results));
