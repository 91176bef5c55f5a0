"""A specimen's closed-form checks, with no solver."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from boltdeck.design.method import Check
from boltdeck.design.selection import of_codes
from boltdeck.design.tables import Summary, summary
from boltdeck.design.unit_system import in_us_units
from boltdeck.design.utilisation import load_of, under
from boltdeck.errors import InputError
from boltdeck.families.family import checks, family_named
from boltdeck.files import PAGES, TABLES, export_text, output_file
from boltdeck.records import Records
from boltdeck.specimens.definition import Specimen
from boltdeck.version import __version__
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen
from boltdeck.workflows.tables import save_table


def check(
    spec: SpecimenLike,
    overrides: Mapping[str, Any] | None = None,
    *,
    load: float | str | None = None,
    code: str | Iterable[str] | None = None,
    units: str = "auto",
    output: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
) -> Records[Check]:
    """What the design codes and the published analytical models say of a specimen.

    Args:
        spec: a file, an embedded test's id, a mapping or a specimen.
        overrides: values by dotted key, such as `{"plate.thickness": 12}`.
        load: a factored load in kN, or with its unit, as in "35 kips". It adds each `utilisation`.
            On a moment joint it is the force on the lever.
        code: keep only these codes, as in "aisc" or `["360-22", "en 2024"]`.
        units: of `output`: "si", "us", or "auto" for those of the load, or else of the specimen.
            The records are always in kN, mm and MPa.
        output: a file for the table: a self-contained .html page, a .csv or a .tex.
        overwrite: replace `output` if it exists.

    Raises:
        InputError: the specimen is not valid or has no method, an option is wrong, or `output`
            cannot be written.

    Examples:
        >>> checks = boltdeck.check("huns/T1A", load=400, code="360-22")
        >>> [check.mode for check in checks if check.governing]
        ['gross-yield']
    """
    return checked(
        spec, overrides, load=load, code=code, units=units, output=output, overwrite=overwrite
    )[0]


def checked(
    spec: SpecimenLike,
    overrides: Mapping[str, Any] | None,
    *,
    load: float | str | None,
    code: str | Iterable[str] | None,
    units: str,
    output: str | os.PathLike[str] | None,
    overwrite: bool,
) -> tuple[Records[Check], Summary]:
    """What `check` returns, and the same as text."""
    load_kN = None if load is None else load_of(load)
    path = None if output is None else output_file(output, (*PAGES, *TABLES), overwrite)
    specimen = load_specimen(spec, overrides)
    us = in_us_units(units, specimen, load)
    # A simulation, a sweep or a test is set against the specimen's own load alone.
    cases = (specimen, *getattr(specimen, "other_loads", ()))
    found = [one for case in cases for one in checks(case)]
    if not found:
        origin = os.fspath(spec) if isinstance(spec, str | os.PathLike) else "specimen"
        raise InputError(
            f"{origin}: family: no design check applies to a {specimen.family}. "
            "Give a connection, or simulate this one with `boltdeck run`"
        )
    if names := [code] if isinstance(code, str) else list(code or ()):
        found = of_codes(found, names)
    if load_kN:
        found = under(load_kN, found)
    shown = summary(found, load_kN, us)
    if path and path.suffix.lower() in TABLES:
        save_table(_rows(shown), path, force=overwrite)
    elif path:
        export_text(path, _page(specimen, found, shown), overwrite)
    return Records(found), shown


def _rows(shown: Summary) -> Iterator[dict[str, Any]]:
    """The tables as one, with the numbers as they are printed."""

    def number(text: str) -> float | None:
        return None if text == "-" else float(text.removesuffix(" of nominal").replace("∞", "inf"))

    for row in (row for table in shown.tables for row in table.rows):
        cells: dict[str, Any] = {"Load": row.check.direction} if len(shown.tables) > 1 else {}
        cells["Method"] = row.check.method
        cells[f"Nominal ({shown.unit})"] = number(row.nominal)
        cells[f"Design ({shown.unit})"] = number(row.design)
        if unit := shown.moment_unit:
            cells[f"Nominal ({unit})"] = number(row.nominal_moment)
            cells[f"Design ({unit})"] = number(row.design_moment)
            cells[f"Stiffness ({unit}/rad)"] = number(row.stiffness)
        if shown.load:
            cells["Utilisation"] = number(row.utilisation)
        yield cells | {
            "Mode": row.check.mode,
            "Governs": row.check.governing,
            "In range": row.check.in_range,
        }


def _methods(found: list[Check]) -> str:
    verdicts = [one for one in found if one.governing] or found
    text = (
        f"The resistances are computed in closed form with boltdeck {__version__}, from the inputs "
        f"below, by these methods: {'; '.join(dict.fromkeys(one.method for one in verdicts))}. A "
        "nominal value has no safety factor, and a design value has its method's own."
    )
    if outside := dict.fromkeys(one.method for one in verdicts if not one.in_range):
        text += f" The specimen is outside the range of: {'; '.join(outside)}."
    return text


def _page(specimen: Specimen, found: list[Check], shown: Summary) -> str:
    from boltdeck.report.page import DRAWING, inputs_of, render_page

    with DRAWING:
        # They picture methods for room temperature.
        figures = family_named(specimen.family).figures
        pictures = {} if specimen.fire.is_hot else figures.of_checks(specimen)
    return render_page(
        "check_page.html.j2",
        specimen=specimen,
        checks=found,
        shown=shown,
        methods=_methods(found),
        pictures=pictures,
        inputs=inputs_of(specimen),
    )
