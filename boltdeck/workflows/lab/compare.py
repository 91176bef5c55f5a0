"""Laying a test's or an Abaqus job's curve over a run."""

import math
import os
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from boltdeck.analysis.curve_score import MEASURE, elastic_point, score_curve, scored_points
from boltdeck.analysis.response import CLEAR_DROP
from boltdeck.analysis.result import Result, load_run
from boltdeck.errors import InputError
from boltdeck.families.family import assembly_of
from boltdeck.files import COLUMN, FIGURES, PAGES, TABLES, export_text, output_file
from boltdeck.generator.levers import turns_freely
from boltdeck.generator.mesh import Floats
from boltdeck.generator.options import ModelOptions
from boltdeck.readers.abaqus import is_abaqus_output, read_curve, symmetry_factor_of
from boltdeck.readers.lab import LabOptions, MomentCurve, read_joint_curve
from boltdeck.report.plots import overlay_plot, png
from boltdeck.report.printed import check_width
from boltdeck.specimens.definition import Specimen
from boltdeck.workflows.drawing import save_figure
from boltdeck.workflows.lab.moment_curve import moment_curve
from boltdeck.workflows.methods import methods_of_runs
from boltdeck.workflows.running.run_folder import add_file
from boltdeck.workflows.specimen_input import load_specimen, model_of, published_test_of
from boltdeck.workflows.tables import save_table
from boltdeck.workflows.validation.scores import curve_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_TURN = 0.5  # rad, past which a file's rotations are likely to be in another unit
_OUR_MOMENT = (
    "The run's moment is at the support's face. Its rotation leaves out the members' own bending, "
    "and includes any web panel's."
)


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A file's curve beside a run. `peak_error` is the run's capacity over the file's peak, less 1.

    `peak_passed` says whether the file's load clearly falls after its peak. The other errors are
    ratios too, and are those that `validate` scores: in the displacement at the peak, in the
    initial stiffness, and along the whole curve.

    A file of moments has `peak_moment_kNm` and `rotation_at_peak_rad` in place of the load and the
    displacement, which are then None. Its `peak_error` is in the moment.
    """

    file: str
    peak_load_kN: float | None = None
    displacement_at_peak_mm: float | None = None
    peak_passed: bool
    run_peak_kN: float | None = None
    run_displacement_mm: float | None = None
    peak_error: float | None
    choices: list[str]
    warnings: list[str]
    report: Path
    displacement_error: float | None = None
    stiffness_error: float | None = None
    curve_error: float | None = None
    peak_moment_kNm: float | None = None
    rotation_at_peak_rad: float | None = None
    run_peak_moment_kNm: float | None = None
    run_rotation_rad: float | None = None
    rotation_error: float | None = None

    @property
    def of_moments(self) -> bool:
        """Whether the curves are of moment against rotation."""
        return self.peak_moment_kNm is not None

    @property
    def peaks(self) -> list[tuple[float | None, float | None]]:
        """The load or the moment, and the movement there: the file's, and then the run's."""
        if self.of_moments:
            theirs = self.peak_moment_kNm, self.rotation_at_peak_rad
            return [theirs, (self.run_peak_moment_kNm, self.run_rotation_rad)]
        theirs = self.peak_load_kN, self.displacement_at_peak_mm
        return [theirs, (self.run_peak_kN, self.run_displacement_mm)]

    @property
    def peaks_in_words(self) -> list[str]:
        """The same with their units, but for a run that has none."""
        form = "{:.1f} kNm at {:.4f} rad" if self.of_moments else "{:.1f} kN at {:.1f} mm"
        return [form.format(*peak) for peak in self.peaks if peak[0] is not None]

    @property
    def further_errors(self) -> list[tuple[str, str]]:
        """A label and a text for each of the other errors that there is."""
        errors = {
            "Error in displacement at the peak": (self.displacement_error, "+"),
            "Error in rotation at the peak": (self.rotation_error, "+"),
            "Error in initial stiffness": (self.stiffness_error, "+"),
            "Mean error along the curve": (self.curve_error, ""),
        }
        return [(k, f"{100 * v:{sign}.1f} %") for k, (v, sign) in errors.items() if v is not None]

    def to_dict(self) -> dict[str, Any]:
        """The same, fit for JSON."""
        return asdict(self) | {"report": str(self.report)}


def compare(
    run: str | os.PathLike[str],
    file: str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
    *,
    lab: LabOptions | None = None,
    factor: float | None = None,
    node_set: str | None = None,
    slip: float = 0.0,
    width: float = COLUMN,
    force: bool = False,
) -> Comparison:
    """Plot the curve in `file` with a run's, in a page or a figure of its own.

    An Abaqus report's columns may also be named `displacement`, `force` or `force-displacement`.
    One named like `XYData-1` is read only if its X passes 2, since X could be a time.

    Args:
        run: a run's folder; or a specimen's file or id, for a page with no run.
        file: a lab table, or an Abaqus .dat or .rpt. For an end plate or a column's loss, the
            table may be of moment and rotation.
        output: an .html page; a .pdf, .svg or .png of the curves; or a .csv or .tex of the peaks.
            By default compare.html in the run's folder, or else a page beside `file`.
        lab: a lab table's columns and units, where it leaves them open.
        factor: multiplies the file's force or moment. For Abaqus it defaults to the model's
            symmetry factor.
        node_set: the set of an Abaqus .dat that has the force.
        slip: mm to take off the file's displacements, since a run has none.
        width: that of a figure, in mm.
        force: replace `output` if it exists.

    Examples:
        >>> abs(boltdeck.compare("tab", "tab/curve.csv").peak_error) < 0.01  # a run and itself
        True
    """
    if not math.isfinite(slip) or (factor is not None and not 0 < factor < math.inf):
        raise InputError("slip must be a number, and factor a positive one")
    check_width(width)
    if output is not None:
        inputs = (file, Path(run, "curve.csv"))
        output_file(output, (*PAGES, *FIGURES, *TABLES), force, inputs)
    result = load_run(run) if Path(run, "result.json").exists() else None
    specimen, path, of_moments = load_specimen(run), Path(file), False
    if is_abaqus_output(path):
        curve, choices = _abaqus_curve(path, specimen, factor, node_set)
        warnings = []
    else:
        read = read_joint_curve(path, lab, turns_freely(assembly_of(specimen)))
        if isinstance(read, MomentCurve):
            columns, of_moments = [read.rotation_rad, read.moment_kNm], True
        else:
            columns = [read.displacement_mm, read.force_kN]
        curve = np.column_stack(columns) * [1, factor or 1]
        choices, warnings = list(read.choices), list(read.warnings)
        if factor:
            choices.append(
                f"The {'moment' if of_moments else 'force'} is multiplied by {factor:g}."
            )
    if slip and of_moments:
        raise InputError(f"--slip is in mm, but {path.name} is a curve of moment and rotation")
    if slip:
        curve = curve - [slip, 0]
        choices.append(f"{slip:g} mm of slip is taken off the displacement.")

    found = (_moment_summary if of_moments else summary)(
        path.name, curve, result, choices, warnings
    )
    if output is None and result is not None:
        page = comparison_page(specimen, found, curve, result)
        return replace(found, report=add_file(result.folder, "compare.html", page))
    report = Path(output or path.with_suffix(".html"))
    if report.suffix.lower() in FIGURES:
        figure = _figure(specimen, Path(found.file).stem, curve, result, of_moments)
        save_figure(figure, report, width=width, force=force)
    elif report.suffix.lower() in TABLES:
        save_table(_peaks(found), report, force=force)
    else:
        export_text(report, comparison_page(specimen, found, curve, result), force)
    return replace(found, report=report)


def summary(
    name: str, curve: Floats, result: Result | None, choices: list[str], warnings: list[str]
) -> Comparison:
    """The peak of a curve of displacement and force rows, beside a run's. It has no report yet."""
    if curve[:, 1].max() <= 0:
        raise InputError(f"{name}: the force never rises above zero")
    ours = (result.displacement_at_peak_mm, result.peak_load_kN) if result else (None, None)
    found, (displacement, load), error = _scored(name, curve, result, curve_of(result), ours)
    return replace(
        found,
        peak_load_kN=load,
        displacement_at_peak_mm=displacement,
        run_peak_kN=ours[1],
        run_displacement_mm=ours[0],
        displacement_error=error,
        choices=choices,
        warnings=[*warnings, *found.warnings],
    )


