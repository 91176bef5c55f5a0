"""Any assembly as CalculiX needs it, with pins, sleeves, rigid faces and penalty contacts."""

import math
from dataclasses import replace

import numpy as np

from boltdeck.generator.bolting import HeldDown
from boltdeck.generator.calculix.heads import add_bolts_in_tension
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.calculix.shear_bolts import add_bolts_in_shear
from boltdeck.generator.calculix.stacks import with_flat_symmetry
from boltdeck.generator.levers import turns_freely
from boltdeck.generator.mesh import Floats
from boltdeck.generator.mesh.bolt import FLAT
from boltdeck.generator.mesh.grading import Meshing, MeshStyle
from boltdeck.generator.options import ModelOptions
from boltdeck.generator.parts.assembly import Assembly
from boltdeck.generator.parts.body import Body
from boltdeck.generator.parts.rig import Rig

_BEFORE_SLIP = 0.001  # mm in the first increment: less than its faces move as they stick
_STABLE = 1.5  # at 1, a bar is on the point of necking
# A few large C3D8I. Their rings are deep because a bolt crushes them to a third of their depth.
_COMPACT = MeshStyle(((24, 1), (32, 1), (48, 2)), layer=3.0, box=1.75, ring=1.27, growth=0.6)
STYLES = {
    "compact": _COMPACT,
    "wide": replace(_COMPACT, presets=((16, 1), (24, 1), (40, 2)), growth=1.0, largest=40),
    "joint": replace(
        _COMPACT, presets=((16, 1), (16, 1), (32, 2)), layer=5.0, growth=1.0, largest=40
    ),
    "bending": replace(_COMPACT, presets=((16, 2), (16, 2), (32, 4)), growth=0.7, layer=1e9),
    "thin-bending": replace(_COMPACT, presets=((16, 2), (24, 3), (32, 4)), growth=0.7, layer=1e9),
    "bending-joint": replace(
        _COMPACT, presets=((16, 2), (16, 2), (24, 3)), growth=1.2, layer=1e9, largest=40
    ),
    # Its cells are as large as if a hole had 8 around it. With only 8, as on the coarse mesh, the
    # bolt line folds too stiffly.
    "buckling": MeshStyle(
        ((8, 1), (8, 1), (16, 2)), 1e9, box=4, ring=1.4, growth=0.35, widens=True
    ),
    "buckling-and-tearing": MeshStyle(
        ((16, 1), (16, 1), (32, 2)), 1e9, box=1.75, ring=1.27, growth=0.6, widens=True
    ),
}


def build(test: Assembly | Rig, options: ModelOptions) -> CalculixModel:
    """The model of an assembly. Raises InputError if it cannot be meshed."""
    assembly = with_flat_symmetry(_with_gentle_start(_with_sloped_plateau(test.assembly())))
    assembly = assembly.in_bearing(assembly.plastic_bodies)  # a stand-in has no holes to move
    model = CalculixModel.of(assembly, options, lambda body: _style(assembly, body))
    if held := HeldDown.of(model):
        add_bolts_in_tension(model, held)
    add_bolts_in_shear(model, Meshing.of(options.mesh, STYLES["wide"]))
    if assembly.piece.grading == "buckling":
        model.quadratic = model.untouched
    tied = [body.nodes for body in model.rigid_bodies]
    tied += [np.array(part.nodes) for part in model.link_parts]
    model.finish(np.concatenate(tied) if tied else None)
    return model


def _style(assembly: Assembly, body: Body) -> MeshStyle:
    style = STYLES[body.piece.style]
    for each in assembly.interfaces:
        if each.joins and each.body == body.name:  # its mesh starts from the other's
            return _style(assembly, assembly.body(each.other))
    for fastener in assembly.fasteners:
        if fastener.in_tension and body.name in fastener.through:
            # Nodes at the washer's rim, where the flange bends round it.
            bolts = fastener.bolt.bolts
            return replace(style, box=max(FLAT * bolts.washer_diameter / bolts.hole, 1.3))
        if len(fastener.through) == 3 and body.name in fastener.through[::2]:
            # Each of two covers does the work of half of the plate between them, and is meshed so.
            return replace(style, as_half=True)
    return style


def _with_gentle_start(assembly: Assembly) -> Assembly:
    """A preloaded joint slips within a few tenths of a millimetre, which takes a few increments."""
    load = assembly.load
    if not any(each.bolt.bolts.preload for each in assembly.fasteners if not each.in_tension):
        return assembly
    # A lever moves far more than its bolts do, and has a step to suit.
    at_bolts = assembly.fasteners[0].bolt.bolts.hole / 20 if turns_freely(assembly) else load.step
    return assembly.with_load(replace(load, first=min(load.first, _BEFORE_SLIP / at_bolts)))


def _with_sloped_plateau(assembly: Assembly) -> Assembly:
    """On a level plateau every part of a plain bar is as ready to stretch as any other.

    A static solver with no damping cannot choose. So up to half of the necking strain, the curve's
    slope is made at least _STABLE times its stress.
    """
    bar, steel = assembly.bodies[0], assembly.piece.steel

    def sloped(hardening: Floats) -> Floats:
        curve = hardening.copy()
        for row in np.flatnonzero(curve[:, 1] < steel.strain_at_fu / 2)[1:]:
            least = curve[row - 1, 0] * math.exp(_STABLE * (curve[row, 1] - curve[row - 1, 1]))
            curve[row, 0] = max(curve[row, 0], least)
        curve[:, 0] = np.maximum.accumulate(curve[:, 0])
        return curve

    if not bar.piece.evenly:
        return assembly
    steel = replace(steel, hardening=sloped(steel.hardening), undamaged=sloped(steel.undamaged))
    note = "Any yield plateau is given a slight slope, so the bar yields evenly."
    bodies = (replace(bar, piece=replace(bar.piece, steel=steel)), *assembly.bodies[1:])
    return replace(assembly, bodies=bodies, assumptions=(*assembly.assumptions, note))
