from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings, strategies as st

import boltdeck
from boltdeck.generator import abaqus, calculix
from boltdeck.generator.mesh.arrays import FACES, Mesh, extrude, mirrored
from boltdeck.generator.mesh.bricks import integration_points
from boltdeck.generator.mesh.plate import Plan, mesh_plate
from boltdeck.generator.mesh.quality import check_quality
from boltdeck.generator.options import ModelOptions
from boltdeck.workflows.specimen_input import model_of

RADIUS = 11.0


def model(overrides=None, **options):
    return model_of(boltdeck.load_specimen("T95-45-1a", overrides), ModelOptions(**options))


def volume(mesh):
    return integration_points(mesh)[1].sum()


@st.composite
def plates(draw):
    """Holes anywhere, as near each other and the edges as EN 1993-1-8 allows."""
    places = draw(st.lists(st.tuples(st.floats(0, 250), st.floats(0, 200)), min_size=1, max_size=9))
    holes = []
    for place in places:
        if all(np.hypot(*np.subtract(place, other)) >= 4.4 * RADIUS for other in holes):
            holes.append(place)
    holes = np.array(holes)
    margins = [draw(st.floats(2.4 * RADIUS, 20 * RADIUS)) for _ in range(4)]
    low, high = holes.min(axis=0) - margins[:2], holes.max(axis=0) + margins[2:]
    return Plan((low[0], high[0]), (low[1], high[1]), holes, RADIUS)


@settings(max_examples=150)
@given(
    plates(),
    st.floats(1.2, 4),
    st.sampled_from([calculix.STYLES["compact"], abaqus.STYLES["compact"]]),
)
def test_any_pattern_gives_a_conforming_mesh_of_the_right_area(plate, size, style):
    assert_conforms(plate, mesh_plate(plate, size, style), jacobian=0.4)


@settings(max_examples=60)
@given(st.integers(2, 8), st.floats(50, 120), st.floats(60, 900), st.booleans())
def test_wider_strips_conform_and_are_symmetric(rows, pitch, span, tears):
    levels = pitch * (np.arange(rows) - (rows - 1) / 2)
    holes, half = np.column_stack([np.full(rows, span), levels]), levels[-1] + 35
    plate = Plan((0, span + 35), (-half, half), holes, RADIUS, longest=60, wide_until=span - 40)
    style = calculix.STYLES["buckling-and-tearing" if tears else "buckling"]
    mesh = mesh_plate(plate, 4.3 if tears else 8.6, style)
    assert_conforms(plate, mesh, jacobian=0.3)
    at_weld = np.sort(mesh.points[mesh.nodes("left"), 1])
    assert at_weld == pytest.approx(-at_weld[::-1], abs=1e-6)


def test_a_long_tab_has_six_strips_at_its_weld_unless_its_mesh_is_fine():
    tab = boltdeck.load_specimen("buffam/3B-10")
    meshes = (model_of(tab, ModelOptions(mesh)).plate.mesh for mesh in ("default", "fine"))
    default, fine = (len(mesh.nodes("left", "top")) - 1 for mesh in meshes)
    assert default == 6 and fine > 12


def assert_conforms(plate, mesh, jacobian):
    solid = extrude(mesh, np.array([0.0, 4.0]))
    assert check_quality(solid).scaled_jacobian > jacobian
    holes = len(plate.holes) * np.pi * RADIUS**2
    assert volume(solid) / 4 == pytest.approx(
        np.ptp(plate.x) * np.ptp(plate.y) - holes, abs=0.04 * holes
    )
    # An edge that only one cell has must lie on the outline or on a hole: there is no slit.
    edges = np.sort(np.stack([mesh.cells, np.roll(mesh.cells, 1, axis=1)], axis=-1), axis=-1)
    edges, uses = np.unique(edges.reshape(-1, 2), axis=0, return_counts=True)
    assert uses.max() == 2
    free = mesh.points[edges[uses == 1].ravel()]
    on_hole = np.isclose(np.linalg.norm(free[:, None] - plate.holes, axis=2), RADIUS).any(axis=1)
    on_side = np.isclose(free[:, :1], plate.x).any(axis=1) | np.isclose(free[:, 1:], plate.y).any(
        axis=1
    )
    assert (on_hole | on_side).all()


