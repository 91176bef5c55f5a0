"""A whole `boltdeck sweep` on two cores against one, in turns. Run it on an idle computer.

Usage: python benchmarks/sweep_cores.py [CASES [ROUNDS [MESH]]]     (by default 16, 5, default)

The ratio is about the cores that the sweep keeps busy, over the growth of its CPU time. The first
is the sweep's doing. The second is mostly the computer's, and varies from round to round.
"""

import json
import os
import sys
import tempfile
from pathlib import Path
from statistics import median

from clocks import timed

TARGET = 1.85


def measure(study: Path, cores: int) -> tuple[float, float, list[float]]:
    """The seconds of a sweep into a new folder, its CPU seconds, and its capacities."""

    def confine() -> None:  # or else the sweep's own work would use the idle core
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "boltdeck", "sweep", study, "-o", folder, "--json"]
        done, seconds, used = timed(
            [*command, "--jobs", str(cores)],
            capture_output=True,
            text=True,
            preexec_fn=confine if sys.platform == "linux" else None,
        )
    if done.returncode:
        sys.exit(done.stderr)
    return seconds, used, [row["peak_load_kN"] for row in json.loads(done.stdout)]


def main() -> None:
    cases, rounds, mesh = [*sys.argv[1:], *["16", "5", "default"][len(sys.argv) - 1 :]]
    grid = {"plate.thickness": [8 + 4 * number / int(cases) for number in range(int(cases))]}
    ratios = []
    print("| Round | One core, s | Two cores, s | Ratio | Cores busy | CPU time grows |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder, "study.json")
        study.write_text(json.dumps({"base": "T95-45-1a", "mesh": mesh, "grid": grid}))
        for number in range(1, int(rounds) + 1):
            found = {cores: measure(study, cores) for cores in ((1, 2) if number % 2 else (2, 1))}
            (one, alone, peaks), (two, paired, others) = found[1], found[2]
            if peaks != others:
                sys.exit("the two sweeps gave different capacities")
            ratios.append(one / two)
            shares = f"{one / two:.2f} | {paired / two:.2f} | {paired / alone:.2f}"
            print(f"| {number} | {one:.1f} | {two:.1f} | {shares} |", flush=True)
    print(f"\n{cases} cases, {mesh} mesh: {median(ratios):.2f} times faster (target {TARGET})")
    sys.exit(median(ratios) < TARGET)


if __name__ == "__main__":
    main()
