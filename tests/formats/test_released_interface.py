"""What a program or a folder of templates could rely on in any release still works."""

import dataclasses
import importlib
import inspect
import json
import re
import sys
import types
from pathlib import Path

import pytest
import typer

import boltdeck
from boltdeck.cli import app

FIRST = Path(__file__).parent / "1"
SECOND = Path(__file__).parent / "094846c"


def released(kind):
    for folder in (FIRST, SECOND):
        for name, value in json.loads((folder / "interface.json").read_bytes())[kind].items():
            yield pytest.param(name, value, id=f"{folder.name}-{name}")


def cards(deck):
    return re.findall(r"^(?!\*\*).*", deck, re.M)


def cards_but_controls(deck):
    """A released template sets the solver's controls for itself."""
    return cards(re.sub(r"\*CONTROLS.*\n(\d.*\n)+", "", deck))


@pytest.mark.parametrize(("name", "arguments"), list(released("python")))
def test_a_name_takes_the_arguments_that_it_took(name, arguments):
    (module, _, attribute), (by_position, by_name) = name.rpartition("."), arguments
    found = getattr(importlib.import_module(module), attribute)
    assert module != "boltdeck" or attribute in boltdeck.__all__
    if by_position or by_name:
        signature = inspect.signature(found)
        bound = signature.bind(*by_position, **dict.fromkeys(by_name))
        assert all(bound.arguments[each] == each for each in by_position)


@pytest.mark.parametrize(("command", "had"), list(released("commands")))
def test_a_command_has_the_flags_that_it_had(command, had):
    options = typer.main.get_command(app).commands[command].params
    flags = {flag for each in options for flag in (*each.opts, *each.secondary_opts)}
    assert set(had) <= flags


def test_released_templates_give_the_same_cards():
    theirs = boltdeck.deck("piluso/T1", templates=FIRST / "templates", mesh="coarse")
    ours = boltdeck.deck("piluso/T1", mesh="coarse")
    assert cards_but_controls(theirs) == cards_but_controls(ours)


def test_released_abaqus_templates_give_the_same_cards_in_a_flat_deck():
    options = {"solver": "abaqus", "mesh": "coarse"}
    with pytest.warns(UserWarning, match="so this one is flat"):
        theirs = boltdeck.deck("piluso/T1", templates=FIRST / "templates", **options)
    ours = boltdeck.deck("piluso/T1", flat=True, **options).replace(
        "*CONTACT CONTROLS, RESET\n", ""
    )
    theirs, ours = (sorted(re.findall(r"^(?!\*\*).*", deck, re.M)) for deck in (theirs, ours))
    assert theirs == ours


def test_a_template_that_scales_all_mass_is_told_what_has_moved(tmp_path):
    (tmp_path / "abaqus-explicit").mkdir()
    (tmp_path / "abaqus-explicit/steps.inp.j2").write_text("{{ timing.mass_factor }}")
    with pytest.raises(boltdeck.InputError, match=r"mass_factor has gone.*afresh"):
        boltdeck.deck("T95-45-1a", solver="abaqus-explicit", mesh=6, templates=tmp_path)


def test_a_template_that_has_been_renamed_still_replaces_ours(tmp_path):
    (tmp_path / "shared").mkdir()
    text = (FIRST / "templates/shared/handles.inp.j2").read_text(encoding="utf-8")
    (tmp_path / "shared/handles.inp.j2").write_text("** Mine\n" + text, encoding="utf-8")
    assert "** Mine" in boltdeck.deck("piluso/T1", templates=tmp_path, mesh="coarse")


@pytest.mark.parametrize("name", ["T95-45-1a", "huns/T1A", "kim/T3.0E24", "piluso/T1", "3B-10"])
def test_the_second_releases_templates_give_the_same_cards(name):
    theirs = boltdeck.deck(name, templates=SECOND / "templates", mesh="coarse")
    ours = boltdeck.deck(name, mesh="coarse")
    assert cards_but_controls(theirs) == cards_but_controls(ours)


@pytest.mark.filterwarnings("ignore:.*so this one is flat")
@pytest.mark.parametrize("solver", ["calculix", "abaqus", "abaqus-explicit"])
@pytest.mark.parametrize("count", [1, 2])
def test_the_second_releases_templates_take_a_family_that_came_later(solver, count):
    splice = Path(__file__).parents[2] / "examples" / "splice.toml"
    options = {"solver": solver, "mesh": 6, "overrides": {"covers.count": count}}
    deck = boltdeck.deck(splice, templates=SECOND / "templates", **options)  # it is checked
    assert "MATERIAL=COVER_STEEL" in deck


def test_a_family_that_was_written_as_a_rig_gives_the_deck_of_its_assembly(monkeypatch):
    """The coped beam as it was released, beside the example of today."""
    decks = []
    for folder in (SECOND, Path(__file__).parents[2] / "examples" / "coped-beam"):
        package = types.ModuleType(name := f"beam_{len(decks)}")
        package.__path__ = [str(folder / "coped_beam")]
        monkeypatch.setitem(sys.modules, name, package)
        rig, drawing = (importlib.import_module(f"{name}.{each}") for each in ("rig", "drawing"))
        figures = boltdeck.Figures(dimensions=drawing.dimensions)
        family = boltdeck.Family("coped-beam", rig.CopedBeam, rig.rig, figures=figures)
        point = types.SimpleNamespace(load=lambda family=family: family, value=name)
        monkeypatch.setattr("boltdeck.families.family._installed", {"coped-beam": [point]}.copy)
        beam = boltdeck.load_specimen(SECOND / "beam.toml", {"load.rotation": 0.01})
        assert any("beam.cope_depth" in each.get_text() for each in boltdeck.draw(beam).texts)
        decks.append(cards(boltdeck.deck(beam, mesh="coarse")))
    assert decks[0] == decks[1]


def test_renamed_fields_answer_to_their_released_names():
    load = boltdeck.Load(point=(0, 0, 0), travel=10, step=1, spare=0.4)
    assert (load.extra_travel, dataclasses.replace(load, spare=0.1).spare) == (0.4, 0.1)
    assert dataclasses.replace(load, travel=5).spare == 0.4

    class Early(boltdeck.Response):
        spent = 0.8

    assert (Early.load_left_at_end, boltdeck.Response.spent) == (0.8, 0.5)
