"""Solid bolts that hold a flange down, with rigid heads and sleeves.

CalculiX loses a node that slides off a sharp rim, or that presses on a corner of a surface's faces.
So the head and washer are a rigid body with a rounded rim; and on a rigid support, where the shank
bears hard, it does so through smooth sleeves that each follow one of its sections.
"""

import numpy as np

from boltdeck.generator.bolting import SEAT, bolt_down, flange_bolt
from boltdeck.generator.calculix.model import CalculixModel, Penalty, RigidBody
from boltdeck.generator.mesh import Ints, Mesh
from boltdeck.generator.mesh.bolt import FLAT, PAST, washer_mesh
from boltdeck.generator.mesh.shapes import tube
from boltdeck.generator.model import Part
from boltdeck.generator.parts.bolt import RigidFace
from boltdeck.generator.parts.piece import Hole


def add_solid_bolts(model: CalculixModel, face: RigidFace) -> None:
    """Bolt the flange to `face`."""
    flange, bolt = model.bolted
    diameter, whole = bolt.bolts.diameter, flange_bolt(model, face, with_head=False)
    model.bearing = Penalty("BEARING", flange.steel.E / (3 * flange.hole))
    model.reactions.append("SUPPORT")

    def mesh(hole: Hole) -> Mesh:
        # Nodes on the plane of symmetry would slip off a shank that ended exactly there.
        shift, shank = np.zeros_like(whole.points), whole.nodes("shank")
        if hole.halved and not face.thickness:
            shift[shank[np.isclose(whole.points[shank, 1], 0)], 1] = -PAST * diameter / 2
        return whole.moved(shift)

    def fit(part: Part, number: int, hole: Hole) -> tuple[Ints, Ints, Ints]:
        axis = hole.centre + bolt.offset

        def fixed_to(section: str, rigid: Mesh, name: str, note: str) -> Part:
            added = model.add(rigid.moved(axis), f"{name}_{number}", note)
            point = (axis[0], axis[1], part.mesh.points[part.mesh.nodes(section)[0], 2])
            nodes, held = np.append(part.on(section), added.nodes), (1, 3) * hole.halved
            model.bodies.append(RigidBody(f"{name}_BODY_{number}", nodes, point, (*held, 5)))
            return added

        def sleeve(section: str, first: int, last: int) -> Ints:
            angles = np.pi / 16 * (np.arange(first, 20 if hole.halved else last) + 0.5)
            levels = (-2 * diameter, flange.thickness + 2 * diameter)
            rigid, name = tube(0.35 * diameter, diameter / 2, angles, levels), section.upper()
            return fixed_to(section, rigid, f"{name}_SLEEVE", "Its shank's face").faces("outer")

        angles = np.pi / 8 * (np.arange(-1, 9) if hole.halved else np.arange(17)) + np.pi / 16
        radius = FLAT * bolt.bolts.washer_diameter / 2
        head = washer_mesh(diameter / 8, radius, angles, 8 if face.thickness else 4)
        head = head.moved([0, 0, flange.thickness - SEAT])
        washer = fixed_to("top", head, "HEAD", "Its head").faces("bottom")
        if face.thickness:  # all round in the flange's hole; in the support's, towards the web
            return sleeve("upper", -3 * hole.halved, 33), washer, sleeve("lower", 8, 25)
        return part.faces("shank"), washer, part.faces("shank")

    bolt_down(model, face, mesh, fit)
