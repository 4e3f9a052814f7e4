import numpy as np
import pytest

from carbonstrut.mechanics.curves import rounded_columns
from carbonstrut.models.results import CurvePoint
from carbonstrut.models.units import Points
from tests.helpers import example, in_us_units, solve


@pytest.mark.parametrize(
    ("name", "loads", "same"),
    [
        ("capacity", ["capacity", "squash_load"], ["ductility_index"]),
        ("slender-column", ["capacity"], ["gain_percent"]),
        ("stub-column", ["capacity"], ["slenderness"]),
        ("elastic-buckling", ["critical_load", "rayleigh_load"], ["gain_percent"]),
        ("brace-restraint", ["yield_load"], ["stiffness_ratio", "strength_ratio"]),
        ("design-check", ["resistance", "bare_resistance"], ["utilisation"]),
        ("layup-design", ["resistance"], ["utilisation"]),
    ],
)
def test_us_and_si_agree(name, loads, same):
    request = example(name)
    if name == "brace-restraint":
        plate, layup = {"shape": "plate", "width": 50, "thickness": 6}, example("capacity")["layup"]
        request = example(
            "capacity", section=plate, member={"length": 300}, core={"thickness": 12}, layup=layup
        )
    si, us = solve(name, request), solve(name, in_us_units(request) | {"units": "US"})
    assert [us[field] * 4.448222 for field in loads] == pytest.approx(
        [si[f] for f in loads], rel=1e-4
    )
    assert [us[field] for field in same] == pytest.approx([si[f] for f in same], rel=1e-3)
    assert us["warnings"] == si["warnings"]
    if "curve" in si:
        assert us["curve"][9]["axial_displacement"] * 25.4 == pytest.approx(
            si["curve"][9]["axial_displacement"], rel=1e-3
        )
        assert us["axial_stiffness"] * 4.448222 / 25.4 == pytest.approx(
            si["axial_stiffness"], rel=1e-4
        )
    if "sheet_area" in si:
        assert us["sheet_area"] * 0.3048**2 == pytest.approx(si["sheet_area"], rel=1e-4)


def test_results_have_six_significant_digits():
    random = np.random.default_rng(1)
    values = random.normal(size=(500, 4)) * 10.0 ** random.integers(-12, 12, (500, 4))
    found = rounded_columns(values, np.ones(4)).T
    assert found.ravel().tolist() == [float(f"{v:.6g}") for v in values.ravel()]


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_result_that_is_no_number_is_never_reported(value):
    names = list(CurvePoint.model_fields)
    with pytest.raises(ValueError, match="finite"):
        CurvePoint(**dict.fromkeys(names, value))
    with pytest.raises(ValueError, match="NaN"):
        Points(CurvePoint, np.full((2, len(names)), value)).listed("SI")
