"""Cantilevers with closed-form answers, through the same decks and analysis as the families."""

import math
import subprocess
from dataclasses import dataclass, replace

import numpy as np
import pytest

from boltdeck import Load, Rig, Step, Support, load_specimen
from boltdeck.analysis.energy import PlasticWork
from boltdeck.analysis.free_body import cut_at, resultant
from boltdeck.analysis.increments import IncrementGatherer
from boltdeck.generator import calculix
from boltdeck.generator.deck import render_deck
from boltdeck.generator.materials import steel_material
from boltdeck.generator.mesh import Mesh
from boltdeck.generator.mesh.shapes import block
from boltdeck.generator.options import ModelOptions
from boltdeck.generator.parts.piece import Meshed, Piece
from boltdeck.readers import DatFollower
from boltdeck.runners.locate import find_calculix
from boltdeck.specimens.steel import Steel

FY, E = 300.0, 200_000.0


@dataclass(frozen=True, kw_only=True)
class Member(Piece):
    mesh: Mesh

    @property
    def material(self):
        return steel_material(self.steel, 10, 1)

    def meshed(self, meshing, mirrors):
        return Meshed(self.mesh)


def solve(folder, mesh, supports, load, fy=FY, quadratic=(), **more):
    steel = Steel(true_curve=[[fy, 0], [1.001 * fy, 1]], E=E).properties()
    piece, named = Member(steel=steel, mesh=mesh), load_specimen("T95-45-1a")
    rig = Rig(specimen=named, piece=piece, supports=supports, load=load, **more)
    model = calculix.build(rig, ModelOptions())
    model.quadratic = np.array(quadratic, dtype=int)
    (folder / "job.inp").write_text(render_deck(model))
    done = subprocess.run([find_calculix().path, "job"], cwd=folder, capture_output=True, text=True)
    assert "Job finished" in done.stdout, done.stdout[-500:]
    return list(IncrementGatherer(model).add(DatFollower(folder / "job.dat").poll(final=True)))


def work_of(mesh, increments):
    work = PlasticWork(mesh, np.unique(mesh.centres[:, 0].round(6), return_inverse=True)[1])
    for increment in increments:
        work.add(increment.parts[0])
    return work


@pytest.fixture
def bar():
    """100 × 4 × 10 mm, held so that it can contract freely."""
    mesh = block(np.linspace(0, 100, 21), (0, 4), np.linspace(-5, 5, 5))
    mesh = mesh.named(middle=mesh.points[:, 2] == 0)
    supports = (
        Support("ROOT", "", "left", "x"),
        Support("SIDE", "", ("left", "lower", "middle"), "yz"),
        Support("TWIST", "", ("left", "upper", "middle"), "z"),
    )
    return mesh, supports


def test_pure_tension_is_all_stretching(tmp_path, bar):
    mesh, supports = bar
    drive = Load(
        point=(100, 2, 0), travel=0.3, step=0.03, gripped=Support("GRIP", "", "right", "x")
    )
    increments = solve(tmp_path, mesh, supports, drive, geometric_nonlinearity=False)
    work = work_of(mesh, increments)
    assert work.shares["axial"] == pytest.approx(1, abs=0.001)
    assert sum(work.work.values()) == pytest.approx(FY * 40 * (0.3 - 100 * FY / E), rel=0.01)
    cut = resultant(mesh, increments[-1].parts[0], cut_at(mesh, 0, 50.0), deformed=False)
    assert (cut.axial, cut.shear) == pytest.approx((FY * 40, 0), abs=0.002 * FY * 40)


def test_pure_bending_is_all_bending(tmp_path, bar):
    mesh, supports = bar
    turn, plastic_moment = 0.3, FY * 4 * 10**2 / 4
    # The bar is turned on its side, so that it bends about z with its tip free to move.
    side = replace(mesh, points=mesh.points[:, [0, 2, 1]] * [1, 1, -1] + [0, 0, 2])
    held = tuple(replace(s, axes=s.axes.translate(str.maketrans("yz", "zy"))) for s in supports)
    grip = Support("GRIP", "", "right")
    tip = Load(point=(100, 0, 0), travel=14.9, step=7, along="y", first=1, gripped=grip)
    bend = Step("BEND", "", 15, {"rz": turn})
    increments = [i for i in solve(tmp_path, side, held, tip, steps=(bend,)) if i.time <= 1]
    cut = resultant(side, increments[-1].parts[0], cut_at(side, 0, 50.0))
    assert cut.moment[2] == pytest.approx(plastic_moment, rel=0.02)
    work = work_of(side, increments)
    assert work.shares["bending"] > 0.97 and abs(work.shares["axial"]) < 0.005
    first_yield = 100 * 2 * FY / E / 10  # the turn at which the faces yield
    expected = plastic_moment * turn * (1 - first_yield / turn) ** 2
    assert sum(work.work.values()) == pytest.approx(expected, rel=0.02)


def test_an_elastic_strip_buckles_sideways_at_prandtls_load(tmp_path):
    length, depth, thickness = 4000, 100, 5
    mesh = block(np.linspace(0, length, 21), (-50, 0, 50), (-2.5, 0, 2.5))
    mesh = mesh.named(tip=np.isclose(mesh.points, [length, 0, 0]).all(axis=1))
    tip, grip = mesh.nodes("tip"), Support("GRIP", "", "tip", "y")
    root = (Support("ROOT", "", "left"),)
    bowed = mesh.moved(np.outer((mesh.points[:, 0] / length) ** 2, [0, 0, 0.4]))
    drive = Load(point=(length, 0, 0), travel=15, step=0.5, along="y", gripped=grip)
    increments = solve(tmp_path, bowed, root, drive, fy=3000 / 1.001, quadratic=np.arange(80))
    # Southwell's plot: the sideways movement over the load rises with it at a slope of 1 / Pcr.
    moved, load = np.array(
        [(i.displacements[tip[0], 2], i.forces["GRIP"][1]) for i in increments]
    ).T
    near = (moved > 0.5) & (moved < 10)
    assert near.sum() >= 4
    southwell = 1 / np.polyfit(moved[near], moved[near] / load[near], 1)[0]

    torsion = E / 2.6 * depth * thickness**3 / 3 * (1 - 0.63 * thickness / depth)
    critical = 4.013 * math.sqrt(E * depth * thickness**3 / 12 * torsion) / length**2
    assert southwell == pytest.approx(critical, rel=0.03)
