"""The methods of Faralli's thesis as checks, each with its range of validity."""

import math

from boltdeck.design.method import Check, not_checked
from boltdeck.families.t_stub.checks import bolt, eurocode, neighbours, yield_lines
from boltdeck.families.t_stub.checks.flange import displacement, flange_steel, plastic_moment
from boltdeck.families.t_stub.checks.maps import MOST_LAMBDA, MapPoint, beta_limits, map_points
from boltdeck.families.t_stub.checks.mechanical import mechanical_curve
from boltdeck.families.t_stub.checks.springs import SHEAR_DUCTILITY
from boltdeck.families.t_stub.specimen import TStub

_THESIS = "Faralli's thesis"
_SECOND_ORDER = 0.1  # the share of the load from which second-order effects count
# The least and greatest m/t among the tests that Faralli's model was tried on, rounded outwards.
_SLENDERNESS = (2.5, 10.0)
_COUPLED = "On ten tests, Faralli's model gives 0.86 to 1.28 of the peak. It is no design value."
_RIGID = (
    "On a rigid support the model's bolt is too stiff in shear. It names bolt shear for all 13 "
    "Salerno tests, of which 4 failed so, and its displacement is too short. No measured load was "
    "at hand to check it."
)


def faralli_checks(stub: TStub) -> list[Check]:
    """Both maps, the limit of first-order behaviour, and the mechanical model."""
    return [*(_map(stub, point) for point in map_points(stub)), _limit(stub), _model(stub)]


def _assumed_fracture(stub: TStub) -> list[str]:
    if stub.steel.fracture_strain is not None:
        return []
    strain = flange_steel(stub).fracture_strain
    return [f"This rests on an assumed fracture strain of {strain:g}: give steel.fracture_strain."]


def _map(stub: TStub, point: MapPoint) -> Check:
    pattern, plastic = yield_lines.pattern(stub), point.state == "plastic"
    outside = []
    if pattern == "circular":
        outside.append("A circular yield pattern governs, which the maps leave out.")
    elif pattern != "beam" and stub.bolts.rows > 1:
        outside.append("The maps are for one bolt row, or for rows that bend as one beam.")
    notes = [] if plastic else _assumed_fracture(stub)
    if stub.flange.n > MOST_LAMBDA * stub.flange.m:
        notes.append(f"λ = n/m is limited to {MOST_LAMBDA}, as in EN 1993-1-8.")
    first, second = beta_limits(point.ratio)
    return Check(
        method=f"Faralli {point.state} map",
        source=f"{_THESIS}, {'Eq. 2.4' if plastic else 'Eqs. 2.8 and 2.10'} and Table 2.1",
        capacity_kN=None,
        mode=eurocode.FAILURES[str(point.mode)],
        in_range=not outside,
        inputs={
            "lambda": point.ratio,
            "leff_over_m": point.length,
            "t2_over_As": point.geometry,
            "kappa_fy_over_fub": point.material,
        },
        values={
            "eurocode_mode": point.mode,
            **(
                {"beta_Rd": point.beta} if plastic else {"beta_u": point.beta, "kappa": point.kappa}
            ),
            "beta_1_to_2": first,
            "beta_2_to_3": second,
        },
        notes=(*outside, *notes),
    )


def _limit(stub: TStub) -> Check:
    """Δlim = √(2 m δg) + 0.1 × 4M/V, with one bolt's share of Mpl and its shear resistance."""
    m, gap, shear = stub.flange.m, bolt.gap(stub), bolt.shear_strength(stub)
    moment = plastic_moment(stub, yield_lines.mode_1_length(stub) / stub.bolts.rows)
    contact = math.sqrt(2 * m * gap)
    limit = contact + _SECOND_ORDER * 4 * moment / shear
    rigid, outside = stub.support == "rigid", []
    if not rigid:
        outside.append(
            "It is for a rigid support: in a coupled pair the bolts move with the holes."
        )
    elif (mode := map_points(stub)[0].mode) != 1:
        outside.append(f"It assumes mode 1, and this T-stub yields in mode {mode}.")
    elif limit > m * math.pi / 4:
        outside.append("The flange would have turned by over 45°, the limit of Eq. 3.18.")
    return Check(
        method="Faralli second-order limit",
        source=f"{_THESIS}, Eq. 3.21",
        capacity_kN=None,
        mode=None,
        in_range=not outside,
        inputs={"m_mm": m, "gap_mm": gap, "M_kNm": moment / 1e6, "V_kN": shear / 1000},
        values={"delta_lim_mm": limit, "delta_contact_mm": contact} if rigid else {},
        notes=tuple(outside),
    )


