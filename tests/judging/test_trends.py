"""Charts, drifts and queries. None of them changes a verdict."""

import math

import pytest

from inspections.presenters.charts import drawn
from tests.kinds.good.concrete import sets
from tests.kinds.good.tensioning import TENDON
from tests.kinds.lots import judged, rows, table


def stressed(*measured, **others):
    tendons = [{"ref": f"N{n}", **TENDON, "measured_mm": m} for n, m in enumerate(measured, 1)]
    return judged("tensioning", tendon_count=len(measured), tendons=tendons, **others)


def drifts(result):
    return [note for chart in result["charts"] for note in chart["notes"]]


def test_elongations_are_charted_inside_both_bands():
    [chart] = stressed(200, 213, 179)["charts"]
    assert [(d["tick"], d["value"], d["ok"]) for d in chart["dots"]] == [
        ("N1", "0.0", True),
        ("N2", "6.5", False),
        ("N3", "-10.5", False),
    ]
    assert {level["value"] for level in chart["levels"]} == {"6", "-6", "10", "-10"}
    picture = drawn(chart, 600)
    top, [middle, high, low] = float(picture["band"]["y"]), [float(d[1]) for d in picture["dots"]]
    assert high < top < middle < top + float(picture["band"]["height"]) < low


def test_the_force_falls_from_both_ends_to_where_the_pulls_meet():
    segments = [{"profile": "P1", "length_m": 20, "angle_rad": "0.4"}]
    tendons = rows(4, "N", TENDON, profile="P1", ends=2)
    result = judged("tensioning", strand_area_mm2=140, segments=segments, tendons=tendons)
    [curve] = result["charts"][1]["curves"]
    middle = 182 * math.exp(-(0.0015 * 10 + 0.25 * 0.2))
    assert curve["points"] == [["0.0", "182.0"], ["10.0", f"{middle:.1f}"], ["20.0", "182.0"]]


@pytest.mark.parametrize(
    ("measured", "said"),
    **table(
        ("always high", [204] * 8, "all long, by 2.0%"),
        ("always low", [200, *[194] * 8], "all short, by 3.0%"),
        ("too few", [208] * 7, None),
        ("high, but slightly", [203.9] * 8, None),
        ("one on the other side", [208] * 4 + [199] + [208] * 4, None),
    ),
)
def test_a_jack_that_is_always_off_is_pointed_out_while_the_lot_passes(measured, said):
    result = stressed(*measured)
    assert result["verdict"] == "pass"
    assert [said in note for note in drifts(result)] == ([True] if said else [])


@pytest.mark.parametrize(
    ("strengths", "said"),
    **table(
        ("sliding", [46, 45, 44, 43, 42, 41], "last 6 sets drops by 5.0 MPa"),
        ("sliding through scatter", [47, 45, 46, 43, 44, 41, 42, 39], "last 8 sets"),
        ("too few", [46, 44, 42, 40, 38], None),
        ("level", [40] * 8, None),
        ("scattered", [46, 39, 45, 40, 44, 41, 46, 39], None),
        ("barely falling", [40.5, 40.4, 40.3, 40.2, 40.1, 40], None),
        ("rising", [41, 42, 43, 44, 45, 46], None),
    ),
)
def test_sliding_strengths_are_pointed_out_while_the_lot_passes(strengths, said):
    result = judged("concrete", **sets(*strengths))
    assert result["verdict"] == "pass"
    assert [said in note for note in drifts(result)] == ([True] if said else [])
    # 0.95 × 30 for each set, and 1.15 × 30 for their mean
    levels = [(level["label"], level["value"]) for level in result["charts"][0]["levels"]]
    assert levels == [("≥ 28.5", "28.5"), ("Mean ≥ 34.5", "34.5")]


@pytest.mark.parametrize(
    ("kind", "changes", "queried"),
    **table(
        ("ten times the design", "tensioning", {"tendons": {"measured_mm": 2000}}, "about 200.0"),
        ("a tenth of it", "tensioning", {"tendons": {"measured_mm": 20}}, "about 200.0"),
        ("merely failing", "tensioning", {"tendons": {"measured_mm": 160}}, None),
        ("a sheet in cm", "fabric", {"sheets": {"length_mm": 600}}, "is expected"),
        ("a pressure in bar", "grouting", {"ducts": {"pressure_mpa": 5}}, "Pressure 5"),
        ("a strength that passes", "fabric", {"tensile_tests": {"tensile_mpa": 5900}}, "5900"),
    ),
)
def test_an_implausible_value_is_queried(kind, changes, queried):
    found = judged(kind, **changes)["queries"]
    expected = [(*changes, 0, True)] if queried else []
    assert [(q["table"], q["row"], queried in q["message"]) for q in found] == expected
