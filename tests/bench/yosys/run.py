#!/usr/bin/env python3
"""Compare out-of-place circuits with what Yosys and ABC make of the same flat XOR equations.

Prints a Markdown table of gates / depth. Every two-input gate counts as one, and inverters are free.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

CRC32 = {"crc": "0x04C11DB7", "width": 32, "reflected": False}
SUBJECTS: dict[str, dict[str, Any]] = {
    "CRC-32, 8 data bits": {**CRC32, "data_bits": 8},
    "CRC-32, 32 data bits": {**CRC32, "data_bits": 32},
    "CRC-32, 64 data bits": {**CRC32, "data_bits": 64},
    "AES MixColumns": {"preset": "aes-mixcolumns"},
}
GATES = "AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT"
ABC_SCRIPTS = {
    "Yosys `abc`": None,
    "ABC `&syn4`": "strash; &get -n; &syn4; &syn4; &put; dch; map -a",
    "ABC `extract`": "strash; extract; strash; dch; map -a",  # its pass for sharing among wide XORs
}

Figures = tuple[int, int]


def synthesise(program: str, matrix: dict[str, Any], objective: str, seconds: float) -> dict[str, Any]:
    job = {"matrix": matrix, "model": "out-of-place", "objective": objective, "cpu_seconds": seconds}
    command = [program, "synth", "--quiet", "--threads", "1"]
    return json.loads(subprocess.check_output(command, input=json.dumps(job), text=True))


def flat_verilog(circuit: dict[str, Any], columns: int) -> str:
    """One equation over the inputs for each output of the circuit."""
    sums = [1 << j for j in range(columns)]
    for layer in circuit["layers"]:
        for a, b in layer:
            sums.append(sums[a] ^ sums[b])
    lines = [f"module flat(input [{columns - 1}:0] x, output [{len(circuit['outputs']) - 1}:0] y);"]
    for i, signal in enumerate(circuit["outputs"]):
        terms = " ^ ".join(f"x[{j}]" for j in range(columns) if sums[signal] >> j & 1)
        lines.append(f"assign y[{i}] = {terms};")
    return "\n".join([*lines, "endmodule", ""])


def netlist_figures(module: dict[str, Any]) -> Figures:
    fan_in = {
        cell["connections"]["Y"][0]: [bits[0] for port, bits in cell["connections"].items() if port != "Y"]
        for cell in module["cells"].values()
    }
    levels: dict[int, int] = {}

    def level(net: int) -> int:
        if net in fan_in and net not in levels:
            levels[net] = max(map(level, fan_in[net])) + (len(fan_in[net]) > 1)
        return levels.get(net, 0)

    return sum(len(nets) > 1 for nets in fan_in.values()), max(map(level, module["ports"]["y"]["bits"]))


def run_yosys(verilog: str, abc_script: str | None) -> Figures:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "flat.v").write_text(verilog)
        mapping = f"abc -g {GATES}"
        if abc_script:
            (folder / "abc.script").write_text(abc_script + "\n")
            mapping += f" -script {folder / 'abc.script'}"
        steps = f"read_verilog flat.v; synth -noabc -top flat; {mapping}; opt_clean; write_json flat.json"
        subprocess.run(["yosys", "-q", "-p", steps], cwd=folder, check=True)
        return netlist_figures(json.loads((folder / "flat.json").read_text())["modules"]["flat"])


def compare(program: str, matrix: dict[str, Any], seconds: float) -> list[Figures]:
    circuits = [synthesise(program, matrix, objective, seconds) for objective in ("gates", "depth")]
    columns = matrix["width"] + matrix["data_bits"] if "crc" in matrix else len(circuits[0]["outputs"])
    verilog = flat_verilog(circuits[0], columns)
    theirs = [run_yosys(verilog, script) for script in ABC_SCRIPTS.values()]
    return theirs + [(circuit["gate_count"], circuit["depth"]) for circuit in circuits]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the xorsmith program")
    parser.add_argument("--cpu-seconds", type=float, default=20, help="for each search")
    args = parser.parse_args()
    print(f"| Matrix | {' | '.join(ABC_SCRIPTS)} | xorsmith `gates` | xorsmith `depth` |")
    print("|---|---|---|---|---|---|")
    for name, matrix in SUBJECTS.items():
        cells = [f"{gates} / {depth}" for gates, depth in compare(args.program, matrix, args.cpu_seconds)]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
