"""What a CalculiX model has that others lack."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from boltdeck.generator.calculix.controls import FOLDING, NECKING, PULLED, TURNED, Controls
from boltdeck.generator.calculix.midside import midside_nodes
from boltdeck.generator.mesh import Floats, Ints
from boltdeck.generator.model import Model
from boltdeck.generator.numbered import (
    Contact,
    MeshedBody,
    ModelledBolt,
    NodeNumbers,
    Part,
    Surface,
)


@dataclass(frozen=True)
class Penalty:
    """How stiff a contact is, since there is no hard one: pressure for overlap, in MPa/mm.

    A `physical` slope stands for a part's real give, so no set-up may soften it. `tension` is
    what an open gap carries, in MPa. It does so as far as a `reach`, in element sizes: a long one
    saves the iterations in which nodes come and go, but holds down a plate that would lift.
    Its faces resist sliding with a slope of at least `stick`, until they slip.
    """

    name: str
    slope: float
    physical: bool = False
    tension: float = 2.0
    reach: float | None = None
    stick: float = 0.0


@dataclass(frozen=True)
class PenaltyContact(Contact):
    """A contact that resists by a penalty."""

    penalty: Penalty

    @property
    def behaviour(self) -> str:
        """The penalty's name."""
        return self.penalty.name


@dataclass(frozen=True)
class RigidBody:
    """Nodes that move as one about a `point`, but for the `held` axes; 3 to 5 are rotations.

    It may share the rotations of another node, that it `turns_with`.
    """

    name: str
    nodes: Ints
    point: tuple[float, float, float]
    held: tuple[int, ...] = ()
    turns_with: str | None = None


@dataclass(frozen=True)
class Tie:
    """A `node` that follows a `carrier`, and moves on along z by `side` times the node `by`."""

    node: str
    carrier: str
    by: str
    side: float


@dataclass(frozen=True)
class Pin:
    """The length of a `bolt` in one `ply`, as a rigid cylinder along z, and the nodes it bears on.

    Those are numbered as in the ply's own mesh. A pin that is `firm` stays upright and has a stiff
    contact, so it cannot overlap its hole by much.
    """

    bolt: ModelledBolt
    ply: MeshedBody
    part: Part
    centre: tuple[float, float]
    radius: float
    hole_nodes: Ints
    firm: bool


