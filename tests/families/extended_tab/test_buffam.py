"""Extended shear tabs of Buffam, Driver and Callele (2018), rerun in CalculiX."""

import json
from pathlib import Path

import pandas as pd
import pytest

import boltdeck
from boltdeck.generator.calculix.setups import SETUPS
from boltdeck.generator.deck import render_deck
from boltdeck.generator.options import ModelOptions
from boltdeck.workflows.specimen_input import model_of


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    """3B-10, whose deck also prints the moment that holds the beam's rotation."""
    tmp_path = tmp_path_factory.mktemp("tab")
    prints = (Path(boltdeck.__file__).parent / "templates/calculix/output.inp.j2").read_text()
    (tmp_path / "mine/calculix").mkdir(parents=True)
    (tmp_path / "mine/calculix/output.inp.j2").write_text(
        prints + "*NODE PRINT, NSET=ROTATION\nRF\n"
    )
    return boltdeck.run("3B-10", tmp_path / "run", templates=tmp_path / "mine")


@pytest.mark.slow
def test_its_first_peak_is_that_of_the_studys_model(result):
    assert result.details["first_peak_kN"] == pytest.approx(88.2, rel=0.05)  # Table 4-9
    assert result.details["toe_ratio_max"] == pytest.approx(0.956, rel=0.10)


@pytest.mark.slow
def test_a_tab_in_compression_buckles_after_two_peaks(result):
    assert result.failure_mode == "buckling"  # Table 4-5
    assert result.peak_load_kN == pytest.approx(120.2, rel=0.08)  # Table 4-4
    assert 88.2 < result.details["first_peak_kN"] < 102.6  # its model, Table 4-9; and its test
    assert result.details["two_peaks"]

    # Statics of the beam and the plate, from the solver's reactions at the beam alone.
    tab, history = boltdeck.load_specimen("3B-10"), pd.read_csv(result.folder / "history.csv")
    held = boltdeck.read_output(result.folder / "job.dat").to_frame("forces", "ROTATION")
    on_beam = held["fz"][held["time"] >= 3].to_numpy()[: len(history)] / 1e6
    arm = tab.eccentricity - tab.plate.weld - history["shortening_mm"]
    moment = history["force_kN"] * arm + tab.load.compression * history["lift_mm"]
    statics = moment / 1000 + on_beam
    assert history["toe_moment_kNm"][:-1].to_numpy() == pytest.approx(
        statics[:-1], abs=0.02 * statics.max()
    )


@pytest.mark.slow
def test_a_slender_tab_that_its_compression_has_bowed_still_gets_a_capacity(tmp_path):
    result = boltdeck.run("2B-13-25", tmp_path / "run", report=False)
    assert result.complete and result.failure_mode == "buckling"  # Table 3-3
    assert result.details["first_peak_kN"] > result.peak_load_kN / 2  # no ripple of the start


@pytest.mark.parametrize(
    ("test", "linear"), [("2B-13-25", [True, False, False]), ("2B-13-0", [True, True, True])]
)
def test_under_compression_the_fall_backs_start_with_no_linear_iteration(test, linear):
    """CalculiX takes one if a step's first move is over 1e-5."""
    model = model_of(boltdeck.load_specimen(test), ModelOptions("coarse"))
    for setup, expected in zip(SETUPS, linear, strict=True):
        times = render_deck(model, setup=setup).rpartition("*STATIC\n")[2].splitlines()[0]
        first, _, shortest, _ = map(float, times.split(","))
        assert (first * model.drive.travel > 1e-5) == expected
        assert shortest <= first


@pytest.mark.slow
def test_the_critical_length_is_bracketed_and_printed_beside_the_equation(cli):
    done = cli("critical-length", "3B-6-0", "--tolerance", "0.3", "--json")
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found["critical_length_mm"] == pytest.approx(285, rel=0.15)  # Table 3-3
    neal = {run["length_mm"]: run["neal"] for run in found["runs"]}
    assert neal[found["reaches_mm"]] >= 1 > neal[found["falls_short_mm"]]
    assert found["equation_mm"] > 0


def test_a_search_that_runs_out_of_time_gives_no_length(cli):
    done = cli("critical-length", "2B-6-25", "--time-limit", "0.1")
    assert done.returncode == 3 and "ended early (time-out)" in done.stderr
    assert "not established" in done.stdout
    assert cli("critical-length", "T1A").returncode == 2


@pytest.mark.slow
def test_a_stocky_tab_whose_outer_bolts_bear_hard_finishes_in_the_standard_set_up(tmp_path):
    bolts = {"diameter": 16, "grade": "10.9", "lines": 1, "rows": 5, "pitch": 64.8}
    tab = {
        "family": "extended-shear-tab",
        "plate": {"thickness": 9.1, "weld_to_bolts": 258.2, "weld": 6.4},
        "bolts": bolts | {"end_distance": 36.4, "edge_distance": 32.1},
        "steel": {"fy": 275, "fu": 410},
    }
    result = boltdeck.run(tab, tmp_path, report=False)
    assert (result.complete, result.setup) == (True, "standard")
