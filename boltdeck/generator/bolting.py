"""Solid bolts in a model: what both solvers share of placing them, and of holding a flange down."""

import math
from collections.abc import Callable

import numpy as np

from boltdeck.errors import InputError
from boltdeck.generator.mesh.arrays import Ints, Mesh, check_count
from boltdeck.generator.mesh.bolt import threaded_bolt
from boltdeck.generator.mesh.shapes import block, tube
from boltdeck.generator.model import Model, Part, Restraint, Stage
from boltdeck.generator.parts.bolt import RigidFace
from boltdeck.generator.parts.piece import Hole

SEAT = 2e-4  # mm of overlap at the start, so that the first iteration finds each contact
TIGHTENING = "Tighten the bolts. One that symmetry cuts along its axis takes half of the force."

# For a bolt, its number and its hole: the faces by which it bears on the flange's hole, on the
# flange's top, and on the support's hole.
Fitting = Callable[[Part, int, Hole], tuple[Ints, Ints, Ints]]


def add_bolt(model: Model, mesh: Mesh, number: int, hole: Hole) -> Part:
    """Put a bolt that is meshed about the origin in a hole, where the rig has it start."""
    mesh = (mesh.halved() if hole.halved else mesh).moved(hole.centre + model.bolted[1].offset)
    note = f"The bolt at x = {hole.centre[0]:g}, y = {hole.centre[1]:g}"
    return model.add(mesh, f"BOLT_{number}", note, model.bolted[1].material)


def flange_bolt(model: Model, face: RigidFace, with_head: bool) -> Mesh:
    """The mesh of each bolt that holds the flange to `face`."""
    flange, bolt = model.bolted
    divisions = max(2, round(math.pi * flange.hole / 8 / model.meshed.size))
    check_count(len(model.plate.elements) + len(model.meshed.holes) * 50 * divisions**3)
    return threaded_bolt(bolt.bolts, flange.thickness, face.thickness, divisions, with_head)


def bolt_down(model: Model, face: RigidFace, mesh: Callable[[Hole], Mesh], fit: Fitting) -> None:
    """Add the rigid face, and bolts that are tightened by their lower ends: nuts, or middles."""
    (flange, bolt), holes, plate = model.bolted, model.meshed.holes, model.plate
    assert bolt.steel
    if model.rig.specimen.model.bolts == "rigid":
        raise InputError('model.bolts: bolts in tension are solid, and cannot be "rigid"')
    centres = np.array([hole.centre[:2] for hole in holes])
    seats = plate.mesh.faces_near("top", centres, 0.75 * bolt.bolts.washer_diameter)
    friction, fixed, forces = model.rig.friction.faces, [], []
    for n, (hole, seat) in enumerate(zip(holes, seats, strict=True), 1):
        part = add_bolt(model, mesh(hole), n, hole)
        note = f"The lower end of {part.name}, by which it is tightened"
        model.couplings.append(Restraint(f"TIGHTEN_{n}", note, part.on("bottom"), (2,)))
        forces.append((f"TIGHTEN_{n}", 2, -bolt.clamping_force / (1 + hole.halved)))
        shank, washer, in_support = fit(part, n, hole)
        model.touch((f"HOLE_{n}", plate.faces(hole.wall)), (f"SHANK_{n}", shank))
        model.touch((f"SEAT_{n}", seat), (f"WASHER_{n}", washer), friction)
        if face.thickness:
            fixed.append(_support_hole(model, n, hole))
            edge = fixed[-1].faces("inner")
            model.touch((f"HOLE_EDGE_{n}", edge), (f"IN_SUPPORT_{n}", in_support))

    reach, length = flange.x[1], flange.y[1] - flange.y[0]
    plane = block((-reach, 2 * reach), (-length, length), (-flange.thickness, SEAT))
    fixed.append(model.add(plane, "SUPPORT", face.note))
    # Mirror images do not slide on each other, so no friction acts between them.
    underside, top = plate.faces("bottom"), fixed[-1].faces("top")
    friction = friction if face.thickness else 0.0
    model.touch(("FLANGE_UNDERSIDE", underside), ("SUPPORT_FACE", top), friction)
    nodes = np.concatenate([part.nodes for part in fixed])
    model.hold("FIXED", "What the flange bears on", nodes, (0, 1, 2))
    if face.thickness:
        nuts = np.concatenate([coupling.nodes for coupling in model.couplings])
        model.hold("NUTS", "The nuts, which do not slide", nuts, (0, 1))
    model.stages.insert(0, Stage("PRELOAD", TIGHTENING, 2, forces=tuple(forces)))
    model.assumptions += [
        f"{bolt.tightness} Each head is one body with its washer.",
        "A thread is a plain bar of the stress area. It does not strip.",
    ]


def _support_hole(model: Model, number: int, hole: Hole) -> Part:
    """The top of the support's hole, on the side of the web, which is where a bolt is dragged."""
    flange, bolt = model.bolted
    radius = flange.hole / 2 + 10 * SEAT
    angles = np.pi + np.pi / 8 * np.arange(-3, 1 if hole.halved else 4)
    edge = tube(radius, 1.3 * radius, angles, (-0.5 * bolt.bolts.diameter, 0))
    # The bolt has the same gap in both holes, so they are out of line unless it is centred.
    edge = edge.moved(hole.centre + 2 * bolt.offset)
    return model.add(edge, f"SUPPORT_HOLE_{number}", "The support's hole")
