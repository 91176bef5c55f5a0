"""Which solvers this computer has."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace

from boltdeck.errors import SolverError
from boltdeck.runners.abaqus import find_abaqus
from boltdeck.runners.locate import Solver, find_calculix

_TESTED = ("2.20", "2.23")


@dataclass(frozen=True, kw_only=True)
class SolverStatus:
    """Whether a solver was found and works, and what to do if not."""

    solver: str
    found: bool
    path: str | None
    version: str | None
    advice: str


def doctor(ccx: str | os.PathLike[str] | None = None) -> list[SolverStatus]:
    """Look for each solver that boltdeck can run: CalculiX, then Abaqus.

    Examples:
        >>> boltdeck.doctor()[0].found
        True
    """
    calculix = _status("calculix", lambda: find_calculix(ccx))
    if calculix.found and calculix.version is None:
        advice = f"`{calculix.path} -v` printed no version: is it CalculiX, with all its libraries?"
        calculix = replace(calculix, found=False, advice=advice)
    elif calculix.found and calculix.version not in _TESTED:
        tested = " and ".join(_TESTED)
        advice = f"boltdeck is tested with {tested}. `boltdeck validate` checks this version."
        calculix = replace(calculix, advice=advice)
    return [calculix, _status("abaqus", find_abaqus)]


def _status(name: str, find: Callable[[], Solver]) -> SolverStatus:
    try:
        solver = find()
    except SolverError as error:
        return SolverStatus(solver=name, found=False, path=None, version=None, advice=str(error))
    path = str(solver.path)
    return SolverStatus(solver=name, found=True, path=path, version=solver.version, advice="")
