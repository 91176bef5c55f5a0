"""The capacity is that of whatever breaks first: a bolt, a weld, a web or the plate."""

import math

import pytest

import boltdeck
from boltdeck.families.extended_tab.rig import rig

PLANE = 0.6 * 800 * 157 / 1000  # kN: one M16 of class 8.8 through its thread (EN 1993-1-8, 3.4)


def plate(family, thickness=20, **bolts):
    length = "weld_to_bolts" if family == "shear-tab" else "grip_to_bolts"
    grid = {"lines": 2, "gauge": 60, "end_distance": 50, "edge_distance": 40}
    return {
        "family": family,
        "plate": {"thickness": thickness, length: 80},
        "bolts": {"diameter": 16, "grade": "8.8", **grid, **bolts},
        "steel": {"fy": 355, "fu": 470},
    }


@pytest.fixture
def run(tmp_path_factory):
    def solve(spec, mesh="coarse", until="capacity", **changes):
        folder = tmp_path_factory.mktemp("run")
        return boltdeck.run(spec, folder, mesh=mesh, until=until, overrides=changes)

    return solve


@pytest.mark.parametrize(
    ("family", "bolts", "expected"),
    [
        ("shear-tab", {"threads": "excluded"}, 2 * 0.6 * 0.8 * math.pi * 8**2),
        ("gusset", {"preload": 88}, 4 * PLANE),
        ("lap-joint", {}, 2 * PLANE),
    ],
)
def test_weak_bolts_shear_in_a_thick_plate(run, family, bolts, expected):
    result = run(plate(family, **bolts), until="failure")
    assert (result.failure_mode, result.stop_reason) == ("bolt-shear", "crack")
    assert result.peak_load_kN == pytest.approx(expected, rel=0.02)
    assert result.details["broken_part"] == "the bolt at (80, 30)"
    assert len(result.attempts) == 1


def test_rigid_bolts_give_the_plates_capacity_and_a_warning(run):
    result = run(plate("shear-tab", 12), **{"model.bolts": "rigid"})
    assert result.peak_load_kN > 2 * 2 * PLANE and "bolts may shear first" in result.warnings[0]


def test_a_long_joint_breaks_its_first_bolt_before_the_others_are_full(run):
    spec = plate("gusset", 22, lines=1, gauge=None, rows=8, pitch=90, edge_distance=70)
    result = run(spec)
    assert result.details["broken_part"] == "the bolt at (80, 0)"
    assert 0.7 < result.peak_load_kN / (8 * 2 * PLANE) < 0.97


def test_a_tab_in_shear_alone_loads_its_weld_along_it_and_bends_it(run):
    changes = {"load.direction": "shear", "plate.weld": 4}
    result = run(plate("shear-tab", 14, fub=1200), **changes)
    assert result.failure_mode == "weld" and "in shear" in result.report.read_text("utf-8")
    assert boltdeck.plot_curve(result).get_ylabel() == "Shear (kN)"
    # AISC 360, J2.4, with no moment; and elastically, with all of that from the bolts 80 mm away.
    along = 2 * 140 * 0.707 * 4 * 0.6 * 0.483
    assert along / math.hypot(1, 6 * 80 / 140) < result.peak_load_kN < 0.9 * along


def test_a_small_weld_breaks_and_one_that_is_not_given_is_not_checked(run, small_run):
    result = run(plate("shear-tab", fub=1200, shear_planes=2), **{"plate.weld": 3})
    assert result.failure_mode == "weld"
    # AISC 360, J2.4: two E70 fillets 140 mm long, loaded across.
    assert result.peak_load_kN == pytest.approx(2 * 140 * 0.707 * 3 * 0.6 * 0.483 * 1.5, rel=0.02)
    assert any("weld was not checked" in warning for warning in small_run.warnings)


@pytest.mark.parametrize(
    ("web", "mode", "expected"),
    [
        ({"thickness": 12, "weld_throat": 2}, "weld", 2 * 60 * 2 * 0.6 * 0.483 * 1.5),
        ({"thickness": 4, "root_radius": 8}, "gross-yield", 60 * 4 * 0.470),
    ],
)
def test_a_t_stubs_welds_or_web_can_break_first(run, web, mode, expected):
    flange = {"thickness": 20, "length": 60, "m": 30, "n": 30}
    stub = {"family": "t-stub", "flange": flange, "web": web, "bolts": {"diameter": 20}}
    result = run(stub | {"steel": {"fy": 355, "fu": 470}})
    assert result.failure_mode == mode
    assert result.peak_load_kN == pytest.approx(expected, rel=0.03)


def cards(spec, **changes):
    lines = boltdeck.deck(spec, overrides=changes).splitlines()
    return [line for line in lines if not line.startswith(("**", "boltdeck"))]


@pytest.mark.parametrize("preload", [0, 60])
@pytest.mark.parametrize("rows", [1, 3])
def test_the_same_plate_and_clamping_is_the_same_model_as_a_tab_and_as_a_gusset(preload, rows):
    bolts = {"preload": preload, "shear_planes": 2, "rows": rows, "pitch": 60}
    tab, gusset = (cards(plate(family, **bolts)) for family in ("shear-tab", "gusset"))
    assert [line.replace("WELD", "FIXED_END") for line in tab] == gusset
    assert any("CLAMP" in line for line in gusset) == bool(preload)


@pytest.mark.parametrize("solver", ["calculix", "abaqus"])
def test_a_friction_and_a_travel_reach_the_deck_as_given(solver):
    model = {"hole_friction": 0.11, "face_friction": 0.42, "travel": 17}
    deck = boltdeck.deck(plate("gusset") | {"model": model}, solver=solver, mesh="coarse")
    assert "*FRICTION\n0.11" in deck and "*FRICTION\n0.42" in deck and ", 1, 1, 17\n" in deck


