"""Stand-ins for what a plate is bolted to. Pins are rigid, so contacts give as bolts stretch."""

import math
from dataclasses import replace

import numpy as np

from boltdeck.generator.bolting import SEAT
from boltdeck.generator.calculix.fasteners import add_links, plastic_slip, stiffness
from boltdeck.generator.calculix.model import CalculixModel, Penalty, RigidBody
from boltdeck.generator.calculix.pins import REACH, Face, add_pins
from boltdeck.generator.calculix.tightening import tighten
from boltdeck.generator.materials import BOLT_STEEL, ELASTIC
from boltdeck.generator.mesh import Ints
from boltdeck.generator.mesh.bolt import FLAT, washer_mesh
from boltdeck.generator.mesh.bricks import element_sizes
from boltdeck.generator.mesh.shapes import block
from boltdeck.generator.parts.bolt import Bolt, Ply

_HELD = 1.5  # hole diameters from a bolt, within which it holds a stiff ply down
_HEAD_FACETS = 12
_FINGER_TIGHT = 0.01


def add_bolts(model: CalculixModel, ply: Ply | None, rigid: bool) -> None:
    """Add the pins, and what clamps the plate. Unless they are `rigid`, the bolts can break."""
    bolt = model.bolted[1]
    force = bolt.clamping_force
    if ply and ply.flexible:
        carriers = _flexible(model, ply, rigid)
        if not force:  # only friction holds this ply until its bolts bear
            force = _FINGER_TIGHT * bolt.tensile_strength
            model.assumptions.append(
                f"Loose bolts are finger-tight, at {_FINGER_TIGHT:.0%} of fub As."
            )
    else:
        add_pins(
            model, _under_washers(model, ply) if ply and not ply.both_sides else _between(model)
        )
        if rigid:
            model.grip = np.concatenate([pin.nodes for pin in model.pins])
        carriers = [] if rigid else add_links(model)
        model.assumptions.append(
            "The bolts do not tilt. What they clamp gives only as they stretch."
        )
    tighten(model, force, carriers)
    model.assumptions.append(bolt.tightness)
    if rigid:
        model.assumptions.append("The bolts are rigid in shear, and do not break.")


def _between(model: CalculixModel) -> list[Face]:
    """A plate that stays flat has a stiff face on each side, unless its bolts are loose."""
    (plate, bolt), mesh = model.bolted, model.plate.mesh
    if not bolt.clamping_force:
        return []
    penalty = replace(_clamp(bolt, plate.thickness / 2 + bolt.bolts.diameter), reach=REACH)
    level = plate.thickness / 2 - SEAT
    sides = [("ABOVE", "top", level), ("BELOW", "bottom", -level)][: 1 if 2 in model.mirrors else 2]
    faces = []
    for name, side, z in sides:
        held = np.unique(np.vstack(mesh.faces_near(side, plate.holes, _HELD * plate.hole)), axis=0)
        faces.append(replace(_flat_face(model, name, z, held, penalty), tightened=True))
    return faces


def _under_washers(model: CalculixModel, ply: Ply) -> list[Face]:
    """A plate on one stiff ply. The washers of loose bolts stand clear by half its thickness."""
    (plate, bolt), mesh = model.bolted, model.plate.mesh
    penalty = _clamp(bolt, plate.thickness + 2 * bolt.bolts.diameter, contacts=2)
    radius = FLAT * bolt.bolts.washer_diameter / 2
    angles = np.linspace(0, 2 * np.pi, _HEAD_FACETS + 1)
    tight = bool(bolt.clamping_force)
    level = plate.thickness / 2 - SEAT if tight else plate.thickness
    washer = washer_mesh(bolt.bolts.diameter / 4, radius, angles).moved([0, 0, level])
    centres = np.array([hole.centre[:2] for hole in model.meshed.holes])
    seats = mesh.faces_near("top", centres, radius + plate.hole)
    faces = mesh.faces("bottom")
    on_ply = faces[mesh.centres[faces[:, 0], 0] > ply.x[0]]
    return [
        Face("HEAD", "Its washer", washer, "bottom", seats, penalty, tight),
        _flat_face(model, ply.name, -plate.thickness / 2, on_ply, penalty),
    ]


