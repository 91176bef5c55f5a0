"""How well a method predicts tests, and the resistance factor or safety index that follows."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from boltdeck.design import reliability as equations
from boltdeck.design.reliability import GEOMETRY, MATERIAL, MAX_BETA, USUAL_BETAS, Scatter
from boltdeck.errors import InputError
from boltdeck.files import TABLES, output_file
from boltdeck.readers.tables.ratios import read_ratios
from boltdeck.workflows.pool.local import worker_count
from boltdeck.workflows.reliability.predictions import samples
from boltdeck.workflows.reliability.sample import FEWEST, Trial, cautions, trial
from boltdeck.workflows.tables import save_table

_FAR_OFF = 1.5
_HEADINGS = {
    **{"family": "Family", "method": "Method", "n": "Tests", "professional_factor": "ρP"},
    **{"cov": "VP", "rho_R": "ρR", "V_R": "VR", "beta": "β", "phi": "φ"},
}


@dataclass(frozen=True, kw_only=True)
class Reliability:
    """One method over one family's tests, by Huns, Grondin and Driver (2006), Eqs. 1 to 4.

    `n` tests make the `professional_factor`, which is the mean of test over predicted, and its
    `cov`. `rho_R` and `V_R` add the material and the geometry. Of `beta` and `phi`, one was given.
    `gamma_FE` is the model factor of EN 1993-1-14, which is meant for a simulation.
    What cannot be found is None, and `warnings` say why. `source` says where the tests came from.
    """

    method: str
    family: str | None = None
    n: int | None = None
    n_outside: int = 0
    n_no_prediction: int = 0
    n_not_counted: int = 0
    professional_factor: float | None = None
    cov: float | None = None
    gamma_FE: float | None = None
    rho_R: float | None = None
    V_R: float | None = None
    beta: float | None
    phi: float | None
    material: Scatter
    geometry: Scatter
    separation: float
    source: str
    warnings: tuple[str, ...] = ()
    specimens: tuple[Trial, ...] = ()


def reliability(
    table: str | os.PathLike[str] | None = None,
    methods: str | Sequence[str] = (),
    *,
    family: str | None = None,
    mode: str | None = None,
    include_outside: bool = False,
    beta: float | None = None,
    phi: float | None = None,
    professional_factor: float | None = None,
    cov: float | None = None,
    material_bias: float = MATERIAL.bias,
    material_cov: float = MATERIAL.cov,
    geometry_bias: float = GEOMETRY.bias,
    geometry_cov: float = GEOMETRY.cov,
    separation: float = equations.SEPARATION,
    test_column: str | None = None,
    predicted_columns: str | Sequence[str] = (),
    sheet: str | int | None = None,
    encoding: str | None = None,
    mesh: str | float = "default",
    jobs: int | None = None,
    ccx: str | os.PathLike[str] | None = None,
    time_limit: float = 3600,
    progress: Callable[[int, int], None] | None = None,
    output: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> list[Reliability]:
    """Judge methods against tests. There is an answer for each family and method.

    Args:
        table: a CSV file or a spreadsheet of tests, a sweep's results, or the JSON of `validate`.
            By default, the embedded tests.
        methods: names as in `check`, or "simulation". By default, the table's own predictions, or
            else the governing closed-form methods.
        family, mode: only tests of this family, or that were seen to fail in this mode.
        include_outside: also use the specimens that are outside a method's range.
        beta, phi: the safety index to find a factor for (4.5 by default), or the reverse.
        professional_factor, cov: statistics to use in place of any tests.
        material_bias, material_cov, geometry_bias, geometry_cov, separation: ρM, VM, ρG, VG, αR.
        test_column, predicted_columns, sheet, encoding: for a table that leaves them open.
        mesh, jobs, ccx, time_limit, progress: for the simulation, as in `validate`.
        output: a .csv or .tex file for the answers, as a table.
        force: replace `output` if it exists.

    Raises:
        InputError: an option, the table or a specimen cannot be used, or no test is left.
        SolverError: the simulation is asked for, and there is no solver.

    Examples:
        >>> (answer,) = boltdeck.reliability(methods="unified", family="gusset")
        >>> answer.n, round(answer.phi, 2)
        (12, 0.78)
    """
    _check_numbers(locals())
    jobs = worker_count(jobs)
    if output is not None:
        output_file(output, TABLES, force, [] if table is None else [table])
    names, columns = ([x] if isinstance(x, str) else list(x) for x in (methods, predicted_columns))
    blank = Reliability(
        method="given",
        beta=equations.CONNECTION_BETA if beta is None and phi is None else beta,
        phi=phi,
        material=Scatter(material_bias, material_cov),
        geometry=Scatter(geometry_bias, geometry_cov),
        separation=separation,
        source="the embedded tests",
    )
    if table is None and (test_column or columns or sheet or encoding):
        raise InputError("a column, a sheet or an encoding needs a table: give its file")
    if professional_factor is not None or cov is not None:
        if professional_factor is None or cov is None:
            raise InputError("give both --professional-factor and --cov")
        if table is not None or names or family or mode:
            raise InputError(
                "--professional-factor and --cov stand in for tests: give no table, method, "
                "family or mode with them"
            )
        given = _solved(replace(blank, source="as given"), Scatter(professional_factor, cov))
        return _saved([given], output, force)

    path, records = None, None
    if table is not None:
        path = Path(table)
        records, source = read_ratios(path, test_column, columns, sheet, encoding)
        blank = replace(blank, source=source)
    flags = {"mesh": mesh, "jobs": jobs, "ccx": ccx, "time_limit": time_limit, "progress": progress}
    answers = []
    for (kind, method), tests in samples(records, path, names, family, mode, flags).items():
        try:
            trials = [trial(record, method, include_outside) for record in tests]
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        warnings = tuple(cautions(method, tests, trials))
        answers.append(
            _judged(replace(blank, method=method, family=kind, warnings=warnings), trials)
        )
    return _saved(answers, output, force)


def _saved(
    answers: list[Reliability], output: str | os.PathLike[str] | None, force: bool
) -> list[Reliability]:
    if output is not None:
        is_latex = Path(output).suffix.lower() == ".tex"
        save_table(
            answers,
            output,
            columns=_HEADINGS if is_latex else [*_HEADINGS, "warnings"],
            force=force,
        )
    return answers


def _check_numbers(given: dict[str, object]) -> None:
    if given["beta"] is not None and given["phi"] is not None:
        raise InputError("give --beta or --phi, not both: each follows from the other")
    for names, low, high, hint in (
        ("beta", 0.0, MAX_BETA, ""),
        ("phi", 0.01, 10.0, ""),
        ("professional_factor material_bias geometry_bias", 0.1, 10.0, ", such as 1.11"),
        ("cov material_cov geometry_cov", 0.0, 0.99, ". Write 5 % as 0.05"),
        ("separation", 0.1, 1.0, ""),
    ):
        for name in names.split():
            value = given[name]
            if value is not None and not (isinstance(value, int | float) and low <= value <= high):
                flag = "--" + name.replace("_", "-")
                raise InputError(f"{flag}: {value!r} is not from {low:g} to {high:g}{hint}")


def _judged(answer: Reliability, trials: list[Trial]) -> Reliability:
    ratios = [one.ratio for one in trials if one.used and one.ratio]
    statuses = [one.status for one in trials]
    answer = replace(
        answer,
        n=len(ratios),
        n_outside=statuses.count("outside"),
        n_no_prediction=statuses.count("no-prediction"),
        n_not_counted=statuses.count("not-counted"),
        professional_factor=sum(ratios) / len(ratios) if ratios else None,
        specimens=tuple(trials),
    )
    return _solved(answer, equations.scatter_of(ratios)) if len(ratios) >= FEWEST else answer


def _solved(answer: Reliability, professional: Scatter) -> Reliability:
    scatter = equations.resistance(answer.material, answer.geometry, professional)
    beta, phi, warnings = answer.beta, answer.phi, list(answer.warnings)
    if beta is not None:
        phi = equations.resistance_factor(scatter, beta, answer.separation)
    elif phi is not None:
        beta = equations.safety_index(scatter, phi, answer.separation)
        if beta is None:
            side = "below 0" if phi > scatter.bias else f"above {MAX_BETA:g}"
            warnings.append(f"The safety index is {side}, where the equations do not hold.")
    if beta is not None and not USUAL_BETAS[0] <= beta <= USUAL_BETAS[1]:
        warnings.append("Eq. 4 is extrapolated: the paper uses it for indices from 3 to about 5.")
    if not 1 / _FAR_OFF < professional.bias < _FAR_OFF:
        warnings.append(
            f"Tests and predictions differ by a factor of {_FAR_OFF} or more. The method may "
            "describe another event than the peak load, such as yield: do not factor it by this."
        )
    return replace(
        answer,
        professional_factor=professional.bias,
        cov=professional.cov,
        gamma_FE=equations.model_factor(professional, answer.n or 0),
        rho_R=scatter.bias,
        V_R=scatter.cov,
        beta=beta,
        phi=phi,
        warnings=tuple(warnings),
    )
