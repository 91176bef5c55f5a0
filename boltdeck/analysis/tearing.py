"""A run whose elements soften, past its peak until the specimen has failed."""

import numpy as np

from boltdeck.analysis.failure_mode import Mode
from boltdeck.analysis.history import History
from boltdeck.analysis.increments import Increment
from boltdeck.analysis.ligaments import Break, Ligaments, mode_of
from boltdeck.analysis.response import Detail, Response
from boltdeck.generator.calculix.softening import Softened
from boltdeck.generator.mesh import Floats

FAILED = 0.5  # of the peak load
_TORN = 0.5  # the damage at which an element counts as cracked
_CROSSED = 0.4  # a band of shear breaks half of the points in an element, and so stays under that


class Tearing(History):
    """Follows the damage that the solver's tables give, and the ligaments that it severs."""

    ends_at_crack = False

    def __init__(self, softened: Softened, response: type[Response]) -> None:
        super().__init__(softened.model, response)
        self.softened = softened
        self.breaks: list[Break] = []
        self._lost = [np.zeros(len(part.elements)) for part in self.model.watched]
        self._ligaments = self.model.rig.piece.outline and Ligaments(self.model)

    @property
    def progress(self) -> float:
        """Half for the first crack, and half for the fall of the load."""
        fall = 1 - self.forces[-1] / max(*self.forces, 1e-9)
        return min(float(self._torn.max()) + fall / (1 - FAILED), 2) / 2

    @property
    def element_damage(self) -> Floats:
        """The share of its strength that each element has lost."""
        return self._lost[0]

    @property
    def cracked_bolt(self) -> int | None:
        """The solid bolt that has lost most of a section's strength, if one has lost half."""
        lost = self._torn[len(self._lost[0]) :]
        return int(lost.argmax()) if lost.max(initial=0) >= _TORN else None

    @property
    def _torn(self) -> Floats:
        """The loss of strength in each of the piece's elements, then in each bolt's worst slice."""
        in_bolts = zip(self.bolts, self._lost[1:], strict=True)
        return np.append(self._lost[0], [bolt.by_slice(lost).max() for bolt, lost in in_bolts])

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
        places = np.vstack([self.model.plate.mesh.centres[:, :2], *self.bolt_axes])
        self._first_crack(before / _TORN, self._torn / _TORN, places)
        if self._ligaments:
            for name, kind in self._ligaments.newly_severed(self._lost[0] >= _CROSSED):
                self.breaks.append(Break(name, kind, self.displacements[-1], self.forces[-1]))
        left = self.forces[-1] / max(self.forces)
        # Go on a little where that would show which ligament gives way.
        through = mode_of(self.breaks) or self.cracked_bolt is not None
        if left < (FAILED if through or (self.crack and not self._ligaments) else FAILED / 2):
            self.goal = "failed"

    def mode(self) -> Mode:
        """By the ligaments that have torn, once they say."""
        torn = None if self.broken or self.cracked_bolt is not None else mode_of(self.breaks)
        return Mode(torn) if torn else super().mode()

    def details(self) -> dict[str, Detail]:
        """With the load and the displacement at which each kind of ligament has first torn."""
        found = super().details()
        for tear in reversed(self.breaks):
            found[f"{tear.kind}_rupture_kN"] = round(tear.force_kN, 1)
            found[f"{tear.kind}_rupture_mm"] = round(tear.displacement_mm, 2)
        return found