def test_a_t_stubs_bolts_cannot_be_rigid():
    with pytest.raises(boltdeck.InputError, match=r"model\.bolts"):
        boltdeck.deck("piluso/T1", overrides={"model.bolts": "rigid"})


def test_a_solid_bolt_shears_by_its_own_steel(run):
    """Half a bolt in a quarter model, against von Mises's shear stress of a steel that is level."""
    steel = {"true_curve": [[800, 0], [801, 1]], "crack": {"law": "constant", "strain": 0.2}}
    spec = plate("shear-tab", lines=1, gauge=None, steel=steel) | {"model": {"bolts": "solid"}}
    result = run(spec)
    assert (result.failure_mode, result.stop_reason) == ("bolt-shear", "crack")
    assert result.details["broken_part"] == "the bolt at (80, 0)"
    # That stress on the whole section is an upper bound: the bolt bends too.
    assert 0.9 < result.peak_load_kN / (0.800 / math.sqrt(3) * 157) < 1


@pytest.mark.parametrize("solver", ["abaqus", "abaqus-explicit"])
def test_solid_bolts_have_their_damage_laws_in_abaqus(solver):
    spec = plate("gusset", grade="10.9", steel={"library": "faralli/M16-10.9"})
    elastic, solid = (
        boltdeck.deck(spec, solver=solver, mesh="coarse", overrides={"model.bolts": bolts})
        for bolts in ("fastener", "solid")
    )
    assert "CRITERION=SHEAR" not in elastic
    assert "CRITERION=SHEAR, KS=0.2\n0.08, 1.732" in solid  # Faralli, Table 3.4


SHORT_TAB = {
    "family": "extended-shear-tab",
    "plate": {"thickness": 6, "weld_to_bolts": 55},
    "bolts": {"diameter": 20, "grade": "10.9", "threads": "excluded", "lines": 1, "rows": 3}
    | {"pitch": 70, "end_distance": 27, "edge_distance": 40},
    "steel": {"fy": 355, "fu": 470},
    "beam": {"web_thickness": 14},
    "load": {"rotation": 0},
}


def test_an_extended_tabs_holes_are_fine_only_where_they_may_tear():
    short, long = (
        rig(boltdeck.load_specimen(SHORT_TAB, {"plate.weld_to_bolts": span})) for span in (55, 700)
    )
    assert short.piece.holes_may_tear and not long.piece.holes_may_tear


@pytest.mark.parametrize("position", ["centred", "smallest-gap"])
def test_an_extended_tab_folds_in_quadratic_bricks_wherever_its_bolts_start(position):
    deck = boltdeck.deck(SHORT_TAB, overrides={"bolts.position": position})
    assert deck.partition("TYPE=C3D20R, ELSET=PLATE\n")[2][0].isdigit()


@pytest.mark.slow
def test_a_short_extended_tab_tears_out(run):
    result = run(SHORT_TAB, "default")
    assert (result.failure_mode, result.stop_reason) == ("tear-out", "crack")
    # Above AISC 360's Eq. J4-4 for the net section in shear, and below fu/√3 on the gross one.
    assert 0.6 * 0.470 * 6 * (194 - 3 * 22) < result.peak_load_kN < 0.470 / 3**0.5 * 6 * 194


@pytest.mark.parametrize(
    "change", [{"bolts.end_distance": 34}, {"plate.thickness": 6}, {"bolts.fub": 1000}]
)
def test_more_steel_never_lowers_the_capacity_where_bolt_and_plate_are_alike(run, alike, change):
    spec, capacity = alike
    assert run(spec, **change).peak_load_kN > 0.98 * capacity


@pytest.fixture(scope="module")
def alike(tmp_path_factory):
    spec = plate("shear-tab", 5, lines=1, gauge=None, end_distance=30)
    return spec, boltdeck.run(spec, tmp_path_factory.mktemp("run"), mesh="coarse").peak_load_kN


def test_a_long_end_bears_with_friction_and_carries_no_less_than_a_shorter_one(run):
    bolt = {"diameter": 24, "grade": "10.9", "lines": 1, "gauge": None, "shear_planes": 2}
    spec = plate("shear-tab", 10, **bolt, edge_distance=78)
    shorter, longer = (run(spec, "default", **{"bolts.end_distance": e}) for e in (104, 130))
    assert (longer.failure_mode, longer.stop_reason) == ("bearing", "crack")
    assert longer.peak_load_kN > 0.98 * shorter.peak_load_kN
    assert longer.peak_load_kN > 3 * 24 * 10 * 0.470  # AISC 360, Eq. J3-6b


@pytest.mark.slow
def test_a_bolt_that_breaks_before_the_load_is_reported_with_the_curve_so_far(tmp_path):
    bolts = {"diameter": 16, "rows": 3, "pitch": 70, "end_distance": 45, "edge_distance": 50}
    tab = {"family": "extended-shear-tab", "bolts": bolts, "steel": {"grade": "S355"}}
    tab |= {"plate": {"thickness": 12, "weld_to_bolts": 50}}
    result = boltdeck.run(tab, tmp_path, overrides={"load.tension": 300}, mesh="coarse")
    assert (result.complete, result.stop_reason) == (False, "broke-early")
    then = result.details
    assert (then["broke_in"], then["rotation_rad"]) == ("AXIAL", 0.03)
    assert 100 < then["tension_kN"] <= 3 * 0.6 * 800 * 157 / 1000
    assert result.history["tension_kN"].iloc[-1] == pytest.approx(then["tension_kN"], rel=1e-4)
    assert len(boltdeck.load_run(tmp_path).curve) == len(result.history) > 4
    assert "AXIAL" in result.ending and (tmp_path / "steps.csv").is_file()
