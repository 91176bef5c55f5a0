"""A default run of a gusset with 2 bolts and with 20: the whole, the solver's part, and memory.

Usage: python benchmarks/many_bolts.py

It fails if the whole grows by more than the solver does, or takes 1 GB.
"""

import json
import sys
import tempfile
from pathlib import Path

from default_run import measure


def gusset(lines: int, rows: int) -> dict:
    bolts = {"diameter": 20, "grade": "10.9", "lines": lines, "rows": rows, "gauge": 70}
    return {
        "family": "gusset",
        "plate": {"thickness": 8},
        "bolts": bolts | {"pitch": 70, "end_distance": 40, "edge_distance": 80},
        "steel": {"fy": 355, "fu": 470},
    }


def main() -> bool:
    rows = []
    print("| Bolts | Elements | Whole run, s | Solver, s | Largest process, MB |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for grid in ((2, 1), (4, 5)):
            path = Path(folder, "gusset.json")
            path.write_text(json.dumps(gusset(*grid)))
            result, seconds, memory = measure(str(path), "default")
            rows.append(
                (grid[0] * grid[1], result["elements"], seconds, result["solver_s"], memory)
            )
            print("| {} | {} | {:.1f} | {:.1f} | {:.0f} |".format(*rows[-1]), flush=True)
    growth = [large / small for small, large in zip(*rows, strict=True)]
    print("| Growth |", " | ".join(f"{each:.1f}" for each in growth[1:]), "|")
    return growth[2] > growth[3] or rows[1][4] >= 1000


if __name__ == "__main__":
    sys.exit(main())
