"""A family from another package: examples/coped-beam, installed as its users would install it."""

import ast
import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import boltdeck

PACKAGE = Path(__file__).parents[2] / "examples" / "coped-beam"
BEAM = PACKAGE / "beam.toml"
SMALL = {"bolts.rows": 2, "beam.depth": 220, "beam.cope_length": 70}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation"]
    subprocess.run([*install, "--target", site, PACKAGE], check=True, capture_output=True)
    return with_path(site)


def with_path(site):
    paths = filter(None, [str(site), os.environ.get("PYTHONPATH")])
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}


def test_it_uses_public_names_alone():
    sources = list(PACKAGE.glob("coped_beam/*.py"))
    nodes = [n for path in sources for n in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    ours = [n for n in nodes if isinstance(n, ast.ImportFrom) and "boltdeck" in (n.module or "")]
    assert {node.module for node in ours} == {"boltdeck"}
    assert {name.name for node in ours for name in node.names} <= set(boltdeck.__all__)


def test_it_is_shown_and_gives_every_deck(cli, tmp_path, installed):
    assert "not known" in cli("show", BEAM).stderr
    assert 'family = "coped-beam"' in cli("show", BEAM, env=installed).stdout
    for solver in ("calculix", "abaqus", "abaqus-explicit"):
        flags = ("--solver", solver, "--mesh", "coarse", "--set", "load.rotation=2 deg")
        done = cli("deck", BEAM, *flags, "-o", f"{solver}.inp", env=installed)
        assert done.returncode == 0, done.stderr
        assert "-0.0349" in (tmp_path / f"{solver}.inp").read_text()
    done = cli("show", BEAM, "--set", "beam.depth=200", env=installed)
    assert done.returncode == 2 and "do not fit" in done.stderr


def test_it_has_a_file_to_start_from_and_a_drawing_with_its_keys(cli, tmp_path, installed):
    assert cli("new", "coped-beam", env=installed).returncode == 0
    assert cli("draw", "coped-beam.toml", "-o", "a.svg", env=installed).returncode == 0
    drawing = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "beam.cope_length = 90 mm" in drawing and "bolts.pitch = 70 mm" in drawing


def test_its_table_of_tests_completes_its_base(installed):
    code = (
        "from pathlib import Path\n"
        "from boltdeck.workflows.validation.table import Reading, read_tests\n"
        "for entry in read_tests(Path('tests.csv'), Reading('tests.toml')):\n"
        "    print(entry.problem or entry.recipe.specimen.beam.depth)"
    )
    command = [sys.executable, "-c", code]
    printed = subprocess.check_output(command, cwd=PACKAGE, env=installed, text=True)
    assert printed.splitlines() == ["403.0"] * 7


def test_a_sweep_tears_a_block_out_of_the_web(cli, tmp_path, installed):
    shutil.copy(BEAM, tmp_path)
    (tmp_path / "study.toml").write_text(
        'base = "beam.toml"\nmesh = "coarse"\n[grid]\n"load.rotation" = [0.01]\n'
    )
    changes = [word for key, value in SMALL.items() for word in ("--set", f"{key}={value}")]
    done = cli("sweep", "study.toml", "-o", "out", "--keep-files", *changes, env=installed)
    assert done.returncode == 0, done.stderr
    (row,) = csv.DictReader((tmp_path / "out/results.csv").read_text("utf-8-sig").splitlines())
    # CSA S16, 13.11, with Ut = 0.9 for one line in a coped beam. S355 has fy 355 and fu 470 MPa.
    block = 7 * (0.9 * (35 - 11) * 470 + 0.6 * (35 + 70) * (355 + 470) / 2) / 1000
    friction = 2 * 2 * 0.3 * 0.1 * 245  # two snug class 10.9 bolts, and an angle on each side
    assert float(row["peak_load_kN"]) == pytest.approx(block + friction, rel=0.15)
    assert row["failure_mode"] == "block-shear"
    (report,) = tmp_path.glob("out/cases/*/report.html")
    assert "beam.cope_length" in report.read_text(encoding="utf-8")


def test_a_family_may_fill_in_none(cli, tmp_path, installed):
    shutil.copytree(PACKAGE / "coped_beam", tmp_path / "coped_beam")  # found before the installed
    source = tmp_path / "coped_beam" / "specimen.py"
    text = source.read_text(encoding="utf-8")
    assert ", exclude_none=True" in text
    source.write_text(text.replace(", exclude_none=True", ""), encoding="utf-8")
    flags = ("--mesh", "coarse", "--time-limit", 0.1, "-o", "out")
    assert cli("run", BEAM, *flags, env=installed).returncode == 3  # it only has to start
    assert "angles" not in (tmp_path / "out/specimen.toml").read_text(encoding="utf-8")
    assert cli("show", "out", env=installed).returncode == 0


@pytest.mark.parametrize(
    ("code", "said"), [("raise ImportError('no such thing')", "no such"), ("FAMILY = 1", "not a")]
)
def test_a_faulty_package_is_named_and_harms_no_other_family(cli, tmp_path, code, said):
    info = tmp_path / "site" / "faulty-1.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Name: faulty\nVersion: 1\n")
    points = "[boltdeck.families]\ncoped-beam = faulty:FAMILY\nshear-tab = faulty:FAMILY\n"
    (info / "entry_points.txt").write_text(points)
    (info.parent / "faulty.py").write_text(code)
    done = cli("show", BEAM, env=with_path(info.parent))
    assert done.returncode == 2 and "faulty:FAMILY" in done.stderr and said in done.stderr
    assert cli("show", "T95-45-1a", env=with_path(info.parent)).returncode == 0


@pytest.mark.slow
def test_a_web_that_cracks_as_its_end_is_turned_has_no_capacity(cli, tmp_path, installed):
    changes = SMALL | {"load.rotation": 0.1, "steel.fracture_strain": 0.05}
    flags = [word for key, value in changes.items() for word in ("--set", f"{key}={value}")]
    cli("run", BEAM, "--mesh", "coarse", *flags, "-o", "out", env=installed)
    result = json.loads((tmp_path / "out/result.json").read_bytes())
    assert (result["stop_reason"], result["stop_detail"]) == ("broke-early", "the beam, in ROTATE")
    assert result["peak_load_kN"] is None
