"""Quantities as engineers type them, turned into mm, MPa, kN and plain ratios."""

import math
import numbers
import re
import unicodedata
from collections.abc import Mapping
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from boltdeck.units import FACTORS

LENGTHS = {name: FACTORS["displacement"][name] for name in ("mm", "cm", "m", "in", "ft")}
STRESSES = {name: factor for name, factor in FACTORS["stress"].items() if "kgf" not in name}
FORCES = {name: FACTORS["force"][name] / 1e3 for name in ("kN", "N", "MN", "kip", "lbf")}
RATIOS = {"%": 0.01}
ANGLES = {"deg": 1.0, "degrees": 1.0, "°": 1.0, "rad": 180 / math.pi}
_RADIANS = {name: math.radians(factor) for name, factor in ANGLES.items()}
_SPELLINGS = dict.fromkeys(('"', "''", "′′", "”", "inch", "inches"), "in") | {"kips": "kip"}
_LONGEST = 100_000.0  # mm
IF_HOT = (
    "For a test in fire, give the values at 20 °C, and a temperature at the top of the specimen, "
    "as in temperature = 600"
)

_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)
    (?: (?:(?P<whole>\d+)[ -]+)? (?P<top>\d+)\ ?/\ ?(?P<bottom>\d+)
      | (?P<decimal>(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?) )
    \ *(?P<unit>[^\d\ .,/+-].*)?""",
    re.VERBOSE,
)


def quantity(value: object, units: Mapping[str, float]) -> float:
    """A number, or text such as "1 1/2 in" or "9,5 mm", in the base unit of `units`.

    Raises:
        ValueError: it is not a finite number, or its unit is not among `units`.
    """
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        raise ValueError(f"expected a number, not {value!r:.60}")
    try:
        number = _parse(value, units) if isinstance(value, str) else float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"must be a finite number, not {number}")
    return number


def plain_numerals(text: str) -> str:
    """The text with plain digits, fractions and minus signs, and with single spaces."""
    # NFKC would run "1½" together as "11/2", so the fraction is set apart first.
    plain = unicodedata.normalize("NFKC", re.sub("([¼-¾⅐-⅞])", r" \1", text))
    return " ".join(plain.replace("⁄", "/").replace("−", "-").split())


def _parse(text: str, units: Mapping[str, float]) -> float:
    match = _QUANTITY.fullmatch(plain_numerals(text[:100]))
    if match is None:
        raise ValueError(f"{text!r:.60} is not a number, with or without a unit")
    if match["decimal"] is None:
        if int(match["bottom"]) == 0:
            raise ValueError(f"{text!r} divides by zero")
        number = int(match["whole"] or 0) + int(match["top"]) / int(match["bottom"])
    elif re.fullmatch(r"[1-9]\d{0,2},\d{3}", match["decimal"]):
        point, bare = match["decimal"].replace(",", "."), match["decimal"].replace(",", "")
        raise ValueError(f"{text!r} is ambiguous: write {point} or {bare}")
    else:
        number = float(match["decimal"].replace(",", "."))
    if match["unit"]:
        unit = match["unit"].lower().replace(" ", "").replace("^", "").removesuffix(".")
        factors = {name.lower(): factor for name, factor in units.items()}
        factor = factors.get(_SPELLINGS.get(unit, unit))
        if factor is None:
            raise ValueError(f"unknown unit {match['unit']!r} here: use {', '.join(units)}")
        number = float(f"{number * factor:.12g}")  # so that 3/8 in is exactly 9.525
    return -number if match["sign"] == "-" else number


def between(low: float, high: float, unit: str = "", if_low: str = "") -> AfterValidator:
    """A check that catches a quantity typed in the wrong unit, as well as a plainly wrong one.

    `if_low` is further advice for a value that is too low.

    Examples:
        >>> from typing import Annotated
        >>> class Loading(boltdeck.Definition):
        ...     force: Annotated[boltdeck.Force, boltdeck.between(0, 500, "kN")]
        >>> Loading(force="2000 N").force
        2.0
    """

    def check(value: float) -> float:
        if not low <= value <= high:
            hint = f" {unit} (a bare number is {unit})" if unit else ""
            hint += f". {if_low}" if if_low and 0 < value < low else ""
            raise ValueError(f"{value:g} is outside {low:g} to {high:g}{hint}")
        return value

    return AfterValidator(check)


def at_least(size: float) -> str:
    """A least size for a message, rounded up so that it does fit."""
    return f"{math.ceil(size * 100 - 1e-6) / 100:g}"


def at_most(size: float) -> str:
    """A greatest size, rounded down."""
    return f"{math.floor(size * 100 + 1e-6) / 100:g}"


def _count(value: object) -> int:
    number = quantity(value, {})
    if number != int(number) or number < 1:
        raise ValueError(f"must be a whole number from 1 up, not {number:g}")
    return int(number)


Millimetres = Annotated[float, BeforeValidator(lambda value: quantity(value, LENGTHS))]
Length = Annotated[Millimetres, between(0.1, _LONGEST, "mm")]
Coordinate = Annotated[Millimetres, between(-_LONGEST, _LONGEST, "mm")]
Stress = Annotated[float, BeforeValidator(lambda value: quantity(value, STRESSES))]
Strength = Annotated[Stress, between(100, 3000, "MPa", IF_HOT)]
Force = Annotated[float, BeforeValidator(lambda value: quantity(value, FORCES))]
Ratio = Annotated[float, BeforeValidator(lambda value: quantity(value, RATIOS))]
Angle = Annotated[float, BeforeValidator(lambda value: quantity(value, ANGLES))]
Rotation = Annotated[float, BeforeValidator(lambda value: quantity(value, _RADIANS))]
Count = Annotated[int, BeforeValidator(_count)]
