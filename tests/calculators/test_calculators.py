"""The published figures, each formula's range, and what must always hold."""

import math

import pytest
from hypothesis import given, settings, strategies as st
from pytest_django.asserts import assertContains

from inspections.calculators import CALCULATORS
from inspections.errors import Invalid
from inspections.judging.wording import cite
from inspections.kinds.prestressing.tensioning.models import Tendon
from inspections.standards.citation import Clause
from tests.calculators.test_members import FIGURES
from tests.kinds.good.tensioning import TENDON as ROW
from tests.kinds.lots import checked, rows, table

TENDON = {"method": "bonded", "tendon_steel": "strand", "duct": "metal"}
TENDON |= {"control_stress_mpa": 1118, "segments": [[18, 0]]}
LOSSES = TENDON | {"fptk_mpa": 1720, "anchor_set_mm": 5, "check_section_m": 18}
LOSSES |= {"concrete_stress_mpa": 10, "concrete_strength_mpa": 40}
CURVED = {"segments": "30 0.8", "control_stress_mpa": 1395, "fptk_mpa": 1860, "check_section_m": 0}
BAR = {"type": "anchorage", "diameter_mm": 20, "concrete_grade": "C30", "seismic_grade": "none"}
GOOD = {
    "bar_length": BAR | {"steel": "HRB400"},
    "fabric_length": BAR | {"steel": "CRB550", "diameter_mm": 10, "cross_bar": False},
    "cover": {"member": "beam", "environment": "2a", "concrete_grade": "C25", "diameter_mm": 25},
    "sample": {"kind": "fabric", "quantity": 61},
    # force = 21.5 × reading + 4.8
    "jack_line": {"points": "219.8 10\n649.8, 30\n\n1079.8；50", "force_kn": "937.44"},
    "elongation": TENDON,
    "losses": LOSSES,
    "stage": {"concrete_strength_mpa": "37.5", "compression_mpa": 12, "tension_mpa": 1},
}


def figures(key, **changes):
    answer = CALCULATORS[key].calculate(GOOD[key] | changes)
    return {figure["key"]: float(figure["value"]) for figure in answer["results"]}


@pytest.mark.parametrize(
    ("steel", "multiples"),
    [("HRB400", [40, 35, 32, 29, 28, 27, 26, 25]), ("HRB500", [48, 43, 39, 36, 34, 32, 31, 30])],
)
def test_the_published_anchorages(steel, multiples):
    grades = (f"C{grade}" for grade in range(25, 65, 5))
    found = [figures("bar_length", steel=steel, concrete_grade=g)["required_mm"] for g in grades]
    assert found == [20 * multiple for multiple in multiples]


def test_the_published_losses():
    found = figures("losses")
    assert (found["l1_mpa"], found["l2_mpa"], found["l4_mpa"]) == (54.17, 29.78, 20.96)
    # σpc/f′cu = 0.25, halfway from 80 to 100.
    assert (found["l5_mpa"], found["first_mpa"], found["second_mpa"]) == (90, 83.95, 110.96)
    assert (found["anchored_mpa"], found["effective_mpa"]) == (1034.05, 923.09)


SLOPE = 1395 * (1 - math.exp(-0.245)) / 30_000
REACH = math.sqrt(5 * 195_000 / SLOPE)
SHORT = 1395 * (1 - math.exp(-(0.012 + 0.025))) / 8000
LONG_SET = CURVED | {"segments": [[8, "0.1"]]}
STRETCHED = 1118 * 18_000 / 195_000 * (1 - math.exp(-0.027)) / 0.027
PRETENSIONED = {"method": "pretensioned", "heating_c": 20}
RECTANGLE = {"compression_mpa": None, "tension_mpa": None, "width_mm": 400, "depth_mm": 1000}
RECTANGLE |= {"force_kn": 2000, "eccentricity_mm": 350, "moment_knm": 300}


