#!/usr/bin/env python3
"""How the best of k independent searches improves with k, beside one search with k times the work.

Budgets are counted work, so the figures are the same on any machine.
The defaults spend 96,000 units, which is a few CPU minutes.
"""
import argparse
import json
import math
import subprocess
from pathlib import Path

Figures = tuple[int, int]  # depth, gates


def search(program: Path, preset: str, objective: str, work: int, seed: int) -> Figures:
    command = [str(program), "synth", "--quiet", "--format=json", f"--preset={preset}",
               f"--objective={objective}", f"--work={work}", f"--seed={seed}"]
    result = json.loads(subprocess.check_output(command))
    return result["depth"], result["gate_count"]


def mean_best(ranked: list[Figures], k: int) -> tuple[float, float]:
    """The mean, over every set of k searches, of the set's best. `ranked` has the best search first."""
    count = len(ranked)
    chances = [math.comb(count - 1 - rank, k - 1) / math.comb(count, k) for rank in range(count)]
    return (sum(chance * depth for chance, (depth, _) in zip(chances, ranked)),
            sum(chance * gates for chance, (_, gates) in zip(chances, ranked)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="such as build/xorsmith")
    parser.add_argument("--presets", nargs="+", default=["aes-mixcolumns", "twofish"])
    parser.add_argument("--objective", choices=["depth", "gates"], default="depth")
    parser.add_argument("--seeds", type=int, default=32, help="searches of each matrix; k goes up to half")
    parser.add_argument("--work", type=int, default=1000, help="of each search")
    options = parser.parse_args()
    if options.seeds < 2:
        parser.error("--seeds must be at least 2")

    sizes = [1 << power for power in range(options.seeds.bit_length() - 1)]
    print("| Matrix |", *(f"k = {k} |" for k in sizes), f"One search, {sizes[-1]} times the work |")
    print("|---" * (len(sizes) + 2) + "|")
    for preset in options.presets:
        job = options.program.resolve(), preset, options.objective
        found = [search(*job, options.work, seed) for seed in range(options.seeds)]
        found.sort(key=lambda figures: figures if options.objective == "depth" else figures[::-1])
        cells = [f"{depth:.1f} / {gates:.1f} |" for depth, gates in (mean_best(found, k) for k in sizes)]
        depth, gates = search(*job, options.work * sizes[-1], options.seeds)
        print(f"| {preset} |", *cells, f"{depth} / {gates} |", flush=True)


if __name__ == "__main__":
    main()
