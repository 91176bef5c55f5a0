"""Each bolt clamps with the force that was asked for, in any family and on any mesh."""

import re
import subprocess
from pathlib import Path

import pytest

import boltdeck
from boltdeck.runners.locate import find_calculix

RELEASED = Path(__file__).parents[1] / "formats" / "1" / "templates"
SHORT = {"plate.weld_to_bolts": 60, "load.rotation": 0}


@pytest.mark.parametrize(
    ("test", "changes", "options"),
    [
        ("T95-45-1a", {}, {}),
        ("T95-45-1a", {"model.bolts": "rigid"}, {"symmetry": "none"}),
        ("huns/Udagawa-4", {}, {}),
        ("huns/Udagawa-4", {"model.bolts": "rigid"}, {"templates": RELEASED}),
        ("kim/T6.0E36", {}, {}),
        ("buffam/3B-6-0", {}, {}),
        ("buffam/2B-6-0", SHORT, {}),
    ],
)
def test_each_head_presses_with_the_preload(tmp_path, test, changes, options):
    deck = boltdeck.deck(test, mesh="coarse", overrides=changes | {"bolts.preload": 50}, **options)
    (tmp_path / "job.inp").write_text(deck[: deck.index("*END STEP")] + "*END STEP\n")
    subprocess.run([find_calculix().path, "job"], cwd=tmp_path, capture_output=True)
    dat = boltdeck.read_output(tmp_path / "job.dat")
    heads = set(re.findall(r"NSET=((?:HEAD|ABOVE)_\d+), TOTALS", deck))
    forces = [abs(dat.to_frame("total force", head)["fz"].iloc[-1]) for head in heads]
    assert forces and forces == pytest.approx([50_000] * len(heads), rel=0.03)
