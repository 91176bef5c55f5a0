"""The T-stubs of Faralli's thesis, each under the key of the lab that tested it.

The tables are model-transcribed; sources.csv says from where. model.csv has the inputs and results
of the thesis's mechanical model, whose n is not the specimen's.

Where the print is incomplete or disagrees with itself:

- Piluso's second-hand curves peak within 1 % of Faralli's loads. Table 5.4's failures are the
  mechanical model's, so these tests have no mode.
- Piluso's assumed HE sections match the widths within 2 mm. All nine rolled webs then exceed the
  flange's yield stress, by up to 49 %. Their own steel is unknown.
- The Salerno length of 6 d and pitch of 3 d agree with Table 5.7's N/Ny within 4 %. Table 3.2's
  width would leave an M20 hole outside the flange, so n is 2 d. The throat is 10 mm with M20, by
  the caption of Fig. 3.5, though Table 3.2 has 7.1 mm for all.
- `latour` has the printed m of 69.1 mm, though its spacing gives 82.6 mm. Table 5.7's ratios for
  TS02 fit the steel of TS01.
- `dinu/T10-16-140-C` is chapter 4's T10. Table 5.2's m of 57.1 mm fits its spacing, and Table 4.3's
  48.6 mm does not.
- In `coelho`, only WT1 has nominal sizes.
"""

from typing import Any

from boltdeck.datasets.faralli.steels import from_coupon, from_law
from boltdeck.datasets.published import Point, PublishedTest
from boltdeck.datasets.tables import number, numbers, outcomes, read_rows, read_sources

STUDY = "Faralli's thesis on T-stubs at large displacement"
_QUOTED = {
    "piluso": "Piluso, Faella and Rizzano (2001)",
    "bursi": "Bursi and Jaspart (1997)",
    "coelho": "Girão Coelho",
    "ribeiro": "Ribeiro and others",
    "dinu": "Dinu and others",
    "latour": "Latour and Rizzano (2012)",
    "zhao": "Zhao and others",
}
_NOTES = {
    "piluso": "The curve was digitised by others, from 5 mm up. The web's thickness is assumed.",
    "bursi": "The curve was digitised by others. Its last point, at 10 mm, is no stated failure.",
    "coelho/WT1": "Faralli gives its Eurocode mode as 2 in the text, and as 1 in Table 2.7.",
    "ribeiro": "Its own steel was not published: that of Girão Coelho's tests is assumed.",
    "dinu/T10-16-140-C": "This is the T10 of Faralli's chapter 4, which prints another m.",
    "latour": "m is the printed 69.1 mm, though the printed bolt spacing would make it 82.6 mm.",
    "faralli": "The sizes are nominal and n is assumed. Faralli's text gives no peak load.",
}
_BOLT_FRACTURE_STRAIN = 0.73  # the least reduction of area of class 8.8, 52 %
_MODEL = ("model_kN", "model_mm", "model_over_test_load", "model_over_test_displacement")


def tests() -> list[PublishedTest]:
    """Piluso's ten tests, the others that the thesis quotes, and its own 13."""
    laws = {row["steel"]: row for row in read_rows("faralli", "steels")}
    models = {row["id"]: row for row in read_rows("faralli", "model")}
    coupons, curves = read_rows("faralli", "coupons"), read_rows("faralli", "curves")

    def steel(name: str) -> dict[str, Any]:
        return from_law(laws[name]) if name in laws else from_coupon(name, coupons)

    def test(row: dict[str, str]) -> PublishedTest:
        key, peak = row["id"].partition("/")[0], number(row["peak_kN"])
        definition = _geometry(row) | {"steel": steel(row["steel"])}
        if row["bolt_steel"]:
            bolt = steel(row["bolt_steel"])
            definition["bolts"]["steel"] = bolt | {"fracture_strain": _BOLT_FRACTURE_STRAIN}
        return PublishedTest(
            id=row["id"],
            family="t-stub",
            study=f"{_QUOTED[key]}, as quoted in {STUDY}" if key in _QUOTED else STUDY,
            definition=definition,
            test_kN=peak,
            test_mode=row["mode"] or None,
            points=(Point("peak", peak, number(row["peak_mm"])),) if peak else (),
            sources=read_sources("faralli", key),
            curve=tuple(
                (float(point["displacement_mm"]), float(point["force_kN"]))
                for point in curves
                if point["id"] == row["id"]
            ),
            outcomes=_outcomes(row, models.get(row["id"])),
            note=_NOTES.get(row["id"], _NOTES.get(key, "")),
        )

    return [test(row) for row in read_rows("faralli", "tests")]


def _outcomes(row: dict[str, str], model: dict[str, str] | None) -> dict[str, float | str]:
    found = outcomes(row, ("approximate_peak_mm",))
    if row["eurocode_mode"]:
        found["eurocode_mode"] = int(row["eurocode_mode"])
    if model:
        found |= outcomes(model, _MODEL)
        found |= {"model_axial_kN": float(model["N_kN"]), "model_failure": model["failure"]}
    return found


def _geometry(row: dict[str, str]) -> dict[str, Any]:
    return {
        "family": "t-stub",
        "name": row["id"].partition("/")[2],
        "support": row["support"],
        "flange": numbers(row, thickness="t_mm", length="length_mm", m="m_mm", n="n_mm"),
        "web": numbers(row, thickness="web_mm", weld_throat="throat_mm", root_radius="radius_mm"),
        "bolts": {
            **numbers(row, diameter="bolt_mm", washer="washer_mm", pitch="pitch_mm"),
            **numbers(row, fub="fub_MPa", preload="preload_kN"),
            "grade": row["grade"],
            "rows": int(row["rows"]),
        },
    }
