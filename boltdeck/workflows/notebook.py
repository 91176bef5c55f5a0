"""Specimens, results, checks and studies as a notebook shows them."""

from collections.abc import Iterable
from itertools import takewhile
from typing import Any

from boltdeck.analysis.result import Result
from boltdeck.design.method import Check
from boltdeck.report.page import inputs_of, render_page
from boltdeck.report.plots import picture_of
from boltdeck.specimens.definition import Specimen
from boltdeck.workflows.drawing import plot_curve
from boltdeck.workflows.sweep import Sweep
from boltdeck.workflows.sweep.table import Row
from boltdeck.workflows.tables import to_frame

_ROWS = 120  # of a table: the middle of a longer one is left out
_OUTCOME = ("peak_load_kN", "displacement_at_peak_mm", "failure_mode", "stop_reason", "warnings")
_TURNING = {
    "peak_moment_kNm": ("Peak moment", "{:.1f} kN·m"),
    "plastic_moment_kNm": ("Plastic moment", "{:.1f} kN·m"),
    "rotation_at_peak_rad": ("Rotation at the peak", "{:.4f} rad"),
    "initial_stiffness_kNm_per_rad": ("Initial stiffness", "{:.0f} kN·m/rad"),
}


def to_html(shown: Specimen | Result | Check | Sweep | Iterable[Any]) -> str:
    """A piece of HTML for a specimen, a result, a check, a study or a list of records.

    Examples:
        >>> "tear-out" in boltdeck.to_html(boltdeck.load_run("tab"))
        True
    """
    blank = dict.fromkeys(("title", "remark", "specimen", "facts", "table", "curve"), "")
    return render_page("notebook.html.j2", **blank | _contents(shown))


def _contents(shown: Specimen | Result | Check | Sweep | Iterable[Any]) -> dict[str, Any]:
    match shown:
        case Specimen():
            return {"specimen": shown, "inputs": inputs_of(shown)}
        case Result():
            has_curve = (shown.folder / "curve.csv").is_file()
            curve = has_curve and picture_of(plot_curve(shown), "png")
            facts = _of_result(shown)
            return {"title": shown.name, "remark": shown.family, "facts": facts, "curve": curve}
        case Check():
            return {"title": shown.method, "remark": shown.source, "facts": _of_check(shown)}
        case Sweep():
            remark = f"{len(shown.rows)} cases{'' if shown.complete else ', not all complete'}"
            return {
                "title": shown.name,
                "remark": remark,
                "table": _table(map(_of_case, shown.rows), True),
            }
    return {"table": _table(shown, False)}


def _of_result(result: Result) -> list[tuple[str, str]]:
    capacity = "not established"
    if result.complete:
        capacity = f"{result.peak_load_kN:.1f} kN at {result.displacement_at_peak_mm:.1f} mm"
    return [
        ("Capacity", capacity),
        *(
            (label, form.format(value))
            for key, (label, form) in _TURNING.items()
            if (value := getattr(result, key)) is not None
        ),
        ("Failure mode", result.failure_mode or "not established"),
        *([("Governing part", result.governing_part)] if result.governing_part else []),
        *([("Slip load", f"{result.slip_load_kN:.1f} kN")] if result.slip_load_kN else []),
        ("Ended because", result.ending),
        *(("Warning", warning) for warning in result.warnings),
        *(("Not validated", reason) for reason in result.outside_validated),
        ("Folder", str(result.folder)),
    ]


def _of_case(row: Row) -> Row:
    """What the study says of it, which comes before the keys of its result, and how it ended."""
    keys = [*takewhile(lambda key: key != "format", row), *_OUTCOME[:2], *_TURNING, *_OUTCOME[2:]]
    cells = {key: row[key] for key in keys if key in row}
    return cells | {"warnings": " ".join(cells.get("warnings") or ()) or None}


def _of_check(check: Check) -> list[tuple[str, str]]:
    loads = {"Nominal": check.nominal_kN, "Design": check.design_kN}
    moments = {"Nominal moment": check.capacity_kNm, "Design moment": check.design_kNm}
    stiffness = check.stiffness_kNm_per_rad
    facts = [
        *((name, f"{load:.1f} kN") for name, load in loads.items() if load is not None),
        *((name, f"{each:.1f} kN·m") for name, each in moments.items() if each is not None),
        ("Stiffness", "" if stiffness is None else f"{stiffness:.0f} kN·m/rad"),
        ("Factor", check.factor or ""),
        ("Mode", check.mode or ""),
        ("Range", "inside" if check.in_range else "outside"),
        *((name.capitalize(), ", ".join(pairs)) for name, pairs in check.workings.items()),
        *(("Note", note) for note in check.notes),
    ]
    return [(label, text) for label, text in facts if text]


def _table(records: Iterable[Any], whole: bool) -> str:
    """Unless `whole`, only the columns of single, short values. pandas escapes the text."""
    frame = to_frame(records).dropna(axis=1, how="all")
    if not whole:
        brief = frame.map(lambda cell: not isinstance(cell, tuple | list) and len(str(cell)) < 100)
        frame = frame[[name for name in frame.columns if "." not in name and brief[name].all()]]
    return frame.fillna(float("nan")).to_html(
        max_rows=_ROWS, na_rep="", float_format="{:.5g}".format
    )
