"""The checker's entry points, and the order in which its rules run."""

import os
from pathlib import Path

from boltdeck.errors import InputError
from boltdeck.lint.assembly import assemble
from boltdeck.lint.cards import Deck
from boltdeck.lint.constraints import check_constraints
from boltdeck.lint.controls import check_controls
from boltdeck.lint.explicit_steps import check_inertia
from boltdeck.lint.fields import check_fields
from boltdeck.lint.findings import Finding, Report
from boltdeck.lint.geometry import check_shapes
from boltdeck.lint.misleading_output import check_misleading_output
from boltdeck.lint.names import check_names
from boltdeck.lint.parameters import check_keywords
from boltdeck.lint.reader import Reader
from boltdeck.lint.reference import SOLVERS
from boltdeck.lint.resampling import check_resampling
from boltdeck.lint.sections import check_sections
from boltdeck.lint.structure import check_structure
from boltdeck.lint.tables import check_tables
from boltdeck.lint.variables import check_variables


def lint_text(text: str, solver: str, *, strict: bool = False) -> list[Finding]:
    """Check a deck held in a string. It has no folder, so *INCLUDE is not followed.

    `solver` is "calculix", "abaqus" (Standard) or "abaqus-explicit"; any other raises
    InputError. With `strict`, whatever the checker does not know is an error.
    """
    deck = _empty_deck(solver, strict)
    Reader(deck).read_text(text, "<deck>")
    return _check(deck)


def lint_deck(path: str | os.PathLike[str], solver: str, *, strict: bool = False) -> list[Finding]:
    """Check a deck and the files that it includes. Findings come in file and line order.

    Raises InputError for an unknown solver, or a missing, empty, binary or oversized file.

    It reads flat decks, decks with parts, and material cards alone, gzipped or not. Include paths
    start from the main deck's folder. A rule lists 20 findings of each severity, and counts the
    rest. These things are not checked:

    - names that an unknown keyword, an unread include, `*RESTART, READ` or `*NGEN` might define;
    - shapes under `*SYSTEM` or `*NMAP`, and the mid-side nodes of any element;
    - overconstraint by `*MPC`, by `*TIE` in CalculiX, or between a part and the assembly;
    - `<parameter>` values, the order of tables with `DEPENDENCIES`, and resampling in several
      variables.

    Examples:
        >>> text = boltdeck.deck("T95-45-1a", "tab.inp", solver="abaqus", mesh="coarse")
        >>> boltdeck.lint_deck("tab.inp", "abaqus")
        []
    """
    deck = _empty_deck(solver, strict)
    Reader(deck).read_deck(Path(path))
    return _check(deck)


def _empty_deck(solver: str, strict: bool) -> Deck:
    if solver not in SOLVERS:
        raise InputError(f"Unknown solver {solver!r}. Choose one of: {', '.join(SOLVERS)}.")
    return Deck(solver, Report(strict))


def _check(deck: Deck) -> list[Finding]:
    check_keywords(deck)
    check_structure(deck)
    check_fields(deck)
    check_tables(deck)
    check_resampling(deck)
    check_inertia(deck)
    check_variables(deck)
    meshes = assemble(deck)
    check_names(deck, meshes)
    check_shapes(deck, meshes[""])
    check_sections(deck, meshes)
    check_controls(deck, meshes)
    check_constraints(deck, meshes)
    check_misleading_output(deck, meshes[""])
    return deck.report.findings()
