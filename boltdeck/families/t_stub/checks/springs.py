"""The bolt as a spring in tension, and against the flange's slip (Faralli, 5.2 and 5.3). N, mm."""

import math
from dataclasses import dataclass

import numpy as np

from boltdeck.families.t_stub.checks.bolt import bolt_length, gap, shear_strength, tensile_strength
from boltdeck.families.t_stub.checks.flange import flange_steel
from boltdeck.families.t_stub.specimen import TStub
from boltdeck.specimens.hardening import Curve, necking_point

FRICTION = 0.3
_M16 = 16.0
# The slip at failure, in elastic slips at the strength: Henriques et al., as Faralli quotes it.
SHEAR_DUCTILITY = {16: 2.6, 18: 2.75, 20: 2.9, 24: 3.4}
_BEARING_DUCTILITY = 11.0


@dataclass(frozen=True)
class TensionSpring:
    """One bolt's force against the lift of one flange. It breaks at the `ultimate` lift."""

    lift: Curve
    force: Curve
    ultimate: float

    def force_at(self, lift: float) -> float:
        """The force at a lift."""
        return float(np.interp(lift, self.lift, self.force))

    def lift_at(self, force: float) -> float:
        """The lift under a force."""
        return float(np.interp(force, self.force, self.lift))


def tension_spring(stub: TStub) -> TensionSpring:
    """The bolt's own curve over its length up to fub, then a plateau while it necks.

    The neck is half a diameter long, as in Faralli's Eq. 2.17, and takes the strain from
    necking to fracture. Each flange of a coupled pair sees half of the bolt.
    """
    steel, area = stub.bolts.properties, stub.bolts.size.stress_area
    _, necking = necking_point(steel.hardening, steel.E)
    plastic = np.append(steel.hardening[steel.hardening[:, 1] < necking, 1], necking)
    true = np.interp(plastic, steel.hardening[:, 1], steel.hardening[:, 0])
    strain = np.expm1(plastic + true / steel.E)
    stress = np.maximum.accumulate(true / (1 + strain))
    neck = math.sqrt(area / math.pi) * max(steel.fracture_strain - necking, 1e-3)
    lift = np.append(0, strain) * bolt_length(stub)
    lift = np.append(lift, lift[-1] + neck)
    force = np.array([0, *stress, stress[-1]]) * tensile_strength(stub) / stress[-1]
    # A level plateau would leave the lift undetermined under a given load.
    force *= 1 - 1e-3 * (1 - lift / lift[-1])
    lift /= 2 if stub.support == "coupled" else 1
    # The law goes on past both ends, so that a search can cross them.
    return TensionSpring(
        np.array([-1e3 * lift[1], *lift, 1e3 * lift[-1]]),
        np.array([-1e3 * force[1], *force, 2 * force[-1]]),
        float(lift[-1]),
    )


@dataclass(frozen=True)
class ShearSpring:
    """One bolt in a rigid support against the flange's slip: bolt, flange and support in series.

    The bolt and the flange are each elastic to 2/3 of their strength, and then harden linearly.
    """

    gap: float
    shear: float
    tension: float
    plate: float  # the lesser of bearing and net section
    shear_ductility: float
    flange_stiffness: float
    stiffness: float

    def resist(self, slip: float, tension: float, prying: float) -> tuple[float, float, str]:
        """The horizontal force (Eq. 5.55), the share of the ultimate slip used, and what fails."""
        shear = self.shear * (1 - min(tension / self.tension, 1.0) / 1.4)  # Eq. 5.60
        parts = (
            (shear, self.shear_ductility * shear / self.stiffness),  # Eq. 5.86
            (self.plate, _BEARING_DUCTILITY * self.plate / self.flange_stiffness),  # Eq. 5.87
        )
        strength = min(shear, self.plate)
        forces = sorted(min(f, strength) for f in (0, shear * 2 / 3, self.plate * 2 / 3, strength))
        slips = [
            force / self.stiffness + sum(far * max(3 * force / most - 2, 0) for most, far in parts)
            for force in forces
        ]
        friction = min(FRICTION * prying, self.stiffness * max(slip, 0.0))
        force = friction + float(np.interp(slip - self.gap, slips, forces))
        mode = "bolt-shear" if shear <= self.plate else "flange-bolt-line"
        return force, (slip - self.gap) / slips[-1], mode


def shear_spring(stub: TStub) -> ShearSpring:
    """Eqs. 5.56 to 5.73, for one bolt's share of the flange. The support has the flange's fu."""
    bolts, n, t = stub.bolts, stub.flange.n, stub.flange.thickness
    steel = flange_steel(stub)
    d, hole, width = bolts.diameter, bolts.hole, stub.flange.length / bolts.rows
    k1 = min(2.8 * stub.end_distance / hole - 1.7, 2.5)
    if bolts.rows > 1:
        k1 = min(k1, 1.4 * stub.pitch / hole - 1.7)
    # Below the code's least spacings k1 falls to nothing, where it is the net section that governs.
    bearing = max(k1, 1.38) * min(n / (3 * hole), bolts.fub / steel.fu, 1) * d * t * steel.fu
    net = min(width * t * steel.fy, 0.9 * (width - hole) * t * steel.fu)
    flange, support = (
        12 * min(0.25 * n / d + 0.5, 1.25) * min(1.5 * plate / _M16, 2.5) * d * steel.fu
        for plate in (t, stub.grip - t)
    )
    bolt = 8 * d**2 * bolts.fub / _M16
    return ShearSpring(
        gap=gap(stub),
        shear=shear_strength(stub),
        tension=tensile_strength(stub),
        plate=min(bearing, net),
        shear_ductility=float(np.interp(d, list(SHEAR_DUCTILITY), list(SHEAR_DUCTILITY.values()))),
        flange_stiffness=flange,
        stiffness=1 / (1 / bolt + 1 / flange + 1 / support),
    )
