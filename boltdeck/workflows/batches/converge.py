"""A mesh study: one specimen on three meshes, and the peak that they tend to."""

import json
import math
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from boltdeck.analysis.result import FORMAT, Result
from boltdeck.errors import InputError
from boltdeck.files import atomic, output_folder, write_text
from boltdeck.generator.mesh.grading import PRESETS, UNIFORM, is_uniform, size_of
from boltdeck.generator.model import Model
from boltdeck.generator.options import ModelOptions
from boltdeck.runners.process import interruptible
from boltdeck.specimens.definition import Specimen
from boltdeck.workflows.batches.extrapolation import Limit, limit_of
from boltdeck.workflows.batches.runs import Batch, Counted
from boltdeck.workflows.pool.local import worker_count
from boltdeck.workflows.running.job import prepare
from boltdeck.workflows.running.request import RunRequest, packed_templates
from boltdeck.workflows.running.run_folder import claimed
from boltdeck.workflows.running.simulate import check_cpus, folder_name
from boltdeck.workflows.solvers import TIME_LIMIT
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen, model_of

AGREE = 0.01  # peaks as close as this are told apart by the increments, and not by the mesh
_REACH = 0.05  # beyond the finest mesh's peak, a limit is a guess
_RATIO = 1.4  # between sizes that are given in mm
_DISTINCT = 1.15  # times the elements, by which one mesh must pass another to say anything new
_BETWEEN = "between"
_PLOT, _TABLE = "convergence.png", "convergence.json"
_OF_A_RUN = ("mesh", "elements", "peak_load_kN", "failure_mode", "stop_reason", "solver_s")
_OF_TURNING = (
    *("peak_moment_kNm", "plastic_moment_kNm"),
    *("rotation_at_peak_rad", "initial_stiffness_kNm_per_rad"),
)


@dataclass(frozen=True, kw_only=True)
class Convergence:
    """A mesh study. `statement` says in words whether it `converged`; `runs` are coarsest first.

    `sizes` are those of their elements, over the finest mesh's.
    `mesh_error` is the peak on `mesh` over `extrapolated_kN`, less 1. Peaks that agree with no
    trend have converged, but have no `order`: their limit is taken to be the finest mesh's.
    Beside a test, `test_error` is that peak's error, and `mesh_share` the part of it that is the
    mesh's; both are fractions of the test's load. It is `complete` if each run has a capacity.
    """

    name: str
    mesh: str
    complete: bool
    converged: bool = False
    statement: str = ""
    extrapolated_kN: float | None = None
    order: float | None = None
    mesh_error: float | None = None
    test_kN: float | None = None
    test_error: float | None = None
    mesh_share: float | None = None
    sizes: list[float]
    runs: list[Result]
    folder: Path = field(compare=False)

    @property
    def plot_file(self) -> Path:
        """The picture of the peaks and the curves."""
        return self.folder / _PLOT

    @property
    def turning_keys(self) -> list[str]:
        """The moments, the rotation and the stiffness, as far as any of its results has them."""
        return [k for k in _OF_TURNING if any(getattr(run, k) is not None for run in self.runs)]

    def to_dict(self) -> dict[str, Any]:
        """The contents of convergence.json."""
        own = {each.name: getattr(self, each.name) for each in fields(self) if each.compare}
        keys = (*_OF_A_RUN, *self.turning_keys)
        runs = [{key: getattr(run, key) for key in keys} for run in self.runs]
        return {"format": FORMAT} | own | {"runs": runs}


