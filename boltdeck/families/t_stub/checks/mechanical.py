"""The force-displacement curve of a T-stub to its failure (Faralli, chapter 5).

The equations are damaged in our copy, so strip.py derives them again. These rules differ from those
of Faralli's thesis:

- The hinges stretch under tension. Faralli's do not.
- The hinge at the bolt line has the width less the hole. Faralli's has the full width.
- The cantilevers are measured along the flange, and not as m cos θ.
- The prying force acts within the real edge distance, and not at Table 5.2's shortened n.
- The bolt follows its own curve and then necks. Faralli gives it three straight lines, and an
  elongation for each test.
- On a rigid support the bolt's shear follows Eq. 5.68. Faralli found that far too stiff and fitted
  a stiffness, but does not print it.
- The flange also fails when its net section reaches fu.

The net width and the cantilevers' length were chosen for the least error in the displacements of
Piluso's tests. The neck's length was chosen to give about Table 5.2's elongation. Nothing is set
for each specimen, and nothing was fitted to the Salerno tests. Faralli's own model has a mean error
of 10.1 % in Piluso's loads, and finds four of the nine flange failures at Salerno.

The middle of the curve is low for Piluso's T4, T5, T7 and T8. T10's test levels off past 50 mm,
where the model still rises. On Bursi's T1 the force is 1.34 of the test's at 0.5 mm. Past an m/t of
about 20, the curve can double back.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from boltdeck.families.t_stub.checks.flange import flange_steel
from boltdeck.families.t_stub.checks.strip import State, bolt_strip
from boltdeck.families.t_stub.specimen import TStub

_FIRST_POINTS, _MOST_POINTS = 8, 60
_STEPS, _FORCE_STEPS = 20, 12  # no gap in the curve is over one such share of its range


@dataclass(frozen=True)
class MechanicalCurve:
    """The whole specimen's curve, from the origin to failure.

    The displacement is web to web for a coupled pair, and web to support otherwise. `mode` is what
    failed, and `last` is one bolt's strip of flange just then, in N and mm.
    """

    displacement_mm: tuple[float, ...]
    force_kN: tuple[float, ...]
    mode: str
    last: State

    @property
    def peak_kN(self) -> float:
        """The greatest force."""
        return max(self.force_kN)

    @property
    def displacement_at_peak_mm(self) -> float:
        """Where it is reached."""
        return self.displacement_mm[self.force_kN.index(self.peak_kN)]


class _Point(NamedTuple):
    turn: float
    state: State
    failure: str | None


@lru_cache(maxsize=8)  # a report asks twice: for its table and for its picture
def mechanical_curve(stub: TStub) -> MechanicalCurve:
    """Turn the flange's root step by step, until something fails by Faralli's Table 5.1."""
    strip = bolt_strip(stub)
    steel = flange_steel(stub)
    fracture = float(strip.hinges.strain[-1])

    def point(turn: float) -> _Point:
        state, failure = strip.solve(turn), None
        if state.root_strain >= fracture:
            failure = "flange-weld-toe"
        elif state.lift >= strip.bolt.ultimate:
            failure = "bolt-tension"
        elif (
            state.bolt_line_strain >= fracture
            or state.tension >= strip.net_width * strip.thickness * steel.fu
        ):
            failure = "flange-bolt-line"
        elif strip.shear:
            _, used, mode = strip.shear.resist(state.slip, state.bolt, state.prying)
            failure = mode if used >= 1 else None
        return _Point(turn, state, failure)

    points = [_Point(0.0, State(*[0.0] * len(State._fields)), None)]
    # From first yield to a flange that hangs like a strap, or to a curvature that no steel bears.
    slenderness = strip.m / strip.thickness
    last = math.pi / 2 if strip.second_order else 4 * fracture * slenderness
    for turn in np.geomspace(min(slenderness * steel.fy / steel.E, last), last, _FIRST_POINTS):
        points.append(point(float(turn)))
        if points[-1].failure:
            break
    while (index := _coarse(points)) is not None:
        points.insert(index, point((points[index - 1].turn + points[index].turn) / 2))
        if points[index].failure:
            del points[index + 1 :]

    mode = points[-1].failure or "flange-weld-toe"
    states = [p.state for p in points if not p.failure]
    flanges = 2 if stub.support == "coupled" else 1
    return MechanicalCurve(
        displacement_mm=tuple(flanges * state.displacement for state in states),
        force_kN=tuple(2 * stub.bolts.rows * state.pull / 1000 for state in states),
        mode=mode,
        last=states[-1],
    )


def _coarse(points: list[_Point]) -> int | None:
    """The end of a step to halve: first the one in which something fails, then any long one."""
    whole = [p.state for p in points if not p.failure]
    travel, peak = whole[-1].displacement, max(state.pull for state in whole)
    for index in range(len(points) - 1, 0, -1):
        before, after = points[index - 1 : index + 1]
        moved = abs(after.state.displacement - before.state.displacement)
        step = after.turn - before.turn
        if after.failure:
            if moved > travel / 1000 and step > 1e-12 * after.turn:
                return index
        elif (len(points) < _MOST_POINTS and step > 1e-7 * after.turn) and (
            moved > travel / _STEPS
            or abs(after.state.pull - before.state.pull) > peak / _FORCE_STEPS
        ):
            return index
    return None
