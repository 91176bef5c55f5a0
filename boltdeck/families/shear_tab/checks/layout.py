"""A tab in the shear tab thesis's symbols, and the range that its equations hold in."""

import itertools
import math
from dataclasses import dataclass

from boltdeck.families.shear_tab.specimen import ShearTab

_SLACK = 0.05  # the shear tab thesis's own tests were built up to 4 % outside its stated range


@dataclass(frozen=True, kw_only=True)
class Layout:
    """In mm and MPa. `c` runs from the plate's end to the farthest row, as in Table 5.2."""

    t: float
    d: float
    dh: float
    c: float
    width: float
    gauges: tuple[float, ...]
    rows: int
    fy: float
    fu: float

    @property
    def lines(self) -> int:
        """The number of bolts in a row."""
        return len(self.gauges) + 1

    def inputs(self) -> dict[str, float]:
        """What a check shows of it."""
        sizes = {"t": self.t, "d": self.d, "dh": self.dh, "c": self.c, "L": self.width}
        others = {"n": self.lines * self.rows, "Fy_MPa": self.fy, "Fu_MPa": self.fu}
        return {f"{name}_mm": size for name, size in sizes.items()} | others


def layout_of(tab: ShearTab) -> Layout | None:
    """None if the holes do not fill a grid: the equations have no areas for such a pattern."""
    bolts, steel = tab.bolts, tab.steel.properties(tab.plate.thickness)
    if bolts.grid is None:
        return None
    along, across = bolts.grid
    return Layout(
        t=tab.plate.thickness,
        d=bolts.diameter,
        dh=bolts.hole,
        c=bolts.end_distance + along[-1] - along[0],
        width=across[-1] - across[0] + 2 * bolts.edge_distance,
        gauges=tuple(far - near for near, far in itertools.pairwise(across)),
        rows=len(along),
        fy=steel.fy,
        fu=steel.fu,
    )


def outside_range(tab: ShearTab, layout: Layout, ultimate_kN: float) -> list[str]:
    """How the tab breaks the limits of section 6.1, the number of rows aside."""
    bolts = tab.bolts
    spans = [
        ("The bolt's diameter", layout.d, 19, 25, " mm"),
        ("The thickness", layout.t, 6.4, 12.7, " mm"),
        ("The end distance", bolts.end_distance / layout.d, 2, 2.5, " diameters"),
        ("The distance to the weld", tab.plate.weld_to_bolts, 80, 80, " mm"),
        # Not among the stated limits, but never varied: no equation has a path to the side edges.
        ("The edge distance", bolts.edge_distance, 38, 38, " mm"),
        *(("The gauge", gauge, 76, 76, " mm") for gauge in layout.gauges),
    ]
    reasons = [
        f"{name} is {value:.3g}{unit}; the shear tab thesis covers "
        + (f"{low:g} to {high:g}{unit}." if low < high else f"only {low:g}{unit}.")
        for name, value, low, high, unit in spans
        if not low * (1 - _SLACK) <= value <= high * (1 + _SLACK)
    ]
    if layout.lines == 1:
        reasons.append("The shear tab thesis has no tabs with a single line of bolts.")
    if tab.load.direction == "shear":
        reasons.append("The shear tab thesis covers tabs in tension, and this one is in shear.")
    if abs(tab.load.shear_ratio) > 0.45:
        reasons.append("The shear tab thesis covers a shear of up to 0.45 of the tension.")
    shanks = len(bolts.centres) * bolts.shear_planes * math.pi / 4 * layout.d**2
    if (sheared := 0.6 * bolts.fub * shanks / 1000) < ultimate_kN:
        reasons.append(
            f"The bolts would shear first, near {sheared:.0f} kN, which this method rules out."
        )
    return list(dict.fromkeys(reasons))
