"""The scoreboard's pages and its parity plot."""

from pathlib import Path
from statistics import mean, median

import jinja2
from matplotlib.ticker import NullFormatter, ScalarFormatter
from scatter import held_out
from scores import Row, agreement, curl_factor, mean_error
from simulations import published, sample

import boltdeck
from boltdeck.report.plots import GREY, chart, png

_MARKERS = "os^Dv"
_FAMILIES = ("shear-tab", "gusset", "lap-joint", "t-stub", "extended-shear-tab")


def pages(rows: dict[str, list[Row]], simulated: list[Row]) -> dict[str, str]:
    """Each page by its file's name, from each family's scored runs and the scored simulations."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(shown=_shown, mean_error=mean_error, median=median, mean=mean)
    environment.filters.update(agreement=agreement, curl_factor=curl_factor)
    environment.globals.update(
        families={family: rows.get(family, []) for family in _FAMILIES},
        coupons=rows.get("coupon", []),
        by_shape=by_shape,
        simulated=simulated,
        published=published(),
        sampled=[test.id for test in sample()],
        held_out=held_out,
    )
    names = ("validation.md", "simulations.md")
    return {name: environment.get_template(f"{name}.j2").render() for name in names}


def by_shape(coupons: list[Row]) -> dict[str, list[Row]]:
    """Repeats of one notch go together. Each flat coupon is of its own steel."""
    groups: dict[str, list[Row]] = {}
    for row in coupons:
        sizes = boltdeck.load_specimen(row["id"]).coupon
        name = f"{sizes.shape}, radius {sizes.notch_radius:g} mm" if sizes.notch_radius else None
        groups.setdefault(name or f"flat, {row['id']}", []).append(row)
    return groups


def _shown(value: float | str | None, form: str = "{}") -> str:
    return "" if value is None else form.format(value).replace("-", "−" if form != "{}" else "-")


def parity_plot(rows: dict[str, list[Row]]) -> bytes:
    """Predicted against measured peak loads, with lines at 10 % either side."""
    figure, axes = chart("Test (kN)", "boltdeck (kN)", width=6.5)
    figure.set_figheight(5.6)
    for family, marker in zip(_FAMILIES, _MARKERS, strict=True):
        runs = rows.get(family, [])
        pairs = [
            (r["test_kN"], r["predicted_kN"]) for r in runs if r["counted"] and r["load_error"]
        ]
        axes.plot([x for x, _ in pairs], [y for _, y in pairs], marker, alpha=0.8, label=family)
    for share, style in ((1, "-"), (0.9, ":"), (1.1, ":")):
        axes.plot([40, 1400], [40 * share, 1400 * share], style, color=GREY, linewidth=1)
    ticks = [50, 100, 200, 500, 1000]
    axes.set(xscale="log", yscale="log", xlim=(40, 1400), ylim=(40, 1400), aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(ticks=ticks, major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    axes.legend(frameon=False)
    return png(figure)
