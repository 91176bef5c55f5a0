"""Time whole runs beside those of an earlier commit, in turns.

    python benchmarks/against_release.py [COMMIT [GROUP]...]

By default that is the last release, and every group of tests.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from clocks import timed
from own_share import COMPILING

ROOT = Path(__file__).parents[1]
TABS = ("T95-45-1a", "T95-57-1a", "T127-45-1a", "T95-45-2a", "T127-45-2a")
GROUPS = {
    "shear-tab": TABS,
    "until-failure": [f"{tab} --until failure" for tab in TABS],
    "gusset": ("huns/T1A", "huns/T2B", "huns/Hardash-6", "huns/Udagawa-6"),
    "lap-joint": ("kim/T1.5E24", "kim/T3.0E36", "kim/T6.0E48"),
    "t-stub": ("piluso/T1", "piluso/T5", "dinu/T12-16-120-C", "faralli/M18-4-15"),
    "thin-t-stub": ("piluso/T10", "coelho/WT1", "faralli/M18-5-10"),
    "extended-shear-tab": [f"buffam/{tab}" for tab in ("3B-0", "4B-0", "3B-10", "4B-10", "3B-25")],
}


def measure(source: Path, test: str) -> tuple[float, float]:
    """The seconds of a whole `boltdeck run` from the package in `source`, and its capacity."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "boltdeck", "run", *test.split(), "-o", folder]
        seconds = timed(command, cwd=source, capture_output=True, check=True, env=COMPILING)[1]
        return seconds, json.loads(Path(folder, "result.json").read_bytes())["peak_load_kN"]


def main(commit: str = "094846c", *groups: str) -> None:
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", commit, "boltdeck"], cwd=ROOT)
        subprocess.run(["tar", "x", "-C", old], input=archive, check=True)
        sources = Path(old), ROOT
        for source in sources:  # the first run also compiles the modules
            measure(source, TABS[0])
        for group in groups or GROUPS:
            totals = [0.0, 0.0]
            for test in GROUPS[group]:
                runs = [measure(source, test) for source in sources]
                totals = [total + run[0] for total, run in zip(totals, runs, strict=True)]
                print(f"  {test}:", ", now ".join(f"{s:.1f} s for {kN:.0f} kN" for s, kN in runs))
            print(f"{group}: {totals[0]:.0f} s at {commit}, and now {totals[1]:.0f} s", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
