"""A model's materials, and the rules that turn a steel's damage laws into a model's."""

from dataclasses import dataclass

from boltdeck.generator.mesh import Floats, Ints
from boltdeck.specimens.damage import Evolution, ShearDamage
from boltdeck.specimens.loci import AnyLocus
from boltdeck.specimens.steel import SteelProperties

# The mean damage over a patch, or over a bolt's section, when a crack forms. It is well under 1, as
# the strain peaks sharply at an edge, a toe or a thread. This and the next three were set on tests.
CRACK_LEVEL = 0.5
CRACK_IN_FLANGES = 0.4
_WITH_HARDENING = 2.5
_PUNCHED = 0.5  # of its ductility, which punching leaves to a hole's edge
_PATCH_RADIUS = 1 / 6  # of the hole's diameter, or of a coupon's least size
_OPENING = 1 / 24  # likewise: how far a crack opens before it carries nothing
# Without damage, a failure mode is still read from the shape of the damage field. So the field is
# kept, with a level that nothing reaches.
_UNREACHED = 1e9


@dataclass(frozen=True)
class Mechanism:
    """One way of softening. It begins when ∫ rate dεp, by the `onset` law, reaches `level`."""

    onset: AnyLocus | ShearDamage
    level: float
    evolution: Evolution

    @property
    def is_shear(self) -> bool:
        """Whether it is shear damage, not ductile damage."""
        return isinstance(self.onset, ShearDamage)

    @property
    def multiplicative(self) -> bool:
        """Whether it compounds with the others, in place of the largest counting."""
        return isinstance(self.onset, ShearDamage) and self.onset.multiplicative


@dataclass(frozen=True)
class Damage:
    """How a steel fails in one model.

    A crack forms where ∫ rate dεp by the `crack` law, averaged within `patch_radius`, reaches
    `crack_level`. The `mechanisms` soften the `undamaged` hardening curve. Unless it `acts`,
    neither ever happens.
    """

    crack: AnyLocus
    crack_level: float
    patch_radius: float
    mechanisms: tuple[Mechanism, ...]
    undamaged: Floats
    acts: bool = True


@dataclass(frozen=True)
class Material:
    """Elastic, or with `hardening`: rows of true stress and plastic strain."""

    name: str
    E: float
    poisson: float
    hardening: Floats | None = None
    damage: Damage | None = None
    element_size: float | None = None  # that its damage evolution is scaled to
    viscosity: float = 0.0  # MPa above its curve, for a plastic strain of 1 in a step's time


BOLT_STEEL = Material("BOLT", 200_000.0, 0.3)
ELASTIC = Material("ELASTIC_STEEL", 200_000.0, 0.3)


@dataclass(frozen=True)
class Section:
    """An element set of one material. Without `elements`, it is the part of that name."""

    name: str
    material: Material
    elements: Ints | None = None


def at_holes(steel: SteelProperties, hole: float, punched: bool) -> Material:
    """The material of a plate that bolts tear through, from holes of this diameter.

    A steel that hardens much cracks sooner, which makes up for a power law that would overstate
    the strength of its ligaments.
    """
    level = min(CRACK_LEVEL, (steel.fy / steel.fu) ** _WITH_HARDENING)
    return steel_material(steel, hole, level * (_PUNCHED if punched else 1))


def steel_material(
    steel: SteelProperties, size: float, crack_level: float = CRACK_LEVEL
) -> Material:
    """A steel in a part whose fracture zone is about `size` across.

    `crack_level` was fitted with the default locus, and scales no other. A steel with no softening
    law of its own starts to soften where it cracks.
    """
    if steel.crack_given:
        crack_level = 1.0
    elif not steel.cracks:
        crack_level *= _UNREACHED
    ductile = Mechanism(steel.crack, crack_level, Evolution(displacement=_OPENING * size))
    if steel.softening:
        ductile = Mechanism(steel.softening.onset, 1.0, steel.softening.evolution)
    shear = [Mechanism(law, 1.0, law.evolution) for law in [steel.shear_damage] if law]
    radius, mechanisms = _PATCH_RADIUS * size, (ductile, *shear)
    damage = Damage(steel.crack, crack_level, radius, mechanisms, steel.undamaged, steel.cracks)
    return Material("STEEL", steel.E, steel.poisson, steel.hardening, damage)
