"""The preload of pins: a force draws their faces on to the plate, and there they are locked.

An overlap would not do. What it gives depends on the mesh, and on how far the plies give way.
"""

from dataclasses import replace

import numpy as np

from boltdeck.generator.calculix.model import CalculixModel, RigidBody, Tie
from boltdeck.generator.model import Restraint, Stage

_NOTE = "Tighten the bolts. One that symmetry cuts along its axis takes half of the force."


def tighten(model: CalculixModel, force: float) -> None:
    """Preload each pin that has `heads` to `force`, in N. The pins must be fixed to something."""
    forces = []
    for n, pin in enumerate(model.pins, 1):
        if not pin.heads:
            continue
        name, carrier = f"TIGHTEN_{n}", _carrier(model, pin.part.nodes.start)
        for head in pin.heads:
            body = replace(carrier, name=f"{head.name}_BODY", nodes=np.array(head.nodes), held=())
            model.bodies.append(body)
            side = float(np.sign(head.mesh.centres[:, 2].mean()))
            on = "REFERENCE" if carrier.name == "GRIP" else f"{carrier.name}_REF"
            model.ties.append(Tie(f"{body.name}_REF", on, name, side))
        note = f"How far {pin.part.name} stretches as it is tightened"
        model.couplings.append(Restraint(name, note, np.empty(0, int), (2,)))
        forces.append((name, 2, -force * len(pin.heads) / pin.copies))
    if forces:
        still = () if model.rig.steps else (("REFERENCE", model.rig.load.axis, 0.0),)
        first = model.stages[0] if model.stages else Stage("PRELOAD", "", 1, still)
        note = f"{_NOTE} {first.note}".strip()
        model.stages[:1] = [replace(first, note=note, forces=(*first.forces, *forces))]


def _carrier(model: CalculixModel, node: int) -> RigidBody:
    """The body that a node is in, with the name of the node that it turns with."""
    grip = RigidBody("GRIP", np.empty(0, int), model.rig.load.point, turns_with="ROTATION")
    body = next((each for each in model.bodies if node in each.nodes), grip)
    return replace(body, turns_with=body.turns_with or f"{body.name}_ROT")
