"""What a family may declare of its drawing. Places are those of its assembly, in mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from boltdeck.generator.mesh.plate import Span
from boltdeck.generator.parts.assembly import Assembly
from boltdeck.generator.parts.plate import Plate
from boltdeck.generator.parts.rig import Rig
from boltdeck.generator.parts.support import Weld
from boltdeck.specimens.sections.section import Section

Points = Sequence[tuple[float, float]]
_MOST_GAPS = 6  # between listed holes, along one axis. More would bury the drawing.


@dataclass(frozen=True)
class Dimension:
    """The distance from `start` to `end` along an axis, labelled with its `key` in the file.

    One with no key follows from the others, and is put in brackets. Those along z are in the
    section, and so may be one that is `in_section`. With a `sign` of 1 or −1, it counts along its
    axis or against it, and so may be negative.
    """

    key: str
    along: Literal["x", "y", "z"]
    start: float
    end: float
    in_section: bool = False
    sign: int = 0

    @property
    def size(self) -> float:
        """What it measures."""
        return self.sign * (self.end - self.start) or abs(self.end - self.start)


@dataclass(frozen=True)
class Callout:
    """A `key` and its `size`, with a line to a `point`: x and y, or x and z if `in_section`.

    In a section that shows y, the point is y and z.
    """

    key: str
    size: float
    point: tuple[float, float]
    in_section: bool = False


@dataclass(frozen=True)
class Outline:
    """A piece as polygons that may overlap, in `plan` and in `section`, with `edges` in plan."""

    plan: Sequence[Points]
    section: Sequence[Points]
    edges: Sequence[Points] = ()


def box(x: Span, y: Span) -> Points:
    """A rectangle's corners."""
    return [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]


def plate_of(rig: Assembly | Rig) -> Plate:
    """The first body's piece, which must be a plate."""
    assert isinstance(rig.piece, Plate)
    return rig.piece


def _weld_of(rig: Assembly | Rig) -> Weld | None:
    assembly = rig.assembly()
    return next((weld for body, weld in assembly.welds if body is assembly.bodies[0]), None)


def held_axis(rig: Assembly | Rig) -> Literal["x", "y"]:
    """The axis that runs away from the edge by which a plate is held."""
    weld = _weld_of(rig)
    return "y" if weld and weld.on == "lower" else "x"


def bolt_dimensions(rig: Assembly | Rig, along: Literal["x", "y"] = "x") -> Iterator[Dimension]:
    """Those of the table `bolts`, for a BoltGroup whose lines run `along` an axis of a plate.

    The end distance is to the high side along that axis. The edge distance is to the low side
    along y, or to the high side along x.

    Examples:
        >>> from boltdeck.families.shear_tab import FAMILY
        >>> rig = FAMILY.rig(boltdeck.load_specimen("T95-45-1a"))
        >>> "bolts.end_distance" in [size.key for size in boltdeck.bolt_dimensions(rig)]
        True
    """
    assert rig.bolt
    bolts, holes = rig.bolt.bolts, plate_of(rig).holes
    across: Literal["x", "y"] = "y" if along == "x" else "x"
    for axis, spacing, margin in (
        (along, "pitch", "end_distance"),
        (across, "gauge", "edge_distance"),
    ):
        places = np.unique(holes[:, "xy".index(axis)]).tolist()
        gaps = list(pairwise(places))
        if getattr(bolts, "holes", None):
            spans = gaps if len(gaps) <= _MOST_GAPS else [(places[0], places[-1])]
            yield from (Dimension("bolts.holes", axis, *span) for span in spans)
        else:
            yield from (Dimension(f"bolts.{spacing}", axis, *gap) for gap in gaps[:1])
        start, sign = (places[0], -1) if axis == across == "y" else (places[-1], 1)
        yield Dimension(f"bolts.{margin}", axis, start, start + sign * getattr(bolts, margin))


def plate_dimensions(
    rig: Assembly | Rig, to_bolts: str, along: Literal["x", "y"] = "x"
) -> Iterator[Dimension]:
    """Those of a rectangle round its bolts. The key `to_bolts` runs from its held edge to them."""
    plate, away = plate_of(rig), held_axis(rig)
    edge = getattr(plate, away)[0]
    yield Dimension(to_bolts, away, edge, plate.holes[:, "xy".index(away)].min())
    yield from bolt_dimensions(rig, along)
    yield Dimension("", "x", *plate.x)
    yield Dimension("", "y", *plate.y)
    yield Dimension("plate.thickness", "z", -plate.thickness / 2, plate.thickness / 2)
    if (weld := _weld_of(rig)) and (leg := weld.leg):
        yield Dimension("plate.weld", away, edge, edge + leg, in_section=away == "x")


def section_sizes(table: str, section: Section) -> list[tuple[str, float]]:
    """The keys and the sizes of a section, but for those that its name gives."""
    typed: str | dict[str, Any] = section.model_dump()
    sizes = {} if isinstance(typed, str) else typed
    return [(f"{table}.section.{k}", size) for k, size in sizes.items() if k != "name"]
