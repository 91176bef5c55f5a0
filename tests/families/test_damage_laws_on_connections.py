"""The studies' laws, past the peak."""

import pytest

import boltdeck

pytestmark = pytest.mark.slow


def assert_fails(result, mode):
    assert (result.stop_reason, result.failure_mode) == ("failed", mode)
    assert result.curve["force_kN"].iloc[-1] < 0.5 * result.peak_load_kN


@pytest.mark.parametrize(
    ("name", "steel", "mesh", "mode"),
    [
        ("T95-45-1a", "faralli/S275", "default", "tear-out"),  # it tears faster than it is pulled
        ("T95-45-1a", "faralli/S355-mmc", "default", "tear-out"),
        ("huns/T1A", "faralli/S275", "coarse", "block-shear"),
        ("kim/T3.0E24", "faralli/S355", "coarse", "block-shear"),
        ("buffam/3B-10", "faralli/S355", "coarse", "buckling"),
    ],
)
def test_a_library_steel_fails_as_the_test_did(tmp_path, name, steel, mesh, mode):
    options = {"mesh": mesh, "until": "failure", "report": False}
    assert_fails(boltdeck.run(name, tmp_path, overrides={"steel.library": steel}, **options), mode)


@pytest.mark.filterwarnings("ignore:As published")
@pytest.mark.parametrize(
    ("name", "mode"),  # Faralli's Table 3.7
    [("faralli/M16-5-10", "flange-bolt-line"), ("faralli/M18-5-15", "bolt-shear")],
)
def test_a_salerno_test_as_published_breaks_where_it_did(tmp_path, name, mode):
    result = boltdeck.run(name, tmp_path, as_published=True, mesh="default", report=False)
    assert_fails(result, mode)
