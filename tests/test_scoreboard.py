"""The scoreboard's arithmetic and its record. `make validate` is what reruns the tests."""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import boltdeck
from boltdeck.analysis.curve_score import score_curve
from boltdeck.workflows.validation.entries import measured

ROOT = Path(__file__).parents[1]
RECORD = json.loads((ROOT / "docs" / "validation.json").read_bytes())
SCORES = runpy.run_path(ROOT / "scripts" / "scoreboard" / "scores.py")
SIMULATIONS = runpy.run_path(ROOT / "scripts" / "scoreboard" / "simulations.py")
TESTS = {test.id: test for test in boltdeck.list_tests()}


def test_the_record_has_every_test_and_the_page_is_written_from_it(tmp_path):
    recorded = [run["id"] for runs in RECORD["runs"].values() for run in runs]
    assert sorted(recorded) == sorted(t.id for t in boltdeck.list_tests() if not t.simulated)
    assert all(run.get("fracture_mm") for run in RECORD["runs"]["coupon"])
    shutil.copy(ROOT / "docs" / "validation.json", tmp_path)
    command = [sys.executable, ROOT / "scripts" / "scoreboard", "--page-only", "--docs", tmp_path]
    subprocess.run(command, check=True)
    for name in ("validation.md", "simulations.md"):
        assert (tmp_path / name).read_bytes() == (ROOT / "docs" / name).read_bytes()
    embedded = ROOT / "boltdeck/datasets/scatter.json"
    assert (tmp_path / "scatter.json").read_bytes() == embedded.read_bytes()


@pytest.mark.parametrize(
    ("change", "figure"),
    [
        ({"predicted_kN": 500}, "load_error"),
        ({"predicted_displacement_mm": 20}, "displacement_error"),
        ({"predicted_mode": "net-section"}, "wrong_modes"),
        ({"predicted_kN": None}, "no_capacity"),
    ],
)
def test_one_worse_run_is_a_regression(change, figure):
    runs, recorded = RECORD["runs"]["shear-tab"], RECORD["figures"]["shear-tab"]

    def found(runs):
        return SCORES["regressions"](SCORES["figures"](SCORES["scored"](runs)), recorded)

    assert found(runs) == []
    assert any(problem.startswith(figure) for problem in found([runs[0] | change, *runs[1:]]))


def test_a_curve_that_is_a_tenth_too_strong_is_a_tenth_off():
    test = TESTS["bursi/T1"]
    found = score_curve(*measured(test), np.array([(0, 0), *test.curve]) * [1, 1.1])
    assert found.error == pytest.approx(0.1) and found.points_reached == len(found.errors) == 9
    assert found.stiffness == pytest.approx(1.1 * 94.3 / 0.5, abs=0.1)


def test_a_run_that_ends_early_is_scored_on_all_of_the_points():
    test = TESTS["piluso/T1"]
    found = score_curve(*measured(test), np.array([(0, 0), *test.curve[:3]]))
    assert (found.points_reached, len(found.errors)) == (3, 10) and found.error > 0.05
    assert found.stiffness is None, "its curve begins past yield"


def test_points_past_the_peak_and_a_lone_peak_are_no_curve():
    assert measured(TESTS["sheartab/T95-45-1a"])[0].tolist() == [[2.3, 384.925], [13.2, 419]]
    assert score_curve(*measured(TESTS["huns/T1A"]), np.array([[0, 0], [9, 696]])).error is None


def test_bolts_that_always_break_score_less_than_the_commonest_part():
    runs = [run | {"predicted_mode": "bolt-tension"} for run in RECORD["runs"]["t-stub"]]
    rows = SCORES["scored"](runs)
    parts = SCORES["agreement"](rows, "part", "model_part")
    assert parts == {"known": 10, "right": 4, "commonest": "flange", "constant": 6}
    blind = {row["id"] for row in rows if row["blind_mode"]}
    assert "latour/TS01" in blind and not {"faralli/M18-5-10", "piluso/T1"} & blind


def test_a_curl_too_small_does_not_cancel_one_too_large():
    runs = {run["id"]: run for run in RECORD["runs"]["lap-joint"]}
    curls = {"kim/T1.5E36": 3.22 * 4, "kim/T3.0E36": 3.12 / 4}
    some = [runs[name] | {"details": {"curling_at_peak_mm": curl}} for name, curl in curls.items()]
    assert SCORES["curl_factor"](SCORES["scored"](some)) == 4


def test_a_simulation_is_scored_against_its_study():
    run = RECORD["runs"]["gusset"][0] | {"id": "huns/plate-1", "predicted_kN": 1230 * 1.05}
    found = SCORES["figures"](SCORES["scored_simulations"]([run | {"predicted_mode": "bearing"}]))
    assert (found["load_error"], found["wrong_modes"]) == (5, 1)


def test_a_simulation_that_is_not_rerun_keeps_the_commit_that_it_is_from():
    first, second = (test.id for test in SIMULATIONS["published"]()[:2])
    recorded = [{"id": name, "commit": "old"} for name in (second, first, "gone/test")]
    found = SIMULATIONS["updated"](recorded, [{"id": first}], "new")
    assert found == [{"id": first, "commit": "new"}, {"id": second, "commit": "old"}]


def test_the_sample_has_each_family_of_simulations():
    sample = SIMULATIONS["sample"]()
    assert {t.family for t in sample} == {t.family for t in SIMULATIONS["published"]()}
    assert sample == SIMULATIONS["sample"]() and all(test.abaqus_kN for test in sample)
