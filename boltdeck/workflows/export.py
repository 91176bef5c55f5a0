"""Files for other programs: decks, meshes, and solver output as tables or for ParaView."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from boltdeck.errors import InputError
from boltdeck.families.family import family_named
from boltdeck.files import PAGES, check_ending, check_free, export_text, exported, output_file
from boltdeck.generator.deck import is_untouched_deck, render_deck, render_materials, render_script
from boltdeck.generator.laws import idle_laws
from boltdeck.generator.mesh.arrays import joined
from boltdeck.generator.mesh.grading import PRESETS, size_of
from boltdeck.generator.model import Model
from boltdeck.generator.options import ModelOptions
from boltdeck.readers import Frd, read_output
from boltdeck.workflows.as_published import recipe_for
from boltdeck.workflows.solvers import solver_named
from boltdeck.workflows.specimen_input import SpecimenLike, load_specimen, model_of

_DECKS = (".inp", ".inc", ".txt", "")


def deck(
    spec: SpecimenLike,
    output: str | os.PathLike[str] | None = None,
    *,
    solver: str = "calculix",
    overrides: Mapping[str, Any] | None = None,
    as_published: bool = False,
    mesh: str | float | None = None,
    symmetry: str | None = None,
    element: str | None = None,
    materials_only: bool = False,
    flat: bool = False,
    templates: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> str:
    """One self-contained deck, as text, and written to `output` if that is given.

    It needs no solver. A file that exists is replaced only if it is an unedited deck of boltdeck's,
    or with `force`. An Abaqus deck gets NAME_curve.py beside it, for `abaqus python`.

    In Abaqus, each plate and bolt is a part, and the model differs from CalculiX's in these ways:

    - A bolt has a solid shank, and a head with its washer. A solid bolt's thread in shear is still
      checked by its strength. In single shear, a centred bolt's nut has no friction.
    - Stand-ins are elastic, and have holes. Two of them on loose bolts are left out, and the bolts
      are pulled by their heads.
    - The pulled end follows the node REFERENCE. For an end plate that node is at the end of
      the lever, and in a column loss it is at midspan. Rows break one by one only if bolts are
      solid.
    - A `*TIE` joins an end plate to its beam. Imperfections are in the coordinates.
    - Standard has hard contact, slight stabilisation and pre-tension sections. It takes a locus
      with the Lode angle in plane stress.
    - Explicit has general contact, and tables of at most 200 even steps. It tightens bolts by
      cooling, but uses a force on a T-stub's bolts and on an end plate's on a rigid support.
    - Each bolt's forces are a `*SECTION PRINT` in Standard, and an `*INTEGRATED OUTPUT` in
      Explicit.
    - A straight pull travels 1.6 times an estimate of the displacement at the peak. An end plate's
      lever travels 0.32 of its length.

    Args:
        output: an .inp, .inc or .txt file, or one with no ending.
        solver: calculix, abaqus (Standard) or abaqus-explicit.
        element: for Abaqus, C3D8R (the default), C3D8I or C3D8.
        materials_only: only the steel's cards. Give your own model's element size as `mesh`.
        flat: for Abaqus, one mesh in place of parts and an assembly.
        spec, overrides, as_published, mesh, symmetry, templates: as for `run`.

    Examples:
        >>> "*DAMAGE INITIATION" in boltdeck.deck("T95-45-1a", solver="abaqus").upper()
        True
    """
    if output is not None:
        check_ending(Path(output), _DECKS)
    recipe = recipe_for(
        spec,
        solver,
        as_published=as_published,
        overrides=overrides,
        mesh=mesh,
        symmetry=symmetry,
        element=element,
    )
    model, mesh = model_of(recipe.specimen, recipe.options), recipe.options.mesh
    own = None if templates is None else Path(templates)
    if materials_only:
        size = None if str(mesh).lower() in PRESETS else size_of(mesh)
        text = render_materials(model, solver, own, size)
    else:
        text = render_deck(model, solver, own, flat=flat)
        for warning in (*model.warnings, *idle_laws(model.assembly)):
            warnings.warn(warning, stacklevel=2)
    if output is None:
        return text
    files = {Path(output): text}
    if solver_named(solver).has_script and not materials_only:
        files[script_beside(Path(output))] = render_script(model, Path(output).stem, own)
    for path in files:
        check_free(path, force or _is_ours(path))
    for path, contents in files.items():
        export_text(path, contents, overwrite=True)
    return text


def script_beside(deck: Path) -> Path:
    """Where an Abaqus deck's script for the curve goes."""
    return deck.parent / f"{deck.stem}_curve.py"


def export_mesh(
    spec: SpecimenLike,
    output: str | os.PathLike[str],
    *,
    overrides: Mapping[str, Any] | None = None,
    mesh: str | float = "default",
    symmetry: str = "auto",
    solver: str = "calculix",
    force: bool = False,
) -> Path:
    """Write the plastic bodies, as `solver` meshes them, to a .vtu, .vtk, .msh, .mesh or .bdf.

    An .html file shows the whole model in 3-D, with its supports and contacts in colour.

    Examples:
        >>> boltdeck.export_mesh("T95-45-1a", "mesh.vtu", mesh="coarse").name
        'mesh.vtu'
    """
    from boltdeck.report.meshes import FORMATS, write_mesh

    path = output_file(output, (*FORMATS, *PAGES), force)
    model = model_of(load_specimen(spec, overrides), ModelOptions(mesh, symmetry, solver))
    with exported(path, force) as scratch:
        if path.suffix.lower() in FORMATS:
            write_mesh(joined([each.mesh for each in model.plastic_bodies]), scratch)
        else:
            scratch.write_bytes(_mesh_page(model, solver).encode())
    return path


def _mesh_page(model: Model, solver: str) -> str:
    from boltdeck.report.page import render_page
    from boltdeck.report.view.of_mesh import mesh_scene

    specimen = model.assembly.specimen
    scene = mesh_scene(model, family_named(specimen.family).figures.slant)
    return render_page("mesh.html.j2", specimen=specimen, model=model, solver=solver, scene=scene)


def export_output(file: str | os.PathLike[str], output: str | os.PathLike[str]) -> list[Path]:
    """Convert a solver's file to .csv, or a .frd to .vtu. No existing file is overwritten.

    A .vtu has the deck's fields to six digits, with von Mises and principal stresses. A 15-node
    wedge keeps only its corners. Times that repeat or fall become 1, 2, 3.

    Examples:
        >>> [path.name for path in boltdeck.export_output("tab/job.sta", "increments.csv")]
        ['increments.csv']
    """
    path, suffix = Path(output), Path(output).suffix.lower()
    check_ending(path, (".csv", ".vtu"))
    if path.exists():
        raise InputError(f"{path} exists: choose another name")
    contents = read_output(file)
    if suffix == ".vtu":
        from boltdeck.report.paraview import export_paraview

        if not isinstance(contents, Frd):
            raise InputError(f"{os.fspath(file)} has no mesh: only a .frd file can become a .vtu")
        return export_paraview(Path(file), path)
    table = contents.to_frame()
    for column in table.select_dtypes(exclude=["number", "bool"]):
        # A spreadsheet would run a set's name that starts like a formula.
        table[column] = table[column].astype("string").str.replace(r"^(?=[=+@-])", "'", regex=True)
    with exported(path, overwrite=False) as scratch:
        table.to_csv(scratch, index=False, lineterminator="\n")
    return [path]


def _is_ours(path: Path) -> bool:
    try:
        return path.is_file() and is_untouched_deck(path.read_bytes().decode())
    except (OSError, UnicodeError):
        return False