@settings(max_examples=40)
@given(plates())
def test_boundaries_keep_their_names_through_extrusion_and_cutting(plate):
    solid = extrude(mesh_plate(plate, 3, calculix.STYLES["compact"]), np.array([0.0, 2.0, 4.0]))
    solid = solid.keep(solid.centres[:, 0] < plate.holes[0, 0])
    x, y, z = solid.points.T
    places = {
        "left": x - plate.x[0],
        "upper": y - plate.y[1],
        "top": z - 4,
        "right": x - plate.x[1],
    }
    places |= {f"hole {n}": np.hypot(x - a, y - b) - RADIUS for n, (a, b) in enumerate(plate.holes)}
    for name, distance in places.items():
        on = abs(distance) < 1e-7
        assert solid.nodes(name).tolist() == np.flatnonzero(on).tolist()
        expected = np.argwhere(on[solid.cells[:, FACES]].all(axis=2))
        assert solid.faces(name).tolist() == expected.tolist()


@settings(max_examples=40)
@given(st.floats(16, 90), st.floats(-20, 150))
def test_a_cutout_takes_its_own_area_and_no_more(x, y):
    whole = Plan((-100, 100), (-40, 200), np.array([[0.0, 0.0]]), RADIUS)
    cut = replace(whole, cutouts=(((x, 100), (-40, y)),))
    solid = extrude(mesh_plate(cut, 2, calculix.STYLES["wide"]), np.array([0.0, 1.0]))
    area = 200 * 240 - (100 - x) * (y + 40) - np.pi * RADIUS**2
    assert volume(solid) == pytest.approx(area, abs=5)
    edge = solid.points[solid.nodes("cutout")]
    assert (np.isclose(edge[:, 0], x) | np.isclose(edge[:, 1], y)).all() and len(edge)


@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(0, 200), st.integers(0, 120)), min_size=1, max_size=4))
def test_the_quarter_mesh_mirrors_into_the_full_one(half):
    holes = sorted({(x, side * y) for x, y in half for side in (-1, 1)})
    apart = np.linalg.norm(np.array(holes)[:, None] - holes, axis=2) + 1e3 * np.eye(len(holes))
    assume(apart.min() > 52)
    quarter, full = (model({"bolts.holes": holes}, symmetry=s) for s in ("auto", "none"))
    whole = mirrored(quarter.plate.mesh, quarter.mirrors)
    assert len(whole.cells) == 4 * len(quarter.plate.elements) == len(full.plate.elements)
    distance = np.linalg.norm(whole.centres[::7, None] - full.plate.mesh.centres, axis=2)
    assert distance.min(axis=1).max() < 1e-6
    assert volume(whole) == pytest.approx(volume(full.plate.mesh))


@pytest.mark.parametrize(
    ("overrides", "symmetry"),
    [
        ({}, "quarter"),
        ({"bolts.lines": 3}, "quarter"),
        ({"load.shear_ratio": 0.3}, "half"),
        ({"bolts.holes": [[0, 0], [40, 60]]}, "half"),
    ],
)
def test_symmetry_is_used_only_where_specimen_and_load_have_it(overrides, symmetry):
    assert model(overrides).symmetry == symmetry


def test_the_mesh_is_fine_at_the_holes_and_coarse_at_the_weld():
    plate = model(mesh=2).plate.mesh
    lengths = np.ptp(plate.points[plate.cells][..., 0], axis=1)
    assert lengths[plate.centres[:, 0] < 15].min() > 12
    edge = plate.points[np.isclose(np.hypot(*(plate.points[:, :2] - [80, 38.055]).T), 23.55 / 2)]
    assert np.pi * 23.55 / (edge[:, 2] == 0).sum() == pytest.approx(2, rel=0.1)


def test_the_quality_check_refuses_an_inverted_brick():
    plate = model().plate.mesh
    cells = plate.cells.copy()
    cells[5] = np.roll(cells[5], 4)
    with pytest.raises(boltdeck.InputError, match="distorted"):
        check_quality(Mesh(plate.points, cells))


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--mesh", "0.01"], "limit of 200,000"),
        (["--mesh", "1e-300"], "limit of 200,000"),
        (["--mesh", "0.25"], "limit of 30,000"),
        (["--mesh", "0"], "positive element size"),
        (["--mesh", "nan"], "positive element size"),
        (["--set", "bolts.holes=[[0,0],[18,18]]"], "too close to mesh"),
    ],
)
def test_a_mesh_that_cannot_be_made_is_bad_input(cli, flags, said):
    done = cli("run", "T95-45-1a", *flags)
    assert done.returncode == 2
    assert said in done.stderr