def _moment_summary(
    name: str, curve: Floats, result: Result | None, choices: list[str], warnings: list[str]
) -> Comparison:
    """The same of rotation and moment rows. The run's peak is that of its moment."""
    if curve[:, 1].max() <= 0:
        raise InputError(f"{name}: the moment never rises above zero")
    run = moment_curve(result) if result else np.empty((0, 2))
    ours = run[run[:, 1].argmax()].tolist() if result and result.complete else [None, None]
    found, (rotation, moment), error = _scored(name, curve, result, run, (ours[0], ours[1]))
    if rotation > _MOST_TURN:
        warnings = [*warnings, f"The peak is at {rotation:.3g} rad: check the rotation's unit."]
    return replace(
        found,
        peak_moment_kNm=moment,
        rotation_at_peak_rad=rotation,
        run_peak_moment_kNm=ours[1],
        run_rotation_rad=ours[0],
        rotation_error=error,
        choices=choices + [_OUR_MOMENT] * bool(result),
        warnings=[*warnings, *found.warnings],
    )


def _scored(
    name: str,
    curve: Floats,
    result: Result | None,
    run: Floats,
    run_peak: tuple[float | None, float | None],
) -> tuple[Comparison, list[float], float | None]:
    """What has no unit; the curve's row at its peak; and the error in the movement there."""
    movement, load = peak = curve[curve[:, 1].argmax()].tolist()
    (moved, ours), warnings = run_peak, []
    if result and ours is None:
        warnings = [f"The run established no capacity: {result.ending}."]
    elif ours and not 0.6 < ours / load < 1.6:
        warnings = ["The peaks are far apart: check the units and the symmetry factor."]
    along = score_curve(scored_points(curve), elastic_point(curve), run)
    stiffness, theirs = along.stiffness, along.test_stiffness
    found = Comparison(
        file=name.encode(errors="replace").decode(),
        peak_passed=bool(curve[-1, 1] < (1 - CLEAR_DROP) * load),
        peak_error=ours / load - 1 if ours else None,
        choices=[],
        warnings=warnings,
        report=Path(),
        stiffness_error=stiffness / theirs - 1 if stiffness and theirs else None,
        curve_error=along.error,
    )
    return found, peak, moved / movement - 1 if moved and movement > 0 else None


