"""A flat plate with holes, whose mid-plane is z = 0."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from boltdeck.generator.materials import Material, at_holes
from boltdeck.generator.mesh.arrays import Floats, Mesh, extrude
from boltdeck.generator.mesh.grading import Meshing
from boltdeck.generator.mesh.plate import Plan, Span, mesh_plate
from boltdeck.generator.mesh.quality import MAX_ASPECT
from boltdeck.generator.parts.piece import Block, Hole, Meshed, Piece
from boltdeck.generator.parts.step import Load
from boltdeck.generator.parts.support import Weld
from boltdeck.renamed import released_as
from boltdeck.specimens.bolts import BoltGroup


@released_as(stocky="holes_may_tear")
@dataclass(frozen=True, kw_only=True)
class Plate(Piece):
    """The rectangle `x` by `y`, less any `cutouts`, with `holes` that are `hole` wide.

    With a `slot`, each hole has that overall length along x.

    Its boundaries are left and right along x, lower and upper along y, bottom and top along z;
    cutout; and overhang, which is all that lies past the last hole. `out_of_flat` gives the z by
    which each x and y is off its plane. One that buckles will fold at the x of its `hinges`, and
    nothing lies on it short of the x `clear`. Its holes are meshed finely only if `holes_may_tear`.
    One that is `in_joint` belongs to a whole joint, which has no symmetry to save on, so its mesh
    is coarser.
    """

    x: Span
    y: Span
    thickness: float
    holes: Floats
    hole: float
    slot: float | None = None
    punched: bool = False
    cutouts: tuple[tuple[Span, Span], ...] = ()
    weld: Weld | None = None
    hinges: tuple[float, ...] = ()
    clear: float = -np.inf
    holes_may_tear: bool = False
    in_joint: bool = False
    out_of_flat: Callable[[Floats, Floats], Floats] | None = None

    @classmethod
    def around(cls, bolts: BoltGroup, to_bolts: float, **fields: Any) -> "Plate":
        """A plate from x = 0, with its first row at `to_bolts` and its bolts centred on y = 0.

        It ends at the bolts' end and edge distances. `fields` are the others of a Plate.
        """
        holes = np.array(sorted(bolts.centres))
        low, high = holes.min(axis=0), holes.max(axis=0)
        holes += [to_bolts - low[0], -(low[1] + high[1]) / 2]
        half = float(high[1] - low[1]) / 2 + bolts.edge_distance
        x = (0.0, float(holes[:, 0].max()) + bolts.end_distance)
        return cls(x=x, y=(-half, half), holes=holes.round(6) + 0.0, hole=bolts.hole, **fields)

    def cover(self) -> tuple[Span, Span]:
        """The x and y of a ply that passes the bolts by 1.5 holes, and the end by twice that."""
        rim, low, high = 1.5 * self.hole, self.holes.min(axis=0), self.holes.max(axis=0)
        across = (max(self.y[0], low[1] - rim), min(self.y[1], high[1] + rim))
        return (low[0] - rim, self.x[1] + 2 * rim), across

    def pull(self, shear_ratio: float = 0.0) -> Load:
        """A pull on the bolts along x, far enough to tear them out or to neck the plate."""
        return Load(
            point=(float(self.holes[:, 0].mean()), 0.0, 0.0),
            travel=2 * self.hole + self.straight / 2 + (self.x[1] - self.x[0]) / 4,
            step=self.hole / (50 if self.style == "compact" else 25),
            shear_ratio=shear_ratio,
            extra_travel=0.4,
        )

    def to_free_edge(self, place: Floats, axis: int) -> float:
        """From an x and y to the edge that lies ahead of it along one of those axes."""
        ahead, beside = place[axis], place[1 - axis]
        cuts = (cut for cut in self.cutouts if cut[1 - axis][0] <= beside <= cut[1 - axis][1])
        ends = [(self.x, self.y)[axis][1], *(cut[axis][0] for cut in cuts)]
        return float(min(end for end in ends if end > ahead) - ahead)

    @property
    def blocks(self) -> list[Block]:
        """Its shape as boxes, but for its holes and any fillets."""
        return self.blocks_within(self.y)

    def blocks_within(self, across: Span) -> list[Block]:
        """Those of a plate like it, which spans these y."""
        xs, ys = (
            np.unique(np.clip([*span, *(at for cut in self.cutouts for at in cut[axis])], *span))
            for axis, span in enumerate((self.x, across))
        )
        cells = [(x, y) for x in pairwise(xs.tolist()) for y in pairwise(ys.tolist())]
        gone = self.plan.cut_away(np.array(cells).mean(axis=2))
        return [(*cell, self.levels) for cell, cut in zip(cells, gone, strict=True) if not cut]

    @property
    def sizes(self) -> str:
        """In a sentence, for a deck's header."""
        plan = f"{self.x[1] - self.x[0]:.4g} by {self.y[1] - self.y[0]:.4g} mm"
        return f"It is {self.thickness:g} mm thick and {plan}."

    @property
    def material(self) -> Material:
        """Its steel, with the crack rule for the size and the kind of its holes."""
        return at_holes(self.steel, self.hole, self.punched)

    @property
    def style(self) -> str:
        """A plate that tears is "wide", with fewer elements a hole, unless it has few holes.

        That is two, or four if it is narrow: a net section needs more elements than a block does.
        """
        edges = (self.holes[:, 1].min() - self.y[0], self.y[1] - self.holes[:, 1].max())
        few = len(self.holes) <= (4 if max(edges) < 3 * self.hole else 2)
        if self.holes_may_tear:
            return "buckling-and-tearing"
        if self.in_joint and self.grading != "buckling":
            return "joint" if self.grading == "tearing" else "bending-joint"
        return "wide" if self.grading == "tearing" and not few else super().style

    @property
    def levels(self) -> Span:
        """The z of its bottom and its top."""
        return -self.thickness / 2, self.thickness / 2

    @property
    def straight(self) -> float:
        """The length of a slot between the centres of its two round ends. A round hole has none."""
        return self.slot - self.hole if self.slot else 0.0

    @property
    def plan(self) -> Plan:
        """The whole of it. One that is symmetric about y = 0 has a line of nodes there."""
        holes = {(x, y) for x, y in self.holes}
        even = holes == {(x, -y) for x, y in holes} and self.y[0] == -self.y[1] and not self.cutouts
        plan = Plan(self.x, self.y, self.holes, self.hole / 2, self.cutouts, straight=self.straight)
        return replace(plan, lines_y=(0.0,) * bool(even))

    @property
    def outline(self) -> Plan | None:
        """Its plan, unless its holes are too coarse to tear."""
        return self.plan if self.grading == "tearing" else None

    def mirrors(self, planes: tuple[int, ...], most: int) -> tuple[int, ...]:
        """The mid-plane first, and then y = 0 if the plate is symmetric too."""
        own = (2, 1) if self.plan.lines_y else (2,)
        return tuple(sorted([axis for axis in own if axis in planes][:most]))

    def meshed(self, meshing: Meshing, mirrors: tuple[int, ...]) -> Meshed:
        """Layers of one plane mesh, which is finest at the holes."""
        as_half, top = meshing.style.as_half, self.thickness / 2
        size, half = meshing.sizes(self.hole, self.thickness * (1 + as_half))
        layers = half if 2 in mirrors or as_half else 2 * half
        plan = replace(self.plan, longest=MAX_ASPECT / 2 * top / half)
        if self.grading == "buckling":
            plan = self._with_hinges(plan, size, meshing)
        plane = mesh_plate(plan, size, meshing.style, layers / 2 if 1 in mirrors else layers)
        plane = plane.named(overhang=plane.points[:, 0] > self.holes[:, 0].max())
        levels = np.linspace(0 if 2 in mirrors else -top, top, layers + 1)
        mesh = extrude(plane.halved() if 1 in mirrors else plane, levels)
        if self.out_of_flat:
            mesh = mesh.moved(np.outer(self.out_of_flat(*mesh.points[:, :2].T), [0, 0, 1]))
        return self._with_holes(mesh, size, layers, mirrors)

    def _with_hinges(self, plan: Plan, size: float, meshing: Meshing) -> Plan:
        """The plan of a plate that buckles, with short cells where it folds and long ones between.

        The plate's depth is divided into six cells or more. Cells at a hinge are about half as long
        as they are deep. The span takes about 130 / `size` cells at most.
        """
        deep = min((self.y[1] - self.y[0]) / 6, 5 * size)
        deep *= 1.5 if meshing.preset == "coarse" else 1
        span = self.holes[:, 0].min() - self.x[0]
        hinges = tuple((place, 0.55 * deep) for place in self.hinges)
        longest = max(1.4 * deep, span * size / 130)
        if meshing.style.widens and meshing.preset == "default":
            plan = replace(plan, wide_until=self.clear)
        return replace(plan, lines_x=self.hinges, lines_y=(), hinges=hinges, longest=longest)

    def _with_holes(self, mesh: Mesh, size: float, layers: int, mirrors: tuple[int, ...]) -> Meshed:
        holes = tuple(
            Hole(np.append(centre, 0), f"hole {number}", 1 in mirrors and bool(centre[1] == 0))
            for number, centre in enumerate(self.holes)
            if all(centre[axis] >= 0 for axis in mirrors if axis < 2)
        )
        return Meshed(mesh, size, layers, holes)
