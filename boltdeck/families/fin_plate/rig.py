"""A fin plate's tests: x runs from the support along the beam, and y up from the bolts' centre."""

import math
from dataclasses import replace

import numpy as np

from boltdeck.families.fin_plate.specimen import FinPlate
from boltdeck.families.welded_tab.rig import (
    bow_in_words,
    free_to_buckle,
    tab_on_beam,
    tab_plate,
    usual_bow,
)
from boltdeck.generator.parts.assembly import NO_IMPERFECTION, Assembly
from boltdeck.generator.parts.body import Body
from boltdeck.generator.parts.bolt import Bolt
from boltdeck.generator.parts.interface import Interface
from boltdeck.generator.parts.plate import Plate
from boltdeck.generator.parts.rolled import Beam
from boltdeck.generator.parts.step import Load, LoadProtocol
from boltdeck.specimens.choice import Choice

_LONG = 0.15  # thickness over eccentricity, under which a plate may buckle (SCI P358)
_MOST_TURN = 0.5  # rad


def rig(joint: FinPlate) -> Assembly:
    """The beam is gripped one depth past the joint, and pushed down, pulled, or swung down."""
    case, bolts, thickness = joint.load.case, joint.bolts, joint.plate.thickness
    flat = tab_plate(bolts, joint.plate.weld_to_bolts, thickness, joint.properties_of("plate"))
    flat = replace(flat, in_joint=True)
    piece, imperfection = flat, NO_IMPERFECTION
    if case == "shear" and thickness < _LONG * joint.eccentricity:
        clear = joint.plate.weld_to_bolts - bolts.hole
        piece = free_to_buckle(flat, joint.plate.leg, clear, usual_bow(flat))
        piece = replace(piece, holes_may_tear=True, clear=joint.beam.gap)
        imperfection = Choice("imperfection", bow_in_words(usual_bow(flat)))
    # In shear the plate is upside down, so that its bolts push along its own +y.
    axes = "x -y z" if case == "shear" else "x y z"
    plate = Body("PLATE", piece, axes=axes, steel_key=joint.steel_key("plate"))
    # As in a shear tab, friction from bolts that are merely snug is not counted on in tension.
    bolt = Bolt(bolts, towards=-math.pi / 2) if case == "shear" else Bolt(bolts, snug=False)
    beam = _beam(joint, flat)
    load, notes = _CASES[case](joint, beam, bolt)
    support = () if case == "tying" else (_support(joint, beam),)
    even = not joint.beam.cope_depth and beam.plate.y[0] == -beam.plate.y[1]
    return tab_on_beam(
        plate,
        joint.plate.leg,
        bolt,
        beam,
        *support,
        specimen=joint,
        interfaces=[Interface("BEAM", "right", each.name, "top", 0.0) for each in support],
        protocol=LoadProtocol(grip=(beam.gripped("left"),), load=load),
        symmetry="y" if case == "tying" and even else "",
        unzips=case == "column-loss",
        imperfection=imperfection,
        assumptions=("The beam is braced against twisting, one depth past the joint.", *notes),
        warnings=("load.span has no effect here.",) * bool(joint.load.span and not joint.uses_span),
    )


def _beam(joint: FinPlate, plate: Plate) -> Body:
    """It is turned end over end: its own x runs from its grip to its end, as its bolts pull it."""
    beam, shape = joint.beam, joint.beam.shape
    grip = max(joint.plate_length, beam.gap + (beam.cope_length or 0)) + shape.depth
    web = replace(
        plate,
        x=(0.0, grip - beam.gap),
        holes=(plate.holes * [-1, 1] + [grip, 0]).round(6),
        steel=joint.properties_of("beam"),
        note="The beam",
    )
    cope = (beam.cope_length, beam.cope_depth) if beam.cope_length and beam.cope_depth else None
    piece = Beam.of(shape, joint.group_depth / 2 + joint.top_to_bolts, cope, web)
    origin = (grip, 0.0, -(plate.thickness + shape.web_thickness) / 2)
    steel_key = joint.steel_key("beam")
    return Body("BEAM", piece, "beam", origin=origin, axes="-x y -z", steel_key=steel_key)