def _model_outside(stub: TStub, peak_kN: float) -> list[str]:
    flange, outside = stub.flange, []
    if (pattern := yield_lines.pattern(stub)) != "beam":
        outside.append(f"The model is of a beam, but a {pattern} yield pattern governs.")
    if (
        not _SLENDERNESS[0]
        <= round(slenderness := flange.m / flange.thickness, 6)
        <= _SLENDERNESS[1]
    ):
        outside.append(
            f"m/t is {slenderness:.1f}: the model was tried from {_SLENDERNESS[0]:g} to "
            f"{_SLENDERNESS[1]:g}."
        )
    if stub.support == "rigid" and not (
        min(SHEAR_DUCTILITY) <= round(stub.bolts.diameter, 6) <= max(SHEAR_DUCTILITY)
    ):
        outside.append("The bolt's ductility in shear is known only from M16 to M24.")
    fu = flange_steel(stub).fu
    for what, strength in (
        ("web would break", flange.length * stub.web.thickness * fu / 1000),
        ("bolts would punch through", neighbours.punching(stub).capacity_kN or 0.0),
        *(("welds would break", weld.capacity_kN or 0.0) for weld in neighbours.welds(stub)),
    ):
        if strength < peak_kN:
            outside.append(f"The {what} first, at {strength:.0f} kN, which the model leaves out.")
    return outside


def _model(stub: TStub) -> Check:
    curve, flange = mechanical_curve(stub), stub.flange
    steel, last = flange_steel(stub), curve.last
    length = yield_lines.mode_1_length(stub)
    outside, notes = _model_outside(stub, curve.peak_kN), _assumed_fracture(stub)
    omitted = ("the web", "punching", *["the welds"] * bool(stub.web.weld_throat))
    notes += [not_checked(omitted), _RIGID if stub.support == "rigid" else _COUPLED]
    if not stub.geometric_nonlinearity:
        notes.append("Second-order effects are left out, as geometric_nonlinearity is false.")
    squash = length / stub.bolts.rows * flange.thickness * steel.fy
    return Check(
        method="Faralli mechanical model",
        source=f"{_THESIS}, chapter 5, derived again",
        capacity_kN=curve.peak_kN,
        mode=curve.mode,
        in_range=not outside,
        governing=True,
        omitted=omitted,
        reasons=tuple(outside),
        inputs={
            "m_mm": flange.m,
            "n_mm": flange.n,
            "tf_mm": flange.thickness,
            "leff_mm": length,
            "dw_mm": stub.bolts.washer_diameter,
            "Lb_mm": bolt.bolt_length(stub),
            "fy_MPa": steel.fy,
            "fub_MPa": stub.bolts.fub,
            "fracture_strain": steel.fracture_strain,
        },
        values={
            "displacement_at_peak_mm": curve.displacement_at_peak_mm,
            "fracture_displacement_mm": curve.displacement_mm[-1],
            "displacement": displacement(stub),
            "prying_arm_mm": last.arm,
            "bolt_tension_kN": last.bolt / 1000,
            "prying_force_kN": last.prying / 1000,
            "horizontal_force_kN": last.horizontal / 1000 if stub.support == "rigid" else 0.0,
            "N_over_Ny": last.tension / squash,
        },
        notes=(*outside, *notes),
    )
