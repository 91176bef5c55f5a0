"""One bolt's strip of flange, in equilibrium in its deformed shape (Faralli, section 5.3). N, mm.

The strip runs from the prying force Q over the bolt, `arm` further in, to the root, m further.
The bolt's force B is spread over the washer's diameter dw. M1 is the moment at the root and M2
that at the bolt line. The part between them has turned by θ, and carries tension N and shear T:

    T m = M1 + M2 + B dw/8        Q arm = M2 + B dw/8
    B − Q = T cos θ + N sin θ     V = N cos θ − T sin θ

These are Eqs. 5.54a to c. V is 0 in a coupled pair, and the bolt's shear plus friction on a rigid
support. The bolt stretches as far as the flange lifts (5.54d). Q acts where the flange leaves its
support with no slope (5.54e), but between the washer's rim and the flange's edge.

Unlike Faralli's, the hinge at the bolt line has the net width, and both hinges stretch under N.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from boltdeck.design.roots import rising_root
from boltdeck.families.t_stub.checks.flange import flange_steel
from boltdeck.families.t_stub.checks.hinge import HingeLaw, Hinges, hinges
from boltdeck.families.t_stub.checks.springs import (
    ShearSpring,
    TensionSpring,
    shear_spring,
    tension_spring,
)
from boltdeck.families.t_stub.checks.yield_lines import mode_1_length
from boltdeck.families.t_stub.specimen import TStub


class State(NamedTuple):
    """The strip at one load. `pull` and `displacement` are the web's, and `lift` is the bolt's."""

    pull: float
    displacement: float
    bolt: float
    prying: float
    arm: float
    lift: float
    tension: float
    horizontal: float
    slip: float
    rotation: float
    root_moment: float
    bolt_line_moment: float
    root_strain: float
    bolt_line_strain: float


@dataclass(frozen=True)
class Strip:
    """The strip's sizes and laws. `shear` is None in a coupled pair."""

    m: float
    n: float
    thickness: float
    width: float
    net_width: float
    washer: float
    rigidity: float
    second_order: bool
    hinges: Hinges
    bolt: TensionSpring
    shear: ShearSpring | None

    def solve(self, turn: float) -> State:
        """The state in which the root has turned so far: θ plus the elastic M1 m/2EI.

        Faralli steps M1 instead, which in a thin flange passes a maximum as N grows.
        """
        most = 0.99 * float(self.hinges.stress[-1]) * self.net_width * self.thickness

        def unbalanced(tension: float) -> float:
            state = self._under(turn, tension)
            if self.shear is None:
                return state.horizontal
            return state.horizontal - self.shear.resist(state.slip, state.bolt, state.prying)[0]

        tension = rising_root(unbalanced, 0, most, 1e-9) if self.second_order else 0.0
        return self._under(turn, tension)

    def _under(self, turn: float, tension: float) -> State:
        """The state under a given N, in which the bolt stretches as far as the flange lifts."""
        t = self.thickness
        root, line = (self.hinges.under(tension, b, t) for b in (self.width, self.net_width))

        def slack(second: float) -> float:
            state = self._state(root, line, turn, tension, second)
            return state.bolt - self.bolt.force_at(state.lift)

        free = self._state(root, line, turn, tension, None)
        if free.bolt >= self.bolt.force_at(free.lift):  # the flange's edge lifts clear
            lift = self.bolt.lift_at(free.bolt)
            return free._replace(lift=lift, displacement=free.displacement + lift - free.lift)
        most = min(2 * free.root_moment, float(line.moment[-1]))
        second = rising_root(slack, free.bolt_line_moment, most, 1e-9)
        return self._state(root, line, turn, tension, second)

    def _state(
        self, root: HingeLaw, line: HingeLaw, turn: float, tension: float, given: float | None
    ) -> State:
        """Equilibrium and the flange's shape for a `given` M2, or with no prying force."""
        dw, second = self.washer, max(given or 0.0, 0.0)
        # The moment changes sign between the two hinges, which makes two cantilevers (Eq. 5.22).
        elastic = self.m / (2 * self.rigidity)
        turns = root.moment * (elastic + self.m * root.curvature / (root.moment + second))
        root_strain, first, _, root_stretch = root.at(turn, turns)
        line_strain, _, curvature, line_stretch = line.at(second, line.moment)
        near = self.m * first / (first + second)
        far = self.m - near
        length = self.m + near * root_stretch + far * line_stretch
        angle = max(turn - first * elastic, 0.0)
        sin, cos = (math.sin(angle), math.cos(angle)) if self.second_order else (0.0, 1.0)

        def forces(arm: float) -> tuple[float, float]:
            """B, and Q × arm."""
            if given is None:
                return first * cos / length + tension * sin, 0.0
            bolt = (first + given) * cos / length + tension * sin + given / arm
            bolt /= 1 - dw / 8 * (cos / length + 1 / arm)
            return bolt, given + bolt * dw / 8

        def slope(bolt: float, pry: float, arm: float) -> float:
            """The flange's slope at the prying force."""
            bending = (first - pry) * self.m / 2 - pry * arm / 2 + bolt * dw**2 / 24
            return angle - (far + arm) * curvature + bending / self.rigidity

        arm = self.n
        for _ in range(6):  # B hardly depends on the arm, and the slope is linear in it
            bolt, pry = forces(arm)
            level = slope(bolt, pry, 0) / max(curvature + pry / (2 * self.rigidity), 1e-30)
            arm, before = min(max(level, dw / 2), self.n), arm
            if arm == before:
                break
        bolt, pry = forces(arm)
        spread = bolt * dw**3 / 384
        lift = arm * slope(bolt, pry, arm) + (pry * arm**2 / 6 - spread) / self.rigidity
        bent = ((2 * first - pry) * self.m**2 / 6 + spread) / self.rigidity
        return State(
            pull=bolt - pry / arm,
            displacement=lift + length * (sin if self.second_order else angle) + bent,
            bolt=bolt,
            prying=pry / arm,
            arm=arm,
            lift=lift,
            tension=tension,
            horizontal=tension * cos - (first + pry) / length * sin,
            slip=self.m - length * cos,
            rotation=angle,
            root_moment=first,
            bolt_line_moment=pry - bolt * dw / 8,
            root_strain=root_strain,
            bolt_line_strain=line_strain,
        )


def bolt_strip(stub: TStub) -> Strip:
    """The strip of one bolt. Its width is a row's share of the effective length."""
    flange = stub.flange
    steel = flange_steel(stub)
    width = mode_1_length(stub) / stub.bolts.rows
    return Strip(
        m=flange.m,
        n=flange.n,
        thickness=flange.thickness,
        width=width,
        net_width=width - stub.bolts.hole,
        washer=min(stub.bolts.washer_diameter, 2 * flange.n),
        rigidity=steel.E * width * flange.thickness**3 / 12,
        second_order=stub.geometric_nonlinearity,
        hinges=hinges(steel),
        bolt=tension_spring(stub),
        shear=shear_spring(stub) if stub.support == "rigid" else None,
    )
