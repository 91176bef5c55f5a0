"""A run in Abaqus, from the deck's own script to the report. Stand-ins play Abaqus and its .odb."""

import json
import os
import sys

import numpy as np
import pytest

import boltdeck
from boltdeck.analysis.erosion import Eroding
from boltdeck.analysis.increments import IncrementGatherer
from boltdeck.families.family import family_named
from boltdeck.generator.options import ModelOptions
from boltdeck.readers import DatFollower
from boltdeck.readers.abaqus.fields import Frame
from boltdeck.workflows.specimen_input import model_of

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")

# It reads the deck's mesh, and makes up fields: uniform stress, and strain in a band across x.
ODB_ACCESS = r"""
import json, re
from types import SimpleNamespace as Thing

def openOdb(path, readOnly):
    case, deck = json.load(open("../case.json")), open("job.inp").read()
    block = lambda name: [
        [float(x) for x in row.split(",")]
        for rows in re.findall(r"\*%s\b.*\n([^*]+)" % name, deck.split("*ASSEMBLY")[0])
        for row in rows.splitlines()
    ]
    points = {int(n): place for n, *place in block("NODE")}
    cells = {int(e): [points[int(n)] for n in nodes] for e, *nodes in block("ELEMENT")}
    band = {e for e, c in cells.items() if abs(sum(p[0] for p in c) / 8 - case["band"]) < 4}
    reference = int(re.search(r"NSET=REFERENCE\n(\d+)", deck)[1])
    dof = int(re.search(r"^U(\d), RF", deck, re.M)[1])
    part, loads = Thing(name="PLATE-1"), case["loads"]
    times = [n / (len(loads) - 1) for n in range(len(loads))]

    def frame(time):
        torn = lambda e: e in band and time >= case["torn"]
        flipped = -2 * (time >= case["inverted"])
        moved = [Thing(nodeLabel=n, instance=part, data=(0, 0, flipped * p[2]))
                 for n, p in points.items()]
        travel = [10 * time * (axis == dof) for axis in (1, 2, 3)]
        moved.append(Thing(nodeLabel=reference, instance=None, data=travel))
        field = lambda f: Thing(values=[Thing(elementLabel=e, data=f(e)) for e in cells])
        return Thing(frameValue=time, fieldOutputs={
            "U": Thing(values=moved),
            "S": field(lambda e: (case.get("stress", 400), 0, 0, 0, 0, 0)),
            "PEEQ": field(lambda e: case["strain"] * time * (e in band)),
            "SDEG": field(lambda e: float(torn(e))),
            "STATUS": field(lambda e: float(not torn(e))),
        })

    region = lambda **named: Thing(historyOutputs={
        name: Thing(data=list(zip(times, values))) for name, values in named.items()})
    node = region(**{"U%d" % dof: [10 * t for t in times], "RF%d" % dof: loads})
    energies = region(ALLIE=times, **{k: [v * t for t in times] for k, v in case["shares"].items()})
    steps = {name: Thing(timePeriod=1.0, frames=[frame(0)] * 2, historyRegions={})
             for name in re.findall(r"\*STEP, NAME=(\w+)", deck)}
    steps["LOAD"].frames = [frame(time) for time in times]
    steps["LOAD"].historyRegions = {"Node ASSEMBLY.%d" % reference: node, "Assembly A": energies}
    sets = {"REFERENCE": Thing(nodes=[[Thing(label=reference, instanceName="")]])}
    return Thing(rootAssembly=Thing(instances={}, nodeSets=sets), steps=steps, close=lambda: None)
"""
FINISHED = " THE ANALYSIS HAS COMPLETED SUCCESSFULLY"
ABORTED = "***ERROR: Excessive distortion"
FALLS = [0, 20e3, 26e3, 22e3, 9e3, 8e3]  # N on a quarter model, at each 2 mm


@pytest.fixture
def run(tmp_path, monkeypatch, small):
    (tmp_path / "odbAccess.py").write_text(ODB_ACCESS)
    monkeypatch.setenv("BOLTDECK_ABAQUS", str(tmp_path / "abaqus"))

    def call(ending=FINISHED, specimen=small, **changes):
        case = {"loads": FALLS, "band": 40, "strain": 0.1, "torn": 2, "inverted": 2}
        (tmp_path / "case.json").write_text(
            json.dumps(case | {"shares": {"ALLKE": 0.01}} | changes)
        )
        (tmp_path / "abaqus").write_text(
            "#!/bin/sh\n"
            f'if [ "$1" = python ]; then PYTHONPATH=.. exec "{sys.executable}" "$2"; fi\n'
            f"touch job.odb; echo '{ending}' > job.sta\n"
        )
        (tmp_path / "abaqus").chmod(0o755)
        return boltdeck.run(specimen, tmp_path / "out", solver="abaqus-explicit", mesh=7)

    return call


