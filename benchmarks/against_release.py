"""Default runs of three families beside those of an earlier commit, in turns, on an idle computer.

Usage: python benchmarks/against_release.py [COMMIT [ROUNDS]]     (by default version 0.1, and 2)

The best round counts, since the first also compiles the modules.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from own_share import COMPILING

ROOT = Path(__file__).parents[1]
TESTS = ("T95-45-1a", "huns/T1A", "kim/T3.0E36")
TARGET = 1.25


def measure(source: Path, test: str) -> tuple[float, float]:
    """The seconds of a whole `boltdeck run` from the package in `source`, and its capacity."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "boltdeck", "run", test, "-o", folder, "--json"]
        start = time.perf_counter()
        done = subprocess.run(command, cwd=source, capture_output=True, check=True, env=COMPILING)
        return time.perf_counter() - start, json.loads(done.stdout)["peak_load_kN"]


def main(commit: str = "0703ede", rounds: str = "2") -> bool:
    totals = [0.0, 0.0]
    print(f"| Test | At {commit}: s | kN | Now: s | kN |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", commit, "boltdeck"], cwd=ROOT)
        subprocess.run(["tar", "x", "-C", old], input=archive, check=True)
        for test in TESTS:
            runs = [[measure(each, test) for each in (Path(old), ROOT)] for _ in range(int(rounds))]
            best = [min(each) for each in zip(*runs, strict=True)]
            totals = [total + seconds for total, (seconds, _) in zip(totals, best, strict=True)]
            print(f"| {test} |", " | ".join(f"{s:.1f} | {kN:.0f}" for s, kN in best), "|")
    print(f"\nTogether {totals[0] / totals[1]:.2f} times as fast (target {TARGET})")
    return totals[0] / totals[1] < TARGET


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
