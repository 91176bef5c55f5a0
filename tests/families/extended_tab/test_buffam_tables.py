"""Buffam, Driver and Callele (2018), chapter 5. The tables are model-transcribed."""

from statistics import mean, stdev

import pytest

import boltdeck
from boltdeck.families.extended_tab import checks as extended_tab
from boltdeck.families.extended_tab.checks.critical_length import (
    buckling_length,
    critical_length,
    moment_gradient,
)
from boltdeck.families.extended_tab.checks.section import section_of

# Tables 5-1 and 5-2: ω2 from the analysis, the analysis's critical length, and the prediction.
LENGTHS = {
    "2B-6-0": (1.786, 535, 499),
    "2B-10-0": (1.867, 1385, 1167),
    "3B-6-0": (1.441, 285, 263),
    "3B-10-0": (1.661, 685, 677),
    "3B-13-0": (1.777, 1435, 1295),
    "4B-6-0": (1.322, 185, 179),
    "4B-10-0": (1.504, 485, 455),
    "4B-13-0": (1.708, 985, 923),
    "5B-10-0": (1.411, 335, 339),
    "5B-13-0": (1.572, 685, 676),
    "2B-6-10": (1.667, 410, 357),
    "2B-6-25": (1.501, 285, 239),
    "2B-10-10": (1.666, 710, 740),
    "2B-10-25": (1.553, 485, 496),
    "2B-13-10": (1.732, 1135, 1318),
    "2B-13-25": (1.703, 760, 915),
    "3B-6-10": (1.409, 235, 221),
    "3B-6-25": (1.371, 160, 166),
    "3B-10-10": (1.568, 535, 493),
    "3B-10-25": (1.464, 360, 343),
    "3B-13-10": (1.635, 835, 867),
    "3B-13-25": (1.527, 610, 588),
    "4B-6-10": (1.372, 160, 177),
    "4B-6-25": (1.336, 135, 138),
    "4B-10-10": (1.512, 385, 381),
    "4B-10-25": (1.419, 260, 274),
    "4B-13-10": (1.619, 685, 677),
    "4B-13-25": (1.457, 460, 454),
}
IN_SHEAR = [name for name in LENGTHS if name.endswith("-0")]
COMPRESSED = [name for name in LENGTHS if name not in IN_SHEAR]
TABLE_5_4 = dict(zip(IN_SHEAR, (426, 953, 254, 619, 1147, 173, 434, 820), strict=False))
# Table 5-5's shear, Table 5-6's moment and shear, and Table 5-7's shear.
CAPACITIES = {
    "2B-6-0": (22.9, 13.8, 23.9, 31.9),
    "2B-10-0": (14.4, 20.6, 14.4, 19.3),
    "3B-6-0": (82.3, 32.3, 99.5, 132.6),
    "3B-10-0": (63.3, 48.4, 66.7, 89.0),
    "3B-13-0": (43.8, 64.7, 43.8, 58.5),
    "4B-6-0": (219.5, 58.7, 261.0, 348.1),
    "4B-10-0": (142.6, 87.9, 167.4, 223.2),
    "4B-13-0": (108.3, 117.5, 114.6, 152.8),
    "5B-10-0": (307.8, 139.1, 370.9, 494.5),
    "5B-13-0": (223.4, 185.9, 256.4, 341.9),
}


def model(name, **more):
    rows, thickness, percent = map(int, name.replace("B", "").split("-"))
    thickness, depth = {6: 6.35, 10: 9.5, 13: 12.7}[thickness], 80 * rows - 10
    grid = {"lines": 2, "rows": rows, "gauge": 80, "pitch": 80}
    return boltdeck.load_specimen(
        {
            "family": "extended-shear-tab",
            "plate": {"thickness": thickness, "weld_to_bolts": LENGTHS[name][1]},
            "bolts": {"diameter": "3/4 in", "end_distance": 35, "edge_distance": 35, **grid},
            "steel": {"fy": 385, "fu": 450},
            "load": {"compression": percent * 385 * thickness * depth / 1e5},
            **more,
        }
    )


def check(name, method):
    return {each.method: each for each in extended_tab.checks(model(name))}[method]


def with_analysed_gradient(name):
    tab = model(name)
    factor = critical_length(tab).values["psi_axial"]
    return factor * buckling_length(section_of(tab), LENGTHS[name][0])


