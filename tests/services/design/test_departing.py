"""A lot may depart from the design, but never in silence."""

import pytest

from inspections.errors import Forbidden, Stale, WrongState
from inspections.services.design import departing
from inspections.services.entry import lots
from tests.support.design import (
    MEMBERS,
    content_of,
    departures_of,
    document_of,
    revise,
    start,
    stressed,
)
from tests.support.world import fresh


def explain(site, lot, **others):
    departing.give_reason(**{"actor": site.supervisor, "lot": lot, "reason": "Notice 9"} | others)


def with_rows(site, lot, table, change):
    site.change(lot, {"records": {table: change(document_of(lot)["records"][table])}})


def test_a_departure_needs_its_reason_before_the_lot_is_signed(site, refused):
    lot = stressed(site, measured_mm=130)
    with_rows(site, lot, "tendons", lambda rows: [row | {"calculated_mm": 128} for row in rows])
    with refused(WrongState, "design"):
        site.submit(lot)
    with refused(Forbidden):
        explain(site, lot, actor=site.manager)
    with refused(Stale):
        explain(site, lot, seen=["another"])
    explain(site, lot)
    text = "Tendons YKL1-N1, YKL1-N2, YKL2-N1, YKL2-N2 · Calculated elongation: "
    text += "128 mm, where the design has 120 mm."
    assert departures_of(site.approve(site.submit(lot))) == [(text, "Notice 9")]


def test_a_reason_holds_only_for_the_value_that_it_was_given_for(site, refused):
    lot = stressed(site)
    site.change(lot, {"facts": {"control_stress_mpa": 1390}})
    explain(site, lot)
    site.change(lot, {"facts": {"control_stress_mpa": 1300}})
    with refused(WrongState, "design"):
        site.submit(lot)


@pytest.mark.parametrize(
    ("facts", "rows", "told"),
    [
        ({"span_m": None}, slice(None), "Longest span: blank, where the design has 18 m."),
        ({"tendon_count": 3}, slice(3), "Tendons: The design also has YKL2-N2 here."),
    ],
)
def test_leaving_something_out_is_a_departure_that_can_be_undone(site, facts, rows, told):
    lot = stressed(site)
    site.change(
        lot, {"facts": facts, "records": {"tendons": document_of(lot)["records"]["tendons"][rows]}}
    )
    assert (told, "") in departures_of(lot)
    lots.restore_design_values(actor=site.supervisor, lot=lot)
    tendons = document_of(lot)["records"]["tendons"]
    assert (departures_of(lot), len(tendons), tendons[0]["measured_mm"]) == ([], 4, "120")


def test_a_member_that_was_chosen_or_does_not_exist_is_a_departure(site):
    lot = start(site, "rebar_placing", "A栋 2层 A区 梁")
    drawn = content_of(lot)["draws"][0]["names"]
    chosen = next(row["member"] for row in MEMBERS if row["member"] not in drawn)

    def measure(names):
        rows = [
            {"ref": f"C{n}", "member": "beam", "member_ref": name, "measured_mm": 20}
            for n, name in enumerate(names)
        ]
        site.change(lot, {"records": {"covers": []}})
        site.change(lot, {"records": {"covers": rows}})
        return [text for text, _reason in departures_of(lot)]

    assert measure(drawn[:3]) == measure([*drawn, chosen]) == []
    assert measure([*drawn[:3], chosen]) == [
        f"Cover: {drawn[3]} was drawn, and another member was measured instead."
    ]
    assert measure([*drawn, "KL99"]) == ["Cover: The design has no KL99 here."]


def test_a_lot_of_members_whose_design_fails_the_code_is_not_approved(site, refused):
    lot = site.submit(stressed(site))
    assert content_of(lot)["outcome"] == "approved"
    site.send_back(lot)
    # 2 × 113.1 ÷ (300 × 600) = 0.126%, under 0.20%.
    revise(
        site,
        "members",
        [row | {"bars": "2C12"} if row["member"] == "YKL1" else row for row in MEMBERS],
    )
    lot = site.submit(fresh(lot))
    with refused(WrongState, match="Least steel ratio · YKL1"):
        site.approve(lot)


@pytest.mark.parametrize(
    ("place", "grade", "departs"),
    [("A栋 C40", "C40", False), ("A栋 C30", "C30", True), ("A栋 2层 A区", "C40", True)],
)
def test_an_assessment_of_one_of_a_buildings_grades_is_no_departure(site, place, grade, departs):
    # The design has C40 beams and C50 columns.
    lot = start(site, "concrete", place, concrete_grade=grade)
    assert any("Concrete grade" in text for text, _reason in departures_of(lot)) == departs


def test_concrete_round_tendons_is_held_to_the_prestressed_limit(site):
    mix = {"water_binder_ratio": "0.4", "chloride_pct": "0.15"}  # 0.06% is allowed, or else 0.3%
    beams, columns = (start(site, "concrete", f"A栋 2层 A区 {of}", **mix) for of in "梁柱")
    assert (beams.verdict, columns.verdict) == ("fail", "incomplete")
    site.change(beams, {"facts": {"prestressed": False}})
    assert departures_of(beams) == [("Prestressed: No, where the design has Yes.", "")]
