"""The sweep itself: validate every case, solve what is missing, and write the table."""

import contextlib
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import boltdeck
from boltdeck.errors import InputError
from boltdeck.files import output_folder
from boltdeck.generator.options import ModelOptions
from boltdeck.runners.locate import find_calculix
from boltdeck.runners.process import interruptible
from boltdeck.workflows.notebook_progress import or_bar
from boltdeck.workflows.pool.cluster import connected
from boltdeck.workflows.pool.local import LocalPool, worker_count
from boltdeck.workflows.running.own_evidence import load_evidence
from boltdeck.workflows.running.request import RunRequest, packed_templates
from boltdeck.workflows.running.simulate import folder_name
from boltdeck.workflows.solvers import SOLVERS, TIME_LIMIT
from boltdeck.workflows.sweep import decks, solving
from boltdeck.workflows.sweep.axes import errors_in
from boltdeck.workflows.sweep.folder import locked_folder
from boltdeck.workflows.sweep.plan import StudyLike, load_study
from boltdeck.workflows.sweep.progress import OnProgress
from boltdeck.workflows.sweep.state import SweepState
from boltdeck.workflows.sweep.table import Row

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Sweep:
    """What a sweep wrote. `rows` are those of `table_file`, and `reused` of them needed no run."""

    name: str
    folder: Path
    rows: list[Row]
    table_file: Path
    report: Path | None = None
    submit_script: Path | None = None
    reused: int = 0

    def _repr_html_(self) -> str:
        return boltdeck.to_html(self)

    @property
    def table(self) -> "pd.DataFrame":
        """A row for each case."""
        import pandas as pd

        return pd.DataFrame(self.rows)

    @property
    def complete(self) -> bool:
        """Whether every case has its capacity, or its deck."""
        return all(row["deck" if self.submit_script else "complete"] for row in self.rows)


class SweepInterrupted(KeyboardInterrupt):
    """Ctrl-C or SIGTERM stopped a sweep. Its table is written, and is in `result`."""

    def __init__(self, result: Sweep) -> None:
        super().__init__(f"the sweep was interrupted; its finished cases are in {result.folder}")
        self.result = result


def sweep(
    study: StudyLike,
    output: str | os.PathLike[str] | None = None,
    *,
    jobs: int | None = None,
    scheduler: Any = None,
    overrides: Mapping[str, Any] | None = None,
    keep_files: bool = False,
    retry_failed: bool = False,
    decks_only: bool = False,
    solver: str | None = None,
    templates: str | os.PathLike[str] | None = None,
    ccx: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    evidence: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
) -> Sweep:
    """Run a parametric study, or what the folder `output` still lacks of it.

    Check `complete` on the result: a case that fails does not stop the others.

    Every row of a table of cases meets every grid point and every sample. A key may leave out its
    table where only one table has it, as `thickness` does for `plate.thickness`. In a table,
    titles, notes, totals and rows that start with "# " are skipped. The study's `sheet` and
    `encoding` say how to read it. Columns that start with `note`, `comment` or `remark` are copied.
    Adding a key to a hypercube keeps the other keys' values, but changing `samples` does not.

    A case is known by its specimen, mesh, symmetry, `until`, templates and boltdeck's version, so
    cases can be added, reordered and renamed. One that crashed or was rejected always runs again.
    One that ran out of time does so if the limit is now longer. The report shows up to 200 curves
    and 500 cases. Workers need no shared file system.

    Args:
        study: a study's file, or a mapping with the same keys.
        output: by default runs/NAME.
        jobs: how many cases run at once. By default, one for each core or Dask thread.
        scheduler: a Dask scheduler's address or file, or a Dask cluster or client.
        overrides: values for every case, by dotted key; also mesh, symmetry and until.
        keep_files: keep each case's deck, solver files and report.
        retry_failed: run again the cases that gave no capacity.
        decks_only: write decks for `solver`, abaqus or abaqus-explicit, and a submit script.
        templates, ccx, time_limit: as for `run`. The limit is for each case.
        evidence: as for `run`. It sets the ranges in the table, and not in the cases' folders.
        progress: called several times a second.

    Raises:
        InputError: the study, a case, an option or the folder cannot be used.
        SolverError: there is no solver, or the scheduler cannot be used.
        SweepInterrupted: Ctrl-C or SIGTERM.

    Examples:
        >>> study = {"base": "T95-45-1a", "mesh": "coarse", "grid": {"thickness": [5, 8]}}
        >>> len(boltdeck.sweep(study, "study", decks_only=True, jobs=1).rows)
        2
    """
    solver = _solver(solver, decks_only, scheduler)
    if decks_only and evidence is not None:
        raise InputError("--decks-only solves nothing: drop --evidence")
    worker_count(jobs)  # refused here, before the study is read or its folder made
    path = None if output is None else output_folder(output)
    plan = load_study(study, overrides)
    family = plan.cases[0].specimen.family
    tests = None if evidence is None else load_evidence(evidence, family)
    limit = next(each for each in (time_limit, plan.time_limit, TIME_LIMIT) if each is not None)
    if not limit > 0:
        raise InputError(f"time_limit: {limit:g} is not a positive number of seconds")
    own, program = packed_templates(templates), None if ccx is None else os.fspath(ccx)
    requests = []
    for case in plan.cases:
        with errors_in(f"{plan.origin}: {case.label}"):
            options = ModelOptions(case.options["mesh"], case.options["symmetry"], solver)
        until = case.options["until"]
        requests.append(RunRequest(case.specimen, options, until, own, program, limit, keep_files))
    progress = or_bar(progress, lambda at: (at.done / at.total, f"{at.done} of {at.total} cases"))
    path = path or Path("runs", folder_name(plan.name))
    with (
        interruptible() as cancel,
        locked_folder(path) as folder,
        contextlib.closing(LocalPool(jobs if scheduler is None else None, folder.scratch)) as local,
    ):
        state = SweepState(plan, requests, folder, cancel, progress or (lambda _: None), tests)
        if decks_only:
            result = _decks(state, local)
        else:
            result = _solve(state, local, scheduler, jobs, retry_failed)
    if cancel.is_set():
        raise SweepInterrupted(result)
    return result


