"""Any of our records as a DataFrame, or as a table's file for a paper."""

import math
import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from boltdeck.design.method import Check, shown_fields
from boltdeck.errors import InputError
from boltdeck.files import TABLES, export_text, output_file
from boltdeck.report.tables import to_csv, to_latex
from boltdeck.specimens.definition import Specimen, suggest

if TYPE_CHECKING:
    import pandas as pd


def to_frame(records: Iterable[Any]) -> "pd.DataFrame":
    """A row for each result, check, test, specimen or other record. Inner keys are dotted.

    Raises:
        InputError: one of them is no record.

    Examples:
        >>> len(boltdeck.to_frame(boltdeck.list_tests()).query("family == 'shear-tab'"))
        10
    """
    import pandas as pd

    return pd.DataFrame(_rows(records))


def save_table(
    records: "Iterable[Any] | pd.DataFrame",
    output: str | os.PathLike[str],
    *,
    columns: Sequence[str] | Mapping[str, str] | None = None,
    force: bool = False,
) -> Path:
    """Write records, mappings or a DataFrame as a .csv, or as a .tex table to input in a paper.

    Text stays text: LaTeX's signs are escaped, and no cell starts like a spreadsheet's formula.

    Args:
        columns: the keys to write, as `to_frame` has them, or a heading for each. By default all.
        force: replace `output` if it exists.

    Raises:
        InputError: there is no row, a column is unknown, or `output` has another ending, exists or
            cannot be written.

    Examples:
        >>> tests = [{"name": "A_1", "kN": 412.5}, {"name": "A_2", "kN": 398}]
        >>> path = boltdeck.save_table(tests, "tests.tex", columns={"name": "Test", "kN": "Peak"})
        >>> print(path.read_text().splitlines()[6])
        A\\_2 & 398.0 \\\\
    """
    path = output_file(output, TABLES, force)
    if (pandas := sys.modules.get("pandas")) and isinstance(records, pandas.DataFrame):
        # An index that has a name, as after groupby, says what the rows are.
        frame = records.reset_index(drop=not any(records.index.names))
        records = frame.astype(object).where(frame.notna(), None).to_dict("records")
    if not (rows := _rows(records)):
        raise InputError(f"{path}: there is no row to write")
    headings = _headings(columns, list(dict.fromkeys(key for row in rows for key in row)))
    table = [{text: _plain(row.get(key)) for key, text in headings.items()} for row in rows]
    export_text(path, to_csv(table) if path.suffix.lower() == ".csv" else to_latex(table), force)
    return path


def _headings(columns: Sequence[str] | Mapping[str, str] | None, keys: list[str]) -> dict[str, str]:
    chosen = [columns] if isinstance(columns, str) else columns or keys
    headings = dict(chosen) if isinstance(chosen, Mapping) else {key: key for key in chosen}
    for key in headings:
        if key not in keys:
            raise InputError(f"columns: unknown key {key!r:.60}: {suggest(str(key), keys)}")
    if len(set(headings.values())) < len(headings):
        raise InputError("columns: two have the same heading")
    return headings


def _plain(value: Any) -> Any:
    """Python's own type in place of NumPy's, and None in place of not a number."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return None if isinstance(value, float) and math.isnan(value) else value


def _rows(records: Iterable[Any]) -> list[dict[str, Any]]:
    rows = []
    for record in records:
        if (table := _table(record)) is None:
            raise InputError(f"{record!r:.60} is not a record, such as a result or a check")
        rows.append(dict(dotted(table)))
    return rows


def _table(value: Any) -> Mapping[str, Any] | None:
    if isinstance(value, Specimen):
        return value.filled()
    if isinstance(value, Check):
        return {key: getattr(value, key) for key in shown_fields(value)}
    if is_dataclass(value):
        return {each.name: getattr(value, each.name) for each in fields(value)}
    return value if isinstance(value, Mapping) else None


def dotted(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value of a table and of the tables in it, by its dotted key."""
    for key, value in table.items():
        if (inner := _table(value)) is None:
            yield f"{prefix}{key}", value
        else:
            yield from dotted(inner, f"{prefix}{key}.")
