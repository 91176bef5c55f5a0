"""Any solver output file: its name tells the kind, and its content tells the solver."""

import os
import re
from pathlib import Path

from boltdeck.errors import InputError
from boltdeck.readers.abaqus.dat import is_abaqus_dat, parse_abaqus_dat
from boltdeck.readers.abaqus.rpt import XyReport, parse_rpt
from boltdeck.readers.abaqus.sta import is_abaqus_sta, parse_abaqus_sta
from boltdeck.readers.calculix.dat import Dat, parse_dat
from boltdeck.readers.calculix.frd import read_frd
from boltdeck.readers.calculix.frd_results import Frd
from boltdeck.readers.calculix.sta import Sta, parse_sta
from boltdeck.readers.source import check_file, load

# CalculiX's own test suite keeps its expected results as NAME.dat.ref and NAME.frd.ref.
_SUFFIX = re.compile(r"\.(frd|dat|sta|rpt)(?:\.ref)?(?:\.gz)?$")


def read_output(path: str | os.PathLike[str]) -> Frd | Dat | Sta | XyReport:
    """Read CalculiX's .frd, .dat or .sta, or Abaqus's .dat, .sta or .rpt, gzipped or not.

    Raises InputError if it is missing, damaged or of another format.

    The suffix gives the kind, and may be followed by .ref, .gz or both. The answer has `truncated`,
    `to_frame()` and `summary()`. A .frd's summary counts its `nodes` and `elements`, and gives each
    of its `fields` a `name`, `time`, `min` and `max`.

    From CalculiX:

    - A .frd may be text or little-endian binary, with any of the twelve element types. A field that
      was cut short is dropped. An eigenmode's time is its frequency or buckling factor.
    - A .dat's table is named by its title, as in `dat.to_frame("total force", "TOP")`. Values that
      do not match their title are `value`, or `value1` and so on. Tables that are otherwise alike
      get an `occurrence`. From version 2.21, each has its `step` and `increment`.
    - Numbers may be in the forms of Windows and Fortran, or have decimal commas. Asterisks are NaN.

    From Abaqus:

    - A .dat's tables are `displacements`, `reaction forces` or `node output`, and totals such as
      `total reaction forces`. Abaqus omits rows of zeros, so a table may be empty, and one that was
      cut short is dropped. Times have only three digits, so tell increments by number.
    - A .sta has `completed`. Explicit's adds `critical_element`, `kinetic_energy`, `total_energy`
      and `mass_change_percent`.
    - A Riks step's load factor is the `time` of a .dat, and the `step_time` of a .sta.
    - A .rpt has `curves`, each with its `table`, `name`, `x` and `y`.

    Examples:
        >>> boltdeck.read_output("tab/job.frd").field("DISP").components
        ('D1', 'D2', 'D3')
    """
    path = Path(path)
    suffix = _SUFFIX.search(path.name.lower())
    if suffix is None:
        check_file(path)
        raise InputError(
            f"{path}: not a solver output that can be read. "
            "The name must end in .frd, .dat, .sta or .rpt, with or without .gz."
        )
    if suffix[1] == "frd":
        return read_frd(path)
    source = load(path)
    if suffix[1] == "rpt":
        return parse_rpt(path, source)
    if suffix[1] == "dat":
        return (parse_abaqus_dat if is_abaqus_dat(source.data) else parse_dat)(path, source)
    return (parse_abaqus_sta if is_abaqus_sta(source.data) else parse_sta)(path, source)
