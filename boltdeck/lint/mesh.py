"""The nodes, elements, sets and surfaces of one part, one instance or the whole model.

In the whole model, an instance's labels are its own plus a multiple of INSTANCE_STRIDE.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from boltdeck.lint.cards import Card
from boltdeck.lint.elements import FACES, ElementType
from boltdeck.lint.numbers import LABEL_LIMIT, Integers, Reals, integer

INSTANCE_STRIDE = 1 << 32


def joined(arrays: Iterable[Integers]) -> Integers:
    return np.concatenate([np.zeros(0, dtype=np.int64), *arrays])


def distinct(labels: Integers) -> Integers:
    """Sorted, with no repeats. Labels come nearly sorted, where this beats np.unique."""
    labels = np.sort(labels, axis=None)
    kept: Integers = labels[np.diff(labels, prepend=labels[:1] - 1) != 0]
    return kept


def among(labels: Integers, known: Integers) -> NDArray[np.bool_]:
    """Which labels are in a sorted array."""
    if not known.size:
        return np.zeros(labels.shape, dtype=bool)
    found: NDArray[np.bool_] = known.take(np.searchsorted(known, labels), mode="clip") == labels
    return found


@dataclass(frozen=True)
class Block:
    """The elements of one *ELEMENT card."""

    card: Card
    type: ElementType | None
    labels: Integers
    nodes: Integers  # a row for each element; no columns if the type is unknown
    rows: Integers  # the data line on which each element starts


@dataclass(frozen=True)
class Surface:
    nodes: Integers
    faces: dict[str, Integers]  # elements by face name; under "", all their free faces


@dataclass
class Mesh:
    nodes: Integers = field(default_factory=lambda: joined([]))  # sorted
    points: Reals = field(default_factory=lambda: np.zeros((0, 3)))  # NaN where not known
    elements: Integers = field(default_factory=lambda: joined([]))  # sorted
    blocks: list[Block] = field(default_factory=list)
    sets: dict[str, dict[str, Integers]] = field(default_factory=lambda: {"nset": {}, "elset": {}})
    surfaces: dict[str, Surface] = field(default_factory=dict)
    instances: dict[str, int] = field(default_factory=dict)  # the offset of each one's labels
    with_section: list[Integers] = field(default_factory=list)
    assembly: str = ""
    partial: bool = False  # it has nodes or elements that could not be read

    def labels(self, kind: str) -> Integers:
        return self.nodes if kind == "nset" else self.elements

    def local(self, name: str) -> str:
        """A name without the assembly's, which may be put before it."""
        short = name.removeprefix(f"{self.assembly}.")
        return short if self.assembly and self.assembly not in self.instances else name

    def label(self, text: str) -> int | None:
        """The label that `7` or `INSTANCE.7` stands for, or None if the text is a name."""
        if text.isascii() and text.isdecimal() and len(text) < 10:  # nearly all, and quick
            return int(text)
        instance, dot, number = self.local(text).rpartition(".")
        value = integer(number)
        if value is None or abs(value) > LABEL_LIMIT or (dot and instance not in self.instances):
            return None
        return value + self.instances[instance] if dot else value

    def members(self, kind: str, text: str) -> Integers:
        """The labels that a field names: one label, a set, or nothing that is defined."""
        label = self.label(text)
        if label is not None:
            return np.array([label], dtype=np.int64)
        found = self.sets[kind].get(self.local(text))
        return joined([]) if found is None else found

    def shown(self, label: int) -> str:
        """A label as the deck would write it."""
        number = label % INSTANCE_STRIDE
        names = [name for name, offset in self.instances.items() if offset == label - number]
        return f"{names[0]}.{number}" if names else str(label)

    def nodes_of(self, elements: Integers) -> Integers:
        wanted = distinct(elements)
        return distinct(joined(b.nodes[among(b.labels, wanted)].ravel() for b in self.blocks))

    def surface_nodes(self, name: str) -> Integers:
        """A surface's nodes. Of faces, only the corners of continuum elements are found."""
        surface = self.surfaces.get(self.local(name))
        if surface is None:
            return joined([])
        found = [surface.nodes]
        for block in self.blocks:
            faces = FACES.get(block.type.shape, ()) if block.type else ()
            for number, corners in enumerate(faces, 1):
                if (elements := surface.faces.get(f"S{number}")) is not None:
                    found.append(block.nodes[among(block.labels, elements)][:, corners].ravel())
        if "" in surface.faces:
            found += self._free_face_nodes(surface.faces[""])
        return distinct(joined(found))

    def _free_face_nodes(self, elements: Integers) -> list[Integers]:
        by_size: dict[int, list[tuple[Integers, NDArray[np.bool_]]]] = {}
        for block in self.blocks:
            chosen = among(block.labels, elements)
            for corners in FACES.get(block.type.shape, ()) if block.type else ():
                by_size.setdefault(len(corners), []).append((block.nodes[:, corners], chosen))
        found = []
        for parts in by_size.values():
            faces = np.sort(np.concatenate([nodes for nodes, _ in parts]), axis=1)
            order = np.lexsort(faces.T)
            faces, wanted = faces[order], np.concatenate([mask for _, mask in parts])[order]
            shared = (faces[1:] == faces[:-1]).all(axis=1)
            wanted[1:] &= ~shared
            wanted[:-1] &= ~shared
            found.append(faces[wanted].ravel())
        return found
