"""A design change is a numbered revision."""

import pytest

from inspections.errors import Forbidden, Invalid, NotFound, Stale, WrongState
from inspections.models import DesignRevision
from inspections.services.design import copying, revisions
from inspections.services.projects import locations, setup
from inspections.services.projects.design import design_of
from reports.audit.records import audit
from tests.support.design import (
    BEAM,
    GRADES,
    MEMBERS,
    content_of,
    departures_of,
    document_of,
    lay_out,
    revise,
    revise_notes,
    start,
    stressed,
    tendons,
)
from tests.support.world import digest, everything, fresh


def faults(outcome):
    return {
        f.title: [n for names in f.faults.values() for n in names]
        for f in outcome.findings
        if f.faults
    }


def test_open_lots_follow_and_signed_ones_keep_their_values(site):
    signed, open_lot = site.approve(site.submit(stressed(site))), stressed(site, "A栋 3层 A区")
    other, was = site.submit(start(site, "rebar_placing", "A栋 2层 A区 梁")), digest(signed)
    outcome = revise(site, "tendons", tendons(110))  # 120 is 9% over, and 6% is allowed
    assert [(lot.pk, before, lot.verdict) for lot, before in outcome.followed] == [
        (open_lot.pk, "pass", "fail")
    ]
    assert [lot for lot, _found in outcome.touched] == [signed]
    assert (digest(signed), outcome.revision.number, fresh(other).status) == (was, 5, "submitted")
    last = open_lot.dossier.history.last()
    assert (last.action, last.subject, last.label) == ("judged_again", "design", "5")
    assert list(audit()) == []


def test_a_revision_that_clears_a_failure_is_shown_and_its_maker_can_still_approve(site):
    lot = stressed(site, measured_mm=130)
    revise(site, "tendons", tendons(128))
    lot = site.approve(site.submit(fresh(lot)))
    assert [entry["by"] for entry in content_of(lot)["overwritten"]] == [str(site.manager)] * 4


def test_a_returned_lot_catches_up_and_keeps_what_was_typed_over(site):
    lot = site.submit(stressed(site))
    revise(site, "tendons", tendons(121))
    site.send_back(lot)
    site.change(fresh(lot), {"facts": {"control_stress_mpa": 1390}})
    revise_notes(site, control_stress_mpa=1380, overstress_pct=3)
    document = document_of(lot)
    assert (
        document["records"]["tendons"][0]["calculated_mm"],
        document["facts"]["overstress_pct"],
    ) == ("121", "3")
    assert departures_of(lot) == [
        ("Control stress σcon: 1390 MPa, where the design has 1380 MPa.", "")
    ]


def test_a_revision_never_takes_a_reading_away(site):
    measured, blank = stressed(site), start(site, "tensioning", "A栋 3层 A区")
    revise(
        site, "tendons", [row for row in tendons() if (row["member"], row["ref"]) != ("YKL2", "N2")]
    )
    assert [len(document_of(lot)["records"]["tendons"]) for lot in (measured, blank)] == [4, 3]
    assert ("Tendons: The design has no YKL2-N2 here.", "") in departures_of(measured)
    revise(site, "tendons", [])
    assert [row["measured_mm"] for row in document_of(measured)["records"]["tendons"]] == [
        "120"
    ] * 4


def test_a_withdrawn_schedule_leaves_each_reading_its_member(site):
    cover = {"ref": "C1", "member_ref": "KL3", "measured_mm": 22}
    lot = start(site, "rebar_placing", "A栋 2层 A区 梁", {"covers": [cover]})
    before = document_of(lot)["records"]["covers"]
    revise(site, "members", [])
    assert (document_of(lot)["records"]["covers"], before[0]["diameter_mm"]) == (before, "22")


def test_a_drawn_member_that_is_taken_out_is_drawn_again(site):
    lot = start(site, "rebar_placing", "A栋 2层 A区 梁")
    gone, *kept = content_of(lot)["draws"][0]["names"]
    revise(site, "members", [row for row in MEMBERS if row["member"] != gone])
    [new] = content_of(lot)["draws"][1]["names"]
    assert new not in (gone, *kept)


def test_a_preview_keeps_nothing(site):
    stressed(site)
    before, values = everything(), {"part": "tendons", "drawing": "S-tendons", "edition": "B"}
    given = {"actor": site.manager, "project": site.project, "after": 4}
    outcome = revisions.preview(
        **given, values=values | {"reason": "Notice 8", "rows": tendons(110)}
    )
    assert (len(outcome.followed), everything(), design_of(site.project.pk).number) == (
        1,
        before,
        4,
    )


@pytest.mark.parametrize(
    ("notes", "row", "title", "name"),
    [
        # 0.75 × 1860 = 1395, the limit for strand.
        ({"control_stress_mpa": 1396}, {}, "Control stress", "General notes"),
        ({}, {"type": "beam", "cover_mm": 19}, "Cover in the design", "A栋 3层 Beam"),
        (
            {},
            {"type": "slab", "concrete_grade": "C25"},
            "Concrete grade for the steel",
            "A栋 3层 Slab",
        ),
        ({}, {"environment": "2a"}, "Cover in the design", "A栋 Beam"),
        ({}, {"type": "beam", "concrete_grade": "C35"}, "Concrete grade", "YKL1"),
        ({"steel": "HRB400"}, {}, "Steel of a seismic frame", "KL1"),
    ],
)
def test_the_design_code_is_checked_on_the_design(site, notes, row, title, name):
    assert faults(revise_notes(site)) == {}
    rows = [*GRADES, {"place": "A栋 3层", **row}] if row else GRADES
    assert name in faults(revise_notes(site, rows, **notes))[title]