@pytest.mark.parametrize(
    ("key", "changes", "name", "expected"),
    **table(
        ("the published gauge reading", "jack_line", {}, "gauge_mpa", 43.38),
        ("a scattered line", "jack_line", {"points": "0 1\n500 20\n1000 45"}, "intercept_mpa", 0),
        ("30d of fabric", "fabric_length", {}, "required_mm", 300),
        ("its lap", "fabric_length", {"type": "lap"}, "required_mm", 1.3 * 300 + 50),
        ("cover in weak concrete", "cover", {}, "cover_mm", 30),
        ("5% of the sheets", "sample", {}, "fabric.sheet_sample", 4),
        ("elongation", "elongation", {}, "elongation_mm", STRETCHED),
        ("set at a curved end", "losses", CURVED, "l1_mpa", 2 * SLOPE * REACH),
        (
            "along it",
            "losses",
            CURVED | {"check_section_m": 5},
            "l1_mpa",
            2 * SLOPE * (REACH - 5000),
        ),
        ("beyond it", "losses", CURVED | {"check_section_m": 15}, "l1_mpa", 0),
        ("at end B", "losses", {"ends": 2}, "l1_mpa", 5 * 195_000 / 9000),
        (
            "to the far end",
            "losses",
            LONG_SET | {"long_set": True},
            "l1_mpa",
            121.875 + SHORT * 8000,
        ),
        ("relaxation at 0.75", "losses", CURVED, "l4_mpa", 0.2 * 0.175 * 1395),
        ("normal relaxation", "losses", {"low_relaxation": False}, "l4_mpa", 0.4 * 0.15 * 1118),
        ("none at a half", "losses", {"control_stress_mpa": 800}, "l4_mpa", 0),
        ("of a bar", "losses", {"tendon_steel": "threaded_bar"}, "l4_mpa", 0.03 * 1118),
        ("pretensioned", "losses", PRETENSIONED, "first_mpa", 54.1667 + 40 + 20.9625),
        ("its creep", "losses", PRETENSIONED, "second_mpa", 85),
        (
            "the floor",
            "losses",
            {
                "anchor_set_mm": 1,
                "check_section_m": 0,
                "control_stress_mpa": 800,
                "concrete_stress_mpa": 4,
            },
            "total_mpa",
            80,
        ),
        ("no creep in steel", "losses", {"structure": "steel"}, "second_mpa", 0),
        ("0.8 f′ck", "stage", {}, "compression_limit_mpa", 0.8 * (23.4 + 26.8) / 2),
        ("a rectangle's tension", "stage", RECTANGLE, "tension_mpa", 6 - 5),
        (
            "the greater of two ways",
            "stage",
            RECTANGLE | {"compression_mpa": 4, "tension_mpa": 0},
            "compression_mpa",
            5 + 6,
        ),
    ),
)
def test_figures(key, changes, name, expected):
    assert figures(key, **changes)[name] == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize(
    ("key", "changes", "words"),
    [
        ("losses", {"control_stress_mpa": 1377}, ("5.2.3", "0 ~ 0.8")),
        ("losses", {"concrete_stress_mpa": "20.1"}, ("5.2.6", "0.1 ~ 0.5")),
        ("losses", {"concrete_stress_mpa": "3.9"}, ("5.2.6", "0.1 ~ 0.5")),
        ("losses", {"check_section_m": "18.1"}, ("5.2.5", "0 ~ 18.00 m")),
        ("losses", LONG_SET, ("B.0.2", "0 ~ 8.00 m")),
        ("losses", {"segments": "0.5 0", "check_section_m": 0}, ("5.1.5",)),
        ("stage", {"concrete_strength_mpa": "29.9"}, ("3.1.2", "30 ~ 60")),
        ("jack_line", {"force_kn": 1100}, ("DBJ51/T 031", "219.8 ~ 1079.8 kN")),
        ("fabric_length", {"concrete_grade": "C15"}, ("5.1.7", "C20 ~ C80")),
        ("bar_length", {"steel": "HHRB630", "diameter_mm": 36}, ("T/LNCEAS 002", "6 ~ 32 mm")),
        ("fabric_length", {"diameter_mm": 14}, ("3.1.3", "4 ~ 12 mm")),
        ("fabric_length", {"steel": "HRB400", "diameter_mm": 18}, ("3.1.3", "6 ~ 16 mm")),
        # At the far end, friction leaves 1118·e^−2.65 = 79 MPa, and the later losses take 111.
        ("losses", {"segments": "50 5\n50 5", "check_section_m": 20}, ("5.1.5",)),
        ("elongation", {"segments": [" "]}, ("A value is needed",)),
        ("stage", {"force_kn": 2000}, ("A value is needed",)),
        ("jack_line", {"points": "1 1\n1 2\n1 3"}, ("three different forces",)),
        ("elongation", {"segments": "18 0\n5"}, ("Row 2: Two numbers",)),
        ("elongation", {"duct": None}, ("A value is needed",)),
        ("bar_length", {"type": "lap"}, ("A value is needed",)),
    ],
)
def test_input_that_a_formula_does_not_reach_gets_no_number(key, changes, words):
    with pytest.raises(Invalid) as refusal:
        figures(key, **changes)
    assert [word for word in words if word not in str(refusal.value)] == []