def _support(joint: FinPlate, beam: Body) -> Body:
    """The face on which the beam's end bears, if it turns far enough to close the gap."""
    shape, thickness = joint.beam.shape, 2 * joint.plate.thickness
    middle = joint.group_depth / 2 + joint.top_to_bolts - shape.depth / 2
    face = Plate(
        x=(-shape.depth, shape.depth),
        y=(-shape.width, shape.width),
        thickness=thickness,
        holes=np.zeros((0, 2)),
        hole=joint.bolts.hole,
        steel=beam.piece.steel,
        note="The support",
    )
    origin = (-thickness / 2, middle, beam.origin[2])
    return Body("SUPPORT", face, "column", "rigid", origin, axes="y z x")


def end_rotation(joint: FinPlate, bolt: Bolt) -> float:
    """In rad: that of a simple span under a uniform load, at the most that it can be loaded.

    That is when the beam reaches its plastic moment, or else when the bolts reach their strength.
    """
    if joint.load.rotation is not None:
        return joint.load.rotation
    section, steel, span = joint.beam.section, joint.properties_of("beam"), joint.span
    plastic = 4 * section.plastic_modulus_y * steel.fy / span
    reaction = min(plastic, len(joint.bolts.centres) * bolt.shear_strength)
    return min(reaction * span**2 / (12 * steel.E * section.second_moment_y), 0.2)


def _shear(joint: FinPlate, beam: Body, bolt: Bolt) -> tuple[Load, list[str]]:
    hole, turn = joint.bolts.hole, end_rotation(joint, bolt)
    slack = bolt.starts_centred * 2 * beam.play(bolt)
    travel = slack + 2.5 * hole + 0.25 * joint.eccentricity
    # A joint has most of its strength once its bolts have moved a quarter of a hole.
    early = slack + hole / 4 + joint.eccentricity / 100
    load = Load(
        point=(joint.eccentricity, 0.0, beam.origin[2]),
        along="-y",
        travel=travel,
        step=hole / 25 + joint.eccentricity / 500,
        extra_travel=0.35,
        moves={"rz": -turn},
        moves_within=early / travel,
    )
    return load, [
        f"The beam's end turns by {turn:.3g} rad over the first {early:.2g} mm, and then keeps "
        "that rotation. It is free along its length, and cannot fail in its span."
    ]


def _tying(joint: FinPlate, beam: Body, bolt: Bolt) -> tuple[Load, list[str]]:
    hole = joint.bolts.hole
    travel = 4 * hole + (joint.plate_length + joint.beam.shape.depth) / 4
    point = (joint.eccentricity, 0.0, beam.origin[2])
    load = Load(point=point, travel=travel, step=hole / 25, extra_travel=0.5)
    return load, ["The beam is pulled along its length, and does not turn."]


def _column_loss(joint: FinPlate, beam: Body, bolt: Bolt) -> tuple[Load, list[str]]:
    """Half of the span, which swings about the joint while its middle slides straight down."""
    hole, half = joint.bolts.hole, joint.span / 2
    reach, arm = half - joint.eccentricity, joint.group_depth / 2
    slack = bolt.starts_centred * 2 * beam.play(bolt)

    def turn(stretch: float) -> float:
        """That at which the top row has moved so far: arm θ + reach θ² / 2."""
        return (math.sqrt(arm**2 + 2 * reach * (stretch + slack)) - arm) / reach

    load = Load(
        point=(half, 0.0, beam.origin[2]),
        along="-y",
        travel=reach * math.tan(min(turn(4 * hole + 2 * arm / 5), _MOST_TURN)),
        step=reach * hole / 20 / (arm + reach * turn(hole / 2)),
        first=1 / 4,
        extra_travel=0.2,
        moves={"x": 0.0},
        forces={"rz": 0.0},
        in_series=2,
    )
    return load, [
        "The span has the same joint at each end, so half of it is modelled, with no moment at its "
        "middle. The load is that which one span carries at its far end, where the column is lost.",
        "The neighbours that hold the span do not give, and the beam is rigid past its grip. A "
        "real frame gives a little, and so turns further for less tension.",
    ]


_CASES = {"shear": _shear, "tying": _tying, "column-loss": _column_loss}
