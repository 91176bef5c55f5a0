"""Signs that a converged increment is no longer a model of the specimen."""

import numpy as np

from boltdeck.analysis.increments import Increment
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh.bricks import integration_points

_DEEPEST = 0.1  # in bolt radii: a sound contact overlaps by a fifth of this
_LOST = 3.0  # in hole lengths: a slack bolt that is thrown this far feels no force
_COLLAPSED = 0.25  # of its volume, which plastic flow would keep


def flaw(model: CalculixModel, increment: Increment) -> str | None:
    """What is wrong with the increment, if anything. Such a flaw can look like a load maximum."""
    printed = [increment.travel, *increment.forces.values()]
    printed += [v for f in increment.parts for v in (f.displacements, f.stresses, f.plastic_strain)]
    if not all(np.isfinite(values).all() for values in printed):
        return "the solver printed values that are not numbers"
    moved = {
        each.part.name: each.mesh.points + fields.displacements
        for each, fields in zip(model.plastic_bodies, increment.parts, strict=False)
    }
    for pin, centre in zip(model.pins, model.pin_centres(increment.slips), strict=True):
        if pin.ply.part.name not in moved:
            continue
        nearest = np.hypot(*(moved[pin.ply.part.name][pin.hole_nodes, :2] - centre).T).min()
        plate = pin.ply.body.plate
        if pin.firm and nearest < (1 - _DEEPEST) * pin.radius:
            return "a bolt passed through the edge of its hole"
        if nearest > _LOST * (plate.hole + plate.straight):
            return "a bolt left its hole"
    for part, fields in zip(model.parts_that_can_crack, increment.parts, strict=True):
        moved_part = part.mesh.moved(fields.displacements)
        before, volumes = (integration_points(m)[1].sum(axis=1) for m in (part.mesh, moved_part))
        if fields.deleted is not None:
            volumes = np.where(fields.deleted, before, volumes)
        if model.assembly.geometric_nonlinearity and (volumes / before).min() < _COLLAPSED:
            return "an element collapsed"
    return None