def misses(found, printed, digits=0):
    """The values that do not round to the print, with one more digit."""
    return {
        name: round(found[name], digits + 1)
        for name in printed
        if round(found[name], digits) != printed[name]
    }


def test_tables_5_1_and_5_2_but_for_these_values():
    found = {name: with_analysed_gradient(name) for name in LENGTHS}
    assert misses(found, {name: row[2] for name, row in LENGTHS.items()}) == {
        "3B-6-0": 262.4,
        "3B-13-0": 1294.2,
        "5B-13-0": 675.2,
        "2B-10-10": 739.4,
        "2B-13-25": 914.3,
        "3B-6-10": 220.5,
        "3B-13-10": 866.0,
        "4B-6-10": 176.3,
        "4B-13-10": 676.4,
    }


def test_table_5_4_but_for_these_values():
    checks = {n: critical_length(model(n, imperfection={"misalignment": 5})) for n in TABLE_5_4}
    found = {name: each.values["critical_length_mm"] for name, each in checks.items()}
    assert misses(found, TABLE_5_4) == {
        "2B-6-0": 425.5,
        "2B-10-0": 952.1,
        "3B-13-0": 1119.8,
        "4B-13-0": 819.5,
    }
    assert all(each.in_range for each in checks.values())
    # The print leaves out Eq. 5-5's cap of 1.75 for this model alone.
    assert found["3B-13-0"] * (2.1 - 0.017 * 230 / 12.7) / 1.75 == pytest.approx(1147, abs=0.5)


@pytest.mark.parametrize("name", LENGTHS)
def test_the_printed_lengths_are_all_longer_by_the_same_0_07_percent(name):
    gradient, _, printed = LENGTHS[name]
    rounding = 0.5 + printed * 0.0005 / gradient
    assert 1.0007 * with_analysed_gradient(name) == pytest.approx(printed, abs=rounding)


@pytest.mark.parametrize(
    ("column", "method", "missed"),
    [
        (0, "AISC Manual 14th ed.: plate buckling", {"2B-6-0": 22.84}),
        (2, "AISC Manual 15th ed.: plate buckling", {}),
        (3, "Buffam et al.: effective eccentricity", {"2B-10-0": 19.25}),
    ],
    ids=["5-5", "5-6", "5-7"],
)
def test_the_shears_of_table(column, method, missed):
    checks = {name: check(name, method) for name in CAPACITIES}
    found = {name: each.capacity_kN for name, each in checks.items()}
    assert misses(found, {name: row[column] for name, row in CAPACITIES.items()}, 1) == missed
    assert all(each.in_range for each in checks.values())


@pytest.mark.parametrize("name", CAPACITIES)
def test_table_5_6_has_the_plastic_moment_and_every_model_needs_stiffeners(name):
    moment = check(name, "AISC Manual 15th ed.: plate buckling").values["Mn_kNm"]
    assert round(moment, 1) == CAPACITIES[name][1]
    assert check(name, "AISC Manual 14th ed.: unstiffened plate").capacity_kN < CAPACITIES[name][0]


def scatter(ratios):
    return round(mean(ratios), 3), round(stdev(ratios) / mean(ratios), 3)


def analysed_over_predicted(names, key="critical_length_mm"):
    return [LENGTHS[name][1] / critical_length(model(name)).values[key] for name in names]


def test_the_stated_accuracy_of_equation_5_5_has_the_same_uncapped_model():
    ratios = analysed_over_predicted(IN_SHEAR)
    ratios[IN_SHEAR.index("3B-13-0")] *= 1.75 / (2.1 - 0.017 * 230 / 12.7)
    assert scatter(ratios) == (1.072, 0.076)


@pytest.mark.parametrize(
    ("key", "printed"), [("critical_length_mm", 0.088), ("unified_length_mm", 0.089)]
)
def test_the_stated_scatter_with_compression(key, printed):
    average, variation = scatter(analysed_over_predicted(COMPRESSED, key))
    assert variation == printed
    assert 0.99 < average < 1  # the report has 1.002 and 1.000: see the docs


def test_equation_5_3_at_uniform_moment_a_pinned_end_and_double_curvature():
    assert [moment_gradient(ratio) for ratio in (-1, 0, 1)] == pytest.approx([1, 1.75, 2.5])
