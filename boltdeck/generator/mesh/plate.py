"""An all-quadrilateral mesh of a rectangular plate with round holes, in any pattern.

The plate is a graded rectangular grid. A box of cells is cut out around each hole, and rings of
cells fill the gap between the box and the hole. Structured cells keep the incompatible-mode brick
accurate, and make a result vary smoothly with the geometry.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from boltdeck.errors import InputError
from boltdeck.generator.mesh.arrays import Floats, Ints, Mask, Mesh, check_count
from boltdeck.generator.mesh.grading import MeshStyle
from boltdeck.generator.mesh.shapes import rectangle, structured_cells
from boltdeck.generator.mesh.strips import columns_to_widen, widened

NARROWEST_BOX = 1.04  # below this, the ring's cells are slivers
_NUDGE = 1e-6  # keeps a count from depending on rounding errors, and so on the units

Span = tuple[float, float]


@dataclass(frozen=True)
class Plan:
    """A rectangle with holes of one radius, less its rectangular `cutouts`.

    `lines_x` and `lines_y` are further places where the mesh must have a line, such as a weld toe
    or a plane of symmetry. A line that passes a hole must pass through its centre. `hinges` are
    places along x, each with the size of the cells there. No cell is longer than `longest`.
    `hinges_y` are the same along y. A line at one of the `guides_x` may pass a hole anywhere. The
    spans `plain_x` and `plain_y` lie between two lines, and are one cell each.
    Holes are slots along x if they have a `straight` length between their two round ends.
    Short of the x `wide_until`, the strips along x are up to three times as wide.
    """

    x: Span
    y: Span
    holes: Floats
    radius: float
    cutouts: tuple[tuple[Span, Span], ...] = ()
    lines_x: tuple[float, ...] = ()
    lines_y: tuple[float, ...] = ()
    hinges: tuple[tuple[float, float], ...] = ()
    longest: float = math.inf
    straight: float = 0.0
    hinges_y: tuple[tuple[float, float], ...] = ()
    guides_x: tuple[float, ...] = ()
    plain_x: tuple[Span, ...] = ()
    plain_y: tuple[Span, ...] = ()
    wide_until: float = -math.inf

    def arms(self, offsets: Floats) -> Floats:
        """From a hole's centre line to points that are at these x and y from its centre."""
        along = np.clip(offsets[..., :1], -self.straight / 2, self.straight / 2)
        return np.asarray(offsets[..., :2] - along * [1, 0])

    def cut_away(self, places: Floats, margin: float = 1e-6) -> Mask:
        """Which places are in a cutout, or within a `margin` of its edge."""
        low, high = np.array(self.cutouts).reshape(-1, 1, 2, 2).transpose(3, 0, 1, 2)
        inside = (places > low - margin) & (places < high + margin)
        return np.asarray(inside.all(axis=2).any(axis=0))


@dataclass(frozen=True)
class _Grading:
    half: float  # of a box's side
    margin: float  # between a hole and its box
    spacing: float  # of the lines through a box
    growth: float
    longest: float


