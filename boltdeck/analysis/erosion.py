"""A finished run of a solver that softens and deletes elements itself, as Abaqus does."""

from dataclasses import fields
from typing import TYPE_CHECKING

import numpy as np

from boltdeck.analysis.history import History
from boltdeck.analysis.increments import Fields, Increment
from boltdeck.analysis.response import Response
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh import Floats
from boltdeck.generator.model import Model

if TYPE_CHECKING:
    from boltdeck.readers.abaqus.fields import Frame

_TORN = 0.5  # the mean loss of strength over a patch at which it has cracked
_YIELDED = 0.01  # the plastic strain somewhere, without which a maximum is slip or a blow


class Eroding(History):
    """Its capacity is a maximum that a yielded specimen has passed, or else its first crack.

    `highest` is the time of the job's highest load, before which a dip does not end the run.
    """

    ends_at_crack = False

    def __init__(self, model: Model, response: type[Response], highest: float) -> None:
        # The analysis reads a model with solid bolts as CalculiX's, with no pins.
        shared = {each.name: getattr(model, each.name) for each in fields(Model)}
        super().__init__(CalculixModel(**shared), response)
        self._highest = highest
        self._softening = [np.zeros(len(each.part.elements)) for each in model.plastic_bodies]
        self._yielded = [False]
        self._passed = False
        self.times = [float(len(model.stages))]
        self.cracked_at: float | None = None
        self._time = 0.0

    @property
    def progress(self) -> float:
        """As the response sees it."""
        return self.response.progress

    def damage_by_part(self) -> list[Floats]:
        """In a body, the worst patch centred in each element, or else its own loss of strength."""
        found = super().damage_by_part()
        return [*map(np.maximum, found, self._softening), *found[len(self._softening) :]]

    @property
    def has_capacity(self) -> bool:
        """Whether a maximum was passed."""
        return self._passed

    def take(self, frame: "Frame", time: float) -> None:
        """Take the next frame, at a `time` that counts the model's stages."""
        model, parts, node, element = self.model, [], 0, 0
        for number, part in enumerate(model.parts_that_can_crack):
            own = slice(element, element + len(part.elements))
            moved, deleted = frame.displacements[node : node + len(part.nodes)], frame.deleted[own]
            stress, strain = frame.stresses[own] * ~deleted[:, None], frame.plastic_strain[own]
            if self.last:
                # A deleted element may have no output, and its loose nodes fly off.
                before = self.last.parts[number]
                held = np.isin(np.arange(len(moved)), part.mesh.cells[~deleted])
                moved = np.where(held[:, None], moved, before.displacements)
                strain = np.maximum(strain, before.plastic_strain[:, 0])
            at_points = (np.repeat(each[:, None], 8, axis=1) for each in (stress, strain))
            parts.append(Fields(moved, next(at_points), next(at_points), deleted))
            if not self.ended and number < len(self.bodies):
                self._softening[number] = np.where(deleted, 1, frame.damage[own])
            node, element = node + len(part.nodes), own.stop
        pull = model.assembly.load
        load = frame.force * pull.sense * (np.arange(3) == pull.axis)
        for number, stage in enumerate(model.stages):  # what earlier steps have left on the grip
            for name, axis, force in stage.forces:
                if name == "REFERENCE" and axis < 3 and axis != pull.axis:
                    load[axis] = force * np.clip(time - number, 0, 1)
        forces = dict.fromkeys(model.loaded_sets, load) | frame.reactions
        self._time = time
        self.add(Increment(time, frame.travel, forces, tuple(parts)))

    def _check_limits(self, increment: Increment, damage_before: Floats, loading: bool) -> None:
        if not self._passed:
            super()._check_limits(increment, damage_before, loading)

    def _end_at(self, share: float) -> None:
        super()._end_at(share)
        self.cracked_at = float(np.interp(share, [0, 1], [self.times[-1], self._time]))

    def _advance(self, increment: Increment, damage_before: Floats) -> None:
        model = self.model
        self.times.append(increment.time)
        self._yielded.append(max(p.plastic_strain.max() for p in increment.parts) > _YIELDED)
        for body, softening in zip(self.bodies, self._softening, strict=True):
            if body.body.piece.outline:
                softened = body.patches.mean(np.repeat(softening[:, None], 8, axis=1))
                body.patch_damage = np.maximum(body.patch_damage, softened / _TORN)
        if (share := self._first_crack(damage_before, self.crack_damage)) is not None:
            self.cracked_at = float(np.interp(share, [0, 1], self.times[-2:]))
        gone = max(self.forces[-2:]) < self.response.load_left_at_end * max(self.forces)
        fallen = self._yielded[self.peak] and self.response.peak_passed
        self._passed |= fallen and (gone or increment.time > self._highest)
        # A tear is followed on, since its path is the mode.
        if self._passed and (gone or self.bolts or not model.assembly.tears):
            self.goal = "peak-passed"
