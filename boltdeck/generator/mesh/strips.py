"""Wider strips at one end of a rectangular grid, joined to the others by trapezoids."""

import numpy as np

from boltdeck.generator.mesh.arrays import Floats, Ints
from boltdeck.generator.mesh.shapes import structured_cells

_FEWEST = 6  # strips that are left
_CLEAR = 3  # columns before the trapezoids, which keeps them from a hinge at the start
_SLOPE = 3.0  # the steepest side of a trapezoid, either way


def columns_to_widen(xs: Floats, ys: Floats) -> int:
    """How many columns between these lines, if any, so that the last makes sound trapezoids."""
    slopes = np.diff(ys) / np.diff(xs)[:, None] * 2
    sound = np.flatnonzero(((slopes < _SLOPE) & (slopes > 1 / _SLOPE)).all(axis=1))
    return int(sound[sound >= _CLEAR].max(initial=-1)) + 1


def widened(points: Floats, index: Ints, first: int) -> tuple[Floats, Ints]:
    """New points, numbered from `first`, and the cells of a grid whose strips are joined in threes.

    `index` numbers the grid's `points` along x and y. Its last line along y keeps all its points.
    Any strips that are left over lie at the two edges, where a plate in bending yields first.
    """
    strips = index.shape[1] - 1
    groups = max(0, min(strips // 3, (strips - _FEWEST) // 2))
    groups -= bool(groups) * ((strips - groups) % 2)  # so that both edges have as many left over
    starts = (strips - 3 * groups) // 2 + 3 * np.arange(groups)
    within = np.add.outer(starts, [1, 2])
    wide, narrow = index[-2:]
    inner = (points[wide[within]] + points[narrow[within]]).reshape(-1, 2) / 2
    low, high = first + np.arange(len(inner)).reshape(-1, 2).T
    a, b, c, d = (narrow[starts + step] for step in range(4))
    below, above = wide[starts], wide[starts + 3]
    trapezoids = [(below, a, b, low), (low, b, c, high), (high, c, d, above)]
    trapezoids.append((below, low, high, above))
    single = np.delete(structured_cells(index[-2:]), np.append(starts, within), axis=0)
    before = structured_cells(np.delete(index[:-1], within.ravel(), axis=1))
    return inner, np.vstack([before, single, *map(np.column_stack, trapezoids)])
