"""CalculiX's field output (.frd): the header records that lead from block to block."""

import math
import os
import re
import warnings
from pathlib import Path

import numpy as np

from boltdeck.errors import InputError
from boltdeck.readers.calculix import frd_headers as headers
from boltdeck.readers.calculix.frd_blocks import (
    Block,
    Cells,
    read_elements,
    read_nodal_rows,
    text_extent,
)
from boltdeck.readers.calculix.frd_results import TIME_TOLERANCE, Field, Frd
from boltdeck.readers.calculix.numbers import Floats, FormatError, Ints
from boltdeck.readers.source import PADDING, decode, load

_FIRST_RECORD = re.compile(rb"^[ \t]{0,4}(?:1C|1U|2C)", re.MULTILINE)
_RECORD = re.compile(rb"[ \t]{0,4}(?:(1PSTEP|1PMODE|1[CUP]|2C|3C|100C)|(9999)\s*$)")
_STEP = re.compile(rb"\s*1PSTEP\s+\d+\s+(\d{1,12})\s+(\d{1,12})")
_MODE = re.compile(rb"\s*1PMODE\s+(\d{1,12})")


class _EndOfFile(Exception):
    """The file stops inside a record or a block."""


class _Parser:
    def __init__(self, data: bytes, start: int, only: float | None) -> None:
        self.data = data
        self.only = only
        self.skipped: set[str] = set()
        self.position = self.record_start = start
        self.node_ids: Ints = np.empty(0, np.int64)
        self.coordinates: Floats = np.empty((0, 3))
        self.cells: tuple[Cells, ...] = ()
        self.fields: list[Field] = []
        self.ended = False
        self.miscounts: list[str] = []
        self._step: tuple[int, int] | None = None
        self._mode: int | None = None

    def run(self) -> None:
        while True:
            self.record_start = self.position
            line = self._line()
            record = _RECORD.match(line)
            if record is None:
                if self.ended:
                    continue
                raise FormatError(f"{decode(line[:40])!r} is not a record")
            key, self.ended = record[1], record[2] is not None
            if key == b"2C":
                self._nodes(self._block(headers.mesh_header(line)))
            elif key == b"3C":
                self._elements(self._block(headers.mesh_header(line)))
            elif key == b"1PSTEP" and (step := _STEP.fullmatch(line)):
                self._step = int(step[2]), int(step[1])
                self._mode = None
            elif key == b"1PMODE" and (mode := _MODE.fullmatch(line)):
                self._mode = int(mode[1])
            elif key == b"100C":
                self._field(line)

    def _line(self) -> bytes:
        """The next whole line that is not blank."""
        while end := self.data.find(b"\n", self.position) + 1:
            line, self.position = self.data[self.position : end].rstrip(), end
            if line:
                return line
        if rest := self.data[self.position :].rstrip(PADDING).strip():
            self.ended = rest == b"9999"
        raise _EndOfFile

    def _go_to(self, end: int | None) -> None:
        if end is None:
            raise _EndOfFile
        self.position = end

    def _block(self, header: headers.Header) -> Block:
        return Block(self.data, self.position, header.count, header.format)

    def _check_count(self, block: Block, rows: int, what: str) -> None:
        if block.count and block.count != rows:
            self.miscounts.append(f"{what} has {rows} rows, but its header says {block.count}")

    def _nodes(self, block: Block) -> None:
        if len(self.node_ids):
            raise FormatError("a second mesh begins; split the file here")
        self.node_ids, self.coordinates, end = read_nodal_rows(block, 3)
        self._go_to(end)
        self._check_count(block, len(self.node_ids), "the list of nodes")

    def _elements(self, block: Block) -> None:
        if self.cells:
            raise FormatError("a second mesh begins; split the file here")
        self.cells, end = read_elements(block)
        self._go_to(end)

    def _field(self, line: bytes) -> None:
        header = headers.field_header(line)
        name, listed = headers.variable(self._line())
        entries = [headers.component(self._line()) for _ in range(listed)]
        components = [entry for entry in entries if entry is not None]
        block, only = self._block(header), self.only
        if only and block.is_text and not math.isclose(header.time, only, rel_tol=TIME_TOLERANCE):
            self.skipped.add(name)
            self._go_to(text_extent(block)[1])
            return
        node_ids, values, end = read_nodal_rows(block, len(components))
        # Part of a field would pass for all of it, with the wrong extremes, so it is dropped.
        self._go_to(end)
        self._check_count(block, len(node_ids), f"{name} at time {header.time:g}")
        frame = header.frame or 0
        step, increment = self._step or (frame, 1)
        self.fields.append(
            Field(
                name=name,
                step=step,
                increment=increment,
                time=header.time,
                components=tuple(components),
                node_ids=node_ids,
                values=values,
                frame=frame,
                mode=self._mode,
            )
        )


def read_frd(path: str | os.PathLike[str]) -> Frd:
    """Read a text or binary .frd file.

    Raises InputError if it is missing, empty, damaged or of another format.
    """
    return _read(Path(path), None)


def read_frd_at(path: Path, time: float) -> Frd:
    """Likewise but sooner: the fields of other times are left out, if that time has them all."""
    return _read(path, time)


def _read(path: Path, only: float | None) -> Frd:
    source = load(path)
    data = source.data
    if not data:
        raise InputError(f"{path}: is empty. The solver stopped before it wrote any results.")
    first = _FIRST_RECORD.search(data[:4096])
    if first is None and not b"    1C".startswith(data):
        raise InputError(f"{path}: not a CalculiX .frd file: it does not begin with '    1C'.")
    parser = _Parser(data, first.start() if first else 0, only)
    try:
        parser.run()
    except _EndOfFile:
        pass
    except FormatError as error:
        line = data.count(b"\n", 0, parser.record_start) + 1
        raise InputError(f"{path}: in the block at line {line}, {error}.") from None
    if parser.skipped - {field.name for field in parser.fields}:
        return _read(path, None)
    if parser.miscounts:
        warnings.warn(f"{path}: {parser.miscounts[0]}. The file may be damaged.", stacklevel=2)
    return Frd(
        node_ids=parser.node_ids,
        coordinates=parser.coordinates,
        cells=parser.cells,
        fields=tuple(parser.fields),
        truncated=source.cut or not parser.ended,
    )
