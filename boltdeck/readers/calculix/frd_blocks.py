"""The data blocks of a .frd file: nodal rows and elements, as text or binary."""

import re
from dataclasses import dataclass

import numpy as np

from boltdeck.readers.calculix.numbers import Floats, FormatError, Ints, Lines, chunks


@dataclass(frozen=True)
class Shape:
    """An element type. Node i of the deck is node `order[i]` of the .frd."""

    name: str
    order: tuple[int, ...]


# By the format's type number. The .frd lists a quadratic brick's or wedge's upright edges before
# those of its top face, and a three-node line's middle node last.
SHAPES = {
    1: Shape("hexahedron", tuple(range(8))),
    2: Shape("wedge", tuple(range(6))),
    3: Shape("tetra", tuple(range(4))),
    4: Shape("hexahedron20", (*range(12), *range(16, 20), *range(12, 16))),
    5: Shape("wedge15", (*range(9), *range(12, 15), *range(9, 12))),
    6: Shape("tetra10", tuple(range(10))),
    7: Shape("triangle", tuple(range(3))),
    8: Shape("triangle6", tuple(range(6))),
    9: Shape("quad", tuple(range(4))),
    10: Shape("quad8", tuple(range(8))),
    11: Shape("line", tuple(range(2))),
    12: Shape("line3", (0, 2, 1)),
}

# A block's header ends in its format: short or long text, or binary.
_ID_WIDTHS = {0: 5, 1: 10}
_BINARY_REALS = {2: "<f4", 3: "<f8"}
_KEY_WIDTH = 3
_VALUES_PER_LINE = 6
_ROW, _CONTINUATION = b" -1", b" -2"
_LONG_ROW = re.compile(rb" -1[ \d]{9}\d(?:[ \d]{15}\s|[ +-]?\d[.,]| *[-+]?[NnIi*])")
_BINARY_ELEMENT_HEAD = 4  # number, type, group, material
_RECORD_STARTS = (b"    ", b"  10", b" 999")


@dataclass(frozen=True, eq=False)
class Cells:
    """The elements of one type, named as meshio names it.

    `connectivity` holds node numbers, not indices, in the order of an input deck.
    """

    type: str
    element_ids: Ints
    connectivity: Ints


@dataclass(frozen=True)
class Block:
    """Where a block's rows begin, and the row count and format that its header declares."""

    data: bytes
    start: int
    count: int | None
    format: int | None

    def __post_init__(self) -> None:
        if self.format not in (None, *_ID_WIDTHS, *_BINARY_REALS):
            raise FormatError(f"format {self.format} is unknown")

    @property
    def is_text(self) -> bool:
        """Or else it is binary."""
        return self.format not in _BINARY_REALS

    @property
    def id_width(self) -> int:
        """The columns of a node's or an element's number in text, as the first row shows them."""
        if self.format is not None:
            return _ID_WIDTHS[self.format]
        line = self.data[self.start : self.start + 80].expandtabs()
        return _ID_WIDTHS[1 if _LONG_ROW.match(line) else 0]


