"""Any rig as CalculiX needs it. Every stand-in is here: pins, sleeves, rigid faces, penalties."""

import math
from dataclasses import replace

import numpy as np

from boltdeck.generator.calculix import heads, plies
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh import Floats
from boltdeck.generator.mesh.bolt import FLAT
from boltdeck.generator.mesh.grading import MeshStyle
from boltdeck.generator.options import ModelOptions
from boltdeck.generator.parts.bolt import RigidFace
from boltdeck.generator.parts.rig import Rig

_STABLE = 1.5  # at 1, a bar is on the point of necking
# A few large C3D8I. Their rings are deep because a bolt crushes them to a third of their depth.
_COMPACT = MeshStyle(((24, 1), (32, 1), (48, 2)), layer=3.0, box=1.75, ring=1.27, growth=0.6)
STYLES = {
    "compact": _COMPACT,
    "wide": replace(_COMPACT, presets=((16, 1), (24, 1), (40, 2)), growth=1.0, largest=40),
    "bending": replace(_COMPACT, presets=((16, 2), (16, 2), (32, 4)), growth=0.7, layer=1e9),
    # Its cells are as large as if a hole had 8 around it. With only 8, as on the coarse mesh, the
    # bolt line folds too stiffly.
    "buckling": MeshStyle(((8, 1), (8, 1), (16, 2)), 1e9, box=4, ring=1.4, growth=0.35),
    "stocky": MeshStyle(((16, 1), (16, 1), (32, 2)), 1e9, box=1.75, ring=1.27, growth=0.6),
}


def build(rig: Rig, options: ModelOptions) -> CalculixModel:
    """The model of a rig. Raises InputError if it cannot be meshed."""
    style = STYLES[rig.piece.style]
    if rig.bolt and isinstance(rig.bolted_to, RigidFace):
        # Nodes at the washer's rim, where the flange bends round it.
        rim = FLAT * rig.bolt.bolts.washer_diameter / rig.bolt.bolts.hole
        style = replace(style, box=max(rim, 1.3))
    model = CalculixModel.of(_with_sloped_plateau(rig), options, style)
    if isinstance(rig.bolted_to, RigidFace):
        heads.add_solid_bolts(model, rig.bolted_to)
    elif rig.bolt:
        plies.add_bolts(model, rig.bolted_to, rigid=rig.specimen.model.bolts == "rigid")
    if rig.piece.grading == "buckling":
        model.quadratic = model.untouched
    tied = [body.nodes for body in model.bodies] + ([model.links.part.nodes] if model.links else [])
    model.finish(np.concatenate(tied) if tied else None)
    return model


def _with_sloped_plateau(rig: Rig) -> Rig:
    """On a level plateau every part of a plain bar is as ready to stretch as any other.

    A static solver with no damping cannot choose. So up to half of the necking strain, the curve's
    slope is made at least _STABLE times its stress.
    """
    steel = rig.piece.steel

    def sloped(hardening: Floats) -> Floats:
        curve = hardening.copy()
        for row in np.flatnonzero(curve[:, 1] < steel.strain_at_fu / 2)[1:]:
            least = curve[row - 1, 0] * math.exp(_STABLE * (curve[row, 1] - curve[row - 1, 1]))
            curve[row, 0] = max(curve[row, 0], least)
        curve[:, 0] = np.maximum.accumulate(curve[:, 0])
        return curve

    if not rig.piece.evenly:
        return rig
    steel = replace(steel, hardening=sloped(steel.hardening), undamaged=sloped(steel.undamaged))
    note = "Any yield plateau is given a slight slope, so the bar yields evenly."
    return replace(rig, piece=replace(rig.piece, steel=steel), assumptions=(*rig.assumptions, note))
