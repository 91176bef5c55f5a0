"""A run whose elements soften, past its peak until the specimen has failed."""

import numpy as np

from boltdeck.analysis.body_damage import BodyDamage
from boltdeck.analysis.failure_mode import Mode
from boltdeck.analysis.history import Crack, History
from boltdeck.analysis.increments import Increment
from boltdeck.analysis.ligaments import Break, Ligaments, mode_of
from boltdeck.analysis.response import Detail, Response
from boltdeck.generator.calculix.links import breaking_strain
from boltdeck.generator.calculix.softening import Softened
from boltdeck.generator.mesh import Floats

FAILED = 0.5  # of the peak load
_TORN = 0.5  # the damage at which an element counts as cracked
_CROSSED = 0.4  # a band of shear breaks half of the points in an element, and so stays under that


def goes_on(history: History) -> bool:
    """Whether a run to failure can follow what this one has found. A weld that breaks ends it."""
    broken, model = history.broken, history.model
    return not broken or (model.assembly.unzips and broken.limit.role == "bolt")


class Tearing(History):
    """Follows the damage that the solver's tables give, and the ligaments that it severs."""

    ends_at_crack = False

    def __init__(self, softened: Softened, response: type[Response]) -> None:
        super().__init__(softened.model, response)
        self.softened = softened
        self.breaks: list[Break] = []
        if self.model.assembly.unzips:  # its bolts lose their strength in the model itself
            self.limits = [limit for limit in self.limits if limit.role != "bolt"]
            self.usage = np.zeros(len(self.limits))
        self._lost = [np.zeros(len(part.elements)) for part in self.model.parts_that_can_crack]
        self._ligaments = {
            index: Ligaments(body.meshed, self.model.mirrors)
            for index, body in enumerate(self.bodies)
            if body.body.piece.outline
        }

    @property
    def progress(self) -> float:
        """Half for the first crack, and half for the fall of the load."""
        fall = 1 - self.forces[-1] / max(*self.forces, 1e-9)
        return min(float(self._torn.max()) + fall / (1 - FAILED), 2) / 2

    @property
    def cracked_bolt(self) -> int | None:
        """The solid bolt that has lost most of a section's strength, if one has lost half."""
        lost = self._lost_in_bolts
        return int(lost.argmax()) if lost.max(initial=0) >= _TORN else None

    @property
    def governing_body(self) -> BodyDamage:
        """The first whose ligaments have torn into a mode, if one has."""
        torn = (body for body in self.bodies if self._mode_of(body))
        return next(torn, None) or super().governing_body

    @property
    def _lost_in_bolts(self) -> Floats:
        """The loss of strength in each solid bolt's worst slice."""
        in_bolts = zip(self.bolts, self._lost[len(self.bodies) :], strict=True)
        return np.array([bolt.by_slice(lost).max() for bolt, lost in in_bolts])

    @property
    def _torn(self) -> Floats:
        """The loss of strength in each element of each body, and then in each solid bolt."""
        return np.concatenate([*self._lost[: len(self.bodies)], self._lost_in_bolts])

    def _mode_of(self, body: BodyDamage) -> str | None:
        return mode_of([tear for tear in self.breaks if tear.part == body.body.part])

    def damage_by_part(self) -> list[Floats]:
        """The share of its strength that each element has lost, in the bolts too."""
        return self._lost

    @property
    def mismatch(self) -> float:
        """How far the onsets in the deck are from those that this run's own stresses give.

        It is the mean relative difference where either has been passed, weighted by plastic strain.
        """
        if self.last is None:
            return 0.0
        assumed = np.hstack([part.onsets.min(axis=0) for part in self.softened.parts])
        found = np.hstack([onsets.min(axis=0) for onsets in self.onset_strains])
        strain = np.vstack([part.plastic_strain for part in self.last.parts]).max(axis=1)
        weights = strain * (strain > np.minimum(assumed, found))
        apart = abs(assumed - found) / np.maximum(assumed, found)
        return float(weights @ apart / max(weights.sum(), 1e-9))

    def _advance(self, increment: Increment, damage_before: Floats) -> None:
        before, laws = self._torn, zip(self.softened.parts, increment.parts, strict=True)
        self._lost = [law.damage(fields.plastic_strain).mean(axis=1) for law, fields in laws]
        places = [body.meshed.mesh.centres[:, :2] for body in self.bodies]
        self._first_crack(before / _TORN, self._torn / _TORN, places)
        for index, ligaments in self._ligaments.items():
            now = self.displacements[-1], self.forces[-1], self.bodies[index].body.part
            for name, kind in ligaments.newly_severed(self._lost[index] >= _CROSSED):
                self.breaks.append(Break(name, kind, *now))
        self._add_sheared_bolts(increment)
        if self.model.assembly.unzips:
            if self.crack and self.response.has_parted:
                self.goal = "failed"
            return
        # Go on a little where that would show which ligament gives way.
        through = self._mode_of(self.governing_body) or self.cracked_bolt is not None
        left = self.forces[-1] / max(self.forces)
        if left < (FAILED if through or (self.crack and not self._ligaments) else FAILED / 2):
            self.goal = "failed"

    def _add_sheared_bolts(self, increment: Increment) -> None:
        """Record each bolt whose link has begun to lose its strength."""
        model, strains = self.model, increment.link_strains
        if strains is None:
            return
        for pin, (link, _), strain in zip(model.pins, model.pin_ends, strains, strict=True):
            fastener, index = pin.bolt.fastener, pin.bolt.number - 1
            if fastener.rigid or pin.bolt.bolt.steel or index in self.sheared:
                continue
            if strain > breaking_strain(link):
                self.sheared[index] = len(self.forces) - 1
                now = self.displacements[-1], self.forces[-1]
                self.breaks.append(Break(f"through {fastener.name}", "shear", *now, "bolt"))
                self.crack = self.crack or Crack(now[0], *fastener.at)

    @property
    def _first_sheared(self) -> str | None:
        """The name of the bolt that sheared before anything cracked, if one did."""
        if not (self.sheared and self.crack and self.crack.part is None):
            return None
        return self.model.bolts[next(iter(self.sheared))].fastener.name

    @property
    def has_capacity(self) -> bool:
        """One that unzips has its capacity at the first break, whatever it carries later."""
        return super().has_capacity or (self.model.assembly.unzips and bool(self.breaks))

    @property
    def governing_part(self) -> str:
        """The bolt, if one has sheared before anything cracked."""
        return "bolt" if self._first_sheared else super().governing_part

    def mode(self) -> Mode:
        """By the ligaments that have torn, once they say."""
        if self._first_sheared:
            return Mode("bolt-shear")
        in_a_body = not self.broken and self.cracked_bolt is None
        torn = self._mode_of(self.governing_body) if in_a_body else None
        return Mode(torn) if torn else super().mode()

    def details(self) -> dict[str, Detail]:
        """With the load and the displacement at which each kind of ligament has first torn."""
        found = super().details()
        if self._first_sheared:
            found["broken_part"] = self._first_sheared
        for tear in reversed(self.breaks):
            found[f"{tear.kind}_rupture_kN"] = round(tear.force_kN, 1)
            found[f"{tear.kind}_rupture_mm"] = round(tear.displacement_mm, 2)
        return found
