"""A plastic hinge in the flange under bending and tension (Faralli, section 5.1).

Faralli sums 20 strips of a four-part steel law. Here the integrals through the thickness are
exact, for any piecewise linear law. Units are N and mm.
"""

from dataclasses import dataclass

import numpy as np

from boltdeck.specimens.hardening import Curve
from boltdeck.specimens.steel import SteelProperties

_TENSIONS, _STRAINS = 81, 110


def _integrals(steel: SteelProperties, strain: Curve) -> tuple[Curve, Curve, Curve]:
    """σ, ∫σ dε and ∫σ ε dε from 0 to each strain. Compression mirrors tension."""
    stresses = np.append(0, steel.hardening[:, 0])
    strains = np.append(0, steel.hardening[:, 1]) + stresses / steel.E

    def over(e0: Curve, s0: Curve, e1: Curve, s1: Curve) -> Curve:
        step = e1 - e0
        return np.array(
            [step * (s0 + s1) / 2, step * (s0 * (2 * e0 + e1) + s1 * (e0 + 2 * e1)) / 6]
        )

    parts = over(strains[:-1], stresses[:-1], strains[1:], stresses[1:])
    before = np.cumsum(parts, axis=1) - parts
    size = abs(strain)
    part = np.searchsorted(strains[1:-1], size)
    stress = np.interp(size, strains, stresses)
    force, moment = before[:, part] + over(strains[part], stresses[part], size, stress)
    return np.sign(strain) * stress, force, np.sign(strain) * moment


def kappa(steel: SteelProperties) -> float:
    """Mf/My: the moment that breaks the outer fibre over that of first yield (Eq. 2.10)."""
    strain = steel.fracture_strain
    moment = _integrals(steel, np.array([strain]))[2][0]
    return float(3 * moment / (strain**2 * steel.fy))


@dataclass(frozen=True)
class HingeLaw:
    """A cantilever under a constant tension, against the `strain` of its root's outer fibre.

    `curvature` (plastic only) and `stretch` are means along it: times its length, they give its
    rotation and its extension. The first is Faralli's D, F or G over the thickness.
    """

    strain: Curve
    moment: Curve
    curvature: Curve
    stretch: Curve

    def at(self, value: float, scale: Curve) -> tuple[float, float, float, float]:
        """The strain, moment, curvature and stretch where a rising `scale` has this value."""
        strain, moment, curvature, stretch = (
            float(np.interp(value, scale, column))
            for column in (self.strain, self.moment, self.curvature, self.stretch)
        )
        return strain, moment, curvature, stretch


@dataclass(frozen=True)
class Hinges:
    """The laws of a unit section at a ladder of tensions, from none to the stress at fracture."""

    strain: Curve
    stress: Curve
    tables: Curve

    def under(self, tension: float, width: float, thickness: float) -> HingeLaw:
        """The law of a section under this tension."""
        share = tension / (width * thickness * float(self.stress[-1]))
        place = min(share, 1.0) * (_TENSIONS - 1)
        below = min(int(place), _TENSIONS - 2)
        low, high = self.tables[below], self.tables[below + 1]
        moment, curvature, stretch = low + (place - below) * (high - low)
        # A trace of moment keeps the law rising where the tension alone yields the section.
        moment = (moment + 1e-6 * self.strain) * width * thickness**2
        return HingeLaw(self.strain, moment, curvature / thickness, stretch)


def hinges(steel: SteelProperties) -> Hinges:
    """The laws of a steel's hinges, up to the fracture strain in the outer fibre."""
    from scipy.optimize.elementwise import find_root

    first = steel.hardening[0, 0] / steel.E
    elastic = np.linspace(first * 1e-6, first, 10, endpoint=False)
    outer = np.append(elastic, np.geomspace(first, max(steel.fracture_strain, 2 * first), _STRAINS))
    stress, force, moment = _integrals(steel, outer)
    tension = np.linspace(0, stress[-1], _TENSIONS)[:, None]

    def excess(inner: Curve, outer: Curve, force: Curve, tension: Curve) -> Curve:
        return (force - _integrals(steel, inner)[1]) / (outer - inner) - tension

    # The strain of the other face that gives each tension (Eq. 5.16), where any does.
    found = find_root(excess, (-outer, 0.999 * outer), args=(outer, force, tension))
    inner = np.where(found.success, found.x, 0.999 * outer)
    _, inner_force, inner_moment = _integrals(steel, inner)
    span, middle = outer - inner, (outer + inner) / 2
    bending = (moment - inner_moment - middle * (force - inner_force)) / span**2
    bending = np.maximum.accumulate(np.where(tension < stress, bending, 0).clip(0), axis=1)

    def along(values: Curve) -> Curve:
        """The mean along a cantilever, whose moment is linear in the distance (Eq. 5.25)."""
        steps = np.diff(bending, axis=1) * (values[:, 1:] + values[:, :-1]) / 2
        total = np.cumsum(np.hstack([bending[:, :1] * values[:, :1], steps]), axis=1)
        return np.asarray(np.where(bending > 0, total / bending.clip(1e-300), values))

    plastic = (span - 12 * bending / steel.E).clip(0)
    tables = np.stack([bending, along(plastic), along(middle)], axis=1)
    return Hinges(outer, stress, tables)
