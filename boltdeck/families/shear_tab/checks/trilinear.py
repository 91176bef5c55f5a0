"""The spring of a shear tab in tension from its sizes and steel (Eqs. 5.1 to 5.17)."""

from dataclasses import replace

from boltdeck.design.limit_states import limit_state, verdict
from boltdeck.design.method import Check, flagged
from boltdeck.design.sheet import Sheet
from boltdeck.design.springs import bearing
from boltdeck.design.springs.backbone import THESIS, Backbone
from boltdeck.design.springs.bearing import TESTED
from boltdeck.families.shear_tab.checks.layout import Layout, layout_of, outside_range
from boltdeck.families.shear_tab.specimen import ShearTab

_NAME = "Shear tab thesis"
# Tear-out comes first: with one line of bolts, the block is the same path.
_STRENGTHS = {
    "tear-out": ("5.9", "n * 0.6 * (Fy + Fu) / 2 * 2 * c * t"),
    "net-section": ("5.8", "(L - n * dh) * t * Fu"),
    "block-shear": ("5.7", "(g - (n - 1) * dh) * t * Fu + 0.6 * (Fy + Fu) / 2 * 2 * c * t"),
}


def checks(tab: ShearTab) -> list[Check]:
    """The ultimate load, its three limit states, and the spring."""
    layout = layout_of(tab)
    spring = spring_check(tab)
    if layout is None:
        return [replace(spring, method=_NAME, source=f"{THESIS}, Eq. 5.10", governing=True), spring]
    states = _strengths(layout)
    omitted = ("the bolts", "the weld", "the beam's web")
    whole = verdict(_NAME, f"{THESIS}, Eq. 5.10", states, omitted)
    outside = outside_range(tab, layout, whole.capacity_kN or 0.0)
    if layout.rows > 2:
        outside.append(f"This method's tests had one or two rows of bolts, not {layout.rows}.")
    return [*(flagged(check, outside) for check in (whole, *states)), spring]


def spring_check(tab: ShearTab) -> Check:
    """The spring's corners as values, beside the shear tab thesis's other equations for them."""
    corners, outside = backbone(tab)
    layout = layout_of(tab)
    values: dict[str, float | None] = {}
    for corner in corners:
        values[f"{corner.label}_kN"] = corner.force_kN
        values[f"{corner.label}_mm"] = corner.displacement_mm
    if corners and layout:
        values |= _alternatives(layout)
    return Check(
        method=f"{_NAME}: tri-linear spring",
        source=f"{THESIS}, Eqs. 5.1 to 5.17",
        capacity_kN=None,
        mode=None,
        in_range=not outside,
        inputs=layout.inputs() if layout else {},
        values=values,
        notes=tuple(outside),
    )


def backbone(tab: ShearTab, stiffness_factor: float = 1.0) -> tuple[Backbone, list[str]]:
    """The corners by the equations that section 6.1 recommends, and why they are out of range.

    There are no corners where the equations give no curve. `stiffness_factor` is λ of Eq. 5.5.
    """
    layout = layout_of(tab)
    if layout is None:
        return (), ["The equations need holes that fill a grid."]
    if layout.rows > 1:
        return (), [f"The spring's equations are for one row of bolts, not {layout.rows}."]
    ultimate = min(state.capacity_kN or 0.0 for state in _strengths(layout))
    outside = outside_range(tab, layout, ultimate)
    yielding = bearing.yield_load(layout.lines, layout.t, layout.d, layout.fy)
    stiffness = stiffness_factor * _stiffness(layout)
    first, peak, last = corners = bearing.corners(
        stiffness, yielding, ultimate, layout.c / layout.d
    )
    if yielding > ultimate:
        clash = f"Eq. 5.1 yields at {yielding:.0f} kN, above the ultimate {ultimate:.0f} kN."
        return (), [clash, *outside]
    if not first.displacement_mm < peak.displacement_mm < last.displacement_mm:
        return (), ["The equations put the corners' displacements out of order.", *outside]
    return corners, outside


def _strengths(layout: Layout) -> list[Check]:
    """Eqs. 5.7 to 5.9. Here n is the number of lines, and g runs between the outer two."""
    states = []
    for mode, (equation, formula) in _STRENGTHS.items():
        sheet = Sheet(**layout.inputs())
        sheet.let("Rn_N", formula, n=layout.lines, g_mm=sum(layout.gauges))
        method, source = f"{_NAME}: {mode.replace('-s', ' s')}", f"{THESIS}, Eq. {equation}"
        states.append(limit_state(method, source, mode, sheet, None, inputs=layout.inputs()))
    return states


def _stiffness(layout: Layout) -> float:
    return bearing.stiffness(layout.lines, layout.t, layout.d, layout.fy)


def _alternatives(layout: Layout) -> dict[str, float | None]:
    ratio = layout.c / layout.dh
    # Eq. 5.12 takes the plate to be one gauge wide for each bolt.
    share = layout.width / layout.lines / layout.dh
    return {
        "stiffness_kN_per_mm": _stiffness(layout),
        "tested_stiffness_kN_per_mm": TESTED * _stiffness(layout),
        "yield_from_fu_kN": 1.84 * layout.lines * layout.t * layout.d * layout.fu / 1000,  # Eq. 5.2
        "ultimate_from_hole_mm": 6 * ratio + 0.5,  # Eq. 5.13
        "residual_from_hole_mm": 4.5 * ratio + 7.5,  # Eq. 5.16
        "c_over_dh": ratio,
        "net_section_from_c_over_dh": 1.67 * (share - 1) / (1 + layout.fy / layout.fu),  # Eq. 5.12
    }
