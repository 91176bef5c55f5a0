"""How fine a mesh is: what suits a solver's brick, and what the user has asked for."""

import math
from dataclasses import dataclass, replace

from boltdeck.errors import InputError
from boltdeck.specimens.units import LENGTHS, quantity

PRESETS = ("coarse", "default", "fine")
UNIFORM = "uniform:"  # before a size, for a mesh that does not grow away from the holes


@dataclass(frozen=True)
class MeshStyle:
    """Each of `presets` is the elements around a hole and the fewest layers in half a thickness."""

    presets: tuple[tuple[int, int], ...]
    layer: float  # the deepest layer, in element sizes
    box: float  # half the side of the box of rings around a hole, in radii, where there is room
    ring: float  # the depth of a ring's cells over their width
    growth: float  # added to the cell size for each unit of distance from the nearest box
    fewest: int = 16  # elements around a hole, on any mesh but the coarse one
    largest: float = 8.0  # the longest cell, in cell sizes at a box
    layers: int = 1  # the fewest, where the mesh is given by size
    uniform: bool = False  # no cell is longer than the size asked for
    as_half: bool = False  # its layers are counted as if it were half of a plate twice as thick
    widens: bool = False  # on the default mesh, a clear span has wider strips than its holes do


@dataclass(frozen=True)
class Meshing:
    """A solver's `style`, at a `mesh` that is a preset or the element size at the holes."""

    mesh: str | float
    style: MeshStyle

    @classmethod
    def of(cls, mesh: str | float, style: MeshStyle) -> "Meshing":
        """As the user names it. A uniform mesh has narrow rings and near cubes in any style."""
        if is_uniform(mesh):
            style = replace(style, layer=1.25, box=1.27, ring=1.0, growth=0.0, uniform=True)
        elif str(mesh).lower() == PRESETS[0]:
            style = replace(style, fewest=min(style.fewest, style.presets[0][0]))
        return cls(mesh, style)

    @property
    def preset(self) -> str | None:
        """The preset, unless the mesh is given by size."""
        return name if (name := str(self.mesh).lower()) in PRESETS else None

    def sizes(self, hole: float, thickness: float) -> tuple[float, int]:
        """The element size at the edge of a hole this wide, and the layers in half a thickness."""
        style = self.style
        if self.preset:
            around, layers = style.presets[PRESETS.index(self.preset)]
            size = math.pi * hole / around
        else:
            size, layers = size_of(self.mesh), style.layers
        return size, max(layers, math.ceil(min(thickness / 2 / (style.layer * size), 1e9)))


def is_uniform(mesh: str | float) -> bool:
    """Whether the size holds all over the plate."""
    return str(mesh).lower().startswith(UNIFORM)


def size_of(mesh: str | float) -> float:
    """The element size of a mesh that is no preset. Raises InputError if it has none."""
    try:
        size = quantity(str(mesh)[len(UNIFORM) :] if is_uniform(mesh) else mesh, LENGTHS)
    except ValueError:
        size = math.nan
    if not size > 0:
        raise InputError(f"mesh: {mesh!r} is not {', '.join(PRESETS)} or a positive element size")
    return size
