"""A rigid pin in a ply's hole, in place of that length of a bolt in shear."""

import math
from dataclasses import replace

import numpy as np

from boltdeck.generator.calculix.links import plastic_slip, stiffness
from boltdeck.generator.calculix.model import CalculixModel, Penalty, Pin
from boltdeck.generator.calculix.stacks import Stack
from boltdeck.generator.mesh import Floats
from boltdeck.generator.mesh.shapes import tube
from boltdeck.generator.numbered import MeshedBody, ModelledBolt
from boltdeck.generator.parts.body import Body
from boltdeck.generator.parts.piece import Hole

# Hole nodes slide over the pin's facets. With fewer, the load ripples and Newton's method labours.
FACETS = 64
REACH = 0.1  # of a contact whose faces have no cause to part
_ARC = 120  # degrees on each side of the pull: the back of a pin touches nothing
_BEARING = math.radians(105)  # the part of a hole that may touch its pin, likewise
_SEAT = 2e-4  # overlap at the start, in radii, so that the first iteration finds the contact
_LOOSE_FACETS = 24  # of a pin that may bear on any side, and is soft
_PRIED = 0.85  # hole diameters from its centre
# Holes of clear steel to the end, and the crushed wedge's half angle.
_CRUSHING = ((1.5, 2.5), (0, math.radians(60)))
_COARSE_WEDGE = math.radians(25)  # with 16 elements round a hole, two collapse at any end


def add_pin(model: CalculixModel, stack: Stack, ply: MeshedBody) -> Pin:
    """Put the stack's bolt in its hole in this ply."""
    bolt, plate, hole = stack.bolt.bolt, ply.body.plate, ply.hole_of(stack.bolt)
    # The plies that are pulled bear on the other side of the bolt from those that are held.
    turned = model.assembly.is_gripped(ply.body)
    direction = -bolt.direction if turned else bolt.direction
    # A step before the load, or a turn, may push a pin to any side.
    arc = _ARC if bolt.towards is not None and model.assembly.protocol.is_straight else 180
    facets = _LOOSE_FACETS if bolt.towards is None else FACETS * arc // _ARC
    if stack.plug and plate.holes_may_tear:  # a node that bears hard stalls on a sharper corner
        facets = max(facets, FACETS)
    facets //= 1 + stack.tilts  # each node of a pin that turns costs the solver dearly
    middle = np.pi if bolt.towards is None else bolt.towards + np.pi * turned
    angles = middle + np.radians(np.linspace(-arc, arc, facets + 1))

    radius, along = _size_and_place(stack, ply.body, any_side=arc > _ARC)
    half = plate.thickness / 2
    # The plate thickens in front of a bolt, to twice its size and more, and must not slip off.
    on_mirror = 2 in ply.body.own_mirrors(model.mirrors)
    shank = tube(0.7 * radius, radius, angles, (-half / 4 if on_mirror else -4 * half, 4 * half))
    x, y, z = hole.centre + along * direction
    n, note = stack.bolt.number, f"The bearing side of {stack.bolt.fastener.name}"
    part = model.add(shank.moved([x, y, z]), ply.named(f"BOLT_{n}"), note)

    wall = ply.mesh.nodes(hole.wall)
    if plate.slot:  # the bolt comes to bear on one of its round ends
        hole = replace(hole, centre=hole.centre + plate.straight / 2 * direction)
    if arc == _ARC:
        ahead = (ply.mesh.points[wall] - hole.centre) @ direction
        wall = wall[ahead >= plate.hole / 2 * math.cos(_BEARING)]
    penalty = Penalty("BEARING", plate.steel.E / plate.hole, reach=REACH)
    if stack.plug:
        penalty = _whole_fastener(stack.bolt, plate.thickness)
    bearing = (ply.named(f"HOLE_{n}"), ply.numbered(ply.mesh.faces_on(wall)))
    model.touch(bearing, (ply.named(f"SHANK_{n}"), part.faces("outer")), penalty=penalty)
    tears = plate.outline and ply.body.behaviour == "plastic"
    wedge = _crushed(ply, hole, direction) + _pried(ply, stack, direction) if tears else []
    if wedge:
        model.crushed[ply.part.name] = sorted({*model.crushed.get(ply.part.name, ()), *wedge})
    model.reactions.append(part.name)
    model.pins.append(
        Pin(stack.bolt, ply, part, (x, y), radius, wall, firm=not stack.plug and not stack.tilts)
    )
    return model.pins[-1]


