"""What lets a rigid pin deform and break as a bolt does: a link between it and the other ply.

A link's lower face moves with that ply and its upper face with the pin, so it is in shear whichever
way the bolt is pushed. A fastener's is one brick, whose stress-strain curve is the bolt's
force-slip curve. A solid bolt's is the length of its shank that shears, in its own steel.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from boltdeck.generator.calculix.model import CalculixModel, Links, RigidBody
from boltdeck.generator.materials import Material
from boltdeck.generator.mesh.arrays import Ints, joined
from boltdeck.generator.mesh.bolt import shear_zone
from boltdeck.generator.mesh.shapes import block
from boltdeck.generator.parts.bolt import Bolt

_HEIGHT = 10  # bolt diameters, so that the brick's strains stay small
_POISSON = 0.49  # so that it barely stretches: the clamp's contact has that give
_ELASTIC = 0.65  # of its strength, up to which a bolt is elastic in shear


def stiffness(bolt: Bolt) -> float:
    """In N/mm: what k11 of EN 1993-1-8 Table 6.11 gives each plane of an M20, scaled with size."""
    return bolt.planes * 10 * bolt.bolts.diameter * bolt.bolts.fub


def plastic_slip(bolt: Bolt) -> float:
    """In mm, at which it breaks. Class 10.9 and A490 are less ductile than weaker bolts."""
    return (0.12 if bolt.bolts.fub < 1000 else 0.08) * bolt.bolts.diameter


def add_links(
    model: CalculixModel, plugs: Sequence[RigidBody] = (), bypass: float = 0.0
) -> list[RigidBody]:
    """Join each pin to its plug in a flexible ply, or else to the grip. Returns the pins' bodies.

    A bolt loses its preload as it shears, so friction adds nothing to its strength. Friction on a
    pin's own faces passes through its link. That which would `bypass` it, in N, is taken off.
    """
    bolt = model.bolted[1]
    kept = max(1 - bypass / bolt.shear_strength, 0.5)
    ends, bodies = (_shanks if bolt.steel else _bricks)(model, kept), []
    for n, (pin, (lower, upper)) in enumerate(zip(model.pins, ends, strict=True)):
        nodes = np.concatenate([upper, pin.nodes])
        if plugs:
            model.bodies.append(replace(plugs[n], nodes=np.append(plugs[n].nodes, lower)))
            body = RigidBody(f"PIN_{n + 1}", nodes, plugs[n].point, (), f"{plugs[n].name}_ROT")
        else:
            held = (1, 2) if pin.copies > 1 else (2,)
            body = RigidBody(f"PIN_{n + 1}", nodes, (*pin.centre, 0.0), held, "ROTATION")
        model.bodies.append(body)
        bodies.append(body)
    if not plugs:
        model.grip = np.concatenate([lower for lower, _ in ends])
    how = "by its damage laws" if bolt.steel else f"at {bolt.shear_strength / 1000:.0f} kN"
    where = "in" if bolt.threaded else "out of"
    model.assumptions.append(
        f"A bolt deforms in shear, and breaks {how}, with "
        f"{bolt.planes} shear plane{'s' * (bolt.planes > 1)} and its thread {where} them."
    )
    return bodies


def _bricks(model: CalculixModel, kept: float) -> list[tuple[Ints, Ints]]:
    """Add the fasteners' links, with this share of their strength. Returns the ends of each."""
    bolt = model.bolted[1]
    diameter, strength = bolt.bolts.diameter, kept * bolt.shear_strength
    height, area = _HEIGHT * diameter, bolt.planes * diameter**2
    # Past 1, it goes on at its last slope: the solver must not lose its way before it is stopped.
    slips = np.array([0, 0.1, 0.2, 0.35, 0.5, 0.7, 1, 30])
    forces = 1 - (1 - _ELASTIC) * (0.9 * np.maximum(1 - slips, 0) ** 2 + 0.1 * (1 - slips))
    curve = np.column_stack([3 * forces * strength / area, slips * plastic_slip(bolt) / height])
    modulus = 2 * (1 + _POISSON) * stiffness(bolt) * height / area
    material = Material("BOLTS_IN_SHEAR", modulus, _POISSON, curve / math.sqrt(3))

    bricks = []
    for pin in model.pins:
        half = math.sqrt(area / pin.copies / (2 if 2 in model.mirrors else 1)) / 2
        top = pin.part.mesh.points[:, 2].min()
        brick = block((-half, half), (-half, half), (top - height, top))
        bricks.append(brick.moved([*pin.centre, 0]))
    part = model.add(joined(bricks), "LINKS", "A brick in which each bolt shears", material)
    model.links = Links(part, strength, strength / area)
    return [(lower, upper) for lower, upper in np.array(part.nodes).reshape(-1, 2, 4)]


def _shanks(model: CalculixModel, kept: float) -> list[tuple[Ints, Ints]]:
    """Likewise for solid bolts. One length stands for all of a bolt's planes that are modelled.

    So its stresses are scaled by their number, which changes no strain and no damage.
    """
    plate, bolt = model.bolted
    share, steel = kept * bolt.planes / (2 if 2 in model.mirrors else 1), bolt.material
    assert steel.hardening is not None and steel.damage
    damage = replace(steel.damage, undamaged=steel.damage.undamaged * [share, 1])
    steel = replace(steel, E=share * steel.E, hardening=steel.hardening * [share, 1], damage=damage)
    divisions = max(2, round(math.pi * plate.hole / 16 / model.meshed.size))
    mesh, ends = shear_zone(bolt.bolts.diameter, bolt.shear_area, divisions), []
    # Beside the plate's lower face, or its upper one if that alone is modelled.
    level = (
        plate.thickness / 2 + np.ptp(mesh.points[:, 2])
        if 2 in model.mirrors
        else -plate.thickness / 2
    )
    for n, pin in enumerate(model.pins, 1):
        own = (mesh.halved() if pin.copies > 1 else mesh).moved([*pin.centre, level])
        part = model.add(own, f"SHEARED_{n}", f"The length of {pin.part.name} that shears", steel)
        ends.append((part.on("bottom"), part.on("top")))
    model.assumptions.append("A bolt is solid where it shears. Where it bears, it is rigid.")
    if share != 1:
        model.assumptions.append(
            f"The stresses in a solid bolt are {share:.3g} times the real ones, since it stands "
            "for that share of one shear plane's force."
        )
    return ends
