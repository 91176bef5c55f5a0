import json
from pathlib import Path

import pytest

import boltdeck
from boltdeck.specimens.definition import suggest
from boltdeck.specimens.documents import to_toml
from boltdeck.specimens.overrides import parse_settings

EXAMPLE = Path(__file__).parents[2] / "examples" / "shear-tab.toml"
TEXT = EXAMPLE.read_text().replace("tab B12", "Träger")


def load(tmp_path, data, name="tab.toml"):
    (tmp_path / name).write_bytes(data)
    return boltdeck.load_specimen(tmp_path / name)


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("[plate]", "[Plate]").replace("end_distance", "End-Distance").encode(),
        TEXT.replace("shear-tab", "Shear Tab").replace("A490", "astm a490").encode(),
        TEXT.replace("= 9.5", '= "9,5 mm"').replace("lines = 2", "lines = 2.0").encode(),
    ],
    ids=range(8),
)
def test_a_file_as_people_save_it_equals_the_clean_one(tmp_path, data):
    assert load(tmp_path, data) == load(tmp_path, TEXT.encode())


def test_a_legacy_code_page_is_read_with_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert load(tmp_path, TEXT.encode("cp1252")).name == "Träger"


@pytest.mark.parametrize("spec", [EXAMPLE, "T127-45-2b", EXAMPLE.with_name("staggered.json")])
def test_what_is_shown_or_stored_gives_the_same_deck(tmp_path, spec):
    filled = boltdeck.load_specimen(spec).filled()

    def cards(specimen):
        return [line for line in boltdeck.deck(specimen).split("\n") if line[:2] != "**"]

    for text in (boltdeck.show(spec), to_toml(filled), json.dumps(filled)):
        assert cards(load(tmp_path, text.encode())) == cards(spec)


def test_defaults_follow_the_standards():
    tab = boltdeck.ShearTab(
        plate=boltdeck.TabPlate(thickness="3/8 in", weld_to_bolts=80),
        bolts=boltdeck.BoltGroup(diameter="M20", lines=1, end_distance=40, edge_distance=40),
        steel=boltdeck.Steel(grade="S275"),
    )
    filled = tab.filled()
    assert [filled["bolts"][key] for key in ("hole", "grade", "fub", "rows")] == [22, "8.8", 800, 1]
    assert filled["steel"]["fy"] == 275
    inch = boltdeck.load_specimen(tab, {"bolts.diameter": "3/4 in"}).bolts
    assert (inch.hole, inch.grade) == (pytest.approx(25.4 * 13 / 16, abs=0.05), "A325")


def test_settings_replace_what_would_contradict_them():
    def changed(*settings):
        return boltdeck.load_specimen("t95-45-1-A", parse_settings(settings))

    assert changed("plate.thickness=1/2 in").plate.thickness == 12.7
    assert changed("bolts.grade=10.9").bolts.fub == 1000
    assert changed("steel.grade=S235").steel.properties(9).fy == 235
    assert changed("steel.fu=600").steel.properties().fu == 600
    assert changed("bolts.holes=[[0,0],[50,40]]").bolts.centres == ((0, 0), (50, 40))
    assert changed("bolts.diameter=M16", "bolts.hole=").bolts.hole == 18
    assert changed("name=1.50").name == "1.50"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("gauge = 76", "gauge = 20", ["overlap", "gauge"]),
        ("edge_distance = 38", "edge_distance = 11", ["edge_distance", "cuts through"]),
        ("end_distance = 45", "end_distance = 5", ["end_distance", "cuts through"]),
        ("weld_to_bolts = 80", "weld_to_bolts = 9", ["weld_to_bolts", "cuts through"]),
        ("hole = 23.8", "hole = 22", ["wider than its hole"]),
        ("fu = 491", "fu = 300", ["steel", "fu (300 MPa) is below fy"]),
        ("thickness", "thicknes", ["plate", "did you mean 'thickness'"]),
        ("thickness = 9.5", "thickness = nan", ["plate.thickness", "finite"]),
        ("thickness = 9.5", "thickness = 9,5", ["line 6", "decimal point"]),
        ("thickness = 9.5", "thickness = 3/8 in", ["line 6", "quotes"]),
        ("[steel]", "[steel", ["not valid TOML"]),
        ("diameter = 22.2\nhole = 23.8\n", "", ["bolts.diameter: is missing"]),
        ("rows = 1", "rows = 2", ["pitch is required"]),
        ("rows = 1", "rows = 1\nholes = [[0, 0]]", ["holes replaces the grid"]),
        ("lines = 2", "lines = 1000000000", ["limit of 200"]),
        ("A490", "A499", ["bolts.grade", "A490"]),
        ('"shear-tab"', '"sheartabs"', ["did you mean 'shear-tab'"]),
        ("family", "format = 2\nfamily", ["upgrade boltdeck"]),
    ],
)
def test_bad_input_names_the_file_and_the_cause(tmp_path, cli, old, new, said):
    (tmp_path / "bad.toml").write_text(TEXT.replace(old, new), encoding="utf-8")
    done = cli("run", "bad.toml", "-o", "out", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert all(words in done.stderr for words in ["bad.toml", *said]), done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04\x00\xff\xfe", "not a text file"),
        (b'{"family": "shear-tab", "Family": 1}', "given twice"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
        (b"#" * 6_000_000, "limit of 5 MB"),
    ],
    ids=range(5),
)
def test_a_file_that_is_no_specimen(tmp_path, data, cause):
    with pytest.raises(boltdeck.InputError, match=cause):
        load(tmp_path, data)


def test_none_is_left_out_of_toml_and_is_named_where_it_cannot_be():
    assert to_toml({"a": None, "b": {"c": None, "d": [{"e": None, "f": 1}]}}) == to_toml(
        {"b": {"d": [{"f": 1}]}}
    )
    with pytest.raises(boltdeck.InputError, match=r"^b\.d\[1\]: None cannot be written"):
        to_toml({"b": {"d": [1, None]}})


def test_a_message_lists_only_the_first_of_many_names():
    said = suggest("?", [f"name{number}" for number in range(230)])
    assert said.endswith("name38, name39 or one of 190 more")