def converge(
    spec: SpecimenLike,
    output: str | os.PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    mesh: str | float = "default",
    symmetry: str = "auto",
    until: str = "capacity",
    jobs: int | None = None,
    cpus: int = 1,
    templates: str | os.PathLike[str] | None = None,
    ccx: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    report: bool = True,
    progress: Counted | None = None,
) -> Convergence:
    """Solve a specimen in CalculiX on three meshes, side by side, and extrapolate its peak.

    Check `converged` on the result. After Ctrl-C it is not `complete`, and the same call resumes.

    Args:
        output: by default runs/NAME-meshes. It gets the runs' folders: coarse, default and fine,
            or default, between and fine for a joint that has no coarser mesh.
        mesh: the one whose error is wanted. A preset is studied with the other two; a size, with
            those that are 1.4 times larger and smaller.
        jobs: how many solvers run at once. By default, as many as the cores allow.
        progress: called with the numbers of finished runs and of all runs.
        spec, overrides, symmetry, until, cpus, templates, ccx, time_limit, report: as for `run`.

    Raises:
        InputError: the specimen, an option or the folder cannot be used, or two meshes are alike.
        SolverError: there is no solver.

    Examples:
        >>> meshes = boltdeck.converge("tab/specimen.toml", "meshes", time_limit=0.2, report=False)
        >>> len(meshes.runs), meshes.extrapolated_kN  # none finishes in so short a time
        (3, None)
    """
    folder = output_folder(output) if output else None
    specimen, limit = (
        load_specimen(spec, overrides),
        TIME_LIMIT if time_limit is None else time_limit,
    )
    check_cpus(cpus)
    jobs = max(worker_count(None) // cpus, 1) if jobs is None else worker_count(jobs)
    prepare(specimen, ModelOptions(mesh, symmetry), templates, ccx, limit, until)
    if specimen.fire.is_hot:
        warnings.warn(specimen.fire.untested, stacklevel=2)
    meshes, chosen = meshes_for(specimen, mesh, symmetry)
    options = {name: ModelOptions(each, symmetry) for name, each in meshes.items()}
    sizes = _sizes([model_of(specimen, each) for each in options.values()], meshes.values())
    own, program = packed_templates(templates), None if ccx is None else os.fspath(ccx)
    requests = {
        name: RunRequest(specimen, each, until, own, program, limit, keep_files=True)
        for name, each in options.items()
    }
    folder = folder or Path("runs", f"{folder_name(specimen.name)}-meshes")
    batch = Batch(requests, {name: folder / name for name in requests}, report=report, cpus=cpus)
    with interruptible() as cancel, claimed(folder, (_PLOT, _TABLE), inner=(*PRESETS, _BETWEEN)):
        runs = batch.run(cancel, jobs, progress=progress)
        study = judged(specimen.name, str(meshes[chosen]), list(runs.values()), sizes, folder)
        write_text(folder / _TABLE, json.dumps(study.to_dict(), indent=2, allow_nan=False) + "\n")

        from boltdeck.report.convergence import convergence_plot

        by_size = {sizes[list(meshes).index(name)]: run for name, run in runs.items()}
        with atomic(study.plot_file) as scratch:
            scratch.write_bytes(convergence_plot(by_size, study.extrapolated_kN, study.order))
    return study


def meshes_for(
    specimen: Specimen, mesh: str | float, symmetry: str
) -> tuple[dict[str, str | float], str]:
    """The three by the names of their folders, and the name of the one that was asked for."""
    if (preset := str(mesh).lower()) in PRESETS:
        coarse, default, fine = (model_of(specimen, ModelOptions(n, symmetry)) for n in PRESETS)
        # The default mesh of a joint of several parts may already be as coarse as any can be.
        alike = default.element_count < _DISTINCT * coarse.element_count
        if not (alike and len(default.plastic_bodies) > 1):
            return {name: name for name in PRESETS}, preset
        between = float(f"{math.sqrt(default.meshed.size * fine.meshed.size):.3g}")
        chosen = "fine" if preset == "fine" else "default"
        return {"default": "default", _BETWEEN: between, "fine": "fine"}, chosen
    size = size_of(mesh)
    sizes = (float(f"{size * _RATIO:.3g}"), size, float(f"{size / _RATIO:.3g}"))
    meshes = (f"{UNIFORM}{each:g}" if is_uniform(mesh) else each for each in sizes)
    return dict(zip(PRESETS, meshes, strict=True)), "default"


def _sizes(models: list[Model], meshes: Iterable[str | float]) -> list[float]:
    """Their element sizes over the last one's: at the holes, or the mean if two are alike there."""
    counts = [model.element_count for model in models]
    if counts != sorted(set(counts)):
        raise InputError(
            f"mesh: {', '.join(map(str, meshes))} give {', '.join(map(str, counts))} elements, but "
            "a study needs each to be finer than the last: give --mesh a smaller size in mm"
        )
    sizes = [model.meshed.size for model in models]
    if len(set(sizes)) < len(sizes):
        sizes = [count ** (-1 / 3) for count in counts]
    return [round(size / sizes[-1], 6) for size in sizes]


def judged(
    name: str, mesh: str, runs: list[Result], sizes: list[float], folder: Path
) -> Convergence:
    """What these runs, coarsest first, say of the one on `mesh`."""
    peaks = [run.peak_load_kN for run in runs if run.peak_load_kN is not None]
    tested = next((run.test["test_kN"] for run in runs if run.test), None)
    study = Convergence(
        name=name,
        mesh=mesh,
        complete=len(peaks) == 3,
        test_kN=tested,
        sizes=sizes,
        runs=runs,
        folder=folder,
    )
    if not study.complete:
        why = [f"on mesh {run.mesh}, {run.ending}" for run in runs if not run.complete]
        text = "; ".join(why or ["the study was interrupted"])
        return replace(study, statement=f"Nothing can be extrapolated without three peaks: {text}.")
    spread = max(peaks) / min(peaks) - 1
    limit = limit_of(sizes, peaks)
    if spread <= AGREE:
        said = f"The peaks agree within {100 * spread:.1f} %"
        said += "." if limit else ", with no trend, so the finest mesh's is taken as the limit."
    elif why_not := _why_not(runs, peaks, limit):
        said = f"The meshes do not converge: {why_not}. The peaks are {100 * spread:.1f} % apart."
        return replace(study, statement=said)
    else:
        said = "The peaks converge."
    final, peak = limit.value if limit else peaks[2], peaks[[r.mesh for r in runs].index(mesh)]
    if len(modes := dict.fromkeys(str(run.failure_mode) for run in runs)) > 1:
        said += f" The failure mode does not: it is {', then '.join(modes)}."
    return replace(
        study,
        converged=True,
        statement=said,
        extrapolated_kN=round(final, 3),
        order=round(limit.order, 2) if limit else None,
        mesh_error=round(peak / final - 1, 5),
        test_error=round(peak / tested - 1, 5) if tested else None,
        mesh_share=round((peak - final) / tested, 5) if tested else None,
    )


def _why_not(runs: list[Result], peaks: list[float], limit: Limit | None) -> str:
    if len(modes := dict.fromkeys(str(run.failure_mode) for run in runs)) > 1:
        return f"the failure mode is {', then '.join(modes)}"
    if (peaks[1] - peaks[0]) * (peaks[2] - peaks[1]) < 0:
        return "the peak moves one way and then the other"
    if limit is None:
        return "the change in the peak does not die away as the mesh is refined"
    if abs(beyond := limit.value / peaks[2] - 1) > _REACH:
        return f"their trend leads {100 * abs(beyond):.0f} % beyond the finest mesh"
    return ""