def test_losses_above_the_ceiling_are_pointed_out():
    def notes(**changes):
        return CALCULATORS["losses"].calculate(LOSSES | {"mouth_loss_mpa": 0} | changes)["notes"]

    [here] = notes(segments="2.5 0", check_section_m=0)
    assert "does not meet ≤ 0.4" in here
    # 1118 × (1 − e^−0.59) + 110.96 at the far end.
    [elsewhere] = notes(segments="60 2", check_section_m=10)
    assert f"{1118 * (1 - math.exp(-0.59)) + 110.9625:.2f} MPa" in elsewhere


def test_a_loss_that_is_left_out_is_named():
    def notes(**changes):
        return " ".join(CALCULATORS["losses"].calculate(LOSSES | changes)["notes"])

    assert "σl2" in notes()
    assert "σl3" in notes(method="pretensioned")
    assert "σl" not in notes(method="pretensioned", mouth_loss_mpa=0, heating_c=0)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    segments=st.lists(st.tuples(st.integers(2, 25), st.integers(0, 6)), min_size=1, max_size=4),
    share=st.integers(0, 100),
    stress=st.integers(700, 1376),
    ends=st.sampled_from([1, 2]),
    anchor_set=st.integers(0, 3),
    method=st.sampled_from(["bonded", "pretensioned"]),
)
def test_losses_never_go_negative_and_the_stress_only_falls(
    segments, share, stress, ends, anchor_set, method
):
    given = LOSSES | {
        "control_stress_mpa": stress,
        "ends": ends,
        "method": method,
        "long_set": True,
    }
    given |= {"segments": [[length + 3, f"0.{angle}"] for length, angle in segments]}
    given |= {"check_section_m": sum(s[0] for s in given["segments"]) * share // 100}
    answer = CALCULATORS["losses"].calculate(given | {"anchor_set_mm": anchor_set})
    assert min(float(figure["value"]) for figure in answer["results"]) >= 0
    curves = ([float(y) for _x, y in curve["points"]] for curve in answer["charts"][0]["curves"])
    assert all(stress >= a >= b >= c for a, b, c in zip(*curves, strict=True))


def test_a_lot_takes_its_design_prestress_from_the_losses():
    facts = {"control_stress_mpa": 1118, "anchor_set_mm": 5, "check_section_m": 18}
    facts |= {"segments": [{"profile": "P", "length_m": 18}]}

    def check(measured, **others):
        tendons = rows(4, "N", ROW, profile="P", measured_prestress_mpa=measured)
        return checked("tensioning", "prestress", tendons=tendons, **facts | others)

    # 1118 − 54.17 − 29.78 = 1034.05, and 5% less is 982.4.
    assert [check(stress)["verdict"] for stress in ("982.4", "982.3")] == ["pass", "fail"]
    assert check(1000, check_section_m=None)["verdict"] == "incomplete"
    beyond = check(1000, check_section_m=19)
    assert (beyond["verdict"], "5.2.5" in beyond["working"]) == ("incomplete", True)
    # A set of 50 mm takes 541.67 MPa, which is over 0.4 σcon, and would pass a slack tendon.
    slack = check(546, anchor_set_mm=50)
    assert (slack["verdict"], "5.1.5" in slack["working"]) == ("incomplete", True)


@pytest.mark.parametrize("key", CALCULATORS)
def test_each_has_a_page_and_a_call_that_show_the_same_working(key, browse, api):
    given = GOOD.get(key) or next(given for own, given, _figures in FIGURES if own == key)
    answer = api("viewer").post(f"/api/v1/calculators/{key}/", given).json()
    assert answer["working"]
    assert answer["clauses"]
    typed = {n: "18 0" if n == "segments" else str(v).lower() for n, v in given.items()}
    client, url = browse("viewer"), f"/calculators/{key}/"
    assert client.get(url, typed).context["answer"] == answer
    assertContains(client.get(url, dict.fromkeys(typed, "")), "A value is needed", status_code=400)
    assertContains(client.get("/calculators/"), url)


def test_a_tendons_check_value_has_the_name_of_the_figure_to_copy():
    figures = CALCULATORS["losses"].calculate(GOOD["losses"])["results"]
    label = Tendon.columns()["design_prestress_mpa"].label
    assert [figure["key"] for figure in figures if figure["label"] == label] == ["anchored_mpa"]


def test_a_citation_names_each_standard_and_clause_once():
    first, other = Clause("A", "1.1"), Clause("B", "2.1")
    assert cite([first, other, first.unconfirmed(), Clause("A", "1.1, 1.2")]) == "A 1.1, 1.2; B 2.1"
    assert CALCULATORS["losses"].calculate(GOOD["losses"])["citation"].count("DBJ51") == 1
