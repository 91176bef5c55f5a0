"""An extended tab's test, in which the beam is an elastic stand-in."""

import math
from collections.abc import Iterator
from dataclasses import replace

from boltdeck.families.extended_tab.holes import may_tear
from boltdeck.families.extended_tab.specimen import ExtendedShearTab
from boltdeck.families.welded_tab.rig import (
    bow_in_words,
    free_to_buckle,
    tab_on_beam,
    tab_plate,
    usual_bow,
)
from boltdeck.generator.parts.assembly import Assembly
from boltdeck.generator.parts.body import Body
from boltdeck.generator.parts.bolt import Bolt
from boltdeck.generator.parts.step import Load, LoadProtocol, Step
from boltdeck.specimens.choice import Choice


def rig(tab: ExtendedShearTab) -> Assembly:
    """The beam is bolted on, turned, pushed or pulled, and then lifted."""
    bolts, depth, thickness = tab.bolts, tab.depth, tab.plate.thickness
    span, weld = tab.plate.weld_to_bolts, tab.plate.weld
    flat = tab_plate(bolts, span, thickness, tab.steel.properties(thickness))
    bow = tab.imperfection.buckling_mode or usual_bow(flat)
    clear = span - bolts.edge_distance - bolts.hole  # short of the beam's end
    piece = free_to_buckle(flat, weld, clear, bow)
    bolt = Bolt(bolts, towards=math.pi / 2 if bolts.position == "smallest-gap" else None)
    web_end = max(clear, weld) + bolts.hole / 2
    piece = replace(piece, clear=web_end, holes_may_tear=may_tear(tab, piece, bolt))
    plate, half = Body("PLATE", piece), tab.web_depth / 2
    extent = (web_end, piece.x[1] + tab.web_depth), (-half, half)
    web = plate.stand_in(
        "WEB", "The beam's web", extent, tab.web_thickness, part="beam", behaviour="elastic"
    )
    flanges_and_far_end = tuple(web.gripped(face) for face in ("lower", "upper", "right"))
    lift = Load(
        point=(tab.eccentricity, 0.0, web.origin[2]),
        along="y",
        travel=0.25 * tab.eccentricity + 2 * bolts.hole,
        step=(tab.eccentricity + depth) / 170,
        first=1 / 4,
        extra_travel=0.35,
    )
    return tab_on_beam(
        plate,
        tab.plate.weld_given,
        bolt,
        web,
        specimen=tab,
        protocol=LoadProtocol(grip=flanges_and_far_end, steps=tuple(_steps(tab)), load=lift),
        tears=piece.holes_may_tear,
        imperfection=_imperfection(tab, bow if clear > 0 else 0.0),
        assumptions=(
            "The beam's web is elastic. Its flanges are braced sideways, and free along the beam.",
            "The beam keeps its rotation while it is lifted. Displacements count from that start.",
        ),
    )


def _imperfection(tab: ExtendedShearTab, bow: float) -> Choice:
    given, text = tab.imperfection, bow_in_words(bow)
    if not (given.misalignment or given.skew):
        return Choice.of("imperfection", text, given.buckling_mode)
    fit = f"A misalignment of {given.misalignment:g} mm and a skew of {given.skew:g} degrees."
    ours = "" if given.buckling_mode else " That bow is boltdeck's."
    return Choice("imperfection", f"{fit} {text}{ours}", "user")


def _steps(tab: ExtendedShearTab) -> Iterator[Step]:
    # Moving the beam is the same as pulling the plate into line with it.
    skew = math.radians(tab.imperfection.skew)
    across = skew * tab.eccentricity - tab.imperfection.misalignment
    moves = {"z": across, "ry": -skew}
    yield Step("FIT", "Bolt the plate to the beam", 2 if across or skew else 1, moves)
    if turn := tab.load.rotation:
        yield Step("ROTATE", "Turn the beam, with no shear", math.ceil(turn / 0.005), {"rz": turn})
    if force := 1000 * tab.axial_force:
        yield Step("AXIAL", "Apply the axial force, which then stays", 2, forces={"x": force})
