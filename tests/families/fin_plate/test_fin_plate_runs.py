"""Fin plates in the real solver, against statics, hand calculations and the two tabs."""

import numpy as np
import pandas as pd
import pytest

import boltdeck
from boltdeck.families.fin_plate.response import pseudo_static

JOINT = {
    "family": "fin-plate",
    "beam": {"section": "IPE 200"},
    "plate": {"thickness": 8, "weld_to_bolts": 45},
    "bolts": {"diameter": 16, "rows": 2, "pitch": 60, "end_distance": 30, "edge_distance": 35},
    "steel": {"fy": 355, "fu": 470},
}
STRONG_BOLTS = {"bolts.grade": "10.9", "bolts.threads": "excluded"}
STRONG_BEAM = {"beam.section": "HEM 300", "beam.steel": {"fy": 460, "fu": 540}}
ONE_BOLT = 0.6 * 800 * 157 / 1000


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    def solve(changes, spec=JOINT, **options):
        folder = tmp_path_factory.mktemp("run")
        return boltdeck.run(spec, folder, overrides=changes, **{"report": False} | options)

    return solve


def test_in_column_loss_the_joint_balances_the_load_until_its_top_bolt_breaks(run):
    result = run({"load.case": "column-loss", "load.span": 2000})
    assert (result.governing_part, result.details["broken_part"]) == (
        "bolt",
        "the bolt at (45, 30)",
    )
    curve = result.history
    turn, load = curve["rotation_rad"], curve["force_kN"]
    carried = curve["tension_kN"] * np.sin(turn) + curve["shear_kN"] * np.cos(turn)
    assert carried.to_numpy() == pytest.approx(load, abs=0.02 * load.max())
    # The span is straight between its two joints, and has no moment at its middle.
    assert turn.iloc[-1] == pytest.approx(curve["displacement_mm"].iloc[-1] / (2000 - 90), rel=0.05)
    along = curve["tension_kN"] * np.cos(turn) - curve["shear_kN"] * np.sin(turn)
    lever = load - along * curve["displacement_mm"] / 2000
    assert curve["moment_kNm"].to_numpy() == pytest.approx(lever, abs=0.02 * load.max())
    assert result.details["fracture_rotation_rad"] == pytest.approx(turn.iloc[-1], abs=1e-3)
    assert boltdeck.plot_curve(result).get_ylabel() == "Vertical load (kN)"
    assert 0.3 < result.details["sudden_loss_kN"] / result.peak_load_kN < 0.7
    assert result.expected_range_kN is None and "No embedded test" in result.outside_validated[0]


def test_a_sudden_load_is_the_mean_of_the_static_curve():
    elastic_then_level = pseudo_static([0, 10, 40], [0, 100, 100])
    assert elastic_then_level == pytest.approx([0, 50, (500 + 3000) / 40])


@pytest.mark.slow
def test_a_deeper_group_breaks_at_a_smaller_rotation_and_its_rows_go_from_the_top(run):
    loss = {"load.case": "column-loss", "load.span": 2000, "beam.section": "IPE 300"}
    shallow = run(loss)
    deep = run(loss | {"bolts.rows": 3, "bolts.pitch": 90}, until="failure")
    assert deep.details["fracture_rotation_rad"] < 0.9 * shallow.details["fracture_rotation_rad"]
    assert [word[0] for word in deep.details["row_order"].split(", ")] == ["1", "2", "3"]
    assert [tear["ligament"][-8:] for tear in deep.breaks][:2] == ["(45, 90)", " (45, 0)"]


@pytest.mark.slow
def test_tying_a_strong_beam_is_the_same_shear_tab(run):
    joint = run({"load.case": "tying"} | STRONG_BEAM | STRONG_BOLTS | {"plate.thickness": 6})
    bolts = {"diameter": 16, "lines": 2, "gauge": 60, "end_distance": 35, "edge_distance": 30}
    plate = {"thickness": 6, "weld_to_bolts": 45}
    tab = {"family": "shear-tab", "plate": plate, "bolts": bolts, "steel": JOINT["steel"]}
    assert joint.governing_part == "plate"
    assert joint.peak_load_kN == pytest.approx(run(STRONG_BOLTS, tab).peak_load_kN, rel=0.05)


@pytest.mark.slow
def test_a_thin_web_tears_out(run):
    result = run({"load.case": "tying", "plate.thickness": 12} | STRONG_BOLTS)
    # Two planes for each bolt, halfway between its net and its gross length, at 0.6 fu.
    by_hand = 2 * 2 * (35 - 18 / 4) * 5.6 * 0.6 * 0.470
    assert (result.governing_part, result.failure_mode) == ("beam", "tear-out")
    assert result.peak_load_kN == pytest.approx(by_hand, rel=0.12)


@pytest.mark.slow
@pytest.mark.parametrize(("to_bolts", "gap"), [(45, 10), (160, 120)])
def test_shear_on_a_strong_beam_is_the_same_extended_tab(run, to_bolts, gap):
    both = {"plate.weld_to_bolts": to_bolts, "plate.weld": 8, "load.rotation": 0.03}
    joint = run(both | STRONG_BEAM | {"beam.gap": gap})
    web = {"family": "extended-shear-tab", "beam": {"web_thickness": 21, "web_depth": 262}}
    assert joint.peak_load_kN == pytest.approx(run(both, JOINT | web).peak_load_kN, rel=0.07)
    assert joint.peak_load_kN <= 2 * ONE_BOLT
    assert 0.015 < joint.rotation_at_peak_rad < 0.0301  # a bolt may break before it is complete


@pytest.mark.slow
def test_a_small_weld_governs(run):
    result = run({"load.case": "tying", "plate.weld": 1})
    assert (result.governing_part, result.failure_mode) == ("weld", "weld")
    assert result.peak_load_kN <= 2 * 120 * 0.707 * 0.6 * 0.483 * 1.5


@pytest.mark.slow
def test_a_preloaded_fin_plate_slips_on_its_one_face(run):
    result = run({"load.case": "tying", "bolts.preload": 80, "model.travel": 1.5})
    assert result.slip_load_kN == pytest.approx(2 * 0.3 * 80, rel=0.1)
    assert pd.read_csv(result.folder / "bolts.csv").shape[1] == 2 + 2 * 2


@pytest.mark.slow
def test_a_plate_that_yields_under_its_preload_is_not_taken_to_fail_as_it_slips(run):
    thin = {"plate.thickness": 6, "steel": {"fy": 235, "fu": 360}, "bolts.preload": 109}
    result = run(thin | STRONG_BOLTS | {"load.case": "tying"})
    assert result.displacement_at_peak_mm > 2
    assert result.peak_load_kN > max(1.5 * result.slip_load_kN, (120 - 36) * 6 * 0.235)
