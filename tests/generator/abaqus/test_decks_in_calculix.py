"""The Abaqus decks' own meshes, contacts and supports, run in the solver that we do have."""

import re
import subprocess

import numpy as np
import pytest

import boltdeck
from boltdeck.runners.locate import find_calculix

ABAQUS_ONLY = ("DAMAGE", "SECTION CONTROLS", "CONTACT CONTROLS", "OUTPUT", "NODE OUTPUT")
ABAQUS_ONLY += ("ELEMENT OUTPUT", "ENERGY OUTPUT", "INTEGRATED OUTPUT", "NODE PRINT", "CONTROLS")
ABAQUS_ONLY += ("SECTION PRINT",)
STIFF = {"model.bolts": "rigid"}  # as an Abaqus deck's are elastic, and a fastener yields


def in_calculix(deck, folder, travel, prints, *changes):
    """Run a Standard deck over `travel` mm, less Abaqus's own cards and parameters."""
    cards = re.split(r"^\*(?=[A-Z])", re.sub(r"^\*\*.*\n", "", deck, flags=re.M), flags=re.M)[1:]
    text = "".join(f"*{card}" for card in cards if not card.startswith(ABAQUS_ONLY))
    for old, new in [
        ("C3D8R", "C3D8I"),
        (r"(, MATERIAL=\w+).*\n,", r"\1"),
        (r"\*STEP, .*", "*STEP, NLGEOM, INC=200"),
        (r"\*STATIC.*\n.*", "*STATIC\n0.1, 1, 1e-5, 0.34"),
        # CalculiX has no hard contact, and wants a slope for sticking too.
        ("OVERCLOSURE=HARD", "OVERCLOSURE=LINEAR\n1e5"),
        (r"\*FRICTION\n0\n", ""),
        (r"(\*FRICTION\n.*)", r"\1, 1000"),
        ("GRIP, 1.\n", "GRIP\n"),
        (r"(REFERENCE, \d, \d), .*(\n\*END STEP\n)\Z", rf"\1, {travel}\2"),
        (r"\*END STEP", f"{prints}\n*END STEP"),
        *changes,
    ]:
        text = re.sub(old, new, text)
    (folder / "job.inp").write_text(text)
    done = subprocess.run([find_calculix().path, "job"], cwd=folder, capture_output=True, text=True)
    assert "Job finished" in done.stdout and "Card image" not in done.stdout, done.stdout[-600:]
    return boltdeck.read_output(folder / "job.dat")


@pytest.mark.slow
def test_the_standard_deck_carries_the_load_of_the_calculix_deck(tmp_path):
    deck = boltdeck.deck("T95-45-1a", solver="abaqus", flat=True, mesh=3)
    dat = in_calculix(deck, tmp_path, 2.0, "*NODE PRINT, NSET=WELD, TOTALS=ONLY\nRF")
    load = -4e-3 * dat.to_frame("total force", "WELD")["fx"].iloc[-1]
    ours = boltdeck.run(
        "T95-45-1a", tmp_path / "run", overrides=STIFF | {"steel.fracture_strain": 0.3}
    )
    assert ours.curve["displacement_mm"].max() > 2
    assert load == pytest.approx(np.interp(2, *ours.curve.to_numpy().T), rel=0.05)


def clamping_force(deck, dat):
    """The pull of the bolt on its plane of symmetry, in N, at the end of the first step."""
    table = dat.to_frame("forces", "SYMMETRY_Z")
    first = int(re.search(r"NSET=BOLT_1, GENERATE\n(\d+)", deck)[1])
    return -table["fz"][(table["time"] == 1) & (table["node"] >= first)].sum()


