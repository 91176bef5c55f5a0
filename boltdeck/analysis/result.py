"""The result of a run, as Python sees it and as result.json and curve.csv store it."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import boltdeck
from boltdeck.analysis.stored_tables import check_unchanged, checked_table
from boltdeck.errors import InputError
from boltdeck.files import write_text
from boltdeck.manifest import listed_in

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from boltdeck.specimens.definition import Specimen

FORMAT = 1
STOP_REASONS = {
    "crack": "a crack formed",
    "peak-passed": "the load fell clearly below its maximum",
    "failed": "the specimen tore, and lost half of its load",
    "broke-early": "a part broke in a step before the load",
    "end-of-travel": "the prescribed travel ran out",
    "diverged": "the solver diverged",
    "crashed": "the solver crashed",
    "rejected": "the solver rejected the deck",
    "no-output": "the solver did not print the results that the analysis needs",
    "artificial-energy": "inertia, damping or hourglass control carried too much of the load",
    "time-out": "the time limit ran out",
    "interrupted": "the run was interrupted",
}
# These tell of the computer or its solver. Any other ending would only come again.
ACCIDENTS = ("crashed", "rejected", "no-output", "interrupted")


@dataclass(frozen=True, kw_only=True)
class Result:
    """What a run found. Unless `complete`, the peak, its displacement and the mode are None.

    `governing_part` names the part that limits the load. `parts` and `bolts` describe each of those
    at the peak. A run that was stored by an earlier version has none of the three. `evidence`
    names the tests that set `expected_range_kN`, unless they are the embedded ones. The moments and
    the rotation are None unless a beam turns.
    """

    name: str
    family: str
    peak_load_kN: float | None = None
    displacement_at_peak_mm: float | None = None
    fracture_displacement_mm: float | None = None
    failure_mode: str | None = None
    complete: bool = False
    stop_reason: str
    elements: int
    solver_s: float = 0.0
    wall_s: float = 0.0
    stop_detail: str = ""
    highest_load_kN: float = 0.0
    shear_load_kN: float | None = None
    bolt_force_kN: float | None = None
    load_at_5_percent_strain_kN: float | None = None
    expected_range_kN: list[float] | None = None
    outside_validated: list[str] = field(default_factory=list)
    model_factor: float | None = None
    crack_mm: list[float] | None = None
    details: dict[str, Any] = field(default_factory=dict)
    breaks: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    until: str
    mesh: str
    symmetry: str
    setup: str | None = None
    attempts: list[dict[str, Any]] = field(default_factory=list)
    test: dict[str, Any] | None = None
    solver: str
    solver_version: str | None
    boltdeck_version: str
    governing_part: str | None = None
    parts: list[dict[str, Any]] = field(default_factory=list)
    bolts: list[dict[str, Any]] = field(default_factory=list)
    initial_stiffness_kN_per_mm: float | None = None
    slip_load_kN: float | None = None
    evidence: str | None = None
    peak_moment_kNm: float | None = None
    plastic_moment_kNm: float | None = None
    rotation_at_peak_rad: float | None = None
    initial_stiffness_kNm_per_rad: float | None = None
    folder: Path = field(compare=False)

    @property
    def report(self) -> Path:
        """The HTML report."""
        return self.folder / "report.html"

    @property
    def curve(self) -> "pd.DataFrame":
        """The whole specimen's `displacement_mm` and `force_kN`. InputError if it is damaged."""
        import pandas as pd

        return pd.read_csv(_checked_curve(self))

    @property
    def history(self) -> "pd.DataFrame":
        """The curve, with the family's further columns where it has any."""
        import pandas as pd

        path = self.folder / "history.csv"
        has_one = path.exists() or listed_in(self.folder).get(path.name)
        return pd.read_csv(checked_table(path)) if has_one else self.curve

    @property
    def specimen(self) -> "Specimen":
        """What was run, with every default filled in."""
        return boltdeck.load_specimen(self.folder / "specimen.toml")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Plot the curve on these axes, or in a new figure of pyplot's."""
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure(layout="constrained").add_subplot()
        return boltdeck.plot_curve(self, ax)

    def _repr_html_(self) -> str:
        return boltdeck.to_html(self)

    @property
    def ending(self) -> str:
        """Why the run stopped, in words."""
        reason = STOP_REASONS.get(self.stop_reason, self.stop_reason)
        if self.stop_reason == "crack" and (part := self.details.get("broken_part")):
            reason = f"{part} broke"
        return f"{reason} ({self.stop_detail})" if self.stop_detail else reason

    def to_dict(self) -> dict[str, Any]:
        """The contents of result.json."""
        return {"format": FORMAT} | {name: getattr(self, name) for name in _STORED}

    def save(self) -> None:
        """Write result.json."""
        text = json.dumps(self.to_dict(), indent=2, allow_nan=False)
        write_text(self.folder / "result.json", text + "\n")


_STORED = [each.name for each in fields(Result) if each.name != "folder"]


def write_curve(folder: Path, displacements: list[float], forces: list[float]) -> None:
    """Write curve.csv."""
    rows = (f"{u:.5f},{force:.4f}\n" for u, force in zip(displacements, forces, strict=True))
    write_text(folder / "curve.csv", "displacement_mm,force_kN\n" + "".join(rows))


def write_table(path: Path, columns: Mapping[str, Sequence[float]]) -> None:
    """Write a CSV file of numbers."""
    rows = zip(*columns.values(), strict=True)
    lines = (",".join(f"{value + 0.0:.6g}" for value in row) + "\n" for row in rows)
    write_text(path, ",".join(columns) + "\n" + "".join(lines))


def load_run(folder: str | os.PathLike[str]) -> Result:
    """The result in a run's folder. Raises InputError if there is none, or it is damaged.

    Examples:
        >>> list(boltdeck.load_run("tab").curve)
        ['displacement_mm', 'force_kN']
    """
    path = Path(folder, "result.json")
    try:
        data = json.loads(path.read_bytes())
        if isinstance(data["format"], bool):
            raise TypeError
        if data["format"] != FORMAT:
            raise InputError(f"{path} has format {data['format']!r}: upgrade boltdeck to read it")
        result = Result(folder=path.parent, **{k: v for k, v in data.items() if k in _STORED})
        for name in (path.name, "history.csv"):
            check_unchanged(path.with_name(name))
        if path.with_name("curve.csv").exists():
            _checked_curve(result)
        return result
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Name the folder of a run") from None
    except (json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        raise InputError(f"{path} is damaged, or is not the result of a run") from None


def _checked_curve(result: Result) -> Path:
    reached = max(result.displacement_at_peak_mm or 0, result.fracture_displacement_mm or 0)
    reaches = {"force_kN": result.highest_load_kN, "displacement_mm": reached}
    return checked_table(result.folder / "curve.csv", reaches)
