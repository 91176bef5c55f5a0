"""From a testing machine's file to a steel that any specimen can name."""

import os
import time
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from boltdeck.calibration.inverse import Simulated
from boltdeck.calibration.mohr_coulomb import MmcFit
from boltdeck.calibration.pavlovic import PavlovicTables, pavlovic_tables
from boltdeck.calibration.repeats import Repeats, compare_repeats
from boltdeck.calibration.result import Calibration
from boltdeck.calibration.tensile import Tensile
from boltdeck.errors import InputError, SolverError
from boltdeck.families.coupon.specimen import CouponShape
from boltdeck.files import check_free, export_text
from boltdeck.generator.options import ModelOptions
from boltdeck.readers.lab import LabOptions
from boltdeck.readers.lab.coupon import CouponRecord
from boltdeck.runners.locate import find_calculix
from boltdeck.runners.process import interruptible
from boltdeck.specimens.definition import explain
from boltdeck.specimens.hardening import Curve
from boltdeck.specimens.steel import Steel
from boltdeck.workflows.lab.coupon_fit import RUPTURE_TOLERANCE, CouponRig, pavlovic_keys
from boltdeck.workflows.lab.coupon_tests import File, read_tests
from boltdeck.workflows.lab.locus import Points, fit_mmc, rows_of
from boltdeck.workflows.lab.steel_file import free_steel_file, write_steel
from boltdeck.workflows.methods import mesh_in_words
from boltdeck.workflows.notebook_progress import or_bar
from boltdeck.workflows.solvers import TIME_LIMIT

_SAME_NECK = 0.25
_GOOD_FIT = 0.03


