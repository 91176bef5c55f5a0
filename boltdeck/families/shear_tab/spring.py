"""A shear tab's spring, by the equations of the thesis on shear tabs in pure tension."""

from boltdeck.design.springs.backbone import THESIS, Equations
from boltdeck.design.springs.bearing import TESTED
from boltdeck.families.shear_tab.checks.trilinear import backbone
from boltdeck.families.shear_tab.specimen import ShearTab


def equations(tab: ShearTab, stiffness: str) -> Equations:
    """With the stiffness of that thesis's "model" or "test"."""
    return Equations(
        *backbone(tab, TESTED if stiffness == "test" else 1.0),
        source=f"{THESIS}, Eqs. 5.1, 5.5, 5.10, 5.14, 5.15 and 5.17",
        choice=f"The stiffness is that of the shear tab thesis's {stiffness}s. Its tests had "
        f"{TESTED} of its models' stiffness. Bolt slip is left out.",
    )
