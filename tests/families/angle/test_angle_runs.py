"""Angles in the real solver, against the shear lag of AISC 360."""

import functools

import pytest

import boltdeck

TIE = {
    "family": "angle",
    "angle": {"section": {"long_leg": 75, "thickness": 5}},
    "gusset": {"thickness": 12},
    "bolts": {
        "diameter": 20,
        "grade": "10.9",
        "pitch": 65,
        "end_distance": 50,
        "edge_distance": 33,
    },
    "steel": {"fy": 355, "fu": 470},
}
NET_AREA = (75 + 70 - 22) * 5
CENTROID = (75 * 2.5 + 70 * 40) / 145  # from the back of the bolted leg


def run(folder, changes):
    return boltdeck.run(TIE, folder, overrides=changes, report=False)


@pytest.fixture(scope="module")
def net_section_load(tmp_path_factory):
    @functools.cache
    def solve(count, rows):
        result = run(tmp_path_factory.mktemp("run"), {"bolts.rows": rows, "angle.count": count})
        assert (result.governing_part, result.failure_mode) == ("angle", "net-section")
        return result.peak_load_kN

    return solve


@pytest.mark.slow
@pytest.mark.parametrize("count", [1, 2])
def test_the_net_section_carries_more_on_a_longer_connection(net_section_load, count):
    assert net_section_load(count, 5) > 1.02 * net_section_load(count, 3)


EARLY = pytest.mark.xfail(strict=True, reason="it first cracks at 0.88 U An fu, and peaks at 0.92")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("count", "rows"), [pytest.param(1, 3, marks=EARLY), (1, 5), (2, 3), (2, 5)]
)
def test_the_net_section_is_near_aiscs_with_its_shear_lag(net_section_load, count, rows):
    lag = 1 - CENTROID / (65 * (rows - 1))
    assert 0.9 < net_section_load(count, rows) / (count * lag * NET_AREA * 0.470) < 1.25


def test_a_narrow_gusset_between_two_angles_governs(tmp_path):
    narrow = {"gusset": {"thickness": 6, "width": 50}, "steel.fracture_strain": 0.5}
    result = run(tmp_path, narrow | {"angle.count": 2, "bolts.rows": 1, "bolts.preload": 0})
    assert (result.governing_part, result.failure_mode) == ("gusset", "net-section")
    assert 0.95 < result.peak_load_kN / ((50 - 22) * 6 * 0.470) < 1.15
    assert [part["name"] for part in result.parts] == ["gusset", "angle"]
    assert result.expected_range_kN is None and "No embedded test" in result.outside_validated[0]
