"""A published test: what was built, what happened, and where each figure comes from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


def unbreakable(definition: dict[str, Any]) -> dict[str, Any]:
    """That of a simulation whose bolts could not fail."""
    return definition | {"model": {"bolts": "rigid"}}


@dataclass(frozen=True)
class Point:
    """A characteristic point of a test's curve. Where no displacement survives, it is None."""

    label: str
    force_kN: float
    displacement_mm: float | None


@dataclass(frozen=True)
class Source:
    """Where a quantity was published, or why it had to be assumed."""

    quantity: str
    assumed: bool
    text: str


@dataclass(frozen=True, kw_only=True)
class PublishedTest:
    """One embedded test. Only `definition` goes into a model, so no model sees an outcome.

    A `simulated` one was never tested: it has its study's `abaqus_kN` and no `test_kN`. One that is
    not `counted` stays out of means. `curve` has measured displacements in mm and forces in kN.
    `outcomes` are further published figures, with units in their keys. `note` is for the reader.
    """

    id: str
    family: str
    study: str
    definition: Mapping[str, Any]
    test_kN: float | None = None
    test_mode: str | None = None
    points: tuple[Point, ...] = ()
    abaqus_kN: float | None = None
    abaqus_mode: str | None = None
    sources: tuple[Source, ...]
    counted: bool = True
    simulated: bool = False
    curve: tuple[tuple[float, float], ...] = ()
    outcomes: Mapping[str, float | str] = field(default_factory=dict)
    note: str = ""
