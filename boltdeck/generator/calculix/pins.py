"""A rigid pin in each hole of a plate, in place of a bolt in shear."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from boltdeck.generator.calculix.model import CalculixModel, Penalty, Pin
from boltdeck.generator.mesh.arrays import Ints, Mesh
from boltdeck.generator.mesh.shapes import tube
from boltdeck.generator.parts.piece import Hole

# Hole nodes slide over the pin's facets. With fewer, the load ripples and Newton's method labours.
FACETS = 64
REACH = 0.1  # of a contact whose faces have no cause to part
_ARC = 120  # degrees on each side of the pull: the back of a pin touches nothing
_BEARING = math.radians(105)  # the part of a hole that may touch its pin, likewise
_SEAT = 2e-4  # overlap at the start, in radii, so that the first iteration finds the contact
_LOOSE_FACETS = 24  # of a pin that starts centred, and is soft
# Holes of clear steel to the end, and the crushed wedge's half angle.
_CRUSHING = ((1.5, 2.5), (0, math.radians(60)))


@dataclass(frozen=True)
class Face:
    """A rigid `mesh` that moves with each pin. Its `side` presses on the plate's `seats` there.

    One that is `tightened` is drawn on to them by the preload.
    """

    name: str
    note: str
    mesh: Mesh
    side: str
    seats: list[Ints]
    penalty: Penalty
    tightened: bool = False


def add_pins(
    model: CalculixModel, faces: Sequence[Face] = (), diameter: float | None = None
) -> None:
    """Put a pin in each hole, as wide as the bolt unless it has another `diameter`."""
    (plate, bolt), mesh = model.bolted, model.plate.mesh
    radius, top = (diameter or bolt.bolts.diameter) / 2, plate.thickness / 2
    model.bearing = model.bearing or Penalty("BEARING", plate.steel.E / plate.hole, reach=REACH)
    # A step before the load may push a pin to any side.
    arc = 180 if bolt.towards is None or model.rig.steps else _ARC
    facets = _LOOSE_FACETS if bolt.towards is None else FACETS * arc // _ARC
    middle = np.pi if bolt.towards is None else bolt.towards
    angles = middle + np.radians(np.linspace(-arc, arc, facets + 1))
    # The plate thickens in front of a bolt, to twice its size and more, and must not slip off.
    shank = tube(
        0.7 * radius, radius, angles, (-top / 4 if 2 in model.mirrors else -4 * top, 4 * top)
    )
    offset = (plate.hole / 2 - radius * (1 - _SEAT)) * bolt.direction

    for n, hole in enumerate(model.meshed.holes, 1):
        x, y, _ = hole.centre + offset
        note = f"The bearing side of the bolt at x = {hole.centre[0]:g}, y = {hole.centre[1]:g}"
        part = model.add(shank.moved([x, y, 0]), f"BOLT_{n}", note)
        wall = mesh.nodes(hole.wall)
        if arc == _ARC:
            ahead = (mesh.points[wall] - hole.centre) @ bolt.direction
            wall = wall[ahead >= plate.hole / 2 * math.cos(_BEARING)]
        model.touch((f"HOLE_{n}", mesh.faces_on(wall)), (f"SHANK_{n}", part.faces("outer")))
        if plate.outline:
            model.crushed += _crushed(model, hole)
        added = []
        for face in faces:
            added.append(model.add(face.mesh.moved([x, y, 0]), f"{face.name}_{n}", face.note))
            seat = (f"UNDER_{face.name}_{n}", face.seats[n - 1])
            master = (f"{face.name}_FACE_{n}", added[-1].faces(face.side))
            model.touch(seat, master, model.rig.friction.faces, face.penalty)
        heads = tuple(each for each, face in zip(added, faces, strict=True) if face.tightened)
        model.pins.append(Pin(part, tuple(added), (x, y), radius, wall, 1 + hole.halved, heads))
        model.reactions += [each.name for each in (part, *added[:1])]


def _crushed(model: CalculixModel, hole: Hole) -> list[int]:
    """The wedge of a hole's wall that its bolt flattens, unless a short end tears out first.

    A C3D8I collapses there, at a load that looks like a maximum. A C3D8 does not, but is stiff in
    plastic flow, and would add several per cent to the load of a short end.
    """
    (plate, bolt), mesh = model.bolted, model.plate.mesh
    along, across = ((plate.holes - hole.centre[:2]) / plate.hole).T
    ends = [plate.x[1], *(x[0] for x, y in plate.cutouts if y[0] <= hole.centre[1] <= y[1])]
    to_end = (min(end for end in ends if end > hole.centre[0]) - hole.centre[0]) / plate.hole - 0.5
    clear = math.inf if ((along > 0) & (abs(across) < 1)).any() else to_end
    wall = mesh.faces(hole.wall)[:, 0]
    arms = (mesh.centres[wall] - hole.centre)[:, :2]
    cosines = arms @ bolt.direction[:2] / np.hypot(*arms.T)
    return list(wall[cosines > math.cos(np.interp(clear, *_CRUSHING))].tolist())
