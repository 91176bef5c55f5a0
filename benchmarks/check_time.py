"""The time of `boltdeck check --load`, from the shell, for each family with 24 bolts.

A T-stub has at most 16. Usage: python benchmarks/check_time.py
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from clocks import timed

_BOLTS = {"diameter": "M20", "lines": 6, "rows": 4, "gauge": 70, "pitch": 70}
_BOLTS |= {"end_distance": 45, "edge_distance": 45}
_TAB = {"plate": {"thickness": 12, "weld_to_bolts": 90, "weld": 10}, "bolts": _BOLTS}
SPECIMENS = {
    "gusset": {"family": "gusset", "plate": {"thickness": 12}, "bolts": _BOLTS},
    "lap joint": {"family": "lap-joint", "plate": {"thickness": 2}, "bolts": _BOLTS},
    "shear tab": {"family": "shear-tab", **_TAB},
    "shear tab, both forces": {"family": "shear-tab", **_TAB, "load": {"shear_ratio": 0.4}},
    "extended tab": {"family": "extended-shear-tab", **_TAB},
    "extended tab, both forces": {"family": "extended-shear-tab", **_TAB, "load": {"tension": 99}},
    "T-stub": {
        "family": "t-stub",
        "flange": {"thickness": 15, "length": 720, "m": 50, "n": 45},
        "web": {"thickness": 12, "weld_throat": 7},
        "bolts": {"diameter": "M20", "rows": 8},
    },
}


def measure(path: Path) -> tuple[float, float]:
    """The seconds on the clock, and those of the processor, which a busy machine adds less to."""
    command = [sys.executable, "-m", "boltdeck", "check", str(path), "--load", "150"]
    return timed(command, check=True, stdout=subprocess.DEVNULL)[1:]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "specimen.json")
        for name, specimen in SPECIMENS.items():
            path.write_text(json.dumps(specimen | {"steel": {"grade": "S355"}}))
            clock, processor = map(min, zip(*(measure(path) for _ in range(5)), strict=True))
            print(f"{name}: {clock:.2f} s, {processor:.2f} s of processor time (best of five)")


if __name__ == "__main__":
    main()
