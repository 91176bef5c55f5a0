"""One end of a tie: x runs from the gusset's grip to the angles' middle, and y from toe to heel."""

from dataclasses import replace

from boltdeck.families.angle.specimen import Angle
from boltdeck.generator.parts.assembly import Assembly
from boltdeck.generator.parts.body import Body
from boltdeck.generator.parts.bolt import Bolt
from boltdeck.generator.parts.fastener import Fastener
from boltdeck.generator.parts.plate import Plate
from boltdeck.generator.parts.rolled import AngleLeg
from boltdeck.generator.parts.step import LoadProtocol
from boltdeck.generator.parts.support import Support


def rig(joint: Angle) -> Assembly:
    """The gusset is gripped at one end, and the angles are pulled by their middle."""
    bolts, double, half = joint.bolts, joint.angle.count == 2, joint.gusset_width / 2
    around = Plate.around(
        bolts,
        joint.grip_to_bolts,
        thickness=joint.gusset.thickness,
        steel=joint.properties_of("gusset"),
        punched=bool(bolts.punched),
        in_joint=True,
        note="The gusset",
    )
    end = float(around.holes[:, 0].max()) + joint.gusset_end_distance
    piece = replace(around, x=(0.0, end), y=(-half, half))
    gusset = Body("GUSSET", piece, "gusset", steel_key=joint.steel_key("gusset"))
    angles = [_angle(joint, piece, "ANGLE", 1), *[_angle(joint, piece, "LOWER_ANGLE", -1)] * double]
    # A long angle may yield all along, and then needs longer increments than its holes do.
    travel = piece.pull().travel + angles[0].plate.pull().travel / 2
    pull = replace(piece.pull(), travel=travel, step=bolts.hole / 25 + joint.length / 4000)
    return Assembly(
        specimen=joint,
        bodies=(gusset, *angles),
        fasteners=Fastener.in_holes(Bolt(bolts), gusset, *angles),
        supports=(Support("FIXED_END", "The gripped edge", "left"),),
        protocol=LoadProtocol(grip=tuple(each.gripped("left", "x") for each in angles), load=pull),
        symmetry="z" if double else "",
        assumptions=(
            "Half of the tie is modelled. The whole of it stretches twice as far.",
            "The gusset is fixed along its far end. The angles' middle stays plane and square, and "
            "is free to move sideways.",
            "An angle has square corners, which changes its area by a few per cent at most.",
        ),
    )


def _angle(joint: Angle, gusset: Plate, name: str, side: int) -> Body:
    """One on top of the gusset, or under it with −1. Its own x runs from its middle to its end."""
    angle, thickness = joint.angle, joint.angle.shape.thickness
    middle = joint.grip_to_bolts - joint.bolts.end_distance + joint.length / 2
    toe = -joint.group_width / 2 - joint.bolts.edge_distance
    piece = AngleLeg(
        x=(0.0, joint.length / 2),
        y=(toe, toe + angle.bolted_leg - thickness),
        thickness=thickness,
        outstanding=angle.outstanding_leg,
        holes=(gusset.holes * [-1, 1] + [middle, 0]).round(6),
        hole=gusset.hole,
        steel=joint.properties_of("angle"),
        punched=gusset.punched,
        in_joint=True,
        note="An angle" if angle.count == 2 else "The angle",
    )
    origin = (middle, 0.0, side * (gusset.thickness + thickness) / 2)
    axes = "-x y z" if side > 0 else "-x y -z"
    return Body(name, piece, "angle", origin=origin, axes=axes, steel_key=joint.steel_key("angle"))