@pytest.mark.parametrize(
    ("seismic_grade", "thickness", "bars", "passes"),
    [
        # Two faces of C8@200 are 2 × 5 × 50.27 = 502.7 mm² a metre. Grade 2 needs 0.25%.
        ("2", 201, "C8@200", True),
        ("2", 202, "C8@200", False),
        # Otherwise the lowest figure is 0.15%.
        ("4", 335, "C8@200", True),
        ("none", 336, "C8@200", False),
        # How many layers these have is not known.
        ("2", 160, "C6@300", None),
        ("2", 401, "C8@200", None),
    ],
)
def test_a_walls_steel_ratio_counts_both_faces(site, seismic_grade, thickness, bars, passes):
    revise_notes(site, seismic_grade=seismic_grade)
    wall = {"place": "A栋 1层 B区", "member": "Q1", "depth_mm": thickness, "bars": bars}
    outcome = revise(site, "members", [*MEMBERS, wall])
    [ratio] = (each for each in outcome.findings if each.title == "Least steel ratio")
    assert ("Q1" in ratio.checked, bool(ratio.faults)) == (passes is not None, passes is False)


@pytest.mark.parametrize(
    ("part", "rows", "others", "where"),
    [
        ("members", [{"place": "A栋 9层", "member": "KL1"}], {}, ["rows[0].place"]),
        (
            "members",
            [{"place": "1层", "member": "X1"}, {"place": "1层", "member": "L1", "bars": "?"}],
            {},
            ["rows[0].member", "rows[1].bars"],
        ),
        (
            "members",
            [{"place": "1~2层", "member": "L1"}, {"place": "2层 A区", "member": "l-1"}],
            {},
            ["rows[1].member"],
        ),
        (
            "members",
            [{"place": "2层", "member": "KL1", **BEAM}],
            {"drawing": "S-2"},
            ["rows[0].member"],
        ),
        ("members", [], {"drawing": "S-2"}, ["rows"]),
        ("members", MEMBERS, {"reason": "", "edition": "B"}, ["reason"]),
        (
            "sheets",
            [{"ref": "T", "designation": "A8", "long_diameter_mm": 7}],
            {},
            ["rows[0].long_diameter_mm"],
        ),
        (
            "notes",
            [{"place": "A栋", "cover_mm": 20}],
            {"notes": {}},
            ["notes.environment", "notes.seismic_grade", "rows[0].type"],
        ),
    ],
)
def test_every_fault_is_named_by_its_place(site, refused, part, rows, others, where):
    with refused(Invalid) as caught:
        revise(site, part, rows, **others)
    assert [problem.where for problem in caught.value.problems] == where


def test_only_a_manager_revises_and_only_what_was_seen(site, refused):
    with refused(Forbidden):
        revise(site, "tendons", tendons(), actor=site.supervisor)
    with refused(NotFound):
        revise(site, "tendons", tendons(), actor=site.stranger)
    with refused(Stale, "after"):
        revisions.revise(actor=site.manager, project=site.project, values={}, after=3)


def test_a_place_keeps_its_meaning_when_the_locations_change(world, refused):
    outcome = revise(lay_out(world), "members", [{"place": "2-3层 A区", "member": "KL1"}])
    assert outcome.revision.content["rows"][0]["place"] == "A栋 2~3层 A区"
    with refused(WrongState):
        locations.remove(actor=world.manager, location=world.project.locations.get(title="A栋 3层"))
    locations.remove(actor=world.manager, location=world.project.locations.get(title="A栋 1层"))


def test_set_up_is_copied_from_a_project_that_one_manages(site, refused):
    site.set_limit("fabric.size", "20")
    site.configure(requires_engineer=True)
    new = setup.create_project(actor=site.manager, values={"name": "Phase 2"})
    copy = {"actor": site.manager, "project": new, "parts": list(copying.PARTS)}
    with refused(NotFound):
        copying.copy_setup(**copy, source=site.other_project)
    copying.copy_setup(**copy, source=site.project)
    copying.copy_setup(**copy | {"parts": list(copying.PARTS)[:-1]}, source=site.project)
    counts = [
        each.count() for each in (new.parties, new.own_limits, new.subsection_set, new.locations)
    ]
    assert (fresh(new).name, fresh(new).requires_engineer, counts) == (
        "Phase 2",
        True,
        [1, 1, 2, 10],
    )
    contents = [
        [r.content for r in DesignRevision.objects.filter(project=p)] for p in (new, site.project)
    ]
    assert contents[0] == contents[1]


def test_a_span_in_millimetres_is_refused(site, refused):
    with refused(Invalid, match="at most 200 m"):
        revise(site, "members", [{"place": "A栋 1层 A区", "member": "LB1", "span_m": 3600}])


def test_members_of_a_floor_that_has_zones_are_pointed_out(site):
    rows = [{"place": place, "member": "KL99"} for place in ("A栋 1~2层", "A栋 3层 B区")]
    assert revise(site, "members", rows).without_zones == ["A栋 1~2层"]
