"""Pictures of a T-stub's closed-form checks: the deformation maps and the mechanical model."""

import numpy as np

from boltdeck.families.t_stub.checks import mechanical_curve
from boltdeck.families.t_stub.checks.eurocode import eurocode_checks
from boltdeck.families.t_stub.checks.flange import displacement
from boltdeck.families.t_stub.checks.maps import BEAM_LENGTH, MapPoint, boundaries, map_points
from boltdeck.families.t_stub.specimen import TStub
from boltdeck.report.plots import GREY, OTHER, OURS, TEST, chart, png

_REGIONS = (
    ("mode 1: flange yields", "#dcfce7"),
    ("mode 2: flange and bolts", "#fef3c7"),
    ("mode 3: bolts break", "#fee2e2"),
)


def pictures(stub: TStub) -> dict[str, bytes]:
    """PNG pictures by title. The caller holds the drawing lock."""
    maps = {f"{p.state.capitalize()} deformation map": _map(p) for p in map_points(stub)}
    return maps | {"Mechanical model": _curve(stub)}


def _map(point: MapPoint) -> bytes:
    """The regions for the T-stub's own λ and leff/m, and Faralli's two patterns at that λ."""
    plastic = point.state == "plastic"
    material = r"$f_y/f_{ub}$" if plastic else r"$\kappa\,f_y/f_{ub}$"
    figure, axes = chart(f"Material, {material}", r"Geometry, $t^2/A_s$")
    own = boundaries(point.state, point.ratio, point.length)
    right = max(1.0 if plastic else 2.0, 1.3 * point.material)
    top = 1.3 * max(point.geometry, own[1] / point.material)
    x = np.geomspace(right / 1000, right, 400)
    edges = [0 * x, *(h / x for h in own), np.maximum(top, own[1] / x)]
    for (label, colour), low, high in zip(_REGIONS, edges, edges[1:], strict=False):
        axes.fill_between(x, low, high, color=colour, linewidth=0, label=label)
    for name, length, style, colour in (
        ("this T-stub", point.length, "-", "black"),
        ("beam", BEAM_LENGTH, ":", GREY),
        ("non-circular", 4 + 1.25 * point.ratio, "--", GREY),
    ):
        first, second = boundaries(point.state, point.ratio, length)
        label = rf"{name}, $l_{{eff}}/m$ = {length:.2f}"
        axes.plot(x, first / x, style, color=colour, linewidth=1.1, label=label)
        axes.plot(x, second / x, style, color=colour, linewidth=1.1)
    beta = r"$\beta_{Rd}$" if plastic else r"$\beta_u$"
    label = f"{beta} = {point.beta:.2f}: mode {point.mode}"
    axes.plot(point.material, point.geometry, "o", color=OURS, markersize=9, label=label)
    axes.set(xlim=(0, right), ylim=(0, top))
    figure.legend(loc="outside right upper", frameon=False, title=f"λ = {point.ratio:.2f}")
    return png(figure)


def _curve(stub: TStub) -> bytes:
    curve = mechanical_curve(stub)
    figure, axes = chart(f"Displacement, {displacement(stub)} (mm)", "Tension (kN)")
    axes.plot(curve.displacement_mm, curve.force_kN, color=OURS, linewidth=2, label="model")
    end = (curve.displacement_mm[-1], curve.force_kN[-1])
    axes.plot(*end, "x", color="black", markersize=11, label=f"failure: {curve.mode}")
    verdicts = [check for check in eurocode_checks(stub) if check.governing]
    for check, colour, style in zip(verdicts, (OTHER, TEST), ("--", ":"), strict=True):
        label = f"{check.method}, nominal"
        axes.axhline(check.capacity_kN or 0.0, color=colour, linestyle=style, label=label)
    axes.set_xlim(0, 1.05 * end[0])
    axes.set_ylim(0, 1.06 * axes.get_ylim()[1])
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    return png(figure)