def test_a_run_gets_its_mode_and_its_report(run):
    result = run(torn=0.6)
    assert (result.complete, result.peak_load_kN, result.displacement_at_peak_mm) == (True, 104, 4)
    assert result.failure_mode == "net-section"
    assert 4 < result.fracture_displacement_mm <= 6 and abs(result.crack_mm[0] - 40) < 4
    page = result.report.read_text(encoding="utf-8")
    assert "104.0 kN, net-section" in page and "The deformed specimen" in page
    assert 'id="scene"' in page


@pytest.mark.parametrize(
    ("ending", "changes", "reason"),
    [
        (ABORTED, {"loads": FALLS[:5]}, "diverged"),  # it fell only as it failed
        (FINISHED, {"inverted": 0.6}, "diverged"),
        (FINISHED, {"strain": 0}, "end-of-travel"),  # it never yielded
        (FINISHED, {"shares": {"ALLKE": 0.06}}, "artificial-energy"),
        (FINISHED, {"shares": {"ALLAE": 0.12}}, "artificial-energy"),
    ],
)
def test_a_fall_alone_is_no_capacity(run, monkeypatch, ending, changes, reason):
    monkeypatch.setattr("boltdeck.workflows.running.pictures.Pictures.write", lambda *_: None)
    result = run(ending, **changes)
    assert (result.complete, result.stop_reason, result.highest_load_kN) == (False, reason, 104)
    assert (result.peak_load_kN, result.failure_mode) == (None, None)


def test_a_job_that_aborts_after_a_crack_has_the_load_until_then(run):
    result = run(ABORTED, loads=[0, 20e3, 26e3, 27e3, 28e3, 90e3], torn=0.6)
    assert (result.complete, result.stop_reason, result.peak_load_kN) == (True, "crack", 104)
    assert any("Later, the solver diverged" in warning for warning in result.warnings)


def test_a_bolt_that_breaks_before_the_load_leaves_no_capacity(run, monkeypatch):
    """The stand-in has its full stress from the first step, which an angle's bolts cannot bear."""
    monkeypatch.setattr("boltdeck.workflows.running.pictures.Pictures.write", lambda *_: None)
    with pytest.warns(UserWarning, match="may take roughly"):
        result = run(specimen=family_named("angle").starter)
    assert (result.complete, result.stop_reason) == (False, "broke-early")


def followed(small, small_run):
    """They are CalculiX's, as means over each element, which is what the script exports."""
    model = model_of(boltdeck.load_specimen(small), ModelOptions("coarse"))
    history = Eroding(model, boltdeck.Response, highest=1.0)
    for each in IncrementGatherer(model).add(DatFollower(small_run.folder / "job.dat").poll(True)):
        load = sum(each.forces[name][0] for name in model.loaded_sets)
        means = each.parts[0].stresses.mean(axis=1), each.plastic_strain.mean(axis=1)
        intact = np.zeros(len(model.plate.elements), dtype=bool)
        frame = Frame(each.time, each.travel, load, {}, each.displacements, *means, intact, intact)
        history.take(frame, each.time)
    return history


def test_an_elastic_bolt_ends_the_run_at_its_strength(small, small_run):
    small["bolts"] |= {"grade": "4.6", "shear_planes": 1}
    history = followed(small, small_run)
    assert history.mode().name == "bolt-shear" and history.cracked_at
    assert max(history.forces) == pytest.approx(0.6 * 0.400 * 245, rel=0.1)


def test_real_fields_give_the_mode_and_the_bolts_force(small, small_run):
    history = followed(small, small_run)
    assert history.response.mode().name == small_run.failure_mode
    # There is one bolt, so it bears the whole load.
    assert history.bolt_forces[-1] == pytest.approx(history.forces[-1], rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "band", "mode"),
    [
        ("kim/T3.0E24", 156, "net-section"),
        ("piluso/T1", 30, "flange-weld-toe"),
        ("4B-25", 3, "gross-yield"),
    ],
)
def test_a_familys_own_response_reads_the_fields(run, name, band, mode):
    result = run(specimen=name, band=band, stress=4)  # a made-up 400 MPa would break small bolts
    assert result.complete and result.failure_mode == mode and result.details
    assert (result.folder / "history.csv").exists()