def _flexible(model: CalculixModel, ply: Ply, rigid: bool) -> list[RigidBody]:
    """A plate on a ply that bends. Returns the body that each pin is a part of."""
    (plate, bolt), mesh = model.bolted, model.plate.mesh
    diameter, hole, face = bolt.bolts.diameter, plate.hole, plate.thickness / 2
    penalty = _clamp(bolt, plate.thickness + ply.thickness + diameter, contacts=2)
    # The ply's holes are as loose as the plate's, so a pin is that much thinner than its bolt.
    pin = max(hole - 2 * (hole - diameter), hole / 2)
    model.bearing = _fastener(bolt, plate.thickness, rigid)
    add_pins(model, [_flat_head(model, penalty, pin / 2)], pin)

    plug = 0.45 * diameter  # half the side of a square about as large as the bolt
    (x, y), z = (ply.x, ply.y), (-face - ply.thickness, -face)
    xs, ys = (np.unique(plate.holes[:, [k]] + [-plug, plug]) for k in (0, 1))
    solid = block(
        [x[0], *xs, *(xs[-1] + (x[1] - xs[-1]) * np.array([0.2, 0.5])), x[1]],
        [y[0], (y[0] + ys[0]) / 2, *ys, (ys[-1] + y[1]) / 2, y[1]],
        z,
    )
    part = model.add(solid, ply.name, ply.note, ELASTIC)
    plugs = []
    for n, each in enumerate(model.pins, 1):
        plugged = np.flatnonzero(abs(solid.points[:, :2] - each.centre).max(axis=1) < 1.01 * plug)
        nodes = np.concatenate([part.nodes.start + plugged, *[each.nodes] * rigid])
        plugs.append(RigidBody(f"IN_{ply.name}_{n}", nodes, (*each.centre, z[0])))
    if rigid:
        model.bodies += plugs
    bypass = model.rig.friction.faces * bolt.clamping_force
    carriers = plugs if rigid else add_links(model, plugs, bypass)
    on_ply = mesh.named(faying=mesh.points[:, 0] > x[0] + 0.25 * hole).faces("bottom", "faying")
    master = (f"{ply.name}_FACE", part.faces("top"))
    model.touch(("PLATE_FACE", on_ply), master, model.rig.friction.faces, penalty)
    model.grip = np.unique(np.concatenate([part.on(edge) for edge in ply.grip]))
    model.assumptions.append("The bolts are set in the other ply, and tilt as it bends.")
    return carriers


def _flat_head(model: CalculixModel, penalty: Penalty, height: float) -> Face:
    """A head with no rim, for a plate that barely slides. Its seat is as stiff as a washer's.

    Unless the plate is stocky, its elements are far wider than a washer. The head then holds only
    the top of each hole's wall.
    """
    (plate, bolt), mesh, holes = model.bolted, model.plate.mesh, model.meshed.holes
    hole, washer = plate.hole, bolt.bolts.washer_diameter
    layer, top = plate.thickness / model.meshed.layers, mesh.faces("top")
    seats = [wall[np.isin(wall[:, 0], top[:, 0])] for wall in (mesh.faces(h.wall) for h in holes)]
    area = math.pi * hole * layer / 2
    if plate.stocky:
        near = mesh.faces_near("top", plate.holes, washer / 2)
        seats = [
            top[np.isin(top[:, 0], np.append(under[:, 0], wall[:, 0]))]
            for under, wall in zip(near, seats, strict=True)
        ]
        area = float((element_sizes(mesh)[seats[0][:, 0]] ** 3).sum()) / layer
    slope = penalty.slope * math.pi / 4 * (washer**2 - hole**2) / area
    flat = block((-3 * hole, 3 * hole), (-3 * hole, 3 * hole), (0, height))
    flat = flat.moved([0, 0, plate.thickness / 2 - SEAT])
    on_seat = replace(penalty, name="HEADS", slope=slope)
    return Face("HEAD", "Its head", flat, "bottom", seats, on_seat, tightened=True)


def _flat_face(model: CalculixModel, name: str, z: float, faces: Ints, penalty: Penalty) -> Face:
    """A plane that the plate's `faces` cannot leave. Each bears on that of its nearest bolt."""
    plate, places = model.bolted[0], model.plate.mesh.centres[faces[:, 0]]
    reach = (np.ptp(plate.x) + np.ptp(plate.y) + 4 * plate.hole) * np.array([-1, 1])
    apart = [np.hypot(*(places - hole.centre)[:, :2].T) for hole in model.meshed.holes]
    nearest = np.argmin(apart, axis=0)
    seats = [faces[nearest == n] for n in range(len(apart))]
    solid, side = block(reach, reach, sorted((z, 3 * z))), "bottom" if z > 0 else "top"
    return Face(name, "The face that it clamps the plate with", solid, side, seats, penalty)


def _clamp(bolt: Bolt, length: float, contacts: int = 1) -> Penalty:
    """Each of the `contacts` that share the give of a bolt this long."""
    stiffness = BOLT_STEEL.E * bolt.bolts.size.stress_area / length
    area = math.pi / 4 * (bolt.bolts.washer_diameter**2 - bolt.bolts.hole**2)
    return Penalty("CLAMP", contacts * stiffness / area, physical=True, tension=0.1)


def _fastener(bolt: Bolt, thickness: float, rigid: bool) -> Penalty:
    """A hole's contact, as soft as a whole fastener: the bolt in shear, and the steel round it.

    That is the secant to 85 % of the bolt's strength on Crawford and Kulak's curve, by which the
    AISC Manual designs eccentric bolt groups: R = Rult (1 − exp(−10 Δ))^0.55, with Δ in inches.
    Unless the pin is `rigid`, its link has a part of that slip.
    """
    bolts, share = bolt.bolts, 0.85
    strength = 0.6 * bolts.fub * math.pi * bolts.diameter**2 / 4
    slip = -2.54 * math.log(1 - share ** (1 / 0.55)) * bolts.diameter / 19.05
    if not rigid:
        slip -= min(share * strength / stiffness(bolt) + plastic_slip(bolt) / 4, slip / 2)
    return Penalty("BEARING", share * strength / slip / (0.6 * bolts.hole * thickness), True)
