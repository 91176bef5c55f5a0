"""A hook for mkdocs, which fills each `<!-- reference: NAME -->` in the manual from the source."""

import dataclasses
import inspect
import math
import re
import typing
from collections.abc import Iterable, Iterator
from typing import Any

import typer

import boltdeck
from boltdeck.cli import app
from boltdeck.specimens import bolt_tables, fire, steel_grades


def functions() -> Iterator[str]:
    """Each public function's docstring."""
    return (_docstring(each) for each in _public().values() if inspect.isfunction(each))


def classes() -> Iterator[str]:
    """Each public class's docstring and fields."""
    return (_class(each) for each in _public().values() if inspect.isclass(each))


def records() -> Iterator[str]:
    """The same for the other classes that the functions return."""
    public, found = _public().values(), {}
    for function in filter(inspect.isfunction, public):
        waiting = [function.__annotations__["return"]]
        for each in waiting:  # which grows by the records that a record holds
            waiting += filter(None, [typing.get_origin(each), *typing.get_args(each)])
            ours = inspect.isclass(each) and each.__module__.startswith("boltdeck.")
            if ours and each not in public and each.__name__ not in found:
                found[each.__name__] = each
                waiting += getattr(each, "__orig_bases__", ())
                waiting += inspect.get_annotations(each).values()
    return (_class(found[name]) for name in sorted(found))


def commands() -> Iterator[str]:
    """What `--help` says of each command."""
    group: Any = typer.main.get_command(app)
    for name, command in group.commands.items():
        yield f"## {name}\n\n{command.help}\n"
        yield _table(["Argument", "Meaning", "Default"], map(_parameter, command.params))


def steels() -> Iterator[str]:
    """Every grade, in every band of thickness."""
    rows = []
    for name, grade in steel_grades._TABLES.items():
        limits = ["any" if math.isinf(limit) else f"{limit:g}" for limit in grade.limits]
        bands = [", ".join(map(str, values)) for values in (limits, grade.fy, grade.fu)]
        rows.append([name, grade.standard, *bands])
    yield _table(["Grade", "Standard", "Up to these thicknesses", "fy", "fu"], rows)


def fire_factors() -> Iterator[str]:
    rows = zip(fire._TEMPERATURES, *fire._FACTORS.values(), strict=True)
    yield _table(["°C", *fire._FACTORS], ([f"{value:g}" for value in row] for row in rows))


def bolt_grades() -> Iterator[str]:
    rows = [[g.name, g.standard, f"{g.fyb:g}", f"{g.fub:g}"] for g in bolt_tables._GRADES.values()]
    yield _table(["Grade", "Standard", "fyb", "fub"], rows)


def bolt_sizes() -> Iterator[str]:
    rows = []
    for diameter, size in bolt_tables._SIZES.items():
        head = (size.head_width, size.head_height, size.washer_diameter)
        values = (diameter, size.stress_area, size.standard_hole, *head)
        rows.append([str(size.name), *(f"{value:.4g}" for value in values)])
    head_titles = ["Head across flats", "Head height", "Washer"]
    yield _table(["Size", "Diameter", "Stress area", "Hole", *head_titles], rows)


def on_page_markdown(markdown: str, **_: Any) -> str:
    parts = (functions, classes, records, commands, steels, fire_factors, bolt_grades, bolt_sizes)
    named = {part.__name__: part for part in parts}
    return re.sub(r"<!-- reference: (\w+) -->", lambda mark: "\n".join(named[mark[1]]()), markdown)


def _public() -> dict[str, Any]:
    return {name: getattr(boltdeck, name) for name in sorted(boltdeck.__all__, key=str.lower)}


def _docstring(thing: Any) -> str:
    """By the path of its own module, since `boltdeck` has its names only once they are used."""
    return f"::: {thing.__module__}.{thing.__name__}\n"


def _class(kind: Any) -> str:
    """Its fields go in one paragraph, since the class's docstring is what describes them."""
    fields = list(getattr(kind, "model_fields", ()))
    if dataclasses.is_dataclass(kind):
        fields = [field.name for field in dataclasses.fields(kind)]
    names = ", ".join(f"`{name}`" for name in fields if not name.startswith("_"))
    lines = [_docstring(kind), f"Fields: {names}.\n" if names else ""]
    for name in dir(kind):
        member = inspect.getattr_static(kind, name, None)
        function = getattr(member, "fget", None) or getattr(member, "func", None)
        function = function or inspect.unwrap(member)
        if name.startswith("_") or not inspect.isfunction(function):
            continue
        if function.__module__.startswith("boltdeck.") and (text := inspect.getdoc(function)):
            called = inspect.isroutine(member) and not hasattr(member, "func")
            given = [p for p in inspect.signature(function).parameters if p not in ("self", "cls")]
            call = f"({', '.join(given)})" if called else ""
            lines.append(f"- `{name}{call}`: {' '.join(text.split())}")
    return "\n".join(lines) + "\n"


def _parameter(parameter: Any) -> list[str]:
    names = [*parameter.opts, *parameter.secondary_opts]
    if parameter.param_type_name == "argument":
        names = [parameter.metavar or parameter.name.upper()]
    default = "" if parameter.default is None or parameter.default is False else parameter.default
    shown = "required" if parameter.required else str(default)
    return [", ".join(f"`{name}`" for name in names), parameter.help or "", shown]


def _table(titles: list[str], rows: Iterable[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *rows))
