"""What a laboratory would measure on an end plate: its rotations, and the forces across it."""

import numpy as np

from boltdeck.analysis.free_body import Cut, cut_on, nodal_forces
from boltdeck.analysis.increments import Increment
from boltdeck.families.end_plate.pieces import BeamEndPlate
from boltdeck.families.end_plate.specimen import EndPlate
from boltdeck.generator.calculix.model import CalculixModel
from boltdeck.generator.mesh import Floats

_PLATE, _BEAM, _COLUMN = range(3)


class Gauges:
    """Those on one model. Rotations and moments are positive the way that the load makes them."""

    def __init__(self, model: CalculixModel, joint: EndPlate) -> None:
        self._model, self._joint = model, joint
        self._sense, self._copies = model.assembly.load.sense, model.symmetry_factor
        self._flanges = np.array([-0.5, 0.5]) * joint.flange_arm
        self._meshes = [each.mesh for each in model.plastic_bodies]
        # Where the plate bends sharply, the forces that are found from its stresses are a little
        # out at each node, but those through its thickness cancel. So its inner nodes count too.
        plate = self._meshes[_PLATE]
        behind = np.setdiff1d(np.arange(len(plate.points)), plate.nodes("top"))
        self._cuts = {
            _PLATE: Cut(np.arange(len(plate.cells)), behind, side=-1),
            _BEAM: cut_on(self._meshes[_BEAM], "welded"),
        }

    def _moves(self, increment: Increment, body: int, boundary: str, axis: int) -> Floats:
        """Of a face's line along the web's plane, at the levels of the beam's two flanges."""
        mesh = self._meshes[body]
        nodes = mesh.nodes(boundary)
        nodes = nodes[abs(mesh.points[nodes, 0]) < 1e-6 + abs(mesh.points[nodes, 0]).min()]
        if boundary == "back" and self._joint.column and self._joint.column.sides == 2:
            return np.zeros(2)
        nodes = nodes[np.argsort(mesh.points[nodes, 1])]
        moves = increment.parts[body].displacements[nodes, axis]
        return np.asarray(np.interp(self._flanges, mesh.points[nodes, 1], moves))

    def rotations(self, increment: Increment) -> dict[str, float]:
        """The joint's, and its two parts.

        The beam's end is measured at its welds, so its own bending is left out. The back of the
        column turns with the web panel. The column's own rotation is that of its cross-sections at
        the beam's flanges, and is taken off.
        """

        def tilt(body: int, boundary: str) -> float:
            lower, upper = self._moves(increment, body, boundary, 2)
            return float(np.arcsin((upper - lower) / self._joint.flange_arm))

        end, back, column = tilt(_BEAM, "toe"), 0.0, 0.0
        if self._joint.column and self._joint.column.sides == 1:
            front, behind = (self._moves(increment, _COLUMN, n, 1) for n in ("bottom", "back"))
            back = tilt(_COLUMN, "back")
            column = float(np.arcsin((behind - front).mean() / self._joint.column.shape.depth))
        return {
            "rotation_rad": -self._sense * (end - column),
            "connection_rotation_rad": -self._sense * (end - back),
            "panel_rotation_rad": -self._sense * (back - column),
        }

    def web_buckle(self, increment: Increment) -> float:
        """In mm, the most that the column's web has moved sideways."""
        shape = self._joint.column and self._joint.column.shape
        assert shape
        x, _, z = self._meshes[_COLUMN].points.T
        in_web = (abs(x) < shape.web_thickness) & (z < -shape.flange_thickness)
        return float(abs(increment.parts[_COLUMN].displacements[in_web, 0]).max())

    def _applied(self, increment: Increment) -> Floats:
        return np.asarray(self._copies * increment.forces["GRIP"])

    def moment(self, increment: Increment) -> float:
        """In kN m, about the beam's axis at the support's face, from the force on the lever."""
        _, across, along = self._applied(increment)
        _, up, out = self._model.assembly.load.point + increment.travel - self._middle(increment)
        return float(self._sense * (across * out - along * up) / 1e6)

    def _middle(self, increment: Increment) -> Floats:
        """How far the support's face has moved there."""
        if not self._joint.column:
            return np.zeros(3)
        moves = (self._moves(increment, _COLUMN, "bottom", axis).mean() for axis in (1, 2))
        return np.array([0.0, *moves])

    def _from_outside(self, increment: Increment, body: int) -> tuple[Floats, Floats]:
        """The places of the nodes that are gauged in a body, and the forces on them."""
        mesh, cut = self._meshes[body], self._cuts[body]
        forces = np.zeros_like(mesh.points)
        nodal = nodal_forces(mesh, increment.parts[body], cut.elements)
        np.add.at(forces, mesh.cells[cut.elements], nodal)
        return mesh.points[cut.nodes], self._copies * forces[cut.nodes]

    def forces(self, increment: Increment, tensions: Floats) -> dict[str, float]:
        """The actuator's, each row's, and the contact behind the plate, in kN.

        Contact is prying where it is nearer to a row in tension than to the compressed flange.
        `inner_moment_kNm` is that of the rows and the contact, which should balance the load's.
        """
        joint, (_, across, along) = self._joint, self._applied(increment) / 1000
        heights, levels = np.array(joint.heights), [b.fastener.at[1] for b in self._model.bolts]
        rows = self._copies * np.isclose(heights[:, None], levels) @ tensions / 1000
        places, contact = self._from_outside(increment, _PLATE)
        up, pressed = places[:, 1], contact[:, 2] / 1000
        flange = self._sense * joint.flange_arm / 2
        pulled = heights[np.array(joint.arms) > joint.flange_arm / 2]
        pries = abs(up[:, None] - pulled).min(axis=1, initial=np.inf) < abs(up - flange)
        return {
            "moment_kNm": self.moment(increment),
            "tension_kN": along,
            "shear_kN": self._sense * across,
            **{f"row_{number}_kN": force for number, force in enumerate(rows, 1)},
            "prying_kN": pressed[pries].sum(),
            "compression_kN": pressed[~pries].sum(),
            "inner_moment_kNm": -self._sense * (rows @ heights - pressed @ up) / 1000,
        }

    def on_weld(self, increment: Increment, side: int) -> tuple[float, float]:
        """The force in N/mm across one fillet and along it, for a flange or, with 0, the web.

        Fillets are ductile, so a flange's share its tension evenly. The web's share its tension
        over the part that is pulled, which is half at least, and its shear over all of it.
        """
        shape, joint = self._joint.beam.shape, self._joint
        places, forces = self._from_outside(increment, _BEAM)
        up, pulls, leg = side * places[:, 1], -forces[:, 2], joint.flange_legs[side > 0]
        plate = self._model.assembly.piece
        assert isinstance(plate, BeamEndPlate)
        in_web = ~plate.is_at_flange(places[:, 1])
        if side:
            outer = min((joint.above if side > 0 else joint.below) / leg, 1)
            length = shape.width * (1 + outer) - shape.web_thickness
            return max(float(pulls[~in_web & (up > 0)].sum()), 0) / length, 0.0
        pulled = float(np.maximum(pulls[in_web], 0).sum())
        share = pulled / max(float(abs(pulls[in_web]).sum()), 1e-9)
        stretched = shape.web_depth * max(share, 0.5)
        return pulled / (2 * stretched), abs(float(forces[:, 1].sum())) / (2 * shape.web_depth)
