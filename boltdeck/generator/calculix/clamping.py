"""How a bolt clamps its stack: a force draws its ends on to the plies, and there they are locked.

An overlap would not do. What it gives depends on the mesh, and on how far the plies give way. The
bolt's own parts are rigid, so the contacts in the stack share its stretch between them.

Friction goes from ply to ply, on the faces that the stack has, and not through the bolt's links.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from boltdeck.generator.bolting import FINGER_TIGHT, SEAT, TIGHTENING, faying_faces
from boltdeck.generator.calculix.model import CalculixModel, Penalty, RigidBody, Tie
from boltdeck.generator.calculix.pins import REACH
from boltdeck.generator.calculix.pressers import Presser, flat_head, pad, washer
from boltdeck.generator.calculix.stacks import Seat, Stack
from boltdeck.generator.mesh import Ints
from boltdeck.generator.numbered import MeshedBody, Restraint, Stage
from boltdeck.generator.parts.body import Body

_PAST_RIM = 0.55  # hole diameters from the centre line of a hole
_STICKING = 0.005  # mm that preloaded faces move past each other before they slip


def clamp(model: CalculixModel, stacks: Sequence[Stack], seats: Sequence[Sequence[Seat]]) -> None:
    """Press each stack together with its bolt's force, in a step before all others."""
    forces = []
    for stack, own in zip(stacks, seats, strict=True):
        drawn = [_add_end(model, stack, own, side) for side in (1, -1)[: 2 - stack.mirrored]]
        if any(drawn):
            name = f"TIGHTEN_{stack.bolt.number}"
            # A coupling with no nodes, so that the step of any release's templates locks it.
            note = f"How far {stack.bolt.fastener.name} stretches as it is tightened"
            model.couplings.append(Restraint(name, note, np.empty(0, int), (2,)))
            forces.append((name, 2, -_force(stack) * sum(drawn) / stack.bolt.copies))
    for stack in {stack.bolt.fastener.through: stack for stack in stacks}.values():
        _add_faying_faces(model, stack)
    notes = [stack.bolt.bolt.tightness for stack in stacks]
    if any(_force(stack) > stack.bolt.bolt.clamping_force for stack in stacks):
        notes.append(f"Loose bolts are finger-tight, at {FINGER_TIGHT:.0%} of fub As.")
    model.assumptions += dict.fromkeys(notes)
    if forces:
        # Preloaded plies swell along the load, and friction places them, so the grip is left free.
        placed = (
            any(stack.bolt.bolt.bolts.preload for stack in stacks) and model.assembly.friction.faces
        )
        along = ("REFERENCE", model.assembly.load.axis, 0.0)
        still = () if model.assembly.steps or placed else (along,)
        first = model.stages[0] if model.stages else Stage("PRELOAD", "", 1, still)
        note = f"{TIGHTENING} {first.note}".strip()
        model.stages[:1] = [replace(first, note=note, forces=(*first.forces, *forces))]


def _force(stack: Stack) -> float:
    """In N. Plies that all deform need a little, since only their bolts hold them together."""
    bolt = stack.bolt.bolt
    held = any(ply.behaviour == "rigid" for ply in stack.whole)
    return bolt.clamping_force or (0.0 if held else FINGER_TIGHT * bolt.tensile_strength)


def _penalty(stack: Stack) -> Penalty:
    """That of each contact in the stack. Two of them, under a washer, are as stiff as the bolt.

    The bolt is as long as the plies that deform, and a diameter more for its head and nut. Rigid
    plies add another diameter.

    A stack with a washer at each end has twice the contacts, and is left that much softer. Its
    plies thin and yield under the washers, so a stiffer one would lose more of its preload before
    it slipped. A slip factor is measured against the first preload, and already has that loss.
    """
    bolts = stack.bolt.bolt.bolts
    deforming = [ply for ply in stack.whole if ply.behaviour != "rigid"]
    length = sum(ply.plate.thickness for ply in deforming)
    length += bolts.diameter * (1 + (len(deforming) < len(stack.whole)))
    stiffness = stack.bolt.bolt.modulus * bolts.size.stress_area / length
    area = math.pi / 4 * (bolts.washer_diameter**2 - bolts.hole**2)
    two_washers = stack.has_hole(stack.whole[0]) and stack.has_hole(stack.whole[-1])
    return Penalty(
        "CLAMP", (1 if two_washers else 2) * stiffness / area, physical=True, tension=0.1
    )


def _faying(model: CalculixModel, stack: Stack, upper: Body, lower: Body) -> tuple[float, Penalty]:
    """The friction and the penalty between two plies. Preloaded ones barely move as they stick."""
    bolts, friction = stack.bolt.bolt.bolts, model.assembly.friction_between(upper.name, lower.name)
    pressure = (
        1000 * (bolts.preload or 0) / (math.pi / 4 * (bolts.washer_diameter**2 - bolts.hole**2))
    )
    friction *= stack.share
    return friction, replace(_penalty(stack), stick=friction * pressure / _STICKING)


