"""What the actuator has done, in the steps before the load as well as in it."""

import math

import numpy as np

from boltdeck.analysis.increments import Increment
from boltdeck.analysis.response import Detail
from boltdeck.analysis.rigid_motion import rotation_between
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh import Floats
from boltdeck.generator.parts.step import FREEDOMS

_AT_BREAK = {"rotation_rad": "{:.3f} rad", "tension_kN": "a tension of {:.0f} kN"}


def grip_turn(model: CalculixModel, increment: Increment) -> Floats:
    """How far the grip has turned about x, y and z, in rad.

    A plastic body shows that. A stand-in has no fields, and has turned as it was told to.
    """
    for meshed, fields in zip(model.plastic_bodies, increment.parts, strict=False):
        held = np.flatnonzero(np.isin(meshed.part.nodes, model.grip))
        if len(held) and len(model.grip_axes) == 3:
            start = meshed.mesh.points[held]
            turn = rotation_between(start, start + fields.displacements[held])
            return np.arcsin((turn - turn.T)[[1, 2, 0], [2, 0, 1]] / 2)
    turned, load = np.zeros(3), model.drive
    for number, stage in enumerate((*model.stages, load.beside)):
        within = load.moves_within if number == len(model.stages) else 1.0
        done = float(np.clip((increment.time - number) / within, 0, 1))
        for name, freedom, value in stage.moves:
            if name == "REFERENCE" and freedom > 2:
                turned[freedom - 3] += done * (value - turned[freedom - 3])
    return turned


class EarlySteps:
    """The `columns` of the steps before the load, with a row for each increment.

    Forces and movements are the whole specimen's. The first row is the unloaded specimen.
    """

    def __init__(self, model: CalculixModel) -> None:
        self._model = model
        self.columns: dict[str, list[float]] = {}

    def add(self, increment: Increment, measured: dict[str, float]) -> None:
        """Take the next increment, with what the family has measured in it."""
        model = self._model
        force = sum(increment.forces[name] for name in model.loaded_sets) * np.ones(3)
        force *= [model.symmetry_factor * (axis not in model.mirrors) for axis in range(3)]
        row = {
            "step": float(math.ceil(increment.time - 1e-6)),
            **{f"{k}_mm": v for k, v in zip("xyz", increment.travel, strict=True)},
            **{
                f"{k}_rad": v
                for k, v in zip(FREEDOMS[3:], grip_turn(model, increment), strict=True)
            },
            **{f"force_{k}_kN": v / 1000 for k, v in zip("xyz", force, strict=True)},
            **measured,
        }
        for name, value in row.items():
            self.columns.setdefault(name, [0.0]).append(float(value))

    def end_at(self, share: float) -> None:
        """Cut the last increment short, at the `share` of it where something broke."""
        for name, values in self.columns.items():
            if name != "step":
                values[-1] = values[-2] + share * (values[-1] - values[-2])

    def at_break(self, part: str) -> dict[str, Detail]:
        """The last row, in which this `part` has broken."""
        then = {name: round(values[-1], 4) + 0.0 for name, values in self.columns.items()}
        del then["step"]
        return {"broken_part": part, "broke_in": self.step_name, **then}

    def break_in_words(self, part: str) -> str:
        """The same, for a message."""
        then = self.at_break(part)
        said = ", ".join(form.format(then[key]) for key, form in _AT_BREAK.items() if key in then)
        return f"{part}, in {self.step_name}" + (f", at {said}" if said else "")

    @property
    def step_name(self) -> str:
        """That of the last increment's step."""
        return self._model.stages[int(self.columns["step"][-1]) - 1].name

    @property
    def curve(self) -> dict[str, list[float]]:
        """The movement and the force along the load that was still to come."""
        load = self._model.assembly.load
        names = {"displacement_mm": "{}_mm", "force_kN": "force_{}_kN"}
        return {
            key: [load.sense * each for each in self.columns[name.format(FREEDOMS[load.axis])]]
            for key, name in names.items()
        }