def _size_and_place(stack: Stack, ply: Body, any_side: bool) -> tuple[float, float]:
    """The pin's radius, and how far from its hole's centre it starts, the way that it will bear."""
    bolt, other = stack.bolt.bolt, stack.beside(ply)
    radius = bolt.bolts.diameter / 2
    if bolt.starts_centred and any_side:  # it is thinner by the clearance of a ply with no hole
        thinner = 0.0 if stack.has_hole(other) else other.play(bolt)
        return max(radius - thinner, ply.plate.hole / 4), 0.0
    if ply is stack.slack_in:
        return radius, -other.play(bolt)
    return radius, ply.play(bolt) + _SEAT * radius


def _crushed(ply: MeshedBody, hole: Hole, direction: Floats) -> list[int]:
    """The wedge of a hole's wall that its bolt flattens, unless a short end tears out first.

    A C3D8I collapses there, at a load that looks like a maximum. A C3D8 does not, but is stiff in
    plastic flow, and would add several per cent to the load of a short end.
    """
    plate, mesh, centre = ply.body.plate, ply.mesh, ply.body.own(hole.centre)
    axis = int(abs(ply.body.directions @ direction)[1] > 0.9)  # its own, along which the bolt bears
    along, across = ((plate.holes - centre[:2]) / plate.hole).T[:: -1 if axis else 1]
    to_end = plate.to_free_edge(centre[:2], axis) / plate.hole - 0.5
    clear = math.inf if ((along > 1e-6) & (abs(across) < 1)).any() else to_end
    wall = mesh.faces(hole.wall)[:, 0]
    arms = (mesh.centres[wall] - hole.centre)[:, :2]
    cosines = arms @ direction[:2] / np.hypot(*arms.T)
    least = _COARSE_WEDGE * (plate.in_joint and ply.meshed.size > plate.hole / 6)
    wedge = wall[cosines > math.cos(max(np.interp(clear, *_CRUSHING), least))]
    return list((ply.part.elements.start + wedge).tolist())


def _pried(ply: MeshedBody, stack: Stack, direction: Floats) -> list[int]:
    """The elements behind a hole, on which the washer of a tilting bolt pries.

    They are squeezed from all sides, and on a yield plateau a C3D8I then gives way. They carry
    little of the load, so the stiffness of a C3D8 does no harm there.
    """
    if not stack.tilts:
        return []
    plate = ply.body.plate
    centre = ply.hole_of(stack.bolt).centre - plate.straight / 2 * direction
    arms = (ply.mesh.centres - centre)[:, :2]
    reach = np.hypot(*arms.T)
    behind = (reach < _PRIED * plate.hole) & (-arms @ direction[:2] > reach * math.cos(math.pi / 4))
    return list((ply.part.elements.start + np.flatnonzero(behind)).tolist())


def _whole_fastener(bolt: ModelledBolt, thickness: float) -> Penalty:
    """A hole's contact, as soft as a whole fastener: the bolt in shear, and the steel round it.

    That is the secant to 85 % of the bolt's strength on Crawford and Kulak's curve, by which the
    AISC Manual designs eccentric bolt groups: R = Rult (1 − exp(−10 Δ))^0.55, with Δ in inches.
    Unless the bolt is rigid, its link has a part of that slip.
    """
    bolts, share = bolt.bolt.bolts, 0.85
    strength = 0.6 * bolts.fub * math.pi * bolts.diameter**2 / 4
    slip = -2.54 * math.log(1 - share ** (1 / 0.55)) * bolts.diameter / 19.05
    if not bolt.fastener.rigid:
        in_link = share * strength / stiffness(bolt.bolt) + plastic_slip(bolt.bolt) / 4
        slip -= min(in_link, slip / 2)
    return Penalty("BEARING", share * strength / slip / (0.6 * bolts.hole * thickness), True)
