"""Lap joints of Kim, Yoo and Roeder, from Mahmood, Elamin and Tizani (2020), in CalculiX."""

import pandas as pd
import pytest

import boltdeck


@pytest.mark.slow
def test_a_long_free_end_curls_and_holding_it_down_raises_the_load(tmp_path):
    free, held = (
        boltdeck.run("T3.0E48", tmp_path / how, mesh="coarse", overrides={"curling": how})
        for how in ("free", "restrained")
    )
    assert free.peak_load_kN == pytest.approx(148.63, rel=0.08)  # Table 2
    assert (free.failure_mode, held.failure_mode) == ("curling", "block-shear")
    assert free.details["curling_at_peak_mm"] > 0.5 > held.details["curling_at_peak_mm"]
    assert held.peak_load_kN > free.peak_load_kN
    history = pd.read_csv(free.folder / "history.csv")
    assert history["force_kN"].to_numpy() == pytest.approx(free.curve["force_kN"], rel=1e-4)
    at_peak = history["curling_mm"][history["force_kN"].idxmax()]
    assert at_peak == pytest.approx(free.details["curling_at_peak_mm"], abs=0.001)
    assert "Curling, with the 0.5 mm rule" in free.report.read_text(encoding="utf-8")