def mesh_plate(plate: Plan, size: float, style: MeshStyle, layers: float = 1) -> Mesh:
    """Mesh `plate` with cells about `size` long at the holes' edges, growing away from them.

    Its boundaries are those of a `rectangle`, cutout, and "hole 0" and so on.

    Raises:
        InputError: a hole is too near a neighbour or an edge, or `layers` bricks on each cell
            would pass the limit on elements.
    """
    check_count(layers * len(plate.holes) * min(plate.radius / size, 1e6) ** 2)
    lines_x = (*plate.lines_x, *plate.guides_x, *(x for span, _ in plate.cutouts for x in span))
    lines_y = (*plate.lines_y, *(np.clip(y, *plate.y) for _, span in plate.cutouts for y in span))
    half = _box_half_side(plate, style.box)
    # A box side has a quarter of the hole's cells, and an even number so that a line passes
    # through the centre, where the net section is.
    per_half_side = max(style.fewest // 8, _count(math.pi * plate.radius / 4 / size))
    spacing = half / per_half_side
    margin = half - plate.radius
    longest = min(size if style.uniform else style.largest * spacing, plate.longest)
    grading = _Grading(half, margin, spacing, style.growth, longest)
    (x, y), straight = plate.holes.T, plate.straight
    xs, box_x = _lines(plate.x, lines_x, x, grading, plate.hinges, plate.plain_x, straight)
    ys, box_y = _lines(plate.y, lines_y, y, grading, plate.hinges_y, plate.plain_y)
    rings = max(
        style.fewest // 8,
        _count(per_half_side * 4 / math.pi * math.log(half / plate.radius) / style.ring),
    )
    wide, high = np.diff(box_x).ravel(), np.diff(box_y).ravel()
    in_rings = int((2 * rings * (wide + high) - wide * high).sum())
    check_count(layers * ((len(xs) - 1) * (len(ys) - 1) + in_rings))

    grid = rectangle(xs, ys)
    index = np.arange(len(grid.points)).reshape(len(xs), len(ys))
    solid = np.ones((len(xs) - 1, len(ys) - 1), dtype=bool)
    points, cells, count, edges = [grid.points], [], index.size, dict(grid.boundaries)
    for centre, (i0, i1), (j0, j1) in zip(plate.holes, box_x, box_y, strict=True):
        solid[i0:i1, j0:j1] = False
        sides = [index[i1, j0:j1], index[i1:i0:-1, j1], index[i0, j1:j0:-1], index[i0:i1, j0]]
        rim = np.concatenate(sides)
        arms = plate.arms(grid.points[rim] - centre)
        inner = _ring_points(arms, plate.radius, rings, evened=not plate.straight)
        inner += np.tile(grid.points[rim] - arms, (rings, 1)) if plate.straight else centre
        table = np.vstack([count + np.arange(len(inner)).reshape(rings, -1), rim])
        cells.append(structured_cells(np.column_stack([table, table[:, 0]])))
        edges[f"hole {len(points) - 1}"] = table[0]
        points.append(inner)
        count += len(inner)
    before_boxes = xs[: box_x.min() + 1]
    if last := columns_to_widen(before_boxes[before_boxes <= plate.wide_until], ys):
        solid[:last] = False
        inner, wide_cells = widened(grid.points, index[: last + 1], count)
        points.append(inner)
        cells.append(wide_cells)
    whole = Mesh(np.vstack(points), np.vstack([*cells, grid.cells[solid.ravel()]]), edges)
    return whole.named(cutout=plate.cut_away(whole.points)).keep(~plate.cut_away(whole.centres))


def _count(value: float) -> int:
    return math.floor(value + 0.5 + _NUDGE)


def _box_half_side(plate: Plan, box: float) -> float:
    """The largest box, up to `box` radii, that fits around every hole."""
    x, y = plate.holes.T
    to_ends = min(x.min() - plate.x[0], plate.x[1] - x.max()) - plate.straight / 2
    room = min(to_ends, y.min() - plate.y[0], plate.y[1] - y.max())
    for line in plate.lines_x:  # a box must not swallow a wanted line
        room = min(room, abs(x - line)[abs(x - line) > 1e-6].min(initial=np.inf))
    for low, high in np.array(plate.cutouts).reshape(-1, 2, 2).transpose(0, 2, 1):
        room = min(room, np.maximum(low - plate.holes, plate.holes - high).max(axis=1).min())
    apart = np.maximum(abs(x[:, None] - x) - plate.straight, abs(y[:, None] - y))
    np.fill_diagonal(apart, np.inf)
    room = min(room, apart.min() / 2)
    if room < NARROWEST_BOX * plate.radius:
        raise InputError(
            f"the holes are too close to mesh: keep their centres {NARROWEST_BOX:g} hole "
            f"diameters apart along or across the load, and {NARROWEST_BOX:g} radii from an edge"
        )
    return float(min(room, box * plate.radius))


def _lines(
    span: Span,
    fixed: Sequence[float],
    centres: Floats,
    grading: _Grading,
    hinges: Sequence[tuple[float, float]],
    plain: Sequence[Span],
    straight: float = 0.0,
) -> tuple[Floats, Ints]:
    """The grid's lines along one axis, and the numbers of the two that bound each hole's box.

    Wanted lines that nearly coincide become one, so that staggered holes leave no slivers. A box
    side moves to the nearest line; that keeps the order of the sides, so boxes never overlap.
    """
    half, spacing, growth = grading.half, grading.spacing, grading.growth
    sides = centres[:, None] + (half + straight / 2) * np.array([-1, 1])
    centres = np.append(centres - straight / 2, centres + straight / 2)  # of a slot's round ends
    near = min(0.6 * spacing, 0.5 * grading.margin)
    keys = np.unique([*span, *fixed])
    for wanted, gap in ((sides.ravel(), near), (centres, 0.6 * spacing)):
        keys = _add_lines(keys, wanted, gap, sum(span) / 2)
    places = np.concatenate([[-np.inf], np.unique(centres), [np.inf]])

    lines = [keys[:1]]
    for start, end in itertools.pairwise(keys):
        along = np.linspace(start, end, 129)
        middle = (along[1:] + along[:-1]) / 2
        after = np.searchsorted(places, middle)
        away = np.maximum(np.minimum(places[after] - middle, middle - places[after - 1]) - half, 0)
        size = np.minimum(spacing + growth * away, grading.longest)
        for place, fine in hinges:
            size = np.minimum(size, fine + growth * np.maximum(abs(middle - place) - fine, 0))
        cells = np.concatenate([[0], np.cumsum(np.diff(along) / size)])
        count = 1 if (start, end) in plain else max(1, _count(cells[-1]))
        steps = np.linspace(0, cells[-1], count + 1)
        lines.append(np.interp(steps[1:], cells, along))
    merged = np.concatenate(lines)
    nearest = keys[abs(sides[..., None] - keys).argmin(axis=-1)]
    return merged, np.searchsorted(merged, nearest - _NUDGE * spacing)


def _add_lines(lines: Floats, wanted: Floats, gap: float, middle: float) -> Floats:
    """Add each wanted line that is at least `gap` from the others, symmetrically about `middle`."""
    for place in sorted(np.unique(wanted), key=lambda value: -abs(value - middle)):
        if abs(lines - place).min() < gap:
            continue
        mirrored = abs(wanted - (2 * middle - place)).min() < _NUDGE * gap
        lines = np.append(lines, middle if mirrored and 2 * abs(place - middle) < gap else place)
    return np.sort(lines)


def _ring_points(rim: Floats, radius: float, rings: int, evened: bool) -> Floats:
    """Points from the hole's edge outwards, to a box whose `rim` is given from its centre."""
    reach = np.hypot(*rim.T)
    rays = rim / reach[:, None]
    # Rays from the centre crowd at the box's corners. Averaging neighbours evens them out, but
    # would bend the straight sides of a slot.
    edge = rays
    for _ in range(len(rim) ** 2 // 256 * evened):
        edge = np.roll(edge, 1, axis=0) + 2 * edge + np.roll(edge, -1, axis=0)
        edge /= np.hypot(*edge.T)[:, None]
    edge = radius * edge
    # Cells deepen in proportion to their distance from the centre, and so keep their shape.
    ratio = reach / radius
    share = (ratio ** (np.arange(rings)[:, None] / rings) - 1) / (ratio - 1)
    return np.asarray(edge + share[..., None] * (rim - edge)).reshape(-1, 2)
