"""Rerunning tests, ours or a lab's, to set boltdeck's answers beside them."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from boltdeck.datasets import list_tests
from boltdeck.errors import InputError
from boltdeck.families.family import family_name
from boltdeck.files import COLUMN, output_folder
from boltdeck.report.printed import check_width
from boltdeck.workflows.batches.kept import kept_folder
from boltdeck.workflows.batches.runs import run_recipes
from boltdeck.workflows.running.duration import calculix_seconds, forecast
from boltdeck.workflows.running.run_folder import check_replaceable
from boltdeck.workflows.running.simulate import folder_name
from boltdeck.workflows.solvers import TIME_LIMIT
from boltdeck.workflows.specimen_input import SpecimenLike, find_test, model_of
from boltdeck.workflows.validation.baseline import Baseline
from boltdeck.workflows.validation.entries import Entry, embedded, refuse_all
from boltdeck.workflows.validation.junit import check_junit, write_junit
from boltdeck.workflows.validation.products import FILES, write_report
from boltdeck.workflows.validation.scores import Validation as Validation
from boltdeck.workflows.validation.suite import Suite, scored
from boltdeck.workflows.validation.table import Reading, is_table, read_tests

Named = str | os.PathLike[str]


def validate(
    tests: Named | Sequence[Named] = (),
    *,
    base: SpecimenLike | None = None,
    overrides: Mapping[str, Any] | None = None,
    slip: float = 0.0,
    sheet: str | int | None = None,
    encoding: str | None = None,
    baseline: Named | None = None,
    accept: bool = False,
    junit: Named | None = None,
    family: str | None = None,
    output: Named | None = None,
    width: float = COLUMN,
    as_published: bool = False,
    mesh: str | float | None = None,
    until: str | None = None,
    jobs: int | None = None,
    ccx: Named | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Callable[[int, int], None] | None = None,
    scheduler: Any = None,
    kept: Named | None = None,
    fresh: bool = False,
    report: bool = True,
) -> Suite:
    """Rerun tests and score the runs: those of your own table, or the embedded ones.

    Each finished run is kept, and is not solved again until something changes that decides its
    answer. A test that cannot be run has a `problem`, and stops no other.

    Beside the report go the figures `parity` and `curves`, and the tables `summary`, `scores` and
    `methods`. The page draws up to 120 runs, and `curves` has the first twelve. A row that gives a
    first crack is run until failure by default. Against `test_kN_per_mm`, the run's stiffness is
    the secant at half of the peak.

    A divergence is kept, since it would come again. A crash, a rejected deck, a time-out and an
    interruption are not. A kept run that was edited is moved aside to KEY-old-1, and solved again.

    Args:
        tests: tables of tests, and ids of embedded ones. By default, all the embedded tests. A
            published simulation is rerun only if it is named.
        base: the specimen that a table's rows change. It may lack what every row gives.
        overrides: values by dotted key, for every test.
        slip: mm to take off the displacements of each row that gives no `slip_mm`.
        sheet, encoding: of a table, where it leaves them open.
        baseline: a .json file. If it is new, the scores are recorded in it. If not, the answer's
            `worse` lists those that have got worse.
        accept: record today's scores in `baseline`, even if they are worse.
        junit: an .xml file for CI.
        family: only the tests of this family.
        output: a folder for the report, and for each run's own folder. Without it, a table's report
            goes to runs/NAME, and no run gets a folder.
        width: of the figures, in mm.
        jobs: how many solvers run at once. By default, one for each core.
        progress: called with the numbers of finished tests and of all tests.
        scheduler: as for `sweep`.
        kept: the folder of finished runs. By default BOLTDECK_KEPT, or else runs/.kept.
        fresh: solve every test, whatever is kept.
        report: False leaves out every report, and the files for ParaView.
        as_published, mesh, until, ccx, time_limit: as for `run`.

    After Ctrl-C, the unfinished tests have no prediction, and no report or baseline is written.

    Raises:
        InputError: a table or an option cannot be used, or no test can be run.
        SolverError: there is no solver.

    Examples:
        >>> (rerun,) = boltdeck.validate(["T95-45-1a"], mesh="coarse")
        >>> round(rerun.predicted_kN / rerun.test_kN, 1)
        1.0
    """
    names = [tests] if isinstance(tests, str | os.PathLike) else list(tests)
    tables = [Path(name) for name in names if is_table(name)]
    reading = Reading(base, overrides, mesh, until, slip, sheet, encoding)
    entries = _entries(names, reading, as_published, family)
    recorded = _baseline(baseline, accept, entries)
    if junit is not None:
        check_junit(Path(junit))
    check_width(width)
    folder = output or (Path("runs", folder_name(tables[0].stem)) if tables else None)
    if folder and report:
        check_replaceable(output_folder(folder), FILES)
    recipes = {entry.test.id: entry.recipe for entry in entries if entry.recipe}
    if as_published:
        models = ((model_of(r.specimen, r.options), r.until) for r in recipes.values())
        seconds = [calculix_seconds(model, end) for model, end in models]
        warnings.warn(forecast(seconds, time_limit), stacklevel=2)
    problems = {entry.test.id: entry.problem for entry in entries if entry.problem}
    results = run_recipes(
        recipes,
        output=output,
        jobs=jobs,
        ccx=ccx,
        time_limit=time_limit,
        progress=progress,
        scheduler=scheduler,
        kept=kept_folder(kept),
        fresh=fresh,
        report=report,
        problems=problems,
    )
    if len(problems) == len(entries):
        raise refuse_all({entry.label: problems[entry.test.id] for entry in entries})
    suite = Suite(
        (scored(e, results.get(e.test.id), problems.get(e.test.id, "")) for e in entries), recipes
    )
    if recorded and not suite.interrupted:
        suite.hold_against(recorded, accept, whole=family is None)
    if junit is not None:
        write_junit(Path(junit), suite, suite.scores, suite.worse)
    if folder and report and not suite.interrupted:
        title = ", ".join(path.name for path in tables) or "The embedded tests"
        suite.report = write_report(Path(folder), title, suite, entries, results, reading, width)
    return suite


def _entries(
    names: Sequence[Named], reading: Reading, as_published: bool, family: str | None
) -> list[Entry]:
    tables = [name for name in names if is_table(name)]
    if as_published and tables:
        raise InputError(f"as published: no study has modelled the tests of {tables[0]}")
    for option in ("base", "slip", "sheet", "encoding"):
        if getattr(reading, option) and not tables:
            raise InputError(f"--{option} is for a table of your own tests: name the table")
    choices = {key: getattr(reading, key) for key in ("overrides", "mesh", "until")}
    found: dict[str, Entry] = {}
    for each in dict.fromkeys(names) or [test for test in list_tests() if not test.simulated]:
        if isinstance(each, str | os.PathLike) and each in tables:
            for entry in read_tests(Path(each), reading):
                name = entry.test.id + f", {entry.where}" * (entry.test.id in found)
                found[name] = replace(entry, test=replace(entry.test, id=name))
            continue
        test = find_test(os.fspath(each)) if isinstance(each, str | os.PathLike) else each
        if family is None or test.family == family_name(family):
            found.setdefault(test.id, embedded(test, as_published=as_published, **choices))
    wanted = None if family is None else (family_name(family), "")
    if not (chosen := [e for e in found.values() if not wanted or e.test.family in wanted]):
        raise InputError(f"none of these tests is of the family {family}")
    return chosen


def _baseline(path: Named | None, accept: bool, entries: Sequence[Entry]) -> Baseline | None:
    if path is None:
        if accept:
            raise InputError("--accept records the scores in a baseline: name one with --baseline")
        return None
    found = Baseline.at(Path(path))
    if not accept:
        found.check_shares([entry.test.id for entry in entries])
    return found
