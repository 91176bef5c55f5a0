"""What a CalculiX model has that others lack."""

from dataclasses import dataclass, field

import numpy as np

from boltdeck.generator.mesh import Floats, Ints
from boltdeck.generator.model import Contact, Model, Part, Surface


@dataclass(frozen=True)
class Penalty:
    """How stiff a contact is, since there is no hard one: pressure for overlap, in MPa/mm.

    A `physical` slope stands for a part's real give, so no set-up may soften it. `tension` is
    what an open gap carries, in MPa. It does so as far as a `reach`, in element sizes: a long one
    saves the iterations in which nodes come and go, but holds down a plate that would lift.
    """

    name: str
    slope: float
    physical: bool = False
    tension: float = 2.0
    reach: float | None = None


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
    """A bolt as a rigid cylinder along z, and the nodes of the hole that it bears on.

    `copies` is 2 where a plane of symmetry leaves half of this bolt's hole in the model. Its
    `faces` are the rigid parts that move with it, to clamp the plate. Some are `heads`, which
    are tightened.
    """

    part: Part
    faces: tuple[Part, ...]
    centre: tuple[float, float]
    radius: float
    hole_nodes: Ints
    copies: int
    heads: tuple[Part, ...] = ()

    @property
    def nodes(self) -> Ints:
        """Those that are one body with it."""
        apart = {head.name for head in self.heads}
        return np.concatenate([p.nodes for p in (self.part, *self.faces) if p.name not in apart])


@dataclass(frozen=True)
class Links:
    """A brick for each pin, in which its bolt shears. One bolt's `strength` in N is that of a
    shear `stress` in MPa."""

    part: Part
    strength: float
    stress: float


@dataclass
class CalculixModel(Model):
    """`bearing` is the penalty of a bolt in its hole. `quadratic` elements get midside nodes,
    and `crushed` ones no incompatible modes.

    The forces on the `reactions` parts are printed beside those of the load.
    """

    bearing: Penalty | None = None
    pins: list[Pin] = field(default_factory=list)
    links: Links | None = None
    bodies: list[RigidBody] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    reactions: list[str] = field(default_factory=list)
    quadratic: Ints | None = None
    crushed: list[int] = field(default_factory=list)

    def touch(
        self,
        slave: Surface,
        master: Surface,
        friction: float | None = None,
        penalty: Penalty | None = None,
    ) -> None:
        """One more contact, by default as stiff as a bolt's in its hole."""
        penalty = penalty or self.bearing
        assert penalty
        self.surfaces.update((slave, master))
        self.contacts.append(PenaltyContact(slave[0], master[0], friction, penalty))

    def pin_centres(self, travel: Floats, slips: Floats | None = None) -> Floats:
        """Where the pins are in plan: by their own `slips`, or else by the `travel`."""
        centres = np.array([pin.centre for pin in self.pins]).reshape(-1, 2)
        if slips is not None:
            return np.asarray(centres + slips[:, :2])
        turn = sum(value for stage in self.stages for _, axis, value in stage.moves if axis == 5)
        point, cos, sin = np.array(self.rig.load.point[:2]), np.cos(turn), np.sin(turn)
        return np.asarray(point + travel[:2] + (centres - point) @ [[cos, sin], [-sin, cos]])

    @property
    def turning(self) -> bool:
        """Whether any rigid part can turn. If none can, equations tie them, which is faster."""
        return bool(self.rig.steps) or any(body.turns_with != "ROTATION" for body in self.bodies)

    @property
    def rigid_brick(self) -> str:
        """A C3D8R is assembled sooner, but its hourglass control would resist any turning."""
        return "C3D8" if self.turning else "C3D8R"

    @property
    def untouched(self) -> Ints:
        """The piece's elements between its support and the first that has a face in contact."""
        plate = self.plate.mesh
        touched = np.concatenate([faces[:, 0] for faces in self.surfaces.values()])
        start = plate.points[plate.cells[touched[touched < len(plate.cells)]], 0].min()
        return np.flatnonzero(plate.centres[:, 0] < start)

    @property
    def loaded_sets(self) -> list[str]:
        """The node sets whose reactions add up to the load."""
        by_pins = self.pins and all(part.rigid for part in self.parts[1:])
        return [part.name for part in self.parts[1:]] if by_pins else ["GRIP"]

    @property
    def force_sets(self) -> list[str]:
        """Every node set whose total force the analysis needs."""
        return list(dict.fromkeys([*self.loaded_sets, *self.reactions]))

    @property
    def printed(self) -> list[Part]:
        """The parts whose fields the analysis needs."""
        return self.watched + ([self.links.part] if self.links else [])

    @property
    def watched(self) -> list[Part]:
        """The parts that can crack. The piece is first."""
        return [part for part in self.parts if part.material.damage]