def _add_end(model: CalculixModel, stack: Stack, seats: Sequence[Seat], side: int) -> bool:
    """Add what presses on the top of the stack, or with −1 on its bottom.

    On a ply with a hole that is a washer. A rigid ply presses on the next by a pad, which is this
    bolt's share of it. Returns whether this end is one that the preload draws in.
    """
    outer, inner = stack.plies[::side][:2]
    if outer is stack.plug:
        return False
    bolt, penalty, force = stack.bolt, _penalty(stack), _force(stack)
    ply = model.meshed_body((outer if stack.has_hole(outer) else inner).name)
    assert ply
    # A bolt slides along with its heads until it bears. If they rubbed on the ply that it slides
    # in, they would be a second slip plane.
    friction, seat = model.assembly.friction.faces * (outer is not stack.slack_in), seats[::side][0]
    drawn = bool(force) and (side > 0 or ply.body.stays_flat)
    presser: Presser
    if not stack.has_hole(outer):
        if ply.body.stays_flat and not force:
            return False
        presser = pad(model, ply, bolt, outer, side, SEAT * drawn)
        friction, penalty = _faying(model, stack, outer, inner)
        penalty = replace(penalty, reach=REACH) if ply.body.stays_flat else penalty
    elif ply.body.piece.outline or ply.body.behaviour == "elastic":
        # The washers of loose bolts stand clear by half of the ply's thickness.
        presser = washer(model, ply, stack, side, SEAT if force else -ply.body.plate.thickness / 2)
    else:
        presser = flat_head(model, ply, bolt, side)
        penalty = replace(penalty, name="HEADS", slope=penalty.slope * presser.stiffening)

    part = model.add(presser.mesh, f"{presser.name}_{bolt.number}", presser.note)
    under = (f"UNDER_{part.name}", ply.numbered(presser.seat))
    face = (f"{presser.name}_FACE_{bolt.number}", part.faces("bottom" if side > 0 else "top"))
    model.touch(under, face, friction, penalty)
    if side > 0:
        model.heads[bolt.number] = part
        model.reactions.append(part.name)
    if not drawn:
        seat.nodes.append(np.array(part.nodes))
        return False
    point = seat.body.point if seat.body else model.assembly.load.point
    body = RigidBody(f"{part.name}_BODY", np.array(part.nodes), point, turns_with=seat.rotation)
    model.rigid_bodies.append(body)
    model.ties.append(Tie(f"{body.name}_REF", seat.reference, f"TIGHTEN_{bolt.number}", side))
    if not seat.body:
        model.carried.append(part.name)
    return True


def _add_faying_faces(model: CalculixModel, stack: Stack) -> None:
    """Contact between each two of its plies that both have a mesh.

    A ply presses on one side of a hole only, so both do, or all the friction would be on that side
    of the net section. Where they will slip through a clearance, the outer one alone does. It
    dishes under its washer, and the other's nodes would slide down that slope. Such plies have lost
    their clamping by the time that a net section tears.
    """
    meshed = [model.meshed_body(ply.name) for ply in stack.plies]
    for number, (upper, lower) in enumerate(pairwise(meshed)):
        if not (upper and lower):
            continue
        friction, penalty = _faying(model, stack, upper.body, lower.body)
        pairs = [
            (ply, other, side, faces)
            for ply, other, side in ((upper, lower, -1), (lower, upper, 1))
            if len(faces := _lying_on(model, stack, ply, other, side))
        ]
        if stack.bolt.bolt.starts_centred:
            pairs = pairs[-1:] if 0 < number == len(meshed) - 2 else pairs[:1]
        if len(pairs) == 2:
            penalty = replace(penalty, name="FAYING", slope=penalty.slope / 2)
        for ply, other, side, faces in pairs:
            own, facing = ("UNDERSIDE", "FACE") if side < 0 else ("TOPSIDE", "BACK")
            master = (f"{other.body.name}_{facing}", other.numbered(other.faces(-side)))
            model.touch((f"{ply.body.name}_{own}", faces), master, friction, penalty)


def _lying_on(
    model: CalculixModel, stack: Stack, ply: MeshedBody, other: MeshedBody, side: int
) -> Ints:
    """The faces on that side of a ply that will stay on the other as it slides.

    Those that will slide over the other's holes are left out. In a real joint, that steel bulges
    into the hole behind the bolt.
    """
    bolt, hole, places = stack.bolt.bolt, ply.body.plate.hole, ply.mesh.points[:, :2]
    stays = ~other.body.plate.plan.cut_away(other.body.own(ply.mesh.points)[:, :2], hole / 4)
    way = bolt.direction[:2] * (1 if model.assembly.is_gripped(ply.body) else -1)
    ahead = other.body.plate.straight / 2
    behind = ahead + hole + bolt.starts_centred * (ply.body.play(bolt) + other.body.play(bolt))
    for each in other.meshed.holes:
        arms = places - each.centre[:2]
        arms -= np.outer(np.clip(arms @ way, -behind, ahead), way)
        stays &= np.hypot(*arms.T) > _PAST_RIM * hole
    return faying_faces(ply, other, side, stays, hole / 4)
