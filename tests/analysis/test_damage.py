"""The analysis on fields that are written down, not solved for."""

import numpy as np
import pytest

import boltdeck
from boltdeck.analysis.capacity import ToCapacity
from boltdeck.analysis.damage import Patches, stress_state
from boltdeck.analysis.failure_mode import failure_mode
from boltdeck.analysis.increments import Fields, Increment
from boltdeck.analysis.ligaments import Break, mode_of
from boltdeck.analysis.response import Response
from boltdeck.generator.mesh.bricks import integration_points
from boltdeck.generator.mesh.plate import Plan
from boltdeck.generator.mesh.shapes import block
from boltdeck.generator.options import ModelOptions
from boltdeck.workflows.specimen_input import model_of

PUNCHED = (0.7 * np.log(1.145) + 0.3) / 2  # of a steel that necks at 0.145, and breaks at 1
TENSION, BIAXIAL, COMPRESSION = [400, 0, 0, 0, 0, 0], [400, 400, 0, 0, 0, 0], [-400, 0, 0, 0, 0, 0]


@pytest.fixture
def response():
    return ToCapacity(
        model_of(
            boltdeck.load_specimen("T95-45-1a", {"model.bolts": "rigid"}), ModelOptions("coarse")
        ),
        Response,
    )


def step(response, travel, kN, strain=0.0, stress=TENSION, lag=0.0):
    """The plate moves with its bolts, less `lag`, at one stress and strain throughout."""
    plate = response.model.plate
    response.add(
        Increment(
            time=travel,
            travel=np.array([travel, 0, 0]),
            forces={"GRIP": np.array([kN * 1000 / 4, 0, 0])},
            parts=(
                Fields(
                    displacements=np.tile([travel - lag, 0, 0], (len(plate.nodes), 1)),
                    stresses=np.tile(stress, (len(plate.elements), 8, 1)),
                    plastic_strain=np.full((len(plate.elements), 8), strain),
                ),
            ),
            slips=np.array([[travel, 0, 0]]),
        )
    )


def test_triaxiality_and_lode_angle_of_simple_states():
    states = np.array([TENSION, BIAXIAL, COMPRESSION, [0, 0, 0, 0, 90, 0], [90, 0, 0, 30, 0, 0]])
    expected = [1 / 3, 2 / 3, -1 / 3, 0, 30 / (90**2 + 3 * 30**2) ** 0.5]
    eta, lode = stress_state(states[:, None])
    assert eta == pytest.approx(expected)
    assert lode[:4] == pytest.approx([1, -1, -1, 0], abs=1e-6)


def test_an_onset_follows_the_history_and_is_foreseen_until_it_is_reached(response):
    step(response, 1, 100, 0.05, BIAXIAL)
    assert response.onsets.strains == pytest.approx(PUNCHED / np.exp(0.5))
    step(response, 2, 200, 0.5, TENSION)
    assert response.onsets.strains == pytest.approx(0.05 + PUNCHED - 0.05 * np.exp(0.5))


def test_damage_follows_the_history_and_the_crack_falls_between_increments(response):
    step(response, 1, 100, 2.0, COMPRESSION)
    step(response, 2, 200, 2.1, BIAXIAL)
    assert response.goal is None
    step(response, 3, 300, 2.6, TENSION)
    share = (PUNCHED - 0.1 * np.exp(0.5)) / 0.5
    assert response.goal == "crack"
    assert response.crack.displacement == pytest.approx(2 + share)
    step(response, 4, 900, 2.7)
    assert max(response.forces) == pytest.approx(200 + 100 * share)


def test_a_maximum_before_anything_has_yielded_is_no_capacity(response):
    for travel, kN in enumerate([4, 5, 3, 2, 2], 1):
        step(response, travel / 100, kN, 0.01)
    assert not response.has_capacity


def test_a_ripple_or_one_low_point_is_not_a_maximum(response):
    for travel, kN in enumerate([300, 400, 388, 390, 410, 370, 405, 385], 1):
        step(response, travel, kN, travel / 100)
        assert response.goal is None
    step(response, 9, 380, 0.09)
    assert (response.goal, response.forces[response.peak]) == ("peak-passed", 410)


@pytest.mark.parametrize(
    ("fault", "said"),
    [({"lag": 3.0}, "through"), ({"lag": 1e4}, "left its hole"), ({"strain": np.nan}, "numbers")],
)
def test_a_load_that_falls_through_a_flaw_is_not_a_maximum(response, fault, said):
    step(response, 1, 400)
    for travel in (4, 5, 6):
        step(response, travel, 100, **fault)
    assert response.goal is None
    assert said in response.flaw


GRID = [(100, -40), (100, 40), (160, -40), (160, 40)]
STAGGERED = [(100, 0), (140, -50), (140, 50)]


@pytest.mark.parametrize(
    ("holes", "paths", "mode"),
    [
        (GRID, [[(100, -90), (100, 90)]], "net-section"),
        (GRID, [[(200, -50), (100, -50), (100, 50), (200, 50)]], "block-shear"),
        (GRID, [[(200, -50), (100, -50), (100, 90)]], "block-shear"),
        (GRID, [[(100, y), (200, y)] for y in (-50, -30, 30, 50)], "tear-out"),
        (GRID, [[(20, -90), (20, 90)]], "gross-yield"),
        (GRID, [[(100, y), (115, y)] for y in (-50, -30, 30, 50)], "bearing"),
        (STAGGERED, [[(140, -90), (140, -50), (100, 0), (140, 50), (140, 90)]], "net-section"),
        (STAGGERED, [[(100, -90), (100, 90)]], "net-section"),
    ],
)
def test_the_mode_is_that_of_the_damaged_path(holes, paths, mode):
    band = np.vstack(
        [np.linspace(*path[i : i + 2], 200) for path in paths for i in range(len(path) - 1)]
    )

    def damage(places):
        return np.exp(-((np.linalg.norm(places[:, None] - band, axis=2).min(axis=1) / 5) ** 2))

    outline = Plan((0, 200), (-90, 90), np.array(holes, float), 10)
    assert failure_mode(outline, damage, band[0]).name == mode


@pytest.mark.parametrize(
    ("torn", "mode"),
    [
        ([("the free end", "shear")], "tear-out"),
        ([("the centre line", "tension")], None),
        ([("the centre line", "tension"), ("the free end", "shear")], "block-shear"),
        ([("the centre line", "tension"), ("the +y side", "tension")], "net-section"),
    ],
)
def test_the_torn_ligaments_name_the_mode(torn, mode):
    assert mode_of([Break(f"from the hole to {end}", kind, 1, 1) for end, kind in torn]) == mode


@pytest.mark.parametrize("layers", [2, 4])
@pytest.mark.parametrize("side", [-1, 1])
def test_a_hinge_is_judged_by_the_damage_near_its_worse_face(layers, side):
    plate = block([0, 10], [0, 10], np.linspace(3, 9, layers + 1))
    patches, through = Patches(plate, 3, ()), integration_points(plate)[0][..., 2] / 3 - 2
    assert patches.mean_by_worse_face(np.ones_like(through)) == pytest.approx(1)
    # Damage rises from the middle to 1 on one face: ½ ∫ s (1 + s) ds from 0 to 1, against ½ ∫ s ds.
    hinge = np.maximum(side * through, 0)
    assert patches.mean(hinge) == pytest.approx(1 / 4)
    assert patches.mean_by_worse_face(hinge) == pytest.approx(5 / 12)
