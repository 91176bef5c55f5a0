"""Pictures of a specimen and of a result, and any figure as a file for a paper."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from boltdeck.datasets import matching_tests
from boltdeck.design.unit_system import in_us_units
from boltdeck.errors import InputError
from boltdeck.families.family import family_named
from boltdeck.files import COLUMN, FIGURES, exported, output_file
from boltdeck.report import plots
from boltdeck.report.printed import check_width, printed, width_for
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from boltdeck.analysis.result import Result
    from boltdeck.design.method import Check


def draw(
    spec: SpecimenLike,
    output: str | os.PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    units: str = "auto",
    checks: Sequence[Check] = (),
    ax: Axes | Figure | None = None,
    width: float | None = None,
    force: bool = False,
) -> Axes:
    """A dimensioned plan and section of a specimen, on matplotlib axes.

    Heads and nuts have standard sizes, and rolled sections have no root radii. Rollers mark a
    support that leaves some movement free. A kinked line marks a length that is left out.

    Args:
        spec, overrides: as for `load_specimen`.
        output: a .pdf, .svg or .png file to write, as `save_figure` does.
        units: si, us, or auto for inches if its main sizes were given in inches.
        checks: the specimen's, from `check`. Their weakest block shear path is drawn.
        ax: axes to draw on, or an empty figure to fill. By default a figure of its own.
        width: that of `output`, in mm. By default 90, 140 or 190: the least that can be read.
        force: replace `output` if it exists.

    Raises:
        InputError: the specimen or `units` is not valid, or `output` cannot be written.

    Examples:
        >>> axes = boltdeck.draw("T95-45-1a", "tab.svg")
        >>> from pathlib import Path
        >>> "</svg>" in Path("tab.svg").read_text(encoding="utf-8")
        True
    """
    if width is not None:
        check_width(width)
    path = None if output is None else output_file(output, FIGURES, force)
    specimen = load_specimen(spec, overrides)
    family, inches = family_named(specimen.family), in_us_units(units, specimen, None)

    from matplotlib.figure import Figure

    from boltdeck.report.drawing.sheet import draw_rig

    rig, on = family.rig(specimen), Figure() if ax is None else ax
    with plots.any_script():
        axes = draw_rig(on, rig, family.figures, inches, checks)
    if path is not None:
        save_figure(axes, path, width=width or width_for(axes.figure.figure), force=force)
    return axes


def plot_curve(result: Result, ax: Axes | None = None) -> Axes:
    """A run's curve, with its capacity, its cracks and any published test, on matplotlib axes.

    Examples:
        >>> boltdeck.plot_curve(boltdeck.load_run("tab")).get_ylabel()
        'Tension (kN)'
    """
    try:
        specimen = result.specimen
        load = family_named(specimen.family).Response.load_of(specimen)
    except InputError:  # a run outlives the package that its family came from
        load = "Load"
    axes = plots.chart("", "")[1] if ax is None else ax
    tests = matching_tests(result.test["id"]) if result.test else []
    return plots.draw_curve(axes, result.curve.to_numpy(), load, result, next(iter(tests), None))


def save_figure(
    figure: Figure | Axes,
    output: str | os.PathLike[str],
    *,
    width: float = COLUMN,
    force: bool = False,
) -> Path:
    """Write a matplotlib figure, or that of some axes, as a .pdf, .svg or .png for a paper.

    Its text stays text, of 8 points at the most. A .png has 600 dots to the inch. The figure that
    you give is not changed.

    Args:
        width: in mm. One column of a journal is about 90, and two are about 190.
        force: replace `output` if it exists.

    Raises:
        InputError: `output` has another ending, exists or cannot be written, or `width` is absurd.

    Examples:
        >>> from matplotlib.figure import Figure
        >>> axes = Figure().subplots()
        >>> lines = axes.plot([6, 8, 10], [210, 275, 340])
        >>> boltdeck.save_figure(axes, "capacity.pdf").read_bytes()[:4]
        b'%PDF'
    """
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from boltdeck.report.page import DRAWING

    check_width(width)
    path = output_file(output, FIGURES, force)
    if not isinstance(figure, Axes | Figure):
        raise InputError(
            f"a {type(figure).__name__} is not a figure: give matplotlib's figure or axes, such as "
            "those from plot_curve"
        )
    with DRAWING:
        picture = printed(figure.figure.figure, path.suffix.lower()[1:], width)
    with exported(path, force) as scratch:
        scratch.write_bytes(picture)
    return path
