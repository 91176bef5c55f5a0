"""From whatever names a specimen (a file, an embedded id, a mapping) to a validated one."""

import itertools
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from boltdeck.datasets import list_tests, matching_tests
from boltdeck.datasets.modelling import has_study_model, study_model
from boltdeck.datasets.published import PublishedTest
from boltdeck.errors import InputError
from boltdeck.families.family import assembly_of, family_named, from_data
from boltdeck.generator.choices import choices_of, part_notes
from boltdeck.generator.laws import check_laws
from boltdeck.generator.model import Model
from boltdeck.generator.options import ModelOptions
from boltdeck.manifest import changed, is_as_written
from boltdeck.specimens.definition import Specimen, suggest
from boltdeck.specimens.documents import read_document
from boltdeck.specimens.overrides import overridden
from boltdeck.specimens.steel_sources import steels_with_files
from boltdeck.workflows.solvers import solver_named

SpecimenLike = Specimen | Mapping[str, Any] | str | os.PathLike[str]


def load_specimen(spec: SpecimenLike, overrides: Mapping[str, Any] | None = None) -> Specimen:
    """A specimen from a TOML or JSON file, an embedded test's id, a mapping or another specimen.

    An override drops the keys that would contradict it:

    - A steel's `grade`, `file`, `library` or curve drops its strengths, and `fy` or `fu` drops its
      curve. Its `file` also drops every key that the file gives.
    - `bolts.grade` drops `bolts.steel`, and either drops `bolts.fub`.
    - `covers.count` drops `bolts.shear_planes`.
    - `bolts.holes` and the grid replace each other. So do `web.weld_throat` and `web.root_radius`.

    If a part has no steel of its own, a key such as `covers.steel.fy` starts from a copy of the
    specimen's. Removing `covers.steel` gives the part the specimen's steel again.

    Args:
        spec: a file of that name comes before an embedded id.
        overrides: values by dotted key, such as `{"plate.thickness": 12}`. None removes a key.

    Raises:
        InputError: it cannot be found or is not valid. The text names the file and the field.

    Examples:
        >>> boltdeck.load_specimen("piluso/T1", {"flange.m": "2 in"}).flange.m
        50.8
    """
    data, origin = read_specimen(spec)
    return from_data(overridden(data, overrides or {}), origin)


def read_specimen(spec: SpecimenLike) -> tuple[Mapping[str, Any], str]:
    """Its tables, which are not yet validated, and its name in errors."""
    data: Mapping[str, Any]
    if isinstance(spec, Specimen):
        data, origin = as_given(spec), "specimen"
    elif isinstance(spec, Mapping):
        data, origin = spec, "specimen"
    elif os.path.exists(spec) and not (os.path.isdir(spec) and matching_tests(os.fspath(spec))):
        path = Path(spec, "specimen.toml") if os.path.isdir(spec) else Path(spec)
        if is_as_written(path) is False:
            warnings.warn(f"{changed(path)}, so it may not be what was run", stacklevel=2)
        data, origin = {"name": path.stem[:200], **read_document(path)}, str(path)
        for steel in steels_with_files(data):
            # Relative to the specimen's file, which may have been written on Windows.
            steel["file"] = str(path.parent / os.path.expanduser(steel["file"].replace("\\", "/")))
    else:
        test = find_test(os.fspath(spec))
        data, origin = test.definition, test.id
    return data, origin


def model_of(specimen: Specimen, options: ModelOptions) -> Model:
    """A solver's model of the specimen's assembly. Raises InputError if there can be none."""
    assembly = assembly_of(specimen)
    check_laws(assembly)

    def capacity() -> float | None:
        # This only sizes the travel, so a method that does not cover the specimen counts too.
        found = family_named(specimen.family).checks(specimen.in_fire(specimen.fire))
        loads = (1000 * (c.capacity_kN or 0) for c in found if c.governing)
        return max(loads, default=None)

    model = solver_named(options.solver).build(assembly, options, capacity)
    model.choices, model.part_notes = choices_of(model, options), part_notes(model)
    return model


def find_test(name: str) -> PublishedTest:
    """The embedded test with this id. Raises InputError if there is not exactly one."""
    found = matching_tests(name)
    if len(found) > 1:
        raise InputError(f"{name} could be {' or '.join(test.id for test in found)}: give one")
    if not found:
        if Path(name).suffix.lower() in (".toml", ".json"):
            raise InputError(f"{name}: no such file")
        hint = suggest(name.rpartition("/")[2], (t.id.partition("/")[2] for t in list_tests()))
        raise InputError(f"{name} is neither a file nor an embedded test: {hint}")
    return found[0]


def published_test_of(specimen: Specimen) -> PublishedTest | None:
    """The embedded test that this specimen is, by our rules or as published, unchanged."""
    for test in matching_tests(specimen.name):
        published = (
            study_model(test, ccx).definition for ccx in (True, False) * has_study_model(test)
        )
        forms = itertools.chain([test.definition], published)
        if any(load_specimen(form).filled() == specimen.filled() for form in forms):
            return test
    return None


def as_given(specimen: Specimen) -> dict[str, Any]:
    """Its definition as plain data, with no default filled in."""
    given = specimen.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    return {"family": specimen.family, **given}
