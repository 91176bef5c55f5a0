"""A default run against its study's mesh, boltdeck's own share of it, and the quick commands.

    python benchmarks/speed.py [--no-thesis]     (the thesis's mesh takes minutes)
    python benchmarks/speed.py --share           (only our own share: one default run)

It fails if a ratio misses its target. The share is given by the clock, which needs a quiet machine
and is what is judged; and in CPU time, which other work disturbs less.
"""

import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from own_share import measure

import boltdeck
from boltdeck.generator.options import ModelOptions
from boltdeck.workflows.running.job import prepare
from boltdeck.workflows.running.simulate_calculix import execute

TEST = "T95-45-1a"


def command(*arguments):
    """The seconds that a whole command takes, and what it prints."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "boltdeck", *arguments], capture_output=True, check=True
    )
    return time.perf_counter() - start, done.stdout


def main():
    met = []
    only_share = "--share" in sys.argv
    for arguments in () if only_share else (["--help"], ["list"]):
        seconds = min(command(*arguments)[0] for _ in range(5))
        print(f"{arguments[0]}: {seconds:.2f} s")
        met.append(seconds < 0.5)

    default, seconds, cpu = measure(TEST)
    own = 1 - default["solver_s"] / seconds
    print(
        f"default run: {default['elements']} elements, {seconds:.1f} s, {own:.1%} not the solver's"
    )
    waited = cpu["before"] + cpu["after"]
    parts = ", ".join(f"{part} {used:.2f} s" for part, used in cpu.items())
    print(f"in CPU time: {parts}: {waited / (waited + cpu['solver']):.1%} not the solver's")
    met.append(own < 0.12)

    if not only_share and "--no-thesis" not in sys.argv:
        job = prepare(boltdeck.load_specimen(TEST), ModelOptions("uniform:2"), None, None, 7200)
        with tempfile.TemporaryDirectory() as folder:
            thesis = execute(job, Path(folder), threading.Event(), pictures=False)
        if not thesis.complete:
            sys.exit(f"the thesis's mesh reached no capacity: {thesis.ending}")
        solver_s = thesis.attempts[-1][
            "solver_s"
        ]  # any attempt that diverged is not held against it
        apart = default["peak_load_kN"] / thesis.peak_load_kN - 1
        print(f"uniform 2 mm: {thesis.elements} elements, {solver_s:.0f} s in the solver alone")
        print(f"the default run is {solver_s / seconds:.0f} times faster, its peak {apart:+.1%}")
        met += [solver_s > 15 * seconds, abs(apart) < 0.03]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
