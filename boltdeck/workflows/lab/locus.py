"""From test points to a Mohr-Coulomb locus, and to a steel that cracks by it."""

import os
from collections.abc import Sequence
from pathlib import Path

from pydantic import ValidationError

from boltdeck.calibration import mohr_coulomb
from boltdeck.calibration.mohr_coulomb import MmcFit, power_law
from boltdeck.errors import InputError
from boltdeck.readers.tables.locus_points import read_points
from boltdeck.specimens.definition import explain
from boltdeck.specimens.steel import Steel
from boltdeck.workflows.lab.steel_file import free_steel_file, write_steel

Points = Sequence[Sequence[float]] | str | os.PathLike[str]


def fit_mmc(
    points: Points,
    output: str | os.PathLike[str] | None = None,
    *,
    A: float | None = None,
    m: float | None = None,
    steel: Steel | str | os.PathLike[str] | None = None,
    force: bool = False,
) -> MmcFit:
    """Fit c1, c2 and c3 of the modified Mohr-Coulomb locus. Check `undetermined` on the result.

    The fit is by least squares on the logarithm of strain. A constant is undetermined if its
    standard error is over 0.1 for c1, or 10 % for the others. A strain's scatter is taken as at
    least 5 %.

    Args:
        points: rows of triaxiality and strain, and perhaps the normalised Lode angle; or a table's
            file with those columns.
        output: a new steel file, for `steel` with this locus as its `crack`.
        A, m: the steel's hardening, A ε^m with A in MPa.
        steel: or a steel, or its file, to whose true curve they are fitted.

    Raises:
        InputError: the input cannot be used, or there is an `output` and a constant is not fixed.

    Examples:
        >>> points = [(0, 0.6), (0.33, 0.9), (0.5, 0.6), (0.6, 0.55)]
        >>> boltdeck.fit_mmc(points, A=795.6, m=0.239).undetermined
        []
    """
    path, known = None if output is None else free_steel_file(output, force), None
    if steel is not None and A is None and m is None:
        try:
            known = steel if isinstance(steel, Steel) else Steel(file=Path(steel))
        except ValidationError as error:
            raise InputError(explain(error)) from None
        A, m = power_law(known.properties().hardening, up_to=1.0)
    elif steel is not None or A is None or m is None:
        raise InputError("give either both A and m, or a steel")
    fit = mohr_coulomb.fit_mmc(rows_of(points), A=A, m=m)
    if path:
        if known is None:
            raise InputError(f"{path}: to write a steel, give one in place of A and m")
        if fit.undetermined:
            raise InputError(f"{path} was not written. {fit.warnings[0]}")
        keys = known.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        write_steel(path, keys | {"crack": fit.law}, force)
    return fit


def rows_of(points: Points) -> Sequence[Sequence[float]]:
    """As given, or read from their file."""
    return read_points(points) if isinstance(points, str | os.PathLike) else points
