"""The preload of pins: a force draws their faces on to the plate, and there they are locked.

An overlap would not do. What it gives depends on the mesh, and on how far the plies give way.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from boltdeck.generator.bolting import TIGHTENING
from boltdeck.generator.calculix.model import CalculixModel, RigidBody, Tie
from boltdeck.generator.model import Restraint, Stage


def tighten(model: CalculixModel, force: float, carriers: Sequence[RigidBody]) -> None:
    """Preload each pin that has `heads` to `force`, in N.

    Each pin is a part of its carrier. With no `carriers`, they are all a part of the grip.
    """
    forces = []
    for n, pin in enumerate(model.pins, 1):
        if not pin.heads:
            continue
        name, point, follows, turns = f"TIGHTEN_{n}", model.rig.load.point, "REFERENCE", "ROTATION"
        if carriers:
            carrier = carriers[n - 1]
            point, follows = carrier.point, f"{carrier.name}_REF"
            turns = carrier.turns_with or f"{carrier.name}_ROT"
        for head in pin.heads:
            body = RigidBody(f"{head.name}_BODY", np.array(head.nodes), point, turns_with=turns)
            model.bodies.append(body)
            side = float(np.sign(head.mesh.centres[:, 2].mean()))
            model.ties.append(Tie(f"{body.name}_REF", follows, name, side))
        # A coupling with no nodes of its own, so that the step of any release's templates locks it.
        note = f"How far {pin.part.name} stretches as it is tightened"
        model.couplings.append(Restraint(name, note, np.empty(0, int), (2,)))
        forces.append((name, 2, -force * len(pin.heads) / pin.copies))
    if forces:
        still = () if model.rig.steps else (("REFERENCE", model.rig.load.axis, 0.0),)
        first = model.stages[0] if model.stages else Stage("PRELOAD", "", 1, still)
        note = f"{TIGHTENING} {first.note}".strip()
        model.stages[:1] = [replace(first, note=note, forces=(*first.forces, *forces))]
