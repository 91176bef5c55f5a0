"""When CalculiX accepts an iteration, and how it changes the length of its increments."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Controls:
    """An iteration is accepted if its largest `residual`, as a share of the mean force on a node,
    and its largest `correction`, as a share of the increment's movement, are both within these.

    An increment that diverges is retried at the share `cut`. After two in a row that each took no
    more than `quick` iterations, the next is longer by the factor `growth`.
    """

    residual: float
    correction: float
    quick: int = 5
    cut: float = 0.25
    growth: float = 1.5


# What is left of a residual is made good in the next increment. So the correction can decide,
# which saves a fifth of the iterations.
PULLED = Controls(residual=1.0, correction=0.05)
# As a plate folds, an increment that is a little too long fails, and wastes ten iterations.
FOLDING = replace(PULLED, quick=3, cut=0.5, growth=1.25)
# A joint that turns is read from free bodies, whose moments must balance in each increment.
TURNED = Controls(residual=0.05, correction=0.2)
# A coupon's curve is so flat at its top that the least error in load moves the peak along it.
NECKING = Controls(residual=0.02, correction=0.1)
