"""A shear tab's run."""

from collections.abc import Iterator

from boltdeck.analysis.failure_mode import Mode
from boltdeck.analysis.response import Response
from boltdeck.families.shear_tab.specimen import ShearTab
from boltdeck.specimens.definition import Specimen


class ShearTabResponse(Response):
    """That of any plate, but for a tab in shear alone, which no embedded test is."""

    @classmethod
    def load_of(cls, specimen: Specimen) -> str:
        """By the direction of its load."""
        in_shear = isinstance(specimen, ShearTab) and specimen.load.direction == "shear"
        return "Shear" if in_shear else cls.load

    def cautions(self, mode: Mode) -> Iterator[str]:
        """With those of any plate."""
        if self.load == "Shear":
            yield (
                "No embedded test checks a shear tab in shear. Here the support is rigid and the "
                "beam does not turn, so the bolts carry little moment: take this as an upper "
                "bound. An extended-shear-tab turns its beam, and the checks allow for both."
            )
        yield from super().cautions(mode)
