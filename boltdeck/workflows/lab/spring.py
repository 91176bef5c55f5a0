"""A connection as a spring for a frame model: from its sizes, from a run, or from a test."""

import math
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from boltdeck.analysis.result import Result, load_run
from boltdeck.datasets import matching_tests
from boltdeck.design.coverage import stainless
from boltdeck.design.springs import export
from boltdeck.design.springs.backbone import THESIS, Backbone, BoltRow, scaled
from boltdeck.design.springs.fit import Fit, Values, fit_curve
from boltdeck.errors import InputError
from boltdeck.families.family import Family, family_named, family_names
from boltdeck.files import TABLES, export_text, output_file
from boltdeck.readers.abaqus import is_abaqus_output
from boltdeck.readers.lab import LabOptions, read_load_curve
from boltdeck.workflows.lab import rotational_spring
from boltdeck.workflows.lab.rotational_spring import RotationalSpring
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen
from boltdeck.workflows.tables import save_table

_ENDINGS = (*TABLES, ".tcl", ".py")
_STIFFNESS = ("model", "test")
_FITTED = f"{THESIS}, section 5.1"
_LAST_TAG = 2**31 - 2  # OpenSees's tags are 32-bit, and the script uses the next one too
_SHARED = (
    "Each row has an equal share of the run's force, at the run's displacement. Compression "
    "mirrors tension, and the beam's flange never touches the support."
)
_HEADINGS = {
    "row": "Row",
    "level_mm": "Level (mm)",
    "displacement_mm": "Displacement (mm)",
    "force_kN": "Force (kN)",
    "point": "Point",
}


@dataclass(frozen=True, kw_only=True)
class Spring:
    """Two or three `corners` after the origin, in mm and kN.

    `basis` is equations, run or curve. `in_range` is None for a fit, which has no range.

    A fin plate has `rows` too, from the top down. Each has its `level_mm` above the beam's
    mid-depth, its own `corners`, and those in `compression`. The spring's corners are then those
    of all rows pulled together.
    """

    name: str
    basis: str
    source: str
    corners: Backbone
    in_range: bool | None = None
    choices: list[str]
    warnings: list[str]
    rows: tuple[BoltRow, ...] = ()

    @property
    def capacity_kN(self) -> float | None:
        """The ultimate load, or None if the curve stops before one is established."""
        return self.corners[1].force_kN if self.corners[1].label == "ultimate" else None

    @property
    def stiffness_kN_per_mm(self) -> float:
        """Of the first branch."""
        return self.corners[0].force_kN / self.corners[0].displacement_mm

    def opensees(self, tag: int = 1) -> str:
        """The OpenSees material line in Tcl, in kN and mm, or a line for each of the `rows`."""
        lines = [
            export.material_line(row.corners, own, compression=row.compression)
            for row, own in export.row_tags(self.rows, tag)
        ]
        return "\n".join(lines) or export.material_line(self.corners, tag)

    def to_dict(self, tag: int = 1) -> dict[str, Any]:
        """The same, fit for JSON."""
        return asdict(self) | {
            "corners": [asdict(corner) for corner in self.corners],
            "rows": [
                asdict(row)
                | {
                    side: list(map(asdict, getattr(row, side)))
                    for side in ("corners", "compression")
                }
                for row in self.rows
            ],
            "complete": self.capacity_kN is not None,
            "capacity_kN": self.capacity_kN,
            "stiffness_kN_per_mm": self.stiffness_kN_per_mm,
            "opensees": self.opensees(tag),
        }