@dataclass
class _Draft:
    """A calibration as far as it has got, so that an interrupted fit keeps what it found."""

    steel: dict[str, Any]
    pavlovic: dict[str, Any] | None = None
    stress_error: float | None = None
    rupture_error: float | None = None
    simulated: dict[str, Simulated] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def calibrate(
    file: File | Sequence[File],
    output: str | os.PathLike[str] | None = None,
    *,
    lab: LabOptions | Sequence[LabOptions] | None = None,
    diameter: float | None = None,
    width: float | None = None,
    thickness: float | None = None,
    modulus: float | None = None,
    fit: bool | None = None,
    damage: str = "crack",
    points: Points | None = None,
    mesh: str | float = "default",
    ccx: str | os.PathLike[str] | None = None,
    force: bool = False,
    progress: Callable[[str], None] | None = None,
) -> Calibration:
    """Find a steel's properties in tensile tests, and write them to `output` with a report.

    Several tests may be on separate sheets, stacked, or side by side. A coupon `disagrees` if it is
    off the median by 6 % in fy, 4 % in fu, 25 % in the strain at fu, or 20 % in that at rupture.
    These limits are not a standard's. Among the coupons with the fullest record, the one nearest to
    the mean is `chosen`, or the weaker of two. The answer's `scatter` has each property's `count`,
    `mean`, `sd`, `cov`, `min` and `max`.

    True stress and strain are used only if you name their columns, or the file has nothing else.
    They are turned back by e = exp(ε) − 1 and s = σ/(1 + e). Past fu, that holds only if the
    machine made them by those formulas. A negative load is taken as tension. A record that springs
    back from 10 % below fu counts as ruptured, though an unloaded coupon looks the same.

    Args:
        file: a lab file, or a list of them. Of several tests, the most typical gives the steel.
        lab: the columns, units and sizes, in place of the file's; or a list, one for each test.
        diameter, width, thickness: every coupon's sizes in mm, in place of the file's.
        modulus: E in MPa, in place of the measured one.
        fit: whether to run the coupon in CalculiX for the hardening past necking. By default it is
            done if there is an `output`, and skipped with a warning if it cannot be.
        damage: crack; or pavlovic, to add that softening law with its fitted λE.
        points: tests to fit a Mohr-Coulomb crack locus to, as for `fit_mmc`.

    Raises:
        InputError: the file is not a usable tensile test, or `output` exists.
        SolverError: `fit` is True, and there is no solver.

    Examples:
        >>> round(boltdeck.calibrate("examples/coupon-test.csv").fu_MPa)
        520
    """
    if damage not in ("crack", "pavlovic"):
        raise InputError(f"damage: {damage!r} is neither crack nor pavlovic")
    path = None if output is None else free_steel_file(output, force)
    report = path.with_suffix(".html") if path else None
    if report:
        check_free(report, force)

    sizes = {"diameter": diameter, "width": width, "thickness": thickness}
    given_sizes: dict[str, Any] = {key: size for key, size in sizes.items() if size is not None}
    options = [lab] if isinstance(lab, LabOptions) else lab or [LabOptions()]
    tests, left_out = read_tests(
        [file] if isinstance(file, str | os.PathLike) else list(file),
        [replace(each, **given_sizes) for each in options],
        modulus,
    )
    repeats = compare_repeats(tests)
    record, tensile = repeats.chosen.record, repeats.chosen.tensile
    own = _by_test(repeats, [(*test.record.warnings, *test.tensile.warnings) for test in tests])
    draft = _Draft(_measured_steel(repeats), warnings=[*repeats.warnings, *left_out, *own])
    hardening = _checked(draft.steel, record).properties().hardening
    given = None if points is None else rows_of(points)
    mmc = None if given is None else fit_mmc(given, steel=_checked(draft.steel, record))
    shape, lacking = _shape(record, tensile)
    if lacking and (fit or damage == "pavlovic"):
        raise InputError(f"{record.path}: the coupon cannot be simulated: {lacking}")

    interrupted, solved_with = False, ""
    if shape:
        tables = _tables(shape, tensile)
        draft.pavlovic = pavlovic_keys(tables, size=1.0, factor=1.0)
    if fit or (fit is None and (path or damage == "pavlovic")):
        with interruptible() as cancel:
            try:
                if shape is None:
                    raise SolverError(lacking)
                solver = find_calculix(ccx)
                version = solver.version or "of unknown version"
                solved_with = f"CalculiX {version} on {mesh_in_words(mesh)}"
                rig = CouponRig(
                    shape,
                    tensile.curve,
                    tensile.E,
                    ModelOptions(mesh),
                    solver.path,
                    time.monotonic() + TIME_LIMIT,
                    cancel,
                    or_bar(progress, lambda text: (None, text)) or (lambda text: None),
                )
                _fit(draft, rig, hardening, tables if damage == "pavlovic" else None)
            except SolverError as error:
                if fit and not draft.simulated and not cancel.is_set():
                    raise
                draft.warnings.append(f"The inverse fit was not completed: {error}")
        interrupted = cancel.is_set()
    if damage == "pavlovic":
        draft.steel["softening"] = draft.pavlovic
        if draft.rupture_error is None:
            draft.warnings.append(
                "λE was not fitted, and stands at 1: softening will be too quick."
            )
    if mmc:
        draft.warnings += mmc.warnings
        if not mmc.undetermined:
            draft.steel["crack"] = mmc.law

    result = _result(repeats, draft, mmc, report)
    if path and report:
        from boltdeck.report.calibration import calibration_page

        steel = _checked(draft.steel, record).properties()
        page = calibration_page(repeats, result, steel, draft.simulated, given, solved_with)
        write_steel(path, draft.steel, force)
        export_text(report, page, force)
    if interrupted:
        raise KeyboardInterrupt
    return result


def _by_test(repeats: Repeats, lines: Sequence[Sequence[str]]) -> list[str]:
    """What is said of each test. A line that is not said of all begins with its test's name."""
    common = [line for line in lines[0] if all(line in others for others in lines)]
    return common + [
        f"{test.name}: {line}"
        for test, own in zip(repeats.tests, lines, strict=True)
        for line in own
        if line not in common
    ]


def _measured_steel(repeats: Repeats) -> dict[str, Any]:
    record, tensile, count = repeats.chosen.record, repeats.chosen.tensile, len(repeats.tests)
    source = repeats.chosen.name[-800:] + (f", one of {count} coupons" if count > 1 else "")
    steel: dict[str, Any] = {"source": f"Calibrated from {source}.", "E": round(tensile.E)}
    if tensile.fracture_strain:
        steel["fracture_strain"] = round(tensile.fracture_strain, 3)
    if tensile.strain_at_fu is None:
        return steel | {"fy": round(tensile.fy, 1), "fu": round(tensile.fu, 1)}
    measured = _checked(steel | {"engineering_curve": tensile.curve.tolist()}, record)
    return steel | {"true_curve": _rounded(measured.properties().hardening)}


def _rounded(curve: Curve) -> list[list[float]]:
    return [[round(stress, 2), round(strain, 8)] for stress, strain in curve.tolist()]


def _checked(steel: dict[str, Any], record: CouponRecord) -> Steel:
    try:
        return Steel.model_validate(steel)
    except ValidationError as error:
        raise InputError(f"{record.path} gives no usable steel: {explain(error)}") from None


