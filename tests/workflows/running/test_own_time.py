"""What a run loads and when, and the cores that its solver gets."""

import subprocess
import sys

import meshio
import pytest

import boltdeck
from boltdeck.readers.calculix.frd import read_frd_at
from boltdeck.report.meshes import write_solver_fields


def test_the_solver_starts_before_any_drawing_library_loads_and_vtk_never_does(lab):
    script = f"""
import sys, boltdeck
def note(event, arguments):
    if event == "subprocess.Popen" and arguments[1][-1] == "job":
        print(*sys.modules)
sys.addaudithook(note)
boltdeck.run({lab.bar(8)!r}, "out", mesh=5)
print(*sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=lab.folder, text=True)
    at_start, at_end = (set(line.split()) for line in printed.splitlines())
    assert not {"matplotlib", "meshio", "pandas"} & at_start
    assert "matplotlib" in at_end and not {"vtk", "vtkmodules", "ccx2paraview"} & at_end
    assert (lab.folder / "out" / "job.vtu").exists()


def test_two_cores_give_the_same_answer(lab):
    one, two = (
        boltdeck.run(lab.bar(8), lab.folder / f"{cpus}", mesh=5, cpus=cpus, report=False)
        for cpus in (1, 2)
    )
    assert "Using up to 2 cpu(s)" in (two.folder / "job.log").read_text()
    assert "Using up to 2 cpu(s)" not in (one.folder / "job.log").read_text()
    assert two.curve.to_numpy() == pytest.approx(one.curve.to_numpy(), rel=1e-4)
    assert not {".html", ".vtu"} & {path.suffix for path in two.folder.iterdir()}


def test_the_solvers_fields_are_those_that_ccx2paraview_writes(small_run, tmp_path):
    from boltdeck.report.paraview import export_paraview

    frd, ours, theirs = small_run.folder / "job.frd", tmp_path / "a.vtu", tmp_path / "b.vtu"
    until = boltdeck.read_output(frd).fields[-1].time / 2
    write_solver_fields(frd, until, ours)
    export_paraview(frd, theirs, last_only=True, until=until)
    ours, theirs = meshio.read(ours), meshio.read(theirs)
    assert ours.point_data.keys() == theirs.point_data.keys() >= {"U", "S_Mises", "PEEQ"}
    assert (ours.cells[0].data == theirs.cells[0].data).all()
    for name, values in theirs.point_data.items():
        assert ours.point_data[name] == pytest.approx(values.squeeze(), abs=1e-9)


def test_one_time_is_read_alone_unless_the_file_is_cut_inside_it(small_run, tmp_path):
    frd, cut = small_run.folder / "job.frd", tmp_path / "cut.frd"
    fields = boltdeck.read_output(frd).fields
    time = fields[len(fields) // 2].time
    wanted = [field for field in fields if field.time == time]
    alone = read_frd_at(frd, time).fields
    assert [field.name for field in alone] == [field.name for field in wanted]
    assert all((a.values == b.values).all() for a, b in zip(alone, wanted, strict=True))
    blocks, kept = frd.read_bytes().split(b"    1PSTEP"), fields.index(wanted[-1])
    cut.write_bytes(b"    1PSTEP".join(blocks[: kept + 2])[:-200])
    assert len(read_frd_at(cut, time).fields) == kept
