"""The longest extended tab that still reaches its plastic moment, by a search over runs."""

import contextlib
import os
import threading
import time
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from boltdeck.analysis.stability import LengthSearch
from boltdeck.errors import InputError
from boltdeck.families.family import family_named
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.options import ModelOptions
from boltdeck.runners.process import interruptible
from boltdeck.workflows.batches.bracket import Bracket
from boltdeck.workflows.notebook_progress import or_bar
from boltdeck.workflows.pool.local import LocalPool, worker_count
from boltdeck.workflows.pool.task import Task
from boltdeck.workflows.running.attempts import JobSeries
from boltdeck.workflows.running.job import Job, prepare
from boltdeck.workflows.solvers import TIME_LIMIT
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen

_MOST_ROUNDS = 10
_NOT_RUN: dict[str, Any] = {"neal": None, "stop_reason": "interrupted"}


@dataclass(frozen=True, kw_only=True)
class CriticalLength:
    """What the search found. Unless `complete`, `critical_length_mm` is None and `note` says why.

    The length lies between `reaches_mm`, the longest plate tried that reached its plastic moment,
    and `falls_short_mm`. `runs` has each trial's `length_mm`, `neal` and `stop_reason`.
    """

    name: str
    critical_length_mm: float | None
    complete: bool
    reaches_mm: float | None
    falls_short_mm: float | None
    equation_mm: float | None
    equation_in_range: bool
    runs: list[dict[str, Any]]
    note: str
    wall_s: float


def critical_length(
    spec: SpecimenLike,
    *,
    overrides: Mapping[str, Any] | None = None,
    tolerance: float = 0.05,
    mesh: str | float = "default",
    jobs: int | None = None,
    ccx: str | os.PathLike[str] | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Callable[[float, float | None], None] | None = None,
) -> CriticalLength:
    """Find the `plate.weld_to_bolts` at which Neal's value at the weld toe just reaches 1.

    Args:
        tolerance: the width of the last bracket, over its length.
        jobs: solvers at once. The search has use for two.
        progress: called with each trial's length and Neal value.
        spec, overrides, mesh, ccx, time_limit: as for `run`. The limit is for the whole search.

    Examples:
        >>> search = boltdeck.critical_length("3B-6-0", mesh="coarse", jobs=1, time_limit=0.5)
        >>> search.complete, round(search.equation_mm)  # a whole search takes minutes
        (False, 270)
    """
    started, tab = time.monotonic(), load_specimen(spec, overrides)
    if not (length_search := family_named(tab.family).length_search):
        raise InputError(f"{tab.name} is a {tab.family}, which has no critical length")
    if not 0.005 <= tolerance <= 0.5:
        raise InputError(f"tolerance: {tolerance} is outside 0.005 to 0.5")
    progress = or_bar(progress, lambda length, _: (None, f"tried {length:.0f} mm"))
    pool = LocalPool(min(worker_count(jobs), 2))
    options, search = ModelOptions(mesh), length_search(tab)
    prepare(tab, options, None, ccx, time_limit)
    if tab.fire.is_hot:
        warnings.warn(tab.fire.untested, stacklevel=2)
    bracket = Bracket(search.guess, *search.limits, tolerance)
    runs: list[dict[str, Any]] = []

    def task(length: float) -> Task:
        specimen = load_specimen(tab, {search.key: length, "model.bolts": "rigid"})
        make_job = partial(prepare, specimen, options, None, ccx, time_limit)
        return partial(_trial, make_job, search, started + time_limit)

    with interruptible() as cancel, contextlib.closing(pool):
        for _ in range(_MOST_ROUNDS):
            tasks = {length: task(length) for length in bracket.next_trials()}
            trials = {x: {"length_mm": x} | _NOT_RUN for x in tasks}
            for length, outcome in pool.results(tasks, cancel):
                trials[length] |= outcome
                if progress:
                    progress(length, outcome["neal"])
            runs += trials.values()
            bracket.values = {r["length_mm"]: r["neal"] - 1 for r in runs if r["neal"] is not None}
            if len(bracket.values) < len(runs) or not bracket.next_trials():
                break

    found = bracket.root
    return CriticalLength(
        name=tab.name,
        critical_length_mm=found and round(found),
        complete=found is not None,
        reaches_mm=bracket.low,
        falls_short_mm=bracket.high,
        equation_mm=search.estimate and round(search.estimate),
        equation_in_range=search.in_range,
        runs=sorted(runs, key=lambda run: run["length_mm"]),
        note="" if found else _why_not(bracket, runs),
        wall_s=round(time.monotonic() - started, 1),
    )


def _trial(
    make_job: Callable[[], Job],
    search: LengthSearch,
    deadline: float,
    scratch: Path,
    cancel: threading.Event,
) -> dict[str, Any]:
    job = make_job()
    model = job.model
    assert isinstance(model, CalculixModel)
    # The peak of the moment is narrow, so it is passed in shorter steps.
    load = replace(model.assembly.load, step=model.assembly.load.step / 2, first=0.5)
    model.assembly = model.assembly.with_load(load)
    series = JobSeries(scratch, job.solver.path, None, deadline, cancel)
    best = series.to_capacity(model, search.response)
    neal = round(max(best.history.channels[search.channel]), 4) if best.history.goal else None
    return {"neal": neal, "stop_reason": best.stop_reason}


def _why_not(bracket: Bracket, runs: list[dict[str, Any]]) -> str:
    for run in runs:
        if run["neal"] is None:
            return f"the run at {run['length_mm']:g} mm ended early ({run['stop_reason']})"
    if bracket.high is None:
        return f"even a plate {bracket.low:g} mm long reaches its plastic moment"
    if bracket.low is None:
        return f"even a plate {bracket.high:g} mm long falls short of its plastic moment"
    return f"the bracket did not close in {len(runs)} runs"
