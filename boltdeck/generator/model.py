"""A rig as numbered nodes and elements: what each solver's folder builds, and a template renders.

Nodes and elements count from 0, and axes are 0, 1 and 2. Units are mm, N and MPa.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from boltdeck.errors import InputError
from boltdeck.generator.materials import BOLT_STEEL, Damage, Material, Section
from boltdeck.generator.mesh.arrays import Ints, Mesh, joined
from boltdeck.generator.mesh.grading import Meshing, MeshStyle
from boltdeck.generator.mesh.quality import Quality, check_quality
from boltdeck.generator.options import SYMMETRIES, ModelOptions
from boltdeck.generator.parts.bolt import Bolt, Ply, RigidFace
from boltdeck.generator.parts.piece import Meshed
from boltdeck.generator.parts.plate import Plate
from boltdeck.generator.parts.rig import Rig
from boltdeck.generator.parts.step import FREEDOMS, Load
from boltdeck.specimens.choice import Choice

Surface = tuple[str, Ints]  # its name, and its faces
_M = TypeVar("_M", bound="Model")


@dataclass(frozen=True)
class Part:
    """A mesh, and the numbers that it has in the whole. Its name is that of both of its sets."""

    name: str
    note: str
    material: Material
    mesh: Mesh
    elements: range
    nodes: range
    rigid: bool

    def on(self, *boundaries: str) -> Ints:
        """The nodes on all of these boundaries, numbered as in the whole."""
        return self.nodes.start + self.mesh.nodes(*boundaries)

    def faces(self, boundary: str) -> Ints:
        """The faces on a boundary, likewise."""
        return np.asarray(self.mesh.faces(boundary) + np.array([self.elements.start, 0]))


@dataclass(frozen=True)
class Restraint:
    """Nodes held along some axes or, in a coupling, made to follow one node along them."""

    name: str
    note: str
    nodes: Ints
    axes: tuple[int, ...]

    @property
    def axis(self) -> int:
        """A coupling has only one."""
        return self.axes[0]


@dataclass(frozen=True)
class Contact:
    """The first surface may not enter the second. Without `friction`, it has that of a hole."""

    slave: str
    master: str
    friction: float | None

    @property
    def behaviour(self) -> str:
        """A name for how it resists an overlap."""
        return "STEEL_ON_STEEL"


@dataclass(frozen=True)
class Stage:
    """A step whose `moves` and `forces` are each a node's name, a freedom from 0 and a value.

    The force on a coupling's node is locked in as a displacement once its stage has ended.
    """

    name: str
    note: str
    increments: int
    moves: tuple[tuple[str, int, float], ...] = ()
    forces: tuple[tuple[str, int, float], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Drive(Load):
    """The load, on the `grip` nodes, which follow it along `grip_axes`.

    A grip that follows on all axes is rigid. The node REFERENCE is `held` along some.
    """

    grip: Ints
    grip_axes: tuple[int, ...]
    guided: bool
    held: tuple[int, ...]


@dataclass
class Model:
    """It starts as the piece alone, and a solver's folder adds the rest.

    `mirrors` are the axes whose zero planes are planes of symmetry. A part's name may be in
    `shared_out`, with sections that take the place of its one material.
    """

    rig: Rig
    element: str
    mirrors: tuple[int, ...]
    meshed: Meshed
    quality: Quality
    parts: list[Part] = field(default_factory=list)
    supports: list[Restraint] = field(default_factory=list)
    couplings: list[Restraint] = field(default_factory=list)
    surfaces: dict[str, Ints] = field(default_factory=dict)
    contacts: list[Contact] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    grip: Ints | None = None
    shared_out: dict[str, tuple[Section, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls: type[_M], rig: Rig, options: ModelOptions, style: MeshStyle) -> _M:
        """Mesh and support a rig's piece. Raises InputError if it cannot be meshed."""
        mirrors = rig.mirrors(SYMMETRIES[options.symmetry])
        meshing = Meshing.of(options.mesh, style)
        if meshing.style.uniform and not isinstance(rig.piece, Plate):
            raise InputError("mesh: only a plate with holes can be uniform, so give the size alone")
        meshed = rig.piece.meshed(meshing, mirrors)
        model = cls(rig, options.brick, mirrors, meshed, check_quality(meshed.mesh))
        piece = model.add(meshed.mesh, "PLATE", rig.piece.note, rig.piece.material)
        for each in (*meshed.supports, *rig.supports):
            model.hold(each.name, each.note, piece.on(*each.boundaries), each.held)
        for step in rig.steps:
            moves, forces = (
                tuple(("REFERENCE", FREEDOMS.index(key), value) for key, value in given.items())
                for given in (step.moves, step.forces)
            )
            model.stages.append(Stage(step.name, step.note, step.increments, moves, forces))
        if rig.load.gripped:
            model.grip = piece.on(*rig.load.gripped.boundaries)
        model.assumptions += rig.assumptions
        model.warnings += rig.warnings
        return model

    def add(self, mesh: Mesh, name: str, note: str, material: Material | None = None) -> Part:
        """One more part, which is rigid if it has no material."""
        element, node = (
            (self.parts[-1].elements.stop, self.parts[-1].nodes.stop) if self.parts else (0, 0)
        )
        numbers = range(element, element + len(mesh.cells)), range(node, node + len(mesh.points))
        self.parts.append(Part(name, note, material or BOLT_STEEL, mesh, *numbers, not material))
        vars(self).pop("mesh", None)
        return self.parts[-1]

    def touch(self, slave: Surface, master: Surface, friction: float | None = None) -> None:
        """One more contact."""
        self.surfaces.update((slave, master))
        self.contacts.append(Contact(slave[0], master[0], friction))

    def hold(self, name: str, note: str, nodes: Ints, axes: tuple[int, ...]) -> None:
        """One more support."""
        self.supports.append(Restraint(name, note, nodes, axes))

    def finish(self, tied: Ints | None = None) -> None:
        """Hold the planes of symmetry, but for the `tied` nodes and those that the grip holds."""
        rig, drive = self.rig, self.drive
        # A rigid face stands for the plane that it lies in.
        for axis in self.mirrors[: 2 if isinstance(rig.bolted_to, RigidFace) else 3]:
            solid = (part for part in self.parts if not part.rigid)
            nodes = np.concatenate([p.nodes.start + p.mesh.on_mirror(axis) for p in solid])
            for others in (tied, drive.grip if axis in drive.grip_axes else None):
                nodes = nodes if others is None else np.setdiff1d(nodes, others)
            name = "xyz"[axis]
            self.hold(f"SYMMETRY_{name.upper()}", f"The plane {name} = 0", nodes, (axis,))
        self.assumptions += rig.piece.steel.assumptions

    @cached_property
    def mesh(self) -> Mesh:
        """All the parts. They are joined once, so that many cost no more each than a few."""
        return joined([part.mesh for part in self.parts])

    @property
    def drive(self) -> Drive:
        """The rig's load, and what it acts on."""
        load, ply = self.rig.load, self.rig.bolted_to
        one_sided = isinstance(ply, Ply) and not ply.both_sides
        axes = load.gripped.held if load.gripped else (0, 1, 2) if one_sided else (0, 1)
        guided = len(axes) < 3 if load.gripped else 1 in self.mirrors
        assert self.grip is not None
        return Drive(
            **vars(load),
            grip=self.grip,
            grip_axes=axes,
            guided=guided,
            held=tuple(a for a in range(3) if a != load.axis and (guided or a == 2)),
        )

    @property
    def bolted(self) -> tuple[Plate, Bolt]:
        """The rig's plate and bolt."""
        assert isinstance(self.rig.piece, Plate) and self.rig.bolt
        return self.rig.piece, self.rig.bolt

    @property
    def rigid_brick(self) -> str:
        """The element type of the rigid parts."""
        return "C3D8"

    @property
    def friction(self) -> float:
        """Of a bolt in its hole."""
        return self.rig.friction.hole

    @property
    def plate(self) -> Part:
        """The test piece."""
        return self.parts[0]

    @property
    def damage(self) -> Damage:
        """How its steel cracks and softens."""
        assert self.plate.material.damage is not None
        return self.plate.material.damage

    @property
    def sections(self) -> list[Section]:
        """Which elements have which material."""
        return [section for part in self.parts for section in self.sections_of(part)]

    def sections_of(self, part: Part) -> tuple[Section, ...]:
        """Those of one part."""
        return self.shared_out.get(part.name, (Section(part.name, part.material),))

    @property
    def materials(self) -> list[Material]:
        """Each material once."""
        return list({each.material.name: each.material for each in self.sections}.values())

    @property
    def interactions(self) -> dict[str, list[Contact]]:
        """The contacts, in groups that behave alike."""
        groups: dict[str, list[Contact]] = {}
        for contact in self.contacts:
            ending = "" if contact.friction is None else "_FACES" if contact.friction else "_SMOOTH"
            groups.setdefault(contact.behaviour + ending, []).append(contact)
        return groups

    @property
    def driven(self) -> str:
        """The node whose reaction is the load."""
        return "CONTROL" if self.rig.load.shear_ratio else "REFERENCE"

    @property
    def symmetry_factor(self) -> int:
        """The whole specimen's force over the model's."""
        return 1 << sum(axis != self.rig.load.axis for axis in self.mirrors)

    @property
    def displacement_factor(self) -> int:
        """The whole specimen's displacement over the model's."""
        return 2 if self.rig.load.axis in self.mirrors else 1

    @property
    def symmetry(self) -> str:
        """The symmetry in a word."""
        return ("none", "half", "quarter", "eighth")[len(self.mirrors)]