def test_the_preload_is_reached_and_its_length_locked(tmp_path, small):
    deck = boltdeck.deck(
        small, solver="abaqus", flat=True, mesh=4, overrides={"bolts.preload": 100}
    )
    dat = in_calculix(
        deck, tmp_path, 0.01, "*NODE PRINT, NSET=SYMMETRY_Z\nRF\n*NODE PRINT, NSET=TIGHTEN_1\nU"
    )
    assert clamping_force(deck, dat) == pytest.approx(100_000 / 2, rel=0.03)  # half of the one bolt
    shortening = dat.to_frame("displacements", "TIGHTEN_1").query("time >= 1")["vx"]
    assert len(shortening) > 1 and shortening.to_numpy() == pytest.approx(shortening.iloc[0])


def test_the_explicit_decks_cooling_gives_about_the_preload(tmp_path, small):
    standard, explicit = (
        boltdeck.deck(small, solver=solver, flat=True, mesh=4, overrides={"bolts.preload": 100})
        for solver in ("abaqus", "abaqus-explicit")
    )
    cooled = re.search(r"^BOLT_1, -.*", explicit, re.M)[0]
    expansion = re.search(r"\*EXPANSION.*\n.*\n", explicit)[0]
    slope = re.search(r"OVERCLOSURE=LINEAR\n.*", explicit)[0]
    deck = standard[: standard.index("*END STEP")] + "*END STEP\n"
    deck = re.sub(r"(NAME=BOLT\n)", rf"\1{expansion}", deck)
    deck = re.sub(
        r"\*PRE-TENSION.*\n.*", "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nPLATE, 0\nBOLT_1, 0", deck
    )
    deck = re.sub(r"\*CLOAD\n.*", f"*TEMPERATURE\n{cooled}", deck)
    deck = deck.replace("OVERCLOSURE=HARD", slope)
    dat = in_calculix(deck, tmp_path, 0, "*NODE PRINT, NSET=SYMMETRY_Z\nRF")
    assert clamping_force(deck, dat) == pytest.approx(100_000 / 2, rel=0.25)


@pytest.mark.slow
def test_a_t_stubs_standard_deck_carries_the_load_of_its_calculix_deck(tmp_path):
    deck = boltdeck.deck("piluso/T9", solver="abaqus", flat=True, mesh=4.5)
    dat = in_calculix(deck, tmp_path, 0.6, "*NODE PRINT, NSET=GRIP, TOTALS=ONLY\nRF")
    load = 4e-3 * dat.to_frame("total force", "GRIP")["fz"].iloc[-1]
    ours = boltdeck.run("piluso/T9", tmp_path / "run", overrides={"steel.fracture_strain": 0.1})
    assert load == pytest.approx(np.interp(1.2, *ours.curve.to_numpy().T), rel=0.1)


@pytest.mark.slow
def test_a_gussets_standard_deck_carries_the_load_of_its_calculix_deck(tmp_path, small):
    gusset = small | {"family": "gusset", "plate": {"thickness": 8}}
    deck = boltdeck.deck(gusset, solver="abaqus", flat=True, mesh=5)
    dat = in_calculix(deck, tmp_path, 0.8, "*NODE PRINT, NSET=FIXED_END, TOTALS=ONLY\nRF")
    load = -4e-3 * dat.to_frame("total force", "FIXED_END")["fx"].iloc[-1]
    ours = boltdeck.run(gusset, tmp_path / "run", overrides=STIFF)
    assert load == pytest.approx(np.interp(0.8, *ours.curve.to_numpy().T), rel=0.1)


RUBS = pytest.mark.xfail(strict=True, reason="friction adds 21 kN in this deck, and 10 in ours")


@pytest.mark.slow
@pytest.mark.parametrize("friction", [0, pytest.param(0.3, marks=RUBS)])
def test_a_splices_standard_deck_carries_the_load_of_its_calculix_deck(tmp_path, small, friction):
    splice = small | {"family": "splice", "plate": {"thickness": 8, "grip_to_bolts": 70}}
    splice |= {"covers": {"thickness": 3}, "model": {"face_friction": friction}}
    deck = boltdeck.deck(splice, solver="abaqus", flat=True, mesh=5)
    # Two plies deform, so it yields at twice the gusset's displacement.
    dat = in_calculix(deck, tmp_path, 1.6, "*NODE PRINT, NSET=FIXED_END, TOTALS=ONLY\nRF")
    load = -4e-3 * dat.to_frame("total force", "FIXED_END")["fx"].iloc[-1]
    ours = boltdeck.run(splice, tmp_path / "run", overrides=STIFF)
    assert load == pytest.approx(np.interp(1.6, *ours.curve.to_numpy().T), rel=0.1)


