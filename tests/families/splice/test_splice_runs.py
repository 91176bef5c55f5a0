"""Splices in the real solver, against hand calculations and the gusset."""

import meshio
import numpy as np
import pandas as pd
import pytest

import boltdeck

SPLICE = {
    "family": "splice",
    "plate": {"thickness": 8, "grip_to_bolts": 60},
    "covers": {"thickness": 2.5},
    "bolts": {"diameter": 16, "grade": "10.9", "lines": 1, "end_distance": 36, "edge_distance": 20},
    "steel": {"fy": 355, "fu": 470, "fracture_strain": 0.5},
}
NET_WIDTH = 2 * 20 - 18


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    def solve(spec=SPLICE, report=False, until=None, mesh="coarse", **changes):
        folder = tmp_path_factory.mktemp("run")
        options = {"mesh": mesh, "report": report, "until": until}
        return boltdeck.run(spec, folder, overrides=changes, **options)

    return solve


def test_weak_covers_govern_and_are_in_every_picture(run):
    # Loose bolts, since friction would carry part of the load past the net section.
    result = run(report=True, **{"bolts.preload": 0})
    assert (result.governing_part, result.failure_mode) == ("covers", "net-section")
    assert 0.95 < result.peak_load_kN / (2 * 2.5 * NET_WIDTH * 0.470) < 1.15
    plate, covers = result.parts
    assert (plate["name"], covers["name"]) == ("plate", "covers")
    assert covers["damage"] > 5 * plate["damage"]
    assert result.expected_range_kN is None and "No embedded test" in result.outside_validated[0]
    assert result.slip_load_kN is None

    solid = meshio.read(result.folder / "specimen.vtu")
    worst = solid.cell_data["damage"][0].argmax()
    assert solid.cell_data["part"][0][worst] == 1
    assert abs(solid.points[solid.cells[0].data[worst], 2].mean()) == pytest.approx(4 + 1.25)
    page = result.report.read_text(encoding="utf-8")
    assert "The deformed covers" in page and '"group": "Covers"' in page


def test_weak_covers_on_a_snug_bolt_carry_their_net_section(run):
    assert 0.95 < run().peak_load_kN / (2 * 2.5 * NET_WIDTH * 0.470) < 1.15


def test_with_strong_covers_it_is_the_same_gusset(run):
    splice = run(**{"covers.thickness": 8})
    gusset = run({key: value for key, value in SPLICE.items() if key != "covers"}, family="gusset")
    assert (splice.governing_part, splice.failure_mode) == ("plate", gusset.failure_mode)
    assert splice.peak_load_kN == pytest.approx(gusset.peak_load_kN, rel=0.04)
    assert any('family = "splice"' in warning for warning in gusset.warnings)


def test_the_end_bolts_of_a_long_joint_carry_most_and_the_shares_make_the_load(run):
    changes = {"bolts.rows": 4, "bolts.pitch": 60, "covers.thickness": 4, "model.travel": 0.4}
    result = run(**changes, **{"bolts.edge_distance": 30})
    last = pd.read_csv(result.folder / "bolts.csv").iloc[-1]
    shears = last.filter(like="shear").to_numpy()
    assert shears.sum() == pytest.approx(last["force_kN"], rel=0.02)
    assert min(shears[[0, 3]]) > 1.1 * max(shears[[1, 2]])


@pytest.mark.parametrize(("count", "slot", "slack"), [(2, None, 2), (2, 26, 6), (1, None, 2)])
def test_a_preloaded_splice_sticks_slips_through_its_clearance_and_bears(run, count, slot, slack):
    changes = {"covers.count": count, "covers.thickness": 8 / count} | (
        {"bolts.slot": slot} if slot else {}
    )
    changes |= {"bolts.preload": 50, "bolts.edge_distance": 30, "model.travel": slack + 0.7}
    result = run(**changes)
    assert result.slip_load_kN == pytest.approx(count * 0.3 * 50, rel=0.1)
    moved, force = result.curve.to_numpy().T
    assert np.interp(slack - 0.5, moved, force) == pytest.approx(result.slip_load_kN, rel=0.05)
    assert force[-1] > 1.5 * result.slip_load_kN
    if (
        count == 2 and not slot
    ):  # the plate up to its bolt, and the covers from there to their middle
        assert result.initial_stiffness_kN_per_mm > 0.65 * 200 * 8 * 60 / (60 + 41)


@pytest.mark.slow
def test_the_covers_tear_past_the_peak(run):
    result = run(until="failure")
    assert (result.stop_reason, result.governing_part) == ("failed", "covers")
    assert {tear["part"] for tear in result.breaks} == {"covers"}


@pytest.mark.slow
def test_one_cover_bends_and_pries_on_its_bolts(run):
    result = run(**{"covers.count": 1, "covers.thickness": 5, "bolts.rows": 2, "bolts.pitch": 50})
    assert (result.governing_part, result.failure_mode) == ("covers", "net-section")
    assert 0.95 < result.peak_load_kN / (5 * NET_WIDTH * 0.470) < 1.15
    # The plate is a cantilever, on which the cover pulls off its axis at the one bolt.
    single = run(report=True, **{"covers.count": 1})
    curvature = 1000 * single.peak_load_kN * (8 + 2.5) / 2 / (200e3 * 40 * 8**3 / 12)
    moved = meshio.read(single.folder / "specimen.vtu").point_data["displacement"]
    assert abs(moved[:, 2]).max() == pytest.approx(curvature * 60 * (60 / 2 + 36), rel=0.25)


@pytest.mark.slow
def test_a_thin_cover_with_a_long_end_curls(run):
    changes = {"covers.thickness": 2, "covers.end_distance": 55, "bolts.edge_distance": 50}
    result = run(**changes, **{"steel.fracture_strain": 1})
    assert (result.governing_part, result.failure_mode) == ("covers", "curling")


@pytest.mark.slow
def test_both_covers_modelled_give_what_one_and_its_mirror_do(run, tmp_path):
    whole = boltdeck.run(SPLICE, tmp_path, mesh="coarse", symmetry="none", report=False)
    half = run()
    # Along the whole curve, since the two runs' increments fall differently about the peak.
    at, curve = half.history.displacement_mm, whole.history
    found = np.interp(at, curve.displacement_mm, curve.force_kN)
    assert found == pytest.approx(half.history.force_kN.to_numpy(), rel=0.005)
    assert whole.fracture_displacement_mm == pytest.approx(half.fracture_displacement_mm, rel=0.01)
