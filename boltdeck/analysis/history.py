"""What every run has: the whole specimen's curve, followed increment by increment."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from boltdeck.analysis.actuator import EarlySteps
from boltdeck.analysis.body_damage import BodyDamage
from boltdeck.analysis.bolt_damage import BoltDamage
from boltdeck.analysis.bolt_shares import BoltShares
from boltdeck.analysis.damage import Patches
from boltdeck.analysis.failure_mode import Mode
from boltdeck.analysis.increments import Increment
from boltdeck.analysis.limits import Limit
from boltdeck.analysis.onsets import Onsets
from boltdeck.analysis.response import Detail, Response
from boltdeck.analysis.soundness import flaw
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh import Floats


@dataclass(frozen=True)
class Crack:
    """The first crack: the specimen's displacement then, and its place before deformation.

    `part` counts along the model's parts that can crack. It is None where a limit was reached.
    """

    displacement: float
    x: float
    y: float
    part: int | None = None


@dataclass(frozen=True)
class Broken:
    """A `limit` that has been reached, and the mode of that."""

    limit: Limit
    mode: str

    @property
    def part(self) -> str:
        """What has broken, in words."""
        return self.limit.part


class History(ABC):
    """A run up to its `goal` and no further, so no answer depends on when the solver stopped.

    `displacements`, `forces` and the lists after them have an item for each point of the curve.
    """

    ends_at_crack: ClassVar[bool] = True

    def __init__(self, model: CalculixModel, response: type[Response]) -> None:
        self.model = model
        self.bodies = [BodyDamage(each, model.mirrors) for each in model.plastic_bodies]
        self.bolts = [
            BoltDamage(bolt, part.mesh, law)
            for bolt, part in model.solid_bolts
            if (law := part.material.damage)
        ]
        self.shares = BoltShares(model)
        self.displacements = [0.0]  # mm
        self.forces = [0.0]  # kN
        self.bolt_shears = [self.shares.shear]  # kN: (bolt, x or y)
        self.bolt_tensions = [self.shares.tension]  # kN
        self.bolt_slips = [self.shares.slip]  # mm: (bolt, x or y)
        self.part_damages = [np.zeros(len(self.bodies) + len(self.bolts))]  # the worst in each
        self.part_strains = [np.zeros(len(self.bodies) + len(self.bolts))]
        self.channels: dict[str, list[float]] = {}  # further columns beside the curve
        self.early = EarlySteps(model)
        self._origin = 0.0
        self.last: Increment | None = None
        self.crack: Crack | None = None
        self.goal: str | None = None  # the reason to stop, once there is one
        self.flaw: str | None = None
        self.broken: Broken | None = None
        self.sheared: dict[int, int] = {}  # bolts that broke with no end to the run, and the points
        self.response = response(self)
        self.limits = list(self.response.limits())
        self.usage: Floats = np.zeros(len(self.limits))  # 1 breaks one

    @property
    def ended(self) -> bool:
        """Whether more increments would change nothing."""
        return bool(self.goal or self.flaw or self.broken)

    @property
    def peak(self) -> int:
        """The index of the highest load so far."""
        return int(np.argmax(self.forces))

    @property
    def patches(self) -> Patches:
        """The first body's."""
        return self.bodies[0].patches

    @property
    def patch_damage(self) -> Floats:
        """The first body's: 1 is a crack."""
        return self.bodies[0].patch_damage

    @property
    def onsets(self) -> Onsets:
        """The first body's."""
        return self.bodies[0].onsets

    @property
    def element_damage(self) -> Floats:
        """The first body's, as `damage_by_part` gives it."""
        return self.damage_by_part()[0]

    @property
    def strains(self) -> list[float]:
        """Along the curve, the worst plastic strain in any body, as a mean over a patch."""
        return [float(each[: len(self.bodies)].max()) for each in self.part_strains]

    @property
    def bolt_forces(self) -> list[float]:
        """Along the curve, the shear in kN on the bolt that carries most."""
        return [float(np.hypot(*each.T).max(initial=0)) for each in self.bolt_shears]

    @property
    def crack_damage(self) -> Floats:
        """That of each patch of each body, and then the worst in each solid bolt."""
        in_bolts = np.array([bolt.slices.max() for bolt in self.bolts])
        return np.concatenate([*(body.patch_damage for body in self.bodies), in_bolts])

    @property
    def onset_strains(self) -> list[Floats]:
        """Those of each of the model's parts that can crack."""
        return [b.onsets.strains for b in self.bodies] + [b.onsets.strains for b in self.bolts]

    @property
    def cracked_bolt(self) -> int | None:
        """The index of the solid bolt that the first crack is in, if it is in one."""
        part = self.crack.part if self.crack else None
        return part - len(self.bodies) if part is not None and part >= len(self.bodies) else None

    @property
    def governing_body(self) -> BodyDamage:
        """The body that limits the load, as far as any does.

        That is the one which has cracked first. After a maximum with no crack, it is the one that
        has gone on straining while the others unloaded. Otherwise it is the most damaged.
        """
        count, cracked = len(self.bodies), self.crack.part if self.crack else None
        if cracked is not None and cracked < count:
            return self.bodies[cracked]
        since_peak = (self.part_strains[-1] - self.part_strains[self.peak])[:count]
        worst = since_peak if since_peak.any() else self.part_damages[-1][:count]
        return self.bodies[int(worst.argmax())]

    @property
    def governing_part(self) -> str:
        """What the result calls the part that limits the load."""
        if self.broken:
            return self.broken.limit.role
        return "bolt" if self.cracked_bolt is not None else self.response.governing_part()

    @property
    def has_capacity(self) -> bool:
        """Whether the highest load so far is the specimen's capacity."""
        return self.goal is not None or self.response.peak_passed

    @property
    @abstractmethod
    def progress(self) -> float:
        """How near the goal is, from 0 to 1."""

    @abstractmethod
    def _advance(self, increment: Increment, damage_before: Floats) -> None:
        """Look for the first crack and for the goal. `crack_damage` was `damage_before`."""

    def displacement_of(self, increment: Increment) -> float:
        """The whole specimen's, from the start of the loading."""
        travel = float(increment.travel[self.model.assembly.load.axis]) - self._origin
        return self.model.assembly.load.sense * self.model.displacement_factor * travel

    def load_of(self, increment: Increment) -> float:
        """The whole specimen's, in N."""
        model, load = self.model, self.model.assembly.load
        force = sum(float(increment.forces[name][load.axis]) for name in model.loaded_sets)
        return load.sense * model.symmetry_factor * force

    def load_at_strain(self, strain: float) -> float | None:
        """The highest load until a body has this plastic strain, if one gets there."""
        strains = self.strains
        if strains[-1] < strain:
            return None
        after = int(np.argmax(np.array(strains) >= strain))
        around = slice(max(after - 1, 0), after + 1)
        load = float(np.interp(strain, strains[around], self.forces[around]))
        return max([load, *self.forces[:after]])

    def damage_by_part(self) -> list[Floats]:
        """Each element's damage in each part that can crack, for pictures: 1 is a crack."""
        return [b.per_element for b in self.bodies] + [b.per_element for b in self.bolts]

    def details(self) -> dict[str, Detail]:
        """A family's own results, once there is a capacity. Their keys carry their units."""
        part = self.broken.part if self.broken else None
        if (n := self.cracked_bolt) is not None:
            part = part or self.bolts[n].bolt.fastener.name
        return self.response.details() | ({"broken_part": part} if part else {})

    @property
    def broke_early(self) -> bool:
        """Whether a part has broken in a step before the load."""
        return self.broken is not None and len(self.forces) == 1

    @property
    def curve(self) -> dict[str, list[float]]:
        """The displacement and the force. If the load never began, they are those so far."""
        whole = {"displacement_mm": self.displacements, "force_kN": self.forces}
        return self.early.curve if self.broke_early else whole

    def at_early_break(self) -> dict[str, Detail]:
        """What has broken before the load, if anything has, and the forces and movements then."""
        return self.early.at_break(self.broken.part) if self.broken and self.broke_early else {}

    def mode(self) -> Mode:
        """That of the part that has broken, or else what the response reads."""
        if self.broken:
            return Mode(self.broken.mode)
        read, n = self.response.mode(), self.cracked_bolt
        return read if n is None or read.name == self.bolts[n].mode else Mode(self.bolts[n].mode)

    def add(self, increment: Increment) -> None:
        """Take the next increment."""
        if self.ended:
            return
        self.flaw = flaw(self.model, increment)
        if self.flaw:
            return
        loading = increment.time > len(self.model.stages) + 1e-6
        damage_before = self.crack_damage
        self._add_damage(increment)
        self.shares.add(increment)
        self._record(increment, loading)
        self._check_limits(increment, damage_before, loading)
        if loading and not self.broken:
            self._advance(increment, damage_before)
        elif self.ends_at_crack and not self.broken:
            self.broken = self._cracked_early(damage_before)
        self.last = increment

    def _cracked_early(self, damage_before: Floats) -> Broken | None:
        """A body that has cracked in a step before the load, which leaves it no capacity."""
        for each in self.bodies:
            if each.patch_damage.max() >= 1:
                worst = self.crack_damage.argmax()
                before, now = damage_before[worst], self.crack_damage[worst]
                self.early.end_at((1 - before) / (now - before))
                x, y = each.places[each.patch_damage.argmax()].tolist()
                part = each.body.part
                return Broken(Limit(f"the {part}", (x, y), lambda _: (1.0, "crack"), part), "crack")
        return None

    def _add_damage(self, increment: Increment) -> None:
        for body, fields in zip(self.bodies, increment.parts, strict=False):
            body.add(fields)
        for bolt, fields in zip(self.bolts, increment.parts[len(self.bodies) :], strict=True):
            bolt.add(fields)
        self.bodies[0].patch_damage = self.response.counted(self.patch_damage, increment)

    def _record(self, increment: Increment, loading: bool) -> None:
        """Add a point to the curve.

        The curve starts where the steps before the load end. Until then, each increment replaces
        the values at its first point, whose displacement and force stay zero.
        """
        if loading:
            self.displacements.append(self.displacement_of(increment))
            self.forces.append(self.load_of(increment) / 1000)
        else:
            self._origin = float(increment.travel[self.model.assembly.load.axis])
        point, shares, bodies, bolts = len(self.forces) - 1, self.shares, self.bodies, self.bolts
        self.bolt_shears[point:] = [shares.shear / 1000]
        self.bolt_tensions[point:] = [shares.tension / 1000]
        self.bolt_slips[point:] = [shares.slip]
        damages = [body.patch_damage.max() for body in bodies] + [b.slices.max() for b in bolts]
        self.part_damages[point:] = [np.array(damages)]
        self.part_strains[point:] = [
            np.array([b.strain for b in bodies] + [b.strain for b in bolts])
        ]
        measured = dict(self.response.measure(increment, loading))
        for name, value in measured.items():
            self.channels.setdefault(name, [0.0])[point:] = [float(value)]
        if not loading:
            self.early.add(increment, measured)

    def _check_limits(self, increment: Increment, damage_before: Floats, loading: bool) -> None:
        """End the run where a limit is reached, unless a crack forms before that."""
        found = [limit.usage(increment) for limit in self.limits]
        before, self.usage = self.usage, np.array([usage for usage, _ in found])
        if not (self.usage >= 1).any():
            return
        shares = np.where(self.usage >= 1, (1 - before) / np.maximum(self.usage - before, 1e-12), 2)
        first, share = int(shares.argmin()), float(shares.min())
        damage = damage_before + share * (self.crack_damage - damage_before)
        if loading and self.ends_at_crack and damage.max() >= 1:
            return
        self.broken = Broken(self.limits[first], found[first][1])
        if loading:
            self._end_at(share)
            self.crack = self.crack or Crack(self.displacements[-1], *self.limits[first].place)
        else:
            self.early.end_at(share)

    def _end_at(self, share: float) -> None:
        """Cut the last increment short, at the `share` of it where something broke."""
        series: list[list[Any]] = [self.displacements, self.forces, *self.channels.values()]
        series += [self.bolt_shears, self.bolt_tensions, self.bolt_slips]
        for values in (*series, self.part_damages, self.part_strains):
            values[-1] = values[-2] + share * (values[-1] - values[-2])
        self.goal = "crack"

    def _first_crack(
        self, before: Floats, after: Floats, places: list[Floats] | None = None
    ) -> float | None:
        """Record a crack if a value has just reached 1. Returns how far into the increment.

        The values are at each body's `places`, by default its patches, and then in each solid bolt.
        """
        cracked = np.flatnonzero(after >= 1)
        if self.crack or not len(cracked):
            return None
        places = places or [body.places for body in self.bodies]
        places = [*places, *(np.array([bolt.bolt.fastener.at]) for bolt in self.bolts)]
        shares = (1 - before[cracked]) / (after - before)[cracked]
        first = int(cracked[shares.argmin()])
        part = int(np.searchsorted(np.cumsum([len(each) for each in places]), first, side="right"))
        displacement = float(np.interp(shares.min(), [0, 1], self.displacements[-2:]))
        x, y = np.vstack(places)[first].tolist()
        self.crack = Crack(displacement, x, y, part)
        return float(shares.min())
