"""A Mohr-Coulomb locus, from test points to a connection that tears by it."""

import numpy as np
import pytest

import boltdeck

POINTS = [(0, 0.3), (0.33, 0.45), (0.5, 0.3), (0.6, 0.275)]
STEEL = {"fy": 376, "fu": 491}


def test_the_steel_is_written_again_with_the_locus(cli, tmp_path):
    (tmp_path / "points.csv").write_text(
        "triaxiality,strain\n" + "".join(f"{eta},{strain}\n" for eta, strain in POINTS)
    )
    (tmp_path / "old.toml").write_text('[steel]\nlibrary = "faralli/S275-salerno"\n')
    command = ("mmc", "points.csv", "--steel", "old.toml", "-o", "new.toml")
    assert cli(*command).returncode == 0
    old, new = (boltdeck.Steel(file=tmp_path / f"{name}.toml") for name in ("old", "new"))
    assert new.model_dump(exclude={"crack"}) == old.model_dump(exclude={"crack"})
    assert 1 / new.crack.rate(np.array([0.0]), 0) == pytest.approx(0.3, rel=0.02)
    assert "exists" in cli(*command).stderr
    assert cli(*command, "--force").returncode == 0


@pytest.mark.parametrize(
    ("points", "given", "cause"),
    [
        (POINTS[:2], {"steel": boltdeck.Steel(**STEEL)}, "do not fix"),
        (POINTS, {"A": 800, "m": 0.2}, "in place of A and m"),
    ],
)
def test_no_steel_is_written_without_a_whole_locus_and_a_curve(tmp_path, points, given, cause):
    with pytest.raises(boltdeck.InputError, match=cause):
        boltdeck.fit_mmc(points, tmp_path / "steel.toml", **given)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "mode"),
    [
        ("T95-45-1a", "tear-out"),
        pytest.param("faralli/M20-5-10", "flange-bolt-line", marks=pytest.mark.slow),
    ],
)
def test_the_written_steel_tears_in_a_connection(tmp_path, name, mode):
    boltdeck.fit_mmc(POINTS, tmp_path / "steel.toml", steel=boltdeck.Steel(**STEEL))
    steel = {"steel.file": str(tmp_path / "steel.toml")}
    result = boltdeck.run(
        name, tmp_path / "run", overrides=steel, mesh="coarse", until="failure", report=False
    )
    assert (result.stop_reason, result.failure_mode) == ("failed", mode)
    assert result.curve["force_kN"].iloc[-1] < 0.6 * result.peak_load_kN
