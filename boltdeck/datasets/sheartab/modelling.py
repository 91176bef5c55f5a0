"""The thesis's model, from its section 3.1."""

from boltdeck.datasets.published import PublishedTest
from boltdeck.datasets.study_model import StudyModel, read_choices
from boltdeck.specimens.steel_sources import library

_TABLE_3_1 = {"hole": 23.8, "gauge": 76.0, "edge_distance": 38.0}


def model(test: PublishedTest, calculix: bool) -> StudyModel:
    """It has the nominal sizes, so a test's two replicates have one model."""
    given = test.definition
    thickness, end, _ = given["name"].removeprefix("T").split("-")
    sizes = {
        "plate": {**given["plate"], "thickness": int(thickness) / 10},
        "bolts": {**given["bolts"], **_TABLE_3_1, "end_distance": float(end)},
    }
    steel = library()[test.id.partition("-")[0]]
    del steel["engineering_curve"]
    steel["true_curve"] = steel["softening"].pop("undamaged_curve")
    choices = {"hole_friction": 0.3} | ({} if calculix else {"bolts": "rigid"})
    return StudyModel(
        definition={**given, **sizes, "steel": steel, "model": choices},
        mesh="uniform:2",
        element="C3D8R",
        until="failure",
        choices=read_choices("sheartab", calculix),
    )
