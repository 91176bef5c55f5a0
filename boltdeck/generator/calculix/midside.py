"""Twenty-node bricks in place of some eight-node ones, for the deck alone.

A thin plate folds in far fewer of them. They have the same eight integration points, so the
analysis reads them by their corners like any others.
"""

from dataclasses import dataclass

import numpy as np

from boltdeck.generator.mesh import Floats, Ints
from boltdeck.generator.model import Model

# The edges of a brick, in the order of its nodes 9 to 20.
_EDGES = np.array(
    [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
)


@dataclass(frozen=True)
class Midside:
    """The added `points`, numbered on from `first`, and the 20 nodes of each of `elements`.

    Each row of `ties` is a node that must stay midway between two others: on an edge that a plain
    brick shares, or that a support holds.
    """

    first: int
    points: Floats
    elements: Ints
    cells: Ints
    ties: Ints


def midside_nodes(model: Model, quadratic: Ints, first: int) -> Midside | None:
    """The nodes that the model's `quadratic` elements need, if it has any."""
    if not len(quadratic):
        return None
    mesh, count = model.mesh, len(model.mesh.points)
    keys = np.sort(mesh.cells[:, _EDGES], axis=2) @ [count, 1]
    edges, numbers = np.unique(keys[quadratic], return_inverse=True)
    ends = np.column_stack(np.divmod(edges, count))
    tied = np.isin(edges, np.delete(keys, quadratic, axis=0))
    for support in model.supports:
        tied |= np.isin(ends, support.nodes).all(axis=1)
    return Midside(
        first,
        mesh.points[ends].mean(axis=1),
        quadratic,
        np.hstack([mesh.cells[quadratic], first + numbers.reshape(-1, 12)]),
        np.column_stack([first + np.flatnonzero(tied), ends[tied]]),
    )
