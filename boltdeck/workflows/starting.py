"""Help with writing a specimen's file: one to start from, and a schema for editors."""

import json
import os
import warnings
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema

from boltdeck.errors import InputError
from boltdeck.families.family import family_named, family_names
from boltdeck.files import export_text, exported, output_file


def new(family: str, output: str | os.PathLike[str] | None = None, *, force: bool = False) -> Path:
    """Write a commented specimen of this family, which runs as it is. By default FAMILY.toml.

    Raises:
        InputError: the family is unknown or has no such file, or `output` exists without `force`.

    Examples:
        >>> boltdeck.load_specimen(boltdeck.new("t-stub")).family
        't-stub'
    """
    found = family_named(family)
    path = output_file(f"{found.name}.toml" if output is None else output, [".toml"], force)
    if found.starter is None or not found.starter.is_file():
        raise InputError(f"family: the package of {found.name} has no file to start from")
    with exported(path, force) as scratch:
        scratch.write_bytes(found.starter.read_bytes())
    return path


def schema(output: str | os.PathLike[str] | None = None, *, force: bool = False) -> dict[str, Any]:
    """The JSON Schema of a specimen's file, for every installed family, written to any `output`.

    It has the keys and their types. Limits and units are checked when a file is loaded.

    Raises:
        InputError: `output` is no .json, cannot be written, or exists without `force`.

    Examples:
        >>> boltdeck.schema()["required"]
        ['family']
    """
    path = None if output is None else output_file(output, [".json", ".txt", ""], force)
    classes = {}
    for name in family_names():
        try:
            classes[name] = family_named(name).Specimen
        except InputError as error:
            warnings.warn(str(error), stacklevel=2)
    tables, shared = models_json_schema(
        [(each, "validation") for each in classes.values()], schema_generator=_AsTyped
    )
    whole = {
        "$schema": _AsTyped.schema_dialect,
        "title": "A boltdeck specimen",
        "type": "object",
        "properties": {"family": {"enum": list(classes)}},
        "required": ["family"],
        "anyOf": list(tables.values()),
        **shared,
    }
    if path:
        export_text(path, json.dumps(whole, indent=2) + "\n", force)
    return whole


class _AsTyped(GenerateJsonSchema):
    """A quantity may be text, as in "3/8 in", and a name may be a number, as in 8.8."""

    def float_schema(self, schema: Any) -> JsonSchemaValue:
        return {"type": ["number", "string"]}

    int_schema = str_schema = float_schema
