import json
import os
from pathlib import Path

import numpy as np
import pytest

import boltdeck

EXAMPLE = Path(__file__).parents[3] / "examples" / "coupon-test.csv"
IWM = Path(__file__).parents[4] / "shared" / "coupons" / "iwm_42CrMoS4_46NT71.csv"


@pytest.mark.skipif(not IWM.exists(), reason="needs the Fraunhofer IWM demonstration data")
@pytest.mark.slow
def test_the_iwm_coupon_calibrated_and_rerun_on_two_meshes(tmp_path):
    found = boltdeck.calibrate(IWM, tmp_path / "steel.toml")
    assert (found.fy_MPa, found.fu_MPa) == pytest.approx((1132.3, 1198.7), rel=0.002)
    lines = IWM.read_text(encoding="utf-8", errors="replace").splitlines()
    strain, stress = np.genfromtxt(lines[30:], delimiter="\t", usecols=(4, 5)).T
    plastic = np.isfinite(strain + stress) & (strain > 0.01)
    coupon = boltdeck.Coupon(
        coupon=boltdeck.CouponShape(shape="round", diameter=5.003, gauge_length=25),
        steel=boltdeck.Steel(file=tmp_path / "steel.toml"),
    )
    for mesh in ("coarse", "fine"):  # neither is the one that it was fitted on
        result = boltdeck.run(coupon, tmp_path / mesh, mesh=mesh, until="failure")
        extension, force = result.curve.to_numpy().T
        shared = plastic & (strain <= extension[-1] / 25)  # how far it gets is checked next
        rerun = np.interp(strain[shared], extension / 25, force * 1000 / 19.6585)
        assert rerun == pytest.approx(stress[shared], rel=0.03)
        assert result.fracture_displacement_mm / 25 == pytest.approx(0.150, rel=0.05)


def test_a_lab_file_becomes_a_steel_with_pavlovics_damage(cli, tmp_path):
    done = cli(
        "calibrate",
        EXAMPLE,
        "-o",
        "steel.toml",
        "--damage",
        "pavlovic",
        "--mesh",
        "coarse",
        "--json",
    )
    found = json.loads(done.stdout)
    assert (found["fy_MPa"], found["fu_MPa"], found["E_MPa"]) == pytest.approx(
        (380, 520, 205_000), rel=0.01
    )
    assert found["stress_error"] < 0.03 and abs(found["rupture_error"]) <= 0.02
    assert "Pavlović" in (tmp_path / "steel.html").read_text(encoding="utf-8")
    deck = cli("deck", "T95-45-1a", "--set", "steel.file=steel.toml", "--solver", "abaqus").stdout
    assert deck.count("SOFTENING=TABULAR") > 3
    assert cli("calibrate", EXAMPLE, "-o", "steel.toml").returncode == 2


def test_without_a_solver_the_measured_steel_is_still_written(cli, tmp_path):
    (tmp_path / "points.csv").write_text(
        "Fracture strain;Triaxiality\n0,6;0\n1,0;0,33\n0,45;0,58\n0,6;0,45\n"
    )
    env = {**os.environ, "BOLTDECK_CCX": "nowhere/ccx"}
    assert cli("calibrate", EXAMPLE, "--fit", env=env).returncode == 3
    done = cli("calibrate", EXAMPLE, "-o", "steel.toml", "--points", "points.csv", env=env)
    assert done.returncode == 0 and "fit was not completed" in done.stderr
    steel = boltdeck.Steel(file=tmp_path / "steel.toml")
    assert steel.properties().fu == pytest.approx(520, rel=0.005)
    assert 1 / steel.crack.rate(np.array([0.0]), 0) == pytest.approx(0.6, rel=0.05)
    fit = json.loads(cli("mmc", "points.csv", "--steel", "steel.toml", "--json").stdout)
    assert fit["c2"] == pytest.approx(steel.crack.c2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        (
            "Strain (%),Stress (MPa)\n" + "".join(f"-{i},-{300 + i}\n" for i in range(20)),
            "compression",
        ),
        (
            "Strain (%),Stress (MPa)\n0,0\n0.1,200\n"
            + "".join(f"{i},{400 + 9 * i}\n" for i in range(1, 12)),
            "neck",
        ),
        ("Strain (%),Stress (stone)\n" + "".join(f"{i},{300 + i}\n" for i in range(20)), "stone"),
    ],
    ids=["empty", "compression", "no necking", "unit"],
)
def test_a_file_that_is_no_tensile_test_gives_no_steel(cli, tmp_path, text, cause):
    (tmp_path / "test.csv").write_text(text)
    done = cli("calibrate", "test.csv", "-o", "steel.toml")
    assert done.returncode == 2 and cause in done.stderr
    assert not (tmp_path / "steel.toml").exists()


def test_a_table_of_points_loses_none_silently(tmp_path):
    path, rest = tmp_path / "points.csv", ",0.118\n0.33,0.229\n0.43,0.155\n0.58,0.126\n"
    path.write_text("triaxiality,strain\n-,-\n0" + rest)
    assert len(boltdeck.fit_mmc(path, A=795.6, m=0.239).residuals) == 4
    for spoiled in ("0.33", "0.126"):
        path.write_text("triaxiality,strain\n0" + rest.replace(spoiled, f"{spoiled}?"))
        with pytest.raises(boltdeck.InputError, match="Mend or remove"):
            boltdeck.fit_mmc(path, A=795.6, m=0.239)
    path.write_text("triaxiality,strain\nabout 0" + rest)
    with pytest.raises(boltdeck.InputError, match="first point"):
        boltdeck.fit_mmc(path, A=795.6, m=0.239)