def read_nodal_rows(block: Block, width: int) -> tuple[Ints, Floats, int | None]:
    """Node numbers, their `width` values, and where the block ends (None if it is cut short)."""
    if block.format in _BINARY_REALS:
        if block.count is None:
            raise FormatError("a binary block needs the count in its header")
        row = np.dtype([("id", "<i4"), ("values", _BINARY_REALS[block.format], (width,))])
        count = min(block.count, (len(block.data) - block.start) // row.itemsize)
        rows = np.frombuffer(block.data, row, count, block.start)
        if (rows["id"] < 0).any():
            raise FormatError("a node number is negative")
        end = block.start + rows.nbytes if count == block.count else None
        with np.errstate(invalid="ignore"):  # a signalling NaN
            return rows["id"].astype(np.int64), rows["values"].astype(np.float64), end

    stop, end = text_extent(block)
    if end is None and width > _VALUES_PER_LINE:  # the last row may lack a continuation line
        stop = block.data.rfind(b"\n" + _ROW, 0, stop) + 1
    id_width = block.id_width
    ids: list[Ints] = [np.empty(0, np.int64)]
    values: list[Floats] = [np.empty((0, width))]
    for chunk in chunks(block.data, block.start, stop, b"\n" + _ROW):
        lines = Lines(_untabbed(chunk))
        starts = lines.starts[_take_keys(lines)]
        ids.append(lines.take_integers(starts + _KEY_WIDTH, id_width))
        values.append(lines.reals(starts, width))
    return np.concatenate(ids), np.concatenate(values), end


def read_elements(block: Block) -> tuple[tuple[Cells, ...], int | None]:
    """The elements by type, and where the block ends (None if it is cut short)."""
    if not block.is_text:
        runs, end = _binary_elements(block)
    else:
        stop, end = text_extent(block)
        runs = []
        pieces = list(chunks(block.data, block.start, stop, b"\n" + _ROW))
        for chunk in pieces:
            may_be_cut = end is None and chunk is pieces[-1]
            runs += _text_elements(_untabbed(chunk), block.id_width, may_be_cut)
    cells = []
    for code in dict.fromkeys(run.code for run in runs):
        ids = np.concatenate([run.ids for run in runs if run.code == code], dtype=np.int64)
        nodes = np.concatenate([run.nodes for run in runs if run.code == code], dtype=np.int64)
        cells.append(Cells(SHAPES[code].name, ids, nodes[:, SHAPES[code].order]))
    return tuple(cells), end


@dataclass(frozen=True)
class _Run:
    code: int
    ids: Ints
    nodes: Ints


def _node_count(code: int) -> int:
    if code not in SHAPES:
        raise FormatError(f"element type {code} is unknown")
    return len(SHAPES[code].order)


def text_extent(block: Block) -> tuple[int, int | None]:
    """Where the whole lines stop, and where the closing line ends if there is one."""
    stop = block.data.find(b"\n -3", block.start - 1) + 1
    if not stop:
        return block.data.rfind(b"\n") + 1, None
    return stop, block.data.find(b"\n", stop) + 1 or len(block.data)


def _untabbed(chunk: bytes) -> bytes:
    """An editor may have saved runs of spaces as tabs."""
    return chunk.expandtabs() if b"\t" in chunk else chunk


def _take_keys(lines: Lines) -> Ints:
    """Remove the keys, and return the indices of the lines that begin a row."""
    keys = lines.take(lines.starts, _KEY_WIDTH).T
    begins = (keys == np.frombuffer(_ROW, np.uint8)).all(axis=1)
    continues = (keys == np.frombuffer(_CONTINUATION, np.uint8)).all(axis=1)
    if not (begins | continues).all() or continues[:1].any():
        raise FormatError("a line does not begin with ' -1' or ' -2'")
    return np.flatnonzero(begins)


def _text_elements(chunk: bytes, id_width: int, may_be_cut: bool) -> list[_Run]:
    if b" \n" in chunk or b"\r" in chunk:
        chunk = re.sub(rb"(?<![ \r])[ \r]+\n", b"\n", chunk)
    lines = Lines(chunk)
    heads = _take_keys(lines)
    if not len(heads):
        return []
    ids = lines.take_integers(lines.starts[heads] + _KEY_WIDTH, id_width)
    codes = lines.take_integers(lines.starts[heads] + _KEY_WIDTH + id_width, 5)

    per_line, left_over = np.divmod(lines.ends - lines.starts - _KEY_WIDTH, id_width)
    per_line[heads] = left_over[heads] = 0
    if left_over.any():
        raise FormatError("an element's nodes are not in their columns")
    before = np.cumsum(per_line) - per_line
    offsets = np.repeat(lines.starts + _KEY_WIDTH - before * id_width, per_line)
    nodes = lines.take_integers(offsets + np.arange(len(offsets)) * id_width, id_width)

    first = before[heads]
    counts = np.diff(first, append=len(nodes))
    if may_be_cut and counts[-1] < _node_count(int(codes[-1])):
        codes = codes[:-1]
    runs = []
    for code in dict.fromkeys(codes.tolist()):
        chosen, count = np.flatnonzero(codes == code), _node_count(code)
        if (counts[chosen] != count).any():
            raise FormatError(f"a {SHAPES[code].name} element does not have {count} nodes")
        runs.append(_Run(code, ids[chosen], nodes[first[chosen, None] + np.arange(count)]))
    return runs


def _binary_elements(block: Block) -> tuple[list[_Run], int | None]:
    """Records differ in length by type, so they are read in runs of one type.

    The block ends at the next line of text: its header may not count a composite shell's layers.
    """
    words = np.frombuffer(block.data, "<i4", (len(block.data) - block.start) // 4, block.start)
    runs: list[_Run] = []
    position, guess = 0, 64
    while not block.data.startswith(_RECORD_STARTS, block.start + 4 * position):
        if len(words) - position < _BINARY_ELEMENT_HEAD:
            return runs, None
        code = int(words[position + 1])
        size = _BINARY_ELEMENT_HEAD + _node_count(code)
        count = min(guess, (len(words) - position) // size)
        if not count:
            return runs, None
        records: Ints = words[position : position + count * size].reshape(count, size)
        others = np.flatnonzero(records[:, 1] != code)
        records = records[: others[0] if len(others) else count].astype(np.int64)
        runs.append(_Run(code, records[:, 0], records[:, _BINARY_ELEMENT_HEAD:]))
        position += records.size
        guess = 2 * len(records) + 64  # looking only this far ahead keeps the time linear
    return runs, block.start + 4 * position
