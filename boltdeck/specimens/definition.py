"""What every table of a specimen file shares: strict keys, and errors that name the field."""

import difflib
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_serializer,
    model_validator,
)

import boltdeck
from boltdeck.specimens.fire import Fire, Temperature
from boltdeck.specimens.units import Length, Ratio, between

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMAT = 1
_LISTED = 40  # names in a message


def plain_key(key: object) -> str:
    """A key without the differences of letter case and separator that mean nothing."""
    return str(key).strip().lower().replace("-", "_").replace(" ", "_")


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of an error message: the nearest known name, or else the first of them."""
    names = {name.lower(): name for name in known}
    near = difflib.get_close_matches(word.lower()[:100], names, n=1)
    if near:
        return f"did you mean {names[near[0]]!r}?"
    more = f" or one of {len(names) - _LISTED} more" if len(names) > _LISTED else ""
    return f"use {', '.join(list(names.values())[:_LISTED])}{more}"


def one_of(*words: str) -> BeforeValidator:
    """A check that text is one of `words`, whatever its letter case and separators."""

    def chosen(value: object) -> str:
        word = plain_key(value).replace("_", "-").replace("centered", "centred")
        if word not in words:
            raise ValueError(f"{value!r:.60} is not known: {suggest(word, words)}")
        return word

    return BeforeValidator(chosen, json_schema_input_type=Literal[words])


def explain(error: ValidationError) -> str:
    """Each problem in a few words, after the dotted name of its field."""
    return listed(explained(error.errors()))


def explained(problems: Iterable[Mapping[str, Any]]) -> list[str]:
    """A line for each of pydantic's problems."""
    lines = []
    for problem in problems:
        if problem["type"] == "default_factory_not_called":  # only an echo of another problem
            continue
        field = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in problem["loc"])
        message = {
            "missing": "is missing: add it",
            "model_type": "must be a table of keys",
            "tuple_type": "must be a list, such as [[0, 0], [0, 76]]",
        }.get(problem["type"], problem["msg"].removeprefix("Value error, "))
        lines.append(f"{field[1:]}: {message}" if field else message)
    return lines


def listed(lines: list[str]) -> str:
    """The first ten problems, as one message."""
    more = [f"and {len(lines) - 10} more"] if len(lines) > 10 else []
    return "\n  ".join(lines[:10] + more)


class BadKey(ValueError):
    """A table has a key that is unknown, or is there twice."""


class Definition(BaseModel):
    """An immutable table whose keys may be in any letter case, and must all be known."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        fields = {plain_key(name): name for name in cls.model_fields}
        known: dict[str, Any] = {}
        for key, value in data.items():
            name = fields.get(plain_key(key))
            if name is None:
                raise BadKey(f"unknown key {key!r:.60}: {suggest(str(key), cls.model_fields)}")
            if name in known:
                raise BadKey(f"{name!r} is given twice")
            known[name] = value
        return {name: value for name, value in known.items() if value is not None}

    def tables(self) -> Iterator["Definition"]:
        """Every table inside it, however deep."""
        for _, value in self:
            for each in value if isinstance(value, tuple | list) else (value,):
                if isinstance(each, Definition):
                    yield each
                    yield from each.tables()

    def in_fire(self, fire: Fire) -> Self:
        """A copy whose steels and bolts have their strengths at that temperature.

        It is for building a model and for checks. Only the original is fit to be saved.
        """

        def heated(value: Any) -> Any:
            if isinstance(value, tuple | list):
                return type(value)(map(heated, value))
            return value.in_fire(fire) if isinstance(value, Definition) else value

        if not fire.is_hot:
            return self
        return self.model_copy(update={name: heated(value) for name, value in self})


def checked_format(value: object) -> int:
    """A file's `format`, if this boltdeck reads it. Raises ValueError if not."""
    if isinstance(value, bool):  # Python holds True equal to 1
        raise ValueError(f"expected the number {FORMAT}, not {str(value).lower()}")
    if value != FORMAT:
        raise ValueError(
            f"this boltdeck reads format {FORMAT}, not {value!r:.20}: upgrade boltdeck"
        )
    return FORMAT


def _text(value: object) -> object:
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


Text = Annotated[str, BeforeValidator(_text), Field(max_length=200)]


class ModelChoices(Definition):
    """How a specimen is modelled. What is left out follows boltdeck's rules."""

    bolts: Annotated[str, one_of("fastener", "solid", "rigid")] | None = None
    hole_friction: Annotated[Ratio, between(0, 1)] | None = None
    face_friction: Annotated[Ratio, between(0, 1)] | None = None
    travel: Length | None = None
    damage: bool | None = None

    @model_serializer(mode="wrap")
    def _as_given(self, handler: Any) -> Any:
        return {key: value for key, value in handler(self).items() if value is not None}


class Specimen(Definition):
    """A connection of any family.

    With a `temperature` in °C, all of it is tested at that steady heat, by EN 1993-1-2. Its
    strengths are still given as they are at 20 °C.
    """

    format: Annotated[int, BeforeValidator(checked_format)] = FORMAT
    family: str
    name: Text = "unnamed"
    temperature: Temperature | None = Field(default=None, exclude_if=lambda given: given is None)
    model: ModelChoices = Field(
        default=ModelChoices(), exclude_if=lambda given: given == ModelChoices()
    )

    @model_validator(mode="after")
    def _can_be_heated(self) -> Self:
        self.in_fire(self.fire)
        return self

    @property
    def fire(self) -> Fire:
        """Its temperature, and what that leaves of each property."""
        return Fire.at(self.temperature)

    @abstractmethod
    def filled(self) -> dict[str, Any]:
        """The definition as plain data, with every default filled in."""

    def plot(self, ax: "Axes | None" = None, *, units: str = "auto") -> "Axes":
        """Draw it with its dimensions on these axes, or in a new figure of pyplot's."""
        if ax is None:
            from matplotlib import pyplot

            return boltdeck.draw(self, ax=pyplot.figure(), units=units)
        return boltdeck.draw(self, ax=ax, units=units)

    def _repr_html_(self) -> str:
        return boltdeck.to_html(self)
