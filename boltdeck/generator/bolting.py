"""Solid bolts in a model: what both solvers share of placing them, and of holding a flange down."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from boltdeck.errors import InputError
from boltdeck.generator.mesh.arrays import Ints, Mask, Mesh, check_count
from boltdeck.generator.mesh.bolt import threaded_bolt, through_bolt
from boltdeck.generator.mesh.shapes import block, tube
from boltdeck.generator.model import Model
from boltdeck.generator.numbered import MeshedBody, ModelledBolt, Part, Restraint, Stage
from boltdeck.generator.parts.body import Body

SEAT = 2e-4  # mm of overlap at the start, so that the first iteration finds each contact
_PAST_RIM = 0.68  # hole diameters: a flange may slide by both clearances before its bolt bears
FINGER_TIGHT = 0.01  # of a bolt's tensile strength
TIGHTENING = "Tighten the bolts. One that symmetry cuts along its axis takes half of the force."

# For a bolt and its part: the faces by which it bears on the flange's hole, on the flange's top,
# and on the support's hole.
Fitting = Callable[[ModelledBolt, Part], tuple[Ints, Ints, Ints]]


@dataclass(frozen=True)
class HeldDown:
    """A `flange` on the plane z = 0, the `bolts` in tension that hold it, and what lies `below`.

    That is a rigid support, the flange's own mirror image, or an `other` flange that deforms.
    """

    flange: MeshedBody
    below: Body
    bolts: list[ModelledBolt]
    other: MeshedBody | None = None

    @classmethod
    def of(cls, model: Model) -> "HeldDown | None":
        """The model's, if it has bolts in tension. Raises InputError if they cannot be modelled."""
        if not (bolts := [bolt for bolt in model.bolts if bolt.fastener.in_tension]):
            return None
        if any(bolt.fastener.rigid or not bolt.bolt.steel for bolt in bolts):
            raise InputError('model.bolts: bolts in tension are solid, and cannot be "rigid"')
        top, *below = model.assembly.stack(bolts[0].fastener)
        flange, alike = model.meshed_body(top.name), len({b.fastener.through for b in bolts}) == 1
        if not (flange and alike and len(below) == 1 and top.levels[0] == 0):
            raise InputError(
                "bolts in tension must hold one flange, on the plane z = 0, to one body"
            )
        if below[0].behaviour == "elastic":
            raise InputError(f"{below[0].name} must be plastic or rigid, to take bolts in tension")
        return cls(flange, below[0], bolts, model.meshed_body(below[0].name))

    def seats(self, ply: MeshedBody, side: int) -> list[Ints]:
        """For each bolt, the faces on that side of a ply that its washer may touch."""
        centres = np.array([bolt.fastener.at for bolt in self.bolts])
        reach = 0.75 * max(bolt.bolt.bolts.washer_diameter for bolt in self.bolts)
        return list(map(ply.numbered, ply.mesh.faces_near(ply.body.face(2, side), centres, reach)))

    @property
    def support_thickness(self) -> float | None:
        """That of a rigid support, if there is one."""
        return self.below.plate.thickness if self.below.behaviour == "rigid" else None

    def bolt_mesh(self, bolt: ModelledBolt, with_head: bool) -> Mesh:
        """About the origin."""
        plate = self.flange.body.plate
        divisions = max(2, round(math.pi * plate.hole / 8 / self.flange.meshed.size))
        check_count(len(self.flange.part.elements) + len(self.bolts) * 50 * divisions**3)
        bolts, below = bolt.bolt.bolts, self.below.plate.thickness
        if self.other and with_head:
            return through_bolt(bolts, plate.thickness, below, divisions)
        if plate.in_joint and not with_head:  # it bears through sleeves, so eight sides will do
            divisions -= 1
        elif not with_head:  # a thin flange's finer mesh is for its hinges, and not for its bolts
            divisions -= divisions % 2
        support = below if self.other else self.support_thickness
        return threaded_bolt(
            bolts, plate.thickness, support, divisions, with_head, bool(self.other)
        )


def add_bolt(model: Model, mesh: Mesh, bolt: ModelledBolt) -> Part:
    """Put a bolt that is meshed about the origin in its hole, where the assembly has it start."""
    start = bolt.centre + model.assembly.start_of(bolt.fastener)
    mesh = (mesh.halved() if bolt.halved else mesh).moved(start)
    note = f"The bolt at x = {bolt.centre[0]:g}, y = {bolt.centre[1]:g}"
    part = model.add(mesh, f"BOLT_{bolt.number}", note, bolt.bolt.material)
    model.solid_bolts.append((bolt, part))
    return part


