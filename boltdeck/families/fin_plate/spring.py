"""A fin plate's bolt rows as springs along the beam. Each is its plate, web and bolts in series."""

import math

from boltdeck.design.plates.layout import Plate
from boltdeck.design.plates.paths import search
from boltdeck.design.plates.ranges import within
from boltdeck.design.springs import bearing
from boltdeck.design.springs.backbone import THESIS, Backbone, BoltRow, Corner, Equations, scaled
from boltdeck.design.springs.series import in_series
from boltdeck.errors import InputError
from boltdeck.families.fin_plate.checks.layout import plies_of
from boltdeck.families.fin_plate.specimen import FinPlate
from boltdeck.specimens.bolts import BoltGroup

_BEARING = 3.0  # of d t Fu, as in CSA S16: the most that a bolt bears, however far the end is
_LONGEST_END = 3.0  # bolt diameters: about where bearing takes over from tear-out
_LATEST_YIELD = 0.9  # of a ply's ultimate load. Eq. 5.1 has no end distance, so it can pass that.
_STUDY = "the shear tab thesis's tabs"


def equations(joint: FinPlate, stiffness: str) -> Equations:
    """One spring for each row, with the plies' stiffness of that thesis's "model" or "test"."""
    plies, heights = plies_of(joint), _row_levels(joint)
    count, factor = len(heights), bearing.TESTED if stiffness == "test" else 1.0
    bolts = {"bolt": scaled(_bolt(joint.bolts), joint.bolts.lines or 1)}
    pulled, part = in_series({ply.part: _pulled(ply, factor) for ply in plies} | bolts)
    pushed, _ = in_series({ply.part: _pushed(ply, factor) for ply in plies} | bolts)
    whole = scaled(pulled, count)
    return Equations(
        whole,
        _outside(joint, plies, whole[1].force_kN),
        source=f"{THESIS}, chapter 5, for the plate and the web; the bolts as in a run",
        choice="Each row is its plate, its web and its bolts in series, and all rows are alike. "
        f"The plies have the stiffness of the shear tab thesis's {stiffness}s. Bolt slip, "
        "friction, the beam's shear and a flange that touches the support are left out. No test "
        "has checked these springs.",
        rows=tuple(BoltRow(level, pulled, pushed, part) for level in heights),
    )


def levels(joint: FinPlate) -> list[float]:
    """Those of the rows that share a run's curve: all of them in tying, and none in shear.

    Raises:
        InputError: the run is of a column's loss, whose curve is no spring of the joint.
    """
    if joint.load.case == "column-loss":
        raise InputError(
            f"{joint.name}: a column-loss run has the span's vertical load, which is no spring of "
            'the joint. Give the specimen\'s file, or a run with load.case = "tying"'
        )
    return _row_levels(joint) if joint.load.case == "tying" else []


def _row_levels(joint: FinPlate) -> list[float]:
    """Above the beam's mid-depth, from the top row down."""
    top = joint.beam.shape.depth / 2 - joint.top_to_bolts
    return [round(top - down, 6) + 0.0 for down in sorted({x for x, _ in joint.bolts.centres})]


def _bolt(bolts: BoltGroup) -> Backbone:
    """One shear plane, with the strength, stiffness and slip of a run's fastener. It then snaps."""
    shank = math.pi / 4 * bolts.diameter**2
    area = shank if bolts.threads == "excluded" else bolts.size.stress_area
    strength, slope = 0.6 * bolts.fub * area / 1000, 10 * bolts.diameter * bolts.fub / 1000
    plastic_slip = (0.12 if bolts.fub < 1000 else 0.08) * bolts.diameter
    return (
        Corner("yield", 0.65 * strength / slope, 0.65 * strength),
        Corner("ultimate", strength / slope + plastic_slip, strength),
    )


def _pulled(ply: Plate, factor: float) -> Backbone:
    """A row's share of the ply's weakest tear, by the stresses of Eqs. 5.7 to 5.9."""
    paths = search(ply, ply.fu, gross_shear=0.6 * (ply.fy + ply.fu) / 2)
    share = paths.found[0].force / len(ply.lines) / 1000
    return _ply(ply, factor, share, ply.bolts.end_distance / ply.bolts.diameter)


def _pushed(ply: Plate, factor: float) -> Backbone:
    """There is no edge to tear out of, so it bears in full and has no falling branch."""
    return _ply(ply, factor, math.inf, math.inf)[:2]


def _ply(ply: Plate, factor: float, tearing: float, end_ratio: float) -> Backbone:
    count, diameter = len(ply.lines[0]), ply.bolts.diameter
    ultimate = min(tearing, count * _BEARING * diameter * ply.thickness * ply.fu / 1000)
    sizes = count, ply.thickness, diameter, ply.fy
    yielding = min(bearing.yield_load(*sizes), _LATEST_YIELD * ultimate)
    slope = factor * bearing.stiffness(*sizes)
    return bearing.corners(slope, yielding, ultimate, min(end_ratio, _LONGEST_END))


def _outside(joint: FinPlate, plies: tuple[Plate, Plate], ultimate_kN: float) -> list[str]:
    diameter, plate = joint.bolts.diameter, plies[0]
    reasons = within("bolts' diameter", [diameter], 19, 25.4, _STUDY)
    for name, ply in zip(("plate", "web"), plies, strict=True):
        end = ply.bolts.end_distance / diameter
        reasons += within(f"{name}'s thickness", [ply.thickness], 6.4, 12.7, _STUDY)
        reasons += within(f"{name}'s end distance", [end], 2, 2.5, _STUDY, " diameters")
    if (joint.bolts.lines or 1) > 1:
        reasons.append("The displacements are those of one vertical line of bolts.")
    if plate.weld and (weld := plate.weld.across_eurocode(plate.fu)["Rn"] / 1000) < ultimate_kN:
        reasons.append(f"The welds would break first, near {weld:.0f} kN for all rows together.")
    return reasons