def _shape(record: CouponRecord, tensile: Tensile) -> tuple[CouponShape | None, str]:
    """The coupon to simulate, or what is lacking for one."""
    diameter, width, thickness = record.diameter, record.width, record.thickness
    if tensile.rupture_strain is None or tensile.strain_at_fu is None:
        return None, "the strain was not measured up to rupture."
    if tensile.neck_outside:
        return None, "the neck formed outside the gauge length."
    if record.gauge_length is None:
        return None, f"give the gauge length with --gauge-length. {record.unused_sizes}".strip()
    if not (diameter or (width and thickness)):
        lacking = "give the coupon's --diameter, or its --width and --thickness."
        return None, f"{lacking} {record.unused_sizes}".strip()
    sizes = {"diameter": diameter} if diameter else {"width": width, "thickness": thickness}
    keys = {"shape": "round" if diameter else "flat", "gauge_length": record.gauge_length, **sizes}
    try:
        shape = CouponShape.model_validate(keys)
    except ValidationError as error:
        raise InputError(f"{record.path}: {explain(error)}") from None
    if record.area and abs(shape.area / record.area - 1) > 0.05:
        return None, (
            f"its sizes give {shape.area:.4g} mm², but its area is {record.area:.4g} mm². Give "
            "--diameter, or --width and --thickness."
        )
    return shape, ""


def _tables(shape: CouponShape, tensile: Tensile) -> PavlovicTables:
    local = 0.5 * shape.diameter if shape.diameter else 0.58 * shape.area**0.5  # Faralli, Eq. 2.17
    return pavlovic_tables(tensile.curve, tensile.E, shape.gauge_length, local)


def _fit(draft: _Draft, rig: CouponRig, hardening: Curve, tables: PavlovicTables | None) -> None:
    found = rig.fit_hardening(hardening)
    draft.stress_error, draft.simulated["fitted true curve"] = found.stress_error, found.simulated
    draft.steel["true_curve"] = _rounded(found.true_curve)
    used = draft.steel.setdefault("fracture_strain", round(found.fracture_strain, 3))
    if abs(found.fracture_strain / used - 1) > _SAME_NECK:
        draft.warnings.append(
            f"The measured ln(A0/Af) of {used:.2f} is used, but the simulated coupon breaks at the "
            f"measured strain with {found.fracture_strain:.2f}. Check the final area."
        )
    if found.stress_error > _GOOD_FIT:
        draft.warnings.append(
            f"The simulated coupon is up to {100 * found.stress_error:.0f} % off the measured "
            "stress past necking. Check the gauge length, and that the neck formed within it."
        )
    if tables:
        softened = rig.fit_pavlovic(found.true_curve, tables)
        draft.pavlovic, draft.rupture_error = softened.softening, softened.rupture_error
        draft.simulated["Pavlović's damage"] = softened.simulated
        if abs(softened.rupture_error) > RUPTURE_TOLERANCE:
            draft.warnings.append(
                f"With the best λE, the coupon breaks {100 * softened.rupture_error:+.0f} % off "
                "the measured strain."
            )


def _result(
    repeats: Repeats, draft: _Draft, mmc: MmcFit | None, report: Path | None
) -> Calibration:
    record, tensile = repeats.chosen.record, repeats.chosen.tensile
    fitted_lambda = draft.pavlovic if draft.rupture_error is not None else None
    return Calibration(
        fy_MPa=tensile.fy,
        fu_MPa=tensile.fu,
        E_MPa=tensile.E,
        strain_at_fu=tensile.strain_at_fu,
        upper_yield_MPa=tensile.upper_yield,
        rupture_strain=tensile.rupture_strain,
        rupture_stress_MPa=tensile.rupture_stress,
        measured_fracture_strain=tensile.fracture_strain,
        area_mm2=record.area,
        gauge_length_mm=record.gauge_length,
        fitted=draft.stress_error is not None,
        stress_error=draft.stress_error,
        lambda_E=fitted_lambda["evolution"]["lambda_E"] if fitted_lambda else None,
        rupture_error=draft.rupture_error,
        pavlovic=draft.pavlovic,
        mmc=asdict(mmc) if mmc else None,
        steel=draft.steel,
        choices=[*_by_test(repeats, [t.record.choices for t in repeats.tests]), *repeats.choices],
        warnings=draft.warnings,
        report=report,
        tests=repeats.rows,
        scatter=repeats.scatter,
    )
