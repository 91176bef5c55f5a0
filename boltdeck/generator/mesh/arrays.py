"""Quadrilateral and hexahedral meshes as plain arrays, and what can be done to them whole."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from boltdeck.errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]

MAX_ELEMENTS = 200_000

# The corners of a brick's faces 1 to 6, as Abaqus and CalculiX both number them.
FACES = np.array(
    [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]]
)


@dataclass(frozen=True)
class Mesh:
    """Points in mm and the cells on them, both counted from 0, and the points of each boundary.

    A plane mesh has 2 coordinates and anticlockwise quadrilaterals; a solid one has 3 and bricks.
    Faces are rows of (cell, face from 0).
    """

    points: Floats
    cells: Ints
    boundaries: Mapping[str, Ints] = field(default_factory=dict)

    @cached_property
    def centres(self) -> Floats:
        """The mean of each cell's corners."""
        return np.asarray(self.points[self.cells].mean(axis=1))

    def named(self, **boundaries: Mask) -> "Mesh":
        """The mesh with these boundaries too."""
        more = {name: np.flatnonzero(points) for name, points in boundaries.items()}
        return replace(self, boundaries={**self.boundaries, **more})

    def nodes(self, name: str, *others: str) -> Ints:
        """The points that are on all of these boundaries."""
        if name not in self.boundaries:
            raise InputError(f"the mesh has no boundary {name!r}")
        found = self.boundaries[name]
        return np.intersect1d(found, self.nodes(*others)) if others else found

    def faces(self, *names: str) -> Ints:
        """The faces that are on all of these boundaries."""
        if names not in self._faces:  # each bolt asks for those of a whole ply
            self._faces[names] = self.faces_on(self.nodes(*names))
            self._faces[names].flags.writeable = False
        return self._faces[names]

    def faces_on(self, points: Ints) -> Ints:
        """The faces with every corner among `points`. Only the cells on those are searched."""
        order, starts = self._cells_by_point
        spans = [order[starts[point] : starts[point + 1]] for point in points.tolist()]
        cells = np.unique(np.concatenate([order[:0], *spans]))
        row, face = np.nonzero(np.isin(self.cells[cells], points)[:, FACES].all(axis=2))
        return np.column_stack([cells[row], face])

    def faces_near(self, name: str, centres: Floats, reach: float) -> list[Ints]:
        """For each centre, a boundary's faces whose cells are less than `reach` from it in plan."""
        faces = self.faces(name)
        places = self.centres[faces[:, 0], :2]
        axis = int(np.ptp(centres, axis=0).argmax())
        order = np.argsort(places[:, axis])
        bounds = np.searchsorted(places[order, axis], centres[:, axis, None] + [-reach, reach])
        # Searching every face for each hole would be quadratic.
        strips = (np.sort(order[start:stop]) for start, stop in bounds)
        return [
            faces[strip[np.hypot(*(places[strip] - centre).T) < reach]]
            for centre, strip in zip(centres, strips, strict=True)
        ]

    def on_mirror(self, axis: int) -> Ints:
        """The points on the plane of symmetry where `axis` is zero, or just past it."""
        return np.flatnonzero(self.points[:, axis] < 1e-6)

    def moved(self, by: Sequence[float] | Floats) -> "Mesh":
        """The mesh with a vector, or one for each point, added to its points."""
        return replace(self, points=self.points + np.asarray(by))

    def keep(self, cells: Mask) -> "Mesh":
        """The chosen cells alone, without the points that they do not use."""
        used = np.unique(self.cells[cells])
        numbers = np.full(len(self.points), -1)
        numbers[used] = np.arange(len(used))
        return self._renumbered(self.points[used], self.cells[cells], numbers)

    def halved(self) -> "Mesh":
        """The part where y is positive."""
        return self.keep(self.centres[:, 1] > 0)

    def welded(self, tolerance: float) -> "Mesh":
        """The mesh with points that coincide made one."""
        keys = np.round(self.points / tolerance + 0.123).astype(np.int64)  # off any round value
        _, first, same = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        return self._renumbered(self.points[first], self.cells, same.ravel())

    def _renumbered(self, points: Floats, cells: Ints, numbers: Ints) -> "Mesh":
        kept = {name: np.setdiff1d(numbers[on], [-1]) for name, on in self.boundaries.items()}
        return Mesh(points, numbers[cells], kept)

    @cached_property
    def _faces(self) -> dict[tuple[str, ...], Ints]:
        return {}

    @cached_property
    def _cells_by_point(self) -> tuple[Ints, Ints]:
        order = np.argsort(self.cells, axis=None)
        starts = np.searchsorted(self.cells.ravel()[order], np.arange(len(self.points) + 1))
        return order // self.cells.shape[1], starts


def check_count(elements: float) -> None:
    """Raise InputError if a mesh that is about to be made would be too large."""
    if elements > MAX_ELEMENTS:
        raise InputError(
            f"the mesh would pass the limit of {MAX_ELEMENTS:,} elements: choose a larger mesh size"
        )


def extrude(plane: Mesh, levels: NDArray[np.floating]) -> Mesh:
    """Stack bricks on a plane mesh, a layer between each two `levels`, from bottom to top."""
    count, starts = len(plane.points), len(plane.points) * np.arange(len(levels))[:, None]
    points = np.column_stack([np.tile(plane.points, (len(levels), 1)), np.repeat(levels, count)])
    below = plane.cells + starts[:-1, None]
    sides = {name: (np.sort(on) + starts).ravel() for name, on in plane.boundaries.items()}
    ends = {"bottom": np.arange(count), "top": starts[-1] + np.arange(count)}
    return Mesh(points, np.concatenate([below, below + count], axis=2).reshape(-1, 8), sides | ends)


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """One mesh of several that share no points, numbered in order. It has no boundaries."""
    starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
    cells = [mesh.cells + start for mesh, start in zip(meshes, starts, strict=True)]
    return Mesh(np.vstack([mesh.points for mesh in meshes]), np.vstack(cells))


def upside_down(mesh: Mesh) -> Mesh:
    """A brick mesh's image in the plane z = 0, with the same boundaries."""
    return Mesh(mesh.points * [1, 1, -1], np.roll(mesh.cells, 4, axis=1), mesh.boundaries)


def mirrored(mesh: Mesh, axes: Sequence[int]) -> Mesh:
    """A brick mesh, then its images in the planes where each of `axes` is zero."""
    for axis in axes:
        image = np.where(np.arange(3) == axis, -mesh.points, mesh.points)
        mesh = joined([mesh, Mesh(image, np.roll(mesh.cells, 4, axis=1))])
    return mesh
