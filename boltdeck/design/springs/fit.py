"""A tri-linear curve for a measured or simulated one, by the shear tab thesis's section 5.1.

It gives the first two branches. The rule for the third is ours, after its Eq. 5.15.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from boltdeck.analysis.response import CLEAR_DROP
from boltdeck.design.springs.backbone import RESIDUAL, Backbone, Corner
from boltdeck.errors import InputError

Values = NDArray[np.float64]
_SECANT = 0.6  # of the yield load
_KNEE = 1.02  # the least area, over that of a straight line to the peak, that shows yielding
_POOR = 0.1  # a branch's error in area that earns a warning


@dataclass(frozen=True)
class Fit:
    """The corners, and what to beware of in them."""

    corners: Backbone
    warnings: tuple[str, ...]


def fit_curve(displacement_mm: ArrayLike, force_kN: ArrayLike, complete: bool | None = None) -> Fit:
    """Fit the corners to readings in the order recorded.

    The first branch is the secant at 60 % of the yield load. The second ends at the peak, and the
    two enclose the curve's own area. The third ends on the curve: where it falls to 70 % of the
    peak, or else at its last reading. A curve that does not clearly fall has no third branch.

    Args:
        complete: whether the peak is a capacity. By default it is if the load clearly falls.

    Raises:
        InputError: the readings are no loading curve, or show no yielding.
    """
    x, force, peak = _envelope(displacement_mm, force_kN)
    falls = complete is not False and force[-1] < (1 - CLEAR_DROP) * force[peak]
    first, warnings = _yield_corner(x[: peak + 1], force[: peak + 1])
    top = Corner("ultimate" if falls or complete else "end", float(x[peak]), float(force[peak]))
    if len(x) > 50 and np.sort(force[peak - 1 : peak + 2])[-2] < 0.9 * force[peak]:
        warnings.append("The peak is a lone reading, far above its neighbours: is it a spike?")
    if not falls:
        return Fit((first, top), tuple(warnings))
    last, more = _residual_corner(x[peak:], force[peak:])
    return Fit((first, top, last), (*warnings, *more))


def _envelope(displacement_mm: ArrayLike, force_kN: ArrayLike) -> tuple[Values, Values, int]:
    """The readings that go farther than all before them, so unloading is not taken for failure."""
    x, force = np.asarray(displacement_mm, dtype=float), np.asarray(force_kN, dtype=float)
    if x.ndim != 1 or x.shape != force.shape or not np.isfinite([x, force]).all():
        raise InputError("the displacements and forces must be two equal lists of numbers")
    if not len(x) or force.max() <= 0 or x.max() <= 0:
        raise InputError("the force or the displacement never rises above zero")
    x, force = np.maximum.accumulate(np.append(0.0, x)), np.append(0.0, force)
    kept = np.diff(x, prepend=-1.0) > 0
    kept[force.argmax()] = True
    x, force = x[kept], force[kept]
    return x, force, int(np.flatnonzero(force == force.max())[-1])


def _area(x: Values, force: Values) -> float:
    return float(np.diff(x) @ (force[1:] + force[:-1]) / 2)


def _yield_corner(x: Values, force: Values) -> tuple[Corner, list[str]]:
    """Of a curve that ends at its peak."""
    area, highest = _area(x, force), np.maximum.accumulate(force)
    if 2 * area <= _KNEE * x[-1] * force[-1]:
        raise InputError(
            "the curve does not bend over before its peak, so it has no yield point. If it starts "
            "with bolt slip, take that off with --slip"
        )

    def reach(loads: Values) -> Values:
        after = np.searchsorted(highest, loads)
        share = (loads - force[after - 1]) / (force[after] - force[after - 1])
        return np.asarray(x[after - 1] + share * (x[after] - x[after - 1]))

    loads = np.linspace(0, force[-1], 1001)[1:]
    knees = reach(_SECANT * loads) / _SECANT
    errors = (loads * x[-1] + force[-1] * (x[-1] - knees)) / (2 * area) - 1
    warnings = []
    if (balanced := np.flatnonzero((errors[:-1] < 0) & (errors[1:] >= -1e-12))).size:
        around = slice(balanced[0], balanced[0] + 2)
        load = float(np.interp(0, errors[around], loads[around]))
    else:
        best = int(abs(errors).argmin())
        load = float(loads[best])
        warnings.append(f"No yield load gives equal areas: the nearest is {errors[best]:+.1%} off.")
    lower, upper = reach(np.array([0.5, 1.0]) * _SECANT * load).tolist()
    if upper <= 0:
        raise InputError("the load rises before any displacement: reduce --slip, or check the zero")
    if upper / _SECANT >= x[-1]:
        raise InputError(
            "the secant reaches the yield load only past the peak. If the curve starts with bolt "
            "slip, take that off with --slip"
        )
    if (slack := 2 * lower - upper) > 0.25 * upper:
        warnings.append(
            f"The curve seems to start with {slack:.2g} mm of slip, which softens the first "
            "branch. --slip takes it off."
        )
    return Corner("yield", upper / _SECANT, load), warnings


def _residual_corner(x: Values, force: Values) -> tuple[Corner, list[str]]:
    """Of a curve that starts at its peak."""
    load = max(RESIDUAL * force[0], force[-1])
    # The last time that it falls through that load, so that a dip does not end the spring.
    before = int(np.flatnonzero(force >= load)[-1])
    end = float(np.interp(-load, -force[before : before + 2], x[before : before + 2]))
    area = _area(np.append(x[: before + 1], end), np.append(force[: before + 1], load))
    error = (end - x[0]) * (force[0] + load) / (2 * area) - 1
    warnings = []
    if abs(error) > _POOR:
        warnings.append(f"The area under the falling branch is {error:+.0%} off the curve's.")
    return Corner("residual", end, float(load)), warnings