def bolt_down(
    model: Model, held: HeldDown, mesh: Callable[[ModelledBolt], Mesh], fit: Fitting
) -> None:
    """Add the face below, and bolts that are tightened by their lower ends: nuts, or middles."""
    flange, plate, on_support = held.flange, held.flange.body.plate, bool(held.support_thickness)
    fixed, forces = [], []
    for bolt, seat in zip(held.bolts, held.seats(flange, 1), strict=True):
        n, part = bolt.number, add_bolt(model, mesh(bolt), bolt)
        note = f"The lower end of {part.name}, by which it is tightened"
        model.couplings.append(Restraint(f"TIGHTEN_{n}", note, part.on("bottom"), (2,)))
        forces.append((f"TIGHTEN_{n}", 2, -tightening(model, bolt)))
        shank, washer, in_support = fit(bolt, part)
        wall = flange.part.faces(flange.hole_of(bolt).wall)
        model.touch((f"HOLE_{n}", wall), (f"SHANK_{n}", shank))
        model.touch((f"SEAT_{n}", seat), (f"WASHER_{n}", washer), model.assembly.friction.faces)
        if on_support:
            fixed.append(_support_hole(model, bolt, plate.hole))
            edge = fixed[-1].faces("inner")
            model.touch((f"HOLE_EDGE_{n}", edge), (f"IN_SUPPORT_{n}", in_support))

    (_, reach), (low, high), _ = flange.body.extent
    across = (-reach * (1 if 0 in model.mirrors else 2), 2 * reach)
    plane = block(across, (low - high, high - low), (-plate.thickness, SEAT))
    note = held.below.piece.note if on_support else "The plane between the two flanges"
    fixed.append(model.add(plane, "SUPPORT", note))
    # Mirror images do not slide on each other, so no friction acts between them.
    friction = model.assembly.friction_between(flange.body.name, held.below.name) * on_support
    underside = ("FLANGE_UNDERSIDE", flange.numbered(flange.faces(-1)))
    model.touch(underside, ("SUPPORT_FACE", fixed[-1].faces("top")), friction)
    nodes = np.concatenate([part.nodes for part in fixed])
    model.hold("FIXED", "What the flange bears on", nodes, (0, 1, 2))
    if on_support:
        nuts = np.concatenate([coupling.nodes for coupling in model.couplings])
        model.hold("NUTS", "The nuts, which do not slide", nuts, (0, 1))
    tighten(model, held, forces)


def is_pulled_off(model: Model) -> bool:
    """Whether the load is along the bolts, so that they are only ever dragged towards the web."""
    return model.assembly.load.axis == 2


def tightening(model: Model, bolt: ModelledBolt) -> float:
    """The force in N on the part of a bolt that is modelled.

    Under a load across them, loose bolts need a little, so that friction places the flange.
    """
    least = 0.0 if is_pulled_off(model) else FINGER_TIGHT * bolt.bolt.tensile_strength
    return max(bolt.bolt.clamping_force, least) / bolt.copies


def tighten(model: Model, held: HeldDown, forces: list[tuple[str, int, float]]) -> None:
    """Add the stage that applies these forces, if there are any, before all others."""
    if forces:
        still = () if is_pulled_off(model) else (("REFERENCE", model.assembly.load.axis, 0.0),)
        later = (replace(stage, locks=True) for stage in model.stages)
        model.stages[:] = [Stage("PRELOAD", TIGHTENING, 2, still, tuple(forces)), *later]
    model.assumptions += [
        f"{held.bolts[0].bolt.tightness} Each head is one body with its washer.",
        "A thread is a plain bar of the stress area. It does not strip.",
    ]


def bolt_together(model: Model, held: HeldDown, faces: list[list[tuple[Ints, Ints]]]) -> None:
    """Add the contacts of two flanges, with each other and with each bolt.

    For the upper flange and then the lower, its `faces` are those that bear in the hole and on the
    outer face.
    """
    upper, lower, friction = held.flange, held.other, model.assembly.friction.faces
    assert lower
    for ply, side in ((upper, 1), (lower, -1)):
        for bolt, seat, own in zip(held.bolts, held.seats(ply, side), faces, strict=True):
            n, (shank, washer) = bolt.number, own[side < 0]
            wall = ply.part.faces(ply.hole_of(bolt).wall)
            model.touch((ply.named(f"HOLE_{n}"), wall), (ply.named(f"SHANK_{n}"), shank))
            model.touch(
                (ply.named(f"SEAT_{n}"), seat), (ply.named(f"WASHER_{n}"), washer), friction
            )
    places = upper.mesh.points[:, :2]
    apart = np.linalg.norm(places[:, None] - [bolt.fastener.at for bolt in held.bolts], axis=2)
    clear = apart.min(axis=1) > _PAST_RIM * upper.body.plate.hole
    underside = faying_faces(upper, lower, -1, clear, 1.0)
    friction = model.assembly.friction_between(upper.body.name, lower.body.name)
    face = (f"{lower.body.name}_FACE", lower.numbered(lower.faces(1)))
    model.touch(("FLANGE_UNDERSIDE", underside), face, friction)


def faying_faces(ply: MeshedBody, other: MeshedBody, side: int, clear: Mask, margin: float) -> Ints:
    """The faces on that side of a ply by which it presses on another.

    A node that is pressed on to an edge goes on and off it, and stalls the solver. So theirs are
    all `clear` of the other's holes, and `margin` mm inside its sides.
    """
    places, (low, high) = ply.mesh.points[:, :2], np.array(other.body.extent[:2]).T
    on = clear & ((places > low + margin) & (places < high - margin)).all(axis=1)
    return ply.numbered(ply.mesh.named(faying=on).faces(ply.body.face(2, side), "faying"))


def _support_hole(model: Model, bolt: ModelledBolt, hole: float) -> Part:
    """The top of the support's hole, where a bolt is dragged against it."""
    radius = hole / 2 + 10 * SEAT
    angles = np.pi + np.pi / 8 * np.arange(-3, 1 if bolt.halved else 4)
    if not is_pulled_off(model):
        angles = np.pi / 8 * np.arange(17)
    edge = tube(radius, 1.3 * radius, angles, (-0.5 * bolt.bolt.bolts.diameter, 0))
    # The bolt has the same gap in both holes, so they are out of line unless it is centred.
    edge = edge.moved(bolt.centre + 2 * bolt.bolt.offset)
    return model.add(edge, f"SUPPORT_HOLE_{bolt.number}", "The support's hole")
