"""A specimen as text to edit."""

import textwrap
from collections.abc import Mapping
from typing import Any

from boltdeck.specimens.documents import to_toml
from boltdeck.workflows.as_published import Recipe, recipe_for
from boltdeck.workflows.specimen_input import SpecimenLike, as_given


def show(
    spec: SpecimenLike,
    overrides: Mapping[str, Any] | None = None,
    *,
    as_published: bool = False,
    solver: str = "calculix",
) -> str:
    """The specimen as TOML that can be edited and run. Defaults are left to follow the edits.

    Args:
        as_published: an embedded test with its study's modelling choices, as `solver` gets them.
            Comments give their sources, and the flags for those that a file cannot hold.

    Examples:
        >>> 'family = "gusset"' in boltdeck.show("huns/T1A")
        True
    """
    recipe = recipe_for(spec, solver, as_published=as_published, overrides=overrides)
    return (_sources(recipe) if as_published else "") + to_toml(as_given(recipe.specimen))


def _sources(recipe: Recipe) -> str:
    options = recipe.options
    flags = f"--solver {options.solver} --mesh {options.mesh} --symmetry {options.symmetry}"
    lines = [
        "As published. The choices are model-transcribed.",
        f"To run it so: {flags} --until {recipe.until}",
        *([f"For its deck, also: --element {options.element}"] if options.element else []),
        *(f"- {choice}" for choice in options.published),
    ]
    wrapped = (textwrap.fill(s, 100, initial_indent="# ", subsequent_indent="#   ") for s in lines)
    return "\n".join(wrapped) + "\n\n"