def spring(
    source: SpecimenLike | Result,
    output: str | os.PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    stiffness: str | None = None,
    lab: LabOptions | None = None,
    factor: float | None = None,
    slip: float = 0.0,
    tag: int = 1,
    force: bool = False,
) -> Spring | RotationalSpring:
    """The tri-linear spring of a shear tab by equations, or fitted to a run or a file's curve.

    A fin plate, or its run in tying, gives a spring for each bolt row as well. An end plate, or
    its run, gives a `RotationalSpring` instead.

    Args:
        source: a specimen (a file, an id, a mapping or an object), a run, or a lab table.
        output: a .csv or .tex for the corners, or a .tcl or .py for OpenSees.
        overrides: a specimen's values by dotted key.
        stiffness: for a specimen, "model" (the default) or "test": Eq. 5.5's λ of 1 or 0.42.
        lab: a lab table's columns and units, where it leaves them open.
        factor: multiplies a lab table's force.
        slip: mm to take off a lab table's displacements.
        tag: the OpenSees material's, or the first of them.

    Raises:
        InputError: the source gives no spring, or an option is not for that kind of source.

    Examples:
        >>> len(boltdeck.spring(boltdeck.load_run("tab"), "spring.tcl").corners)
        2
    """
    if not 1 <= tag <= _LAST_TAG:
        raise InputError(f"--tag must be from 1 to {_LAST_TAG}, not {tag}")
    place = source.folder if isinstance(source, Result) else source
    inputs = [place, Path(place, "curve.csv")] if isinstance(place, str | os.PathLike) else []
    path = None if output is None else output_file(output, _ENDINGS, force, inputs)
    named = Path(source) if isinstance(source, str | os.PathLike) else None
    run = source if isinstance(source, Result) else _run_at(named) if named else None
    table = named if named and not run and _is_table(named) else None
    if (run or table) and (overrides or stiffness):
        raise InputError("--set and --stiffness are for a specimen, not for a run or a curve")
    if not table and (slip or factor is not None or lab not in (None, LabOptions())):
        raise InputError("--slip, --factor and the lab flags are for a curve's file only")
    found: Spring | RotationalSpring
    if run:
        turns = (family := _family_of(run)) and family.rotational_spring
        found = rotational_spring.of_run(run) if turns else _from_run(run)
    elif table:
        found = _from_table(table, lab, 1.0 if factor is None else factor, slip)
    else:
        assert not isinstance(source, Result)
        found = _from_equations(source, overrides, stiffness)
    if isinstance(found, RotationalSpring):
        if path:
            rotational_spring.save(found, path, tag, force)
        return found
    if found.rows and tag > (most := _LAST_TAG - 2 * (len(found.rows) - 1)):
        raise InputError(f"--tag must be from 1 to {most} for {len(found.rows)} rows, not {tag}")
    if path and path.suffix.lower() == ".tex":
        _save_tex(found, path, force)
    elif path:
        export_text(path, _text(found, path.suffix.lower(), tag), force)
    return found


def _run_at(path: Path) -> Result | None:
    if path.name == "result.json":
        return load_run(path.parent)
    if os.path.exists(path / "result.json"):
        return load_run(path)
    # A folder with no result must not quietly give the equations for its specimen.toml.
    return load_run(path) if os.path.isdir(path) and not matching_tests(str(path)) else None


def _is_table(path: Path) -> bool:
    if os.path.isfile(path):
        return path.suffix.lower() not in (".toml", ".json")
    return path.suffix[1:].isalpha() and not matching_tests(str(path))


def _from_equations(
    source: SpecimenLike, overrides: Mapping[str, Any] | None, stiffness: str | None
) -> Spring | RotationalSpring:
    if stiffness and stiffness not in _STIFFNESS:
        raise InputError(f"--stiffness must be {' or '.join(_STIFFNESS)}, not {stiffness!r:.40}")
    tab, instead = load_specimen(source, overrides), "Run it, and give the run's folder instead"
    family = family_named(tab.family)
    if family.rotational_spring:
        if stiffness:
            raise InputError("--stiffness is for a shear tab or a fin plate")
        return rotational_spring.by_equations(tab, family.rotational_spring(tab))
    if not (equations := family.spring):
        raise InputError(
            f"{tab.name}: only a shear tab, a fin plate or an end plate has equations for a "
            f"spring. {instead}"
        )
    if tab.fire.is_hot:
        raise InputError(f"{tab.name}: the equations are for 20 °C, not {tab.fire}. {instead}")
    found = equations(tab, stiffness or "model")
    if not found.corners:
        raise InputError(f"{tab.name}: {found.outside[0]} {instead}")
    outside = [*stainless(tab), *found.outside]
    return Spring(
        name=tab.name,
        basis="equations",
        source=found.source,
        corners=found.corners,
        in_range=not outside,
        choices=[found.choice],
        warnings=[f"Out of range: {reason}" for reason in outside],
        rows=found.rows,
    )


