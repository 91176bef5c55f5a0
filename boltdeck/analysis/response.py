"""What a family reads from a run, beyond its curve and its damage."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from boltdeck.analysis.failure_mode import Mode, failure_mode
from boltdeck.analysis.increments import Increment
from boltdeck.analysis.limits import Limit, shared_limits
from boltdeck.analysis.slip import bearing_from
from boltdeck.generator.mesh import Floats
from boltdeck.generator.mesh.plate import Plan
from boltdeck.specimens.definition import Specimen

if TYPE_CHECKING:
    from boltdeck.analysis.history import History

Detail = float | int | str | bool | None
Columns = Mapping[str, Sequence[float]]

_PARTED = 0.15  # of the peak load: about what broken steel still carries
CLEAR_DROP = 0.05  # past the ripple that hole nodes make as they slide round a bolt
_YIELDED = 0.002  # the plastic strain that the load has added by then, over a patch
_SWAPPED = {"left": "lower", "lower": "left", "right": "upper", "upper": "right"}
_SHARED = {
    "broken_part": ("Breaks first", "{}"),
    "broke_in": ("In the step", "{}"),
    "rotation_rad": ("Rotation", "{:.4f} rad"),
    "tension_kN": ("Tension in the joint", "{:.1f} kN"),
    "shear_kN": ("Shear in the joint", "{:.1f} kN"),
    "moment_kNm": ("Moment at the support's face", "{:.1f} kN m"),
    "tension_rupture_kN": ("Load once the tension face has torn", "{:.0f} kN"),
    "shear_rupture_kN": ("Load once a shear plane has torn", "{:.0f} kN"),
}


class Response:
    """That of a plate which tears between its holes. A family overrides what differs.

    `load` names the force. `labels` has the words and the format for keys of `details`; a key that
    is not there is in result.json alone. A run past its peak is over once the load is down to the
    share `load_left_at_end` of it, which was released as `spent`. `curve_caution` is for a curve
    that comes with no fields, as from Abaqus. Every capacity comes with the warnings in `notes`.

    A family whose beam turns measures `rotation_rad` and `moment_kNm`. If it is the turning that
    loads the joint, it `has_moment_curve`, and its result has a stiffness and a plastic moment.
    """

    load: str = "Tension"
    labels: ClassVar[Mapping[str, tuple[str, str]]] = {}
    table_names: ClassVar[tuple[str, ...]] = ()
    load_left_at_end: ClassVar[float] = 0.5
    spent: ClassVar[float] = load_left_at_end
    curve_caution: ClassVar[str | None] = None
    notes: ClassVar[tuple[str, ...]] = ()
    has_moment_curve: bool = False

    def __init_subclass__(cls) -> None:
        own = vars(cls)
        cls.load_left_at_end = cls.spent = own.get("load_left_at_end", cls.spent)

    def __init__(self, history: "History") -> None:
        self.history, self.model = history, history.model
        if (load := self.load_of(self.model.assembly.specimen)) != type(self).load:
            self.load = load  # and only then, since another package's family may set its own

    @classmethod
    def load_of(cls, specimen: Specimen) -> str:
        """The name of this specimen's force. A family with several load cases overrides it."""
        return cls.load

    @property
    def progress(self) -> float:
        """How near the capacity is, from 0 to 1: the worst damage, or the most used limit."""
        return min(float(np.append(self.history.crack_damage, self.history.usage).max()), 1.0)

    @property
    def peak_passed(self) -> bool:
        """Whether a yielded piece's load has stayed clearly below its maximum for two increments.

        Contacts that settle or let go can make a maximum before anything has yielded. So can plies
        that slip, and what counts then is the curve since their bolts began to bear.
        """
        forces, strains = self.history.forces, self.history.strains
        borne = forces[bearing_from(self.history) :]
        fallen = max(forces[-2:]) < (1 - CLEAR_DROP) * max(borne, default=0.0)
        return fallen and strains[self.history.peak] > strains[1] + _YIELDED

    @property
    def has_parted(self) -> bool:
        """Whether an assembly that `unzips` has nothing left to lose."""
        return self.history.forces[-1] < _PARTED * max(self.history.forces)

    def limits(self) -> Iterable[Limit]:
        """What can break with no damage field of its own: the bolts in shear, and the welds."""
        return shared_limits(self.history)

    def governing_part(self) -> str:
        """The name of the part that limits the load, if no bolt or other limit has broken."""
        return self.history.governing_body.body.part

    def counted(self, damage: Floats, increment: Increment) -> Floats:
        """The damage of the first body's patches, as it counts towards a crack."""
        return damage

    def measure(self, increment: Increment, loading: bool) -> Mapping[str, float]:
        """Values for the columns of history.csv. The history's `last` is the increment before."""
        return {}

    def mode(self) -> Mode:
        """The failure mode that the damage so far shows."""
        outline = self.history.governing_body.body.piece.outline
        assert outline
        return self.mode_in(outline)

    def mode_along(self, axis: int) -> Mode:
        """That of the governing plate, whose bolts push along its own x or, with 1, its own y."""
        plan = self.history.governing_body.body.plate.plan
        if not axis:
            return self.mode_in(plan)
        cutouts = tuple((y, x) for x, y in plan.cutouts)
        turned = Plan(plan.y, plan.x, plan.holes[:, ::-1], plan.radius, cutouts)
        return self.mode_in(turned, swapped=True)

    def mode_in(self, outline: Plan, swapped: bool = False) -> Mode:
        """That of the governing body, pulled along the x of `outline`: its own y, if `swapped`."""
        governing, assembly = self.history.governing_body, self.model.assembly
        patches, damage, order = governing.patches, governing.patch_damage, -1 if swapped else 1
        held = (*assembly.all_supports, *assembly.protocol.grip)
        sides = [s for h in held if assembly.body(h.body) is governing.body for s in h.boundaries]
        return failure_mode(
            outline,
            lambda places: np.minimum(damage[patches.nearest(places[..., ::order])], 1),
            patches.centres[damage.argmax(), ::order],
            [_SWAPPED.get(side, side) for side in sides] if swapped else sides,
        )

    def cautions(self, mode: Mode) -> Iterator[str]:
        """What an engineer must know before acting on the capacity."""
        if mode.name == "gross-yield":
            yield (
                "The plate fails away from the bolts, where the mesh is coarse and the support "
                "rigid. No published test checks this case."
            )

    def details(self) -> dict[str, Detail]:
        """Its own results, once there is a capacity. Their keys carry their units."""
        return {}

    def tables(self) -> list[Columns]:
        """A further CSV file in the run's folder, for each of `table_names`."""
        return []

    @classmethod
    def described(cls, details: Mapping[str, Any]) -> list[tuple[str, str]]:
        """A label and a text for each detail that has a value."""
        plain = {k: ("no", "yes")[v] if isinstance(v, bool) else v for k, v in details.items()}
        return [
            (label, form.format(plain[key]))
            for key, (label, form) in {**cls.labels, **_SHARED}.items()
            if plain.get(key) is not None
        ]