@dataclass
class CalculixModel(Model):
    """`bearing` is the penalty of a contact that has none of its own. `quadratic` elements get
    midside nodes, and those that are `crushed`, by their part's name, no incompatible modes.

    Bolts in shear are `pins`, joined by the elements of `link_parts`. `pin_ends` gives, for each
    pin, a printed part and some of its nodes that move with the pin. `heads` has the rigid part
    that presses with each bolt's tension, by the bolt's number.

    The forces on the `carried` parts are a share of the load, since those parts move with the grip.
    The forces on the `reactions` parts are printed too.
    """

    bearing: Penalty | None = None
    pins: list[Pin] = field(default_factory=list)
    pin_ends: list[tuple[Part, Ints]] = field(default_factory=list)
    link_parts: list[Part] = field(default_factory=list)
    heads: dict[int, Part] = field(default_factory=dict)
    rigid_bodies: list[RigidBody] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    carried: list[str] = field(default_factory=list)
    reactions: list[str] = field(default_factory=list)
    quadratic: Ints = field(default_factory=lambda: np.empty(0, dtype=int))
    crushed: dict[str, list[int]] = field(default_factory=dict)

    def touch(
        self,
        slave: Surface,
        master: Surface,
        friction: float | None = None,
        penalty: Penalty | None = None,
    ) -> None:
        """One more contact, by default as stiff as a bolt's in its hole."""
        size = self.meshed.size or float(np.ptp(self.plate.mesh.points, axis=0).min())
        penalty = penalty or self.bearing or Penalty("TOUCH", self.plate.material.E / (10 * size))
        self.surfaces.update((slave, master))
        self.contacts.append(PenaltyContact(slave[0], master[0], friction, penalty))

    def for_templates(self, size: float | None = None) -> tuple[Model, dict[str, Any]]:
        """The model itself, with the nodes that steer its rigid bodies, and its midside nodes."""
        names = ["REFERENCE", "CONTROL", *["ROTATION"] * (len(self.grip_axes) == 3)]
        names += [coupling.name for coupling in self.couplings]
        bodies = self.rigid_bodies
        for body in bodies:
            names += [f"{body.name}_REF", *[f"{body.name}_ROT"] * (not body.turns_with)]
        shared = {f"{body.name}_ROT": body.turns_with for body in bodies if body.turns_with}
        count = len(self.mesh.points)
        return self, {
            "nodes": NodeNumbers(names, count + 1, shared),
            "places": {f"{body.name}_REF": body.point for body in bodies},
            "midside": midside_nodes(self, self.quadratic, count + len(names)),
            "ties": self.ties,
            "crushed_in": self.crushed,
            "crushed": self.crushed.get(self.plate.name, []),  # for released templates
        }

    def pin_centres(self, slips: Floats | None = None) -> Floats:
        """Where the pins are in plan, once they have moved by these `slips`."""
        centres = np.array([pin.centre for pin in self.pins]).reshape(-1, 2)
        return centres if slips is None else np.asarray(centres + slips[:, :2])

    @property
    def pins_in_a_rigid_grip(self) -> list[Pin]:
        """All the pins, if the grip moves as one body. Released templates ask this of `pins`."""
        return self.pins if len(self.grip_axes) == 3 else []

    @property
    def controls(self) -> Controls:
        """Those that suit how it is loaded."""
        if not self.bolts:
            return NECKING
        if len(self.quadratic):
            return FOLDING
        return PULLED if self.assembly.protocol.is_straight else TURNED

    @property
    def turning(self) -> bool:
        """Whether the grip or any rigid part can turn."""
        straight = self.assembly.protocol.is_straight
        return not straight or any(map(self.turns, self.rigid_bodies))

    def turns(self, body: RigidBody) -> bool:
        """Whether this one can. If it cannot, equations tie its nodes, which is faster."""
        if body.turns_with == "ROTATION":
            return not self.assembly.protocol.is_straight
        leader = self._by_rotation[body.turns_with] if body.turns_with else body
        return bool({3, 4, 5} - set(leader.held))

    @cached_property
    def _by_rotation(self) -> dict[str, RigidBody]:
        return {f"{body.name}_ROT": body for body in self.rigid_bodies}

    @property
    def element_types(self) -> dict[str, int]:
        """With the quadratic elements and the crushed ones, as the deck has them."""
        quadratic = len(self.quadratic)
        parts = (each.part.name for each in self.plastic_bodies[bool(quadratic) :])
        crushed = sum(len(self.crushed.get(name, ())) for name in parts)
        usual = self.element_count - quadratic - crushed
        return {self.element: usual, "C3D20R": quadratic, "C3D8": crushed}

    @property
    def rigid_brick(self) -> str:
        """A C3D8R is assembled sooner, but its hourglass control would resist any turning."""
        in_grip = self.turning and self.grip.max() >= self.meshed_bodies[-1].part.nodes.stop
        return "C3D8" if in_grip or any(map(self.turns, self.rigid_bodies)) else "C3D8R"

    def brick_of(self, part: Part) -> str:
        """A link that softens has no incompatible modes, which would then be unstable."""
        softens = part.name in self.shared_out and any(part is each for each in self.link_parts)
        return "C3D8" if softens else super().brick_of(part)

    @property
    def untouched(self) -> Ints:
        """The piece's elements between its support and the first that presses on anything."""
        plate, pressing = self.plate.mesh, (self.surfaces[each.slave] for each in self.contacts)
        touched = np.concatenate([faces[:, 0] for faces in pressing])
        start = plate.points[plate.cells[touched[touched < len(plate.cells)]], 0].min()
        return np.flatnonzero(plate.centres[:, 0] < start)

    @property
    def loaded_sets(self) -> list[str]:
        """The node sets whose reactions add up to the load."""
        return ["GRIP", *self.carried]

    @property
    def force_sets(self) -> list[str]:
        """Every node set whose total force the analysis needs."""
        return list(dict.fromkeys([*self.loaded_sets, *self.reactions]))

    @property
    def printed(self) -> list[Part]:
        """The parts whose fields the analysis needs."""
        return self.parts_that_can_crack + self.link_parts
