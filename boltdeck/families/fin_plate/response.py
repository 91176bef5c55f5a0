"""A fin plate's run: the joint's forces against its rotation, and its rows as they go."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from boltdeck.analysis.bolt_shares import whole_bolts
from boltdeck.analysis.failure_mode import Mode
from boltdeck.analysis.history import History
from boltdeck.analysis.increments import Increment
from boltdeck.analysis.response import CLEAR_DROP, Detail, Response
from boltdeck.families.fin_plate.specimen import FinPlate
from boltdeck.families.welded_tab.forces import joint_forces
from boltdeck.generator.mesh import Floats
from boltdeck.specimens.definition import Specimen

_LOADS = {"shear": "Shear", "tying": "Tension", "column-loss": "Vertical load"}
_GONE = 0.4  # of a row's highest tension, which is left once it has broken
_ENGAGED = 0.5  # of the highest tension in any row, which one must have had before it can go


class FinPlateResponse(Response):
    """Rows count from the top. In a column loss, the load is that on one span's far end."""

    labels: ClassVar = {
        "fracture_rotation_rad": ("Rotation at the first fracture", "{:.3f} rad"),
        "sudden_loss_kN": ("Load that survives a sudden loss", "{:.1f} kN"),
        "row_order": ("The rows go", "{}"),
        "gap_closes_rad": ("The flange bears on the support from", "{:.3f} rad"),
    }

    def __init__(self, history: History) -> None:
        super().__init__(history)
        joint = self.model.assembly.specimen
        assert isinstance(joint, FinPlate)
        self.joint, self.case, self.channels = joint, joint.load.case, history.channels
        self.has_moment_curve = self.case == "column-loss"
        bolts = whole_bolts(self.model)
        levels = sorted({y for (_, y), _, _ in bolts}, reverse=True)
        self._rows = {
            f"row_{number}_kN": [index for (_, y), index, _ in bolts if y == level]
            for number, level in enumerate(levels, 1)
        }

    @classmethod
    def load_of(cls, specimen: Specimen) -> str:
        """By its load case."""
        assert isinstance(specimen, FinPlate)
        return _LOADS[specimen.load.case]

    def measure(self, increment: Increment, loading: bool) -> Mapping[str, float]:
        """The joint's forces, the gap that is left, and each row's pull along the beam."""
        history, beam = self.history, self.model.plastic_bodies[1]
        end = beam.mesh.nodes("right")
        found = joint_forces(self.model, increment) | {
            "gap_mm": (beam.mesh.points + increment.parts[1].displacements)[end, 0].min(),
            "out_of_plane_mm": abs(increment.displacements[:, 2]).max(),
        }
        found |= {n: history.shares.shear[row, 0].sum() / 1000 for n, row in self._rows.items()}
        if self.case == "column-loss":
            found["pseudo_static_kN"] = pseudo_static(history.displacements, history.forces)[-1]
        return found

    @property
    def peak_passed(self) -> bool:
        """In a column loss, a fall is no end while the tension grows: the span is yet to hang."""
        tension = self.channels.get("tension_kN", [0.0])
        slack = 0 < tension[-1] < (1 - CLEAR_DROP) * max(tension)
        return super().peak_passed and (slack or self.case != "column-loss")

    @property
    def has_parted(self) -> bool:
        """Whether every row has gone. The load may also vanish before a lower row bears."""
        most = np.array([max(self.channels[name]) for name in self._rows])
        all_have_pulled = most.min() > _ENGAGED * most.max()
        return len(self.rows_gone) == len(self._rows) or (all_have_pulled and super().has_parted)

    @property
    def rows_gone(self) -> list[tuple[int, int]]:
        """Each row that has sheared or lost its pull: the curve's point by then, and its number."""
        pulls = np.array([self.channels[name] for name in self._rows])
        most = np.maximum.accumulate(pulls, axis=1)
        gone = (pulls < _GONE * most) & (most > _ENGAGED * most.max(axis=0))
        crack = self.history.crack
        gone &= np.array(self.history.displacements) > (crack.displacement if crack else np.inf)
        for row, bolts in zip(gone, self._rows.values(), strict=True):
            row[max(self.history.sheared.get(bolt, len(row)) for bolt in bolts) :] = True
        return sorted((int(row.argmax()), n) for n, row in enumerate(gone, 1) if row.any())

    def mode(self) -> Mode:
        """As for any plate, unless a long one has twisted out of its plane."""
        history = self.history
        twisted = self.channels["out_of_plane_mm"][-1] > self.joint.plate.thickness / 2
        in_plate = history.governing_body is history.bodies[0]
        if self.case == "shear" and twisted and in_plate and not history.crack:
            return Mode("out-of-plane")
        return self.mode_along(int(self.case == "shear"))

    def cautions(self, mode: Mode) -> Iterator[str]:
        """With those of any plate."""
        yield from super().cautions(mode)
        if self.case == "shear" and self.joint.uses_span:
            beam, fy = self.joint.beam.section, self.model.plastic_bodies[1].body.piece.steel.fy
            reaction = 4 * beam.plastic_modulus_y * fy / self.joint.span / 1000
            if reaction < max(self.history.forces):
                yield (
                    "This is the joint's capacity. Under a uniform load, the beam would reach its "
                    f"plastic moment first, at a reaction of {reaction:.0f} kN."
                )

    def details(self) -> dict[str, Detail]:
        """The joint's forces at the peak, and what a column loss adds."""
        history, turns = self.history, self.channels["rotation_rad"]
        names = ("tension_kN", "shear_kN", "moment_kNm")[: 1 if self.case == "tying" else 3]
        found: dict[str, Detail] = {n: round(self.channels[n][history.peak], 3) for n in names}
        gap = np.minimum.accumulate(self.channels["gap_mm"])
        if gap[-1] <= 0:
            found["gap_closes_rad"] = round(float(np.interp(0, -gap, turns)), 4)
        if self.case != "column-loss":
            return found
        end = history.crack.displacement if history.crack else history.displacements[history.peak]
        sudden = pseudo_static(history.displacements, history.forces)
        until = [*sudden[np.array(history.displacements) < end]]
        highest = max(*until, np.interp(end, history.displacements, sudden))
        found["sudden_loss_kN"] = round(float(highest), 3)
        if history.crack:
            rotation = np.interp(end, history.displacements, turns)
            found["fracture_rotation_rad"] = round(float(rotation), 4)
        if order := [f"{row} by {turns[point]:.3f} rad" for point, row in self.rows_gone]:
            found["row_order"] = ", ".join(order)
        return found


def pseudo_static(displacements: list[float], forces: list[float]) -> Floats:
    """The sudden load that would just reach each displacement (Izzuddin et al., 2008).

    Its work is then the energy that the span has stored, so it is the mean of the static curve.
    """
    u, force = np.array(displacements), np.array(forces)
    energy = np.append(0, np.cumsum(np.diff(u) * (force[1:] + force[:-1]) / 2))
    return np.asarray(energy / np.maximum(u, 1e-12))