def comparison_page(
    specimen: Specimen, found: Comparison, curve: Floats, result: Result | None, methods: str = ""
) -> str:
    """The HTML page of a comparison. Its `methods` are by default those of `result`."""
    from boltdeck.report.page import DRAWING, inputs_of, render_page

    with DRAWING:
        picture = png(_figure(specimen, "the file", curve, result, found.of_moments))
    return render_page(
        "compare.html.j2",
        specimen=specimen,
        result=found,
        methods=methods or methods_of_runs([result] if result else []),
        test=published_test_of(specimen),
        picture=picture,
        measure=MEASURE,
        inputs=inputs_of(specimen),
    )


def _figure(
    specimen: Specimen, label: str, curve: Floats, result: Result | None, of_moments: bool
) -> "Figure":
    curves = {"the file" if label == "boltdeck" else label: curve}
    if result:
        ours = moment_curve(result) if of_moments else result.curve.to_numpy()
        curves = {"boltdeck": ours} | curves
    figure = overlay_plot(curves, None if of_moments else published_test_of(specimen))
    if of_moments:
        figure.axes[0].set(xlabel="Rotation (rad)", ylabel="Moment (kNm)")
    return figure


def _peaks(found: Comparison) -> list[dict[str, Any]]:
    theirs, ours = found.peaks
    rows: list[tuple[Any, ...]] = [(found.file, *theirs, *[None] * 4)]
    if found.peak_error is not None:
        in_movement = found.rotation_error if found.of_moments else found.displacement_error
        ratios = (found.peak_error, in_movement, found.stiffness_error, found.curve_error)
        rows.append(("boltdeck", *ours, *(each and round(100 * each, 1) for each in ratios)))
    own = ["Peak load (kN)", "Displacement (mm)", "Error in load (%)", "In displacement (%)"]
    if found.of_moments:
        own = ["Peak moment (kNm)", "Rotation (rad)", "Error in moment (%)", "In rotation (%)"]
    headings = ["Curve", *own, "In stiffness (%)", "Along the curve (%)"]
    return [dict(zip(headings, row, strict=True)) for row in rows]


def _abaqus_curve(
    path: Path, specimen: Specimen, factor: float | None, node_set: str | None
) -> tuple[Floats, list[str]]:
    read, deck = read_curve(path, node_set=node_set), path.with_suffix(".inp")
    model = model_of(specimen, ModelOptions("coarse"))
    why = "as given"
    if factor is None and deck.is_file():
        factor, why = symmetry_factor_of(deck), f"from {deck.name}"
    if factor is None:
        factor = model.symmetry_factor
        why = f"that of this specimen's {model.symmetry} model; --factor gives another"
    curve = [model.displacement_factor * read.displacement_mm, factor * read.force_N / 1000]
    return np.column_stack(curve), [*read.choices, f"The symmetry factor is {factor:g}, {why}."]