def _from_run(run: Result) -> Spring:
    levels = _levels(run)
    displacement, force = run.curve[["displacement_mm", "force_kN"]].to_numpy(dtype=float).T
    fit = _fit(run.folder / "curve.csv", displacement, force, run.complete)
    warnings = [*run.warnings, *fit.warnings]
    if not run.complete:
        warnings.append(
            f"The run established no capacity: {run.ending}. The spring ends at the highest load "
            "reached, which is not a capacity."
        )
    elif len(fit.corners) == 2:
        advice = " A run with --until failure goes on past it." * (run.until != "failure")
        warnings.append(f"The run stops at its capacity, so there is no falling branch.{advice}")
    share = scaled(fit.corners, 1 / max(len(levels), 1))
    return Spring(
        name=run.name,
        basis="run",
        source=_FITTED,
        corners=fit.corners,
        choices=[_SHARED] * bool(levels),
        warnings=warnings,
        rows=tuple(BoltRow(level, share, share, run.governing_part) for level in levels),
    )


def _family_of(run: Result) -> Family | None:
    """It need not be installed for its run's curve to be fitted."""
    return family_named(run.family) if run.family in family_names() else None


def _levels(run: Result) -> list[float]:
    """Of the bolt rows that share its curve."""
    family = _family_of(run)
    return family.spring_levels(run.specimen) if family and family.spring_levels else []


def _from_table(path: Path, lab: LabOptions | None, factor: float, slip: float) -> Spring:
    if not (math.isfinite(slip) and 0 < factor < math.inf):
        raise InputError("--slip must be a number, and --factor a positive one")
    if os.path.isfile(path) and is_abaqus_output(path):
        raise InputError(
            f"{path} is Abaqus's output, which may be of a symmetric part: give the run's folder, "
            "or a table of the whole connection's force and displacement"
        )
    curve = read_load_curve(path, lab)
    fit = _fit(path, curve.displacement_mm - slip, curve.force_kN * factor, None)
    choices, warnings = [*curve.choices], [*curve.warnings, *fit.warnings]
    choices += [f"The force is multiplied by {factor:g}."] * (factor != 1)
    choices += [f"{slip:g} mm of slip is taken off the displacement."] * (slip != 0)
    if len(fit.corners) == 2:
        warnings.append(
            "The load does not clearly fall as the displacement grows, so there is no falling "
            "branch. The spring ends at the highest load, which may not be the capacity."
        )
    return Spring(
        name=path.name.encode(errors="replace").decode(),
        basis="curve",
        source=_FITTED,
        corners=fit.corners,
        choices=choices,
        warnings=warnings,
    )


def _fit(path: Path, displacement: Values, force: Values, complete: bool | None) -> Fit:
    try:
        return fit_curve(displacement, force, complete)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _save_tex(found: Spring, path: Path, force: bool) -> None:
    if found.rows:
        points = export.row_points(found.rows)
        records = [dict(zip(export.ROW_COLUMNS, point, strict=True)) for point in points]
        save_table(records, path, columns=_HEADINGS, force=force)
    else:
        headings = {key: _HEADINGS[key] for key in ("displacement_mm", "force_kN")}
        save_table(found.corners, path, columns={"label": "Point"} | headings, force=force)


def _text(found: Spring, suffix: str, tag: int) -> str:
    if suffix == ".csv":
        return export.rows_to_csv(found.rows) if found.rows else export.to_csv(found.corners)
    remarks = [f"{found.name}, by: {found.source}.", *found.choices, *found.warnings]
    if found.rows:
        return export.rows_to_opensees(found.rows, tag, remarks, python=suffix == ".py")
    return export.to_opensees(found.corners, tag, remarks, python=suffix == ".py")