def steadied(deck):
    """Weak springs in place of contact stabilisation, and what else makes the run short."""
    bolts = re.findall(r"NSET=BOLT_\d+, GENERATE\n(\d+), (\d+)", deck)
    nodes = [node for first, last in bolts for node in range(int(first), int(last), 25)]
    nodes += re.findall(r"NSET=GRIP\n(\d+)", deck)
    springs = "".join(
        f"*ELEMENT, TYPE=SPRING1, ELSET=SOFT{dof}\n"
        + "".join(f"{100_000 * dof + node}, {node}\n" for node in map(int, nodes))
        + f"*SPRING, ELSET=SOFT{dof}\n{dof}\n0.5\n"
        for dof in (1, 2, 3)
    )
    return [
        (r"(?=\*MATERIAL, NAME=STEEL\n)", springs),
        ("LINEAR\n1e5", "LINEAR\n2e4"),
        (r"0.1, 1, 1e-5, 0.34(?=[\s\S]*\*STEP)", "1, 1, 1e-3, 1"),
        ("0.1, 1, 1e-5, 0.34", "0.3, 1, 1e-3, 0.4"),
    ]


LAP_JOINT = {
    "family": "lap-joint",
    "plate": {"thickness": 3, "grip_to_bolts": 50},
    "bolts": {"diameter": 12, "lines": 1, "rows": 1, "end_distance": 24, "edge_distance": 20},
    "steel": {"fy": 350, "fu": 450, "fracture_strain": 0.3},
}
EXTENDED_TAB = {
    "family": "extended-shear-tab",
    "plate": {"thickness": 6, "weld_to_bolts": 220, "weld": 5},
    "bolts": {"diameter": 20, "lines": 1, "rows": 2, "pitch": 60}
    | {"end_distance": 30, "edge_distance": 30, "preload": 110},
    "load": {"rotation": 0.001},
    "beam": {"web_thickness": 10, "web_depth": 180},
    "steel": {"fy": 250, "fu": 400, "fracture_strain": 0.05},
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("specimen", "mesh", "support", "force", "factor", "travel"),
    [(LAP_JOINT, 3, "FIXED_END", "fx", 2, 0.45), (EXTENDED_TAB, 9, "WELD", "fy", 1, 1.0)],
    ids=["lap-joint", "extended-tab"],
)
def test_a_deck_with_one_ply_is_within_a_tenth_of_its_calculix_deck(
    tmp_path, specimen, mesh, support, force, factor, travel
):
    deck = boltdeck.deck(specimen, solver="abaqus", flat=True, mesh=mesh)
    prints = f"*NODE PRINT, NSET={support}, TOTALS=ONLY\nRF\n*NODE PRINT, NSET=REFERENCE\nU"
    dat = in_calculix(deck, tmp_path, travel, prints, *steadied(deck))
    loads = -factor * dat.to_frame("total force", support).set_index("time")[force] / 1000
    moved = dat.to_frame("displacements", "REFERENCE").set_index("time")[force.replace("f", "v")]
    start = moved.index[-1] - 1
    moved = moved[moved.index > start] - moved[start]
    secants = (loads / moved).dropna()
    assert secants.iloc[-1] < 0.8 * secants.iloc[0]  # it has begun to yield
    load, moved = loads.iloc[-1], moved.iloc[-1]
    ours = boltdeck.run(specimen, tmp_path / "run", overrides=STIFF).curve.to_numpy()
    assert ours[-1, 0] > moved
    assert load == pytest.approx(np.interp(moved, *ours.T), rel=0.1)
