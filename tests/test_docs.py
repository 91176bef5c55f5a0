"""The manual's examples. `make docs` checks its links."""

import doctest
import inspect
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

import boltdeck
from boltdeck.cli import app
from boltdeck.families.family import family_named

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
SCHEMA = json.loads((ROOT / "boltdeck" / "specimen.schema.json").read_bytes())


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", read(page), re.S)


def test_the_readmes_links_lead_somewhere():
    names = re.findall(r"\]\(([^):#]+)(?:#[^)]*)?\)", read(ROOT / "README.md"))
    assert names
    assert [name for name in names if not (ROOT / name).exists()] == []


def test_the_source_names_only_pages_that_exist():
    sources = [*ROOT.glob("boltdeck/**/*.py*"), *ROOT.glob("boltdeck/**/*.j2")]
    text = "".join(read(path) for path in sources if path.suffix != ".pyc")
    names = set(re.findall(r"docs/[\w/-]+\.md", text))
    assert names
    assert [name for name in names if not (ROOT / name).exists()] == []


@pytest.mark.parametrize("name", ["README.md", "docs/specimens.md", "docs/damage.md"])
def test_the_specimens_in_the_docs_give_a_deck(tmp_path, name):
    tab = boltdeck.show("T95-45-1a").partition("[steel]")[0]
    found = blocks(ROOT / name, "toml")
    assert found
    for text in found:
        (tmp_path / "a.toml").write_text(text if "family" in text else tab + text, encoding="utf-8")
        assert "*PLASTIC" in boltdeck.deck(tmp_path / "a.toml")


def test_the_commands_in_the_docs_have_those_flags():
    commands = typer.main.get_command(app).commands
    text = "\n".join(map(read, [ROOT / "README.md", *DOCS.rglob("*.md")]))
    fenced = "".join(re.findall(r"```\w*\n(.*?)```", text, re.S))
    lines = re.findall(r"^boltdeck (.*)", fenced, re.M)
    assert lines
    for line in lines:
        name, *words = shlex.split(line, comments=True)
        known = {flag for each in commands[name].params for flag in each.opts + each.secondary_opts}
        assert {word for word in words if word.startswith("-")} <= known, line


def test_the_examples_on_the_python_page_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(DOCS / "python.md", "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(examples)
    assert attempted and not failed


def test_every_public_function_has_an_example_that_holds(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    runner, parser = doctest.DocTestRunner(verbose=False), doctest.DocTestParser()
    for name in sorted(boltdeck.__all__, key=lambda name: name != "run"):  # others read its folder
        if inspect.isfunction(thing := getattr(boltdeck, name)):
            found = parser.get_doctest(thing.__doc__, {"boltdeck": boltdeck}, name, None, 0)
            assert any(f"boltdeck.{name}(" in each.source for each in found.examples), name
            runner.run(found)
    assert not runner.failures


@pytest.mark.parametrize("family", SCHEMA["properties"]["family"]["enum"])
def test_a_familys_page_opens_with_its_drawing(family):
    opening = read(DOCS / "families" / f"{family}.md").split("\n\n")[1]
    assert opening.startswith("![") and opening.endswith(f"(../pictures/{family}.svg)")


def test_the_gallery_has_each_familys_starter_file(tmp_path):
    shown = []
    for text in blocks(DOCS / "index.md", "toml"):
        (tmp_path / "starter.toml").write_text(text, encoding="utf-8")
        shown.append(boltdeck.load_specimen(tmp_path / "starter.toml"))
        starter = boltdeck.load_specimen(family_named(shown[-1].family).starter)
        assert shown[-1].filled() == starter.filled()
    assert sorted(each.family for each in shown) == sorted(SCHEMA["properties"]["family"]["enum"])


def test_the_shipped_schema_is_current(monkeypatch):
    monkeypatch.setattr("boltdeck.families.family._installed", dict)  # no other package's families
    assert json.loads(json.dumps(boltdeck.schema())) == SCHEMA, "run scripts/pictures.py"
