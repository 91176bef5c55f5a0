"""The main job: from a specimen, through a solver, to a folder with a result and a report."""

import os
import re
import time
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any

from boltdeck.analysis.result import Result
from boltdeck.errors import InputError
from boltdeck.files import output_folder
from boltdeck.runners.process import interruptible
from boltdeck.workflows.as_published import recipe_for
from boltdeck.workflows.notebook_progress import or_bar
from boltdeck.workflows.running.attempts import Progress
from boltdeck.workflows.running.duration import LONG, forecast
from boltdeck.workflows.running.job import prepare
from boltdeck.workflows.solvers import solver_named
from boltdeck.workflows.specimen_input import SpecimenLike


class Interrupted(KeyboardInterrupt):
    """Ctrl-C or SIGTERM stopped a run. Its folder is written, and `result` is what it found."""

    def __init__(self, result: Result) -> None:
        super().__init__(f"the run was interrupted; its results are in {result.folder}")
        self.result = result


def run(
    spec: SpecimenLike,
    output: str | os.PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    as_published: bool = False,
    mesh: str | float | None = None,
    symmetry: str | None = None,
    until: str | None = None,
    solver: str = "calculix",
    cpus: int = 1,
    templates: str | os.PathLike[str] | None = None,
    ccx: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    evidence: str | os.PathLike[str] | None = None,
    report: bool = True,
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Solve a specimen, and write its results to the folder `output`.

    Check `complete` on the result: a run that diverges or runs out of time returns too.

    In bolts.csv, bolts count from 1 in the order of the result's `bolts`. In specimen.vtu, each
    element's `part` counts from 0 along the result's `parts`. job.vtu has the solver's own fields
    at the last increment that was used.

    Args:
        spec, overrides: as for `load_specimen`.
        output: a new or empty folder, or that of an earlier run. By default runs/NAME.
        as_published: an embedded test with its study's modelling choices, which are then the
            defaults of `mesh`, `symmetry` and `until`. A warning says how long it may take.
        mesh: default, coarse, fine, the element size at the holes in mm, or "uniform:SIZE".
        symmetry: auto (the default), half or none.
        until: capacity (the default), or failure to let the crack grow until the load has halved.
        solver: calculix; or abaqus or abaqus-explicit, where it is installed.
        cpus: the cores for the solver.
        templates: a folder of templates that replace the built-in ones.
        ccx: the solver, in place of BOLTDECK_CCX or the one on PATH.
        time_limit: seconds for the solver, over all attempts. An hour, or a day for Abaqus.
        evidence: the evidence.json of your own tests, which `validate` writes. They then set the
            expected range and the validated range, in place of the embedded tests.
        report: False leaves out the report and the files for ParaView.
        progress: called after each increment. Without it, a notebook shows a bar.

    Raises:
        InputError: the specimen, an option or the folder cannot be used.
        SolverError: there is no solver.
        Interrupted: Ctrl-C or SIGTERM.

    Examples:
        >>> tab = {"family": "shear-tab", "plate": {"thickness": 6, "weld_to_bolts": 40}}
        >>> tab["bolts"] = {"diameter": 20, "lines": 1, "end_distance": 26, "edge_distance": 35}
        >>> result = boltdeck.run(tab, "tab", overrides={"steel.grade": "S275"}, mesh="coarse")
        >>> result.complete, result.failure_mode
        (True, 'tear-out')
    """
    started = time.monotonic()
    folder = None if output is None else output_folder(output)
    recipe = recipe_for(
        spec,
        solver,
        as_published=as_published,
        overrides=overrides,
        mesh=mesh,
        symmetry=symmetry,
        until=until,
    )
    check_cpus(cpus)
    record = solver_named(solver)
    time_limit = record.time_limit if time_limit is None else time_limit
    job = prepare(recipe.specimen, recipe.options, templates, ccx, time_limit, recipe.until)
    if evidence is not None:
        from boltdeck.workflows.running.own_evidence import load_evidence

        if not record.runs_in_pools:
            raise InputError(f"evidence: `validate` scores CalculiX, and says nothing of {solver}")
        job = replace(job, evidence=load_evidence(evidence, job.specimen.family))
    seconds = record.seconds(job.model, job.until)
    if as_published or seconds > LONG:
        warnings.warn(forecast([seconds], time_limit, as_published), stacklevel=2)
    folder = folder or Path("runs", folder_name(job.specimen.name))
    progress = or_bar(
        progress, lambda at: (at.fraction, f"{at.displacement_mm:.1f} mm, {at.force_kN:.0f} kN")
    )
    with interruptible() as cancel:
        result = record.execute(
            job, folder, cancel, progress, started=started, pictures=report, cpus=cpus
        )
    if cancel.is_set():
        raise Interrupted(result)
    return result


def check_cpus(cpus: int) -> None:
    """Raise InputError unless a solver can be given so many cores."""
    if not (isinstance(cpus, Integral) and cpus >= 1):
        raise InputError(f"cpus: {cpus} is not a number from 1 up")


def folder_name(name: str) -> str:
    """A specimen's name as a harmless name for a folder."""
    return re.sub(r"[^\w.]+", "-", name)[:60].strip(".-") or "unnamed"
