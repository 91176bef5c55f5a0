"""The plastic and ultimate deformation maps (Faralli, section 2.2).

The pictures show Faralli's leff/m, but the regions and the mode use the specimen's own. κ is
integrated from the true curve up to the fracture strain, which is Eq. 2.10 for Faralli's law.

All 13 ultimate modes of Table 2.7 are reproduced. Its plastic modes are not, but 11 agree if κ is
wrongly kept on the axis.
"""

from dataclasses import dataclass

from boltdeck.families.t_stub.checks import hinge, yield_lines
from boltdeck.families.t_stub.checks.flange import flange_steel
from boltdeck.families.t_stub.specimen import TStub

BEAM_LENGTH = 2.5  # the leff/m for which Faralli draws the beam pattern
MOST_LAMBDA = 1.25
# β = leff/m × t²/As × κ fy/fub over this: 2 Mpl/(0.9 As fub m), or 2 κ My/(As fub m).
_DIVISORS = {"plastic": 1.8, "ultimate": 3.0}


def beta_limits(ratio: float) -> tuple[float, float]:
    """The β at which mode 1 gives way to 2, and 2 to 3, for λ = n/m (Tables 1.3 and 2.1)."""
    return 2 * ratio / (1 + 2 * ratio), 2.0


def boundaries(state: str, ratio: float, length: float) -> tuple[float, float]:
    """h(λ) of Table 2.2: the two boundaries' t²/As × κ fy/fub, for a `length` of leff/m."""
    first, second = (_DIVISORS[state] * beta / length for beta in beta_limits(ratio))
    return first, second


@dataclass(frozen=True)
class MapPoint:
    """A T-stub on the "plastic" or the "ultimate" map. On the plastic one, κ is 1."""

    state: str
    kappa: float
    material: float  # κ fy/fub
    geometry: float  # t²/As
    ratio: float  # λ
    length: float  # leff/m of one row

    @property
    def beta(self) -> float:
        """βRd (Eq. 2.4) or βu (Eq. 2.8)."""
        return self.length * self.geometry * self.material / _DIVISORS[self.state]

    @property
    def mode(self) -> int:
        """The Eurocode mode."""
        return 1 + sum(self.beta > limit for limit in beta_limits(self.ratio))


def map_points(stub: TStub) -> tuple[MapPoint, MapPoint]:
    """The T-stub on the plastic map and on the ultimate one, with its own effective length."""
    flange, bolts = stub.flange, stub.bolts
    steel = flange_steel(stub)
    plastic, ultimate = (
        MapPoint(
            state=state,
            kappa=kappa,
            material=kappa * steel.fy / bolts.fub,
            geometry=flange.thickness**2 / bolts.size.stress_area,
            ratio=min(flange.n / flange.m, MOST_LAMBDA),
            length=yield_lines.mode_1_length(stub) / bolts.rows / flange.m,
        )
        for state, kappa in (("plastic", 1.0), ("ultimate", hinge.kappa(steel)))
    )
    return plastic, ultimate