def _decks(state: SweepState, local: LocalPool) -> Sweep:
    for name in (decks.INDEX, decks.SCRIPT):
        state.folder.check_ours(name)
    state.validate(local, state.models)
    rows, path = decks.write_decks(state, local), state.folder.path
    return Sweep(state.plan.name, path, rows, path / decks.INDEX, None, path / decks.SCRIPT)


def _solve(
    state: SweepState, local: LocalPool, scheduler: Any, jobs: int | None, retry_failed: bool
) -> Sweep:
    folder, ccx = state.folder, state.requests[0].ccx
    for name in (solving.TABLE, solving.REPORT):
        folder.check_ours(name)
    outcomes = solving.reusable_results(state, retry_failed)
    reused = sum(request.key in outcomes for request in state.requests)
    missing = state.models.keys() - outcomes.keys()
    state.validate(local, missing)
    with contextlib.ExitStack() as stack:
        pool: Any = local
        if missing and scheduler is not None:
            local.close()
            pool = stack.enter_context(connected(scheduler, jobs, ccx))
        elif missing:
            find_calculix(ccx)
        # If this sweep is killed, an earlier study's results must not pass for its own.
        folder.remove(solving.REPORT)
        with contextlib.suppress(InputError):  # one that is the user's stays, with a warning later
            folder.remove(solving.LATEX)
        solving.write_table(state, outcomes)
        solving.solve_missing(state, pool, outcomes)
    local.close()
    rows = solving.write_table(state, outcomes)
    solving.write_report(state, rows, outcomes)
    table, report = folder.path / solving.TABLE, folder.path / solving.REPORT
    return Sweep(state.plan.name, folder.path, rows, table, report, reused=reused)


def _solver(solver: str | None, decks_only: bool, scheduler: Any) -> str:
    if not decks_only:
        if solver is not None and not (solver in SOLVERS and SOLVERS[solver].runs_in_pools):
            raise InputError(f"solver: a sweep runs CalculiX. For {solver}, add --decks-only")
        return "calculix"
    if scheduler is not None:
        raise InputError("--decks-only solves nothing: drop --scheduler")
    if solver is not None and not (solver in SOLVERS and SOLVERS[solver].has_script):
        raise InputError(f"solver: --decks-only takes abaqus or abaqus-explicit, not {solver!r}")
    return solver or "abaqus"
